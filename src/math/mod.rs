//! Log-space numbers, each with its unit in its type, and vector kernels.

mod cost;
pub(crate) mod floats;
pub(crate) mod kernels;
pub(crate) mod lanes;
pub(crate) mod ln;
mod random;

pub(crate) use cost::Cost;
pub use cost::Log10;
pub(crate) use floats::F32;
pub use ln::Ln;
pub use random::Random;
