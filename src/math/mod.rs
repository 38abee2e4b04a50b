//! Log-space numbers, each with its unit in its type, and vector kernels.

mod cost;
pub(crate) mod lanes;

pub(crate) use cost::Cost;
pub use cost::Log10;
