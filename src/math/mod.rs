//! Log-space numbers, each with its unit in its type, and vector kernels.

mod cost;
pub(crate) mod floats;
pub(crate) mod kernels;
pub(crate) mod lanes;
pub(crate) mod ln;
mod random;

pub(crate) use cost::Cost;
pub use cost::Log10;
pub(crate) use floats::{F32, F64};
pub use ln::Ln;
pub use random::Random;

/// 2^64 over the golden ratio. Multiplying by it spreads keys evenly over the high bits, as in Knuth's
/// multiplicative hashing. Blobs depend on it.
pub(crate) const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
