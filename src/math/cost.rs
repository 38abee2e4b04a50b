//! Base-10 log probabilities, and the fixed-point form that the core adds.

use core::ops::{Add, AddAssign, Sub};

/// A base-10 log probability.
///
/// ```
/// use tebak::Log10;
/// assert!(((Log10(-1.0) + Log10(-2.0)).probability() - 0.001).abs() < 1e-12);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Log10(pub f64);

impl Log10 {
    /// The probability itself.
    pub fn probability(self) -> f64 {
        libm::exp10(self.0)
    }
}

impl Add for Log10 {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl AddAssign for Log10 {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

/// Minus a base-10 logarithm, in units of 2^-20. Integers keep ranking exact, and keep software
/// floats off processors that have no others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub(crate) struct Cost(pub i32);

impl Cost {
    pub const ZERO: Self = Self(0);
    /// The cost of a factor of ten.
    pub const DECADE: i32 = 1 << 20;
    /// Stored costs lie strictly within ± this, so a sum over all orders cannot overflow.
    pub const LIMIT: i32 = 1 << 27;

    pub fn log10(self) -> Log10 {
        Log10(f64::from(self.0.wrapping_neg()) / f64::from(Self::DECADE))
    }

    /// [`log10`](Self::log10) rounded, without the `f64` routines that firmware would have to link.
    #[cfg(feature = "ffi")]
    pub fn log10_f32(self) -> f32 {
        self.0.wrapping_neg() as f32 * (1.0 / Self::DECADE as f32)
    }
}

impl Add for Cost {
    type Output = Self;

    /// Wraps, which only a damaged blob can bring about.
    fn add(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }
}

impl Sub for Cost {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0))
    }
}
