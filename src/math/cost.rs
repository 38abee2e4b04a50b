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

    /// Dearer than any word, yet safe to add to.
    pub const NEVER: Self = Self(1 << 30);

    /// From sixteenths of a decade, the unit of a cost that has one byte.
    pub const fn of_sixteenths(sixteenths: u8) -> Self {
        Self(sixteenths as i32 * (Self::DECADE / 16))
    }

    /// The cost of a chance of one in `count`, to within 0.005.
    pub fn of_one_in(count: u32) -> Self {
        const DOUBLING: u32 = 315_653;
        let count = count.max(1);
        let zeros = count.leading_zeros();
        // log2(1 + x) is nearly x + 0.345 x (1 - x), here in 256ths.
        let x = (count << zeros) >> 23 & 0xFF;
        let fraction = x + ((88 * x * (256 - x) + (1 << 15)) >> 16);
        Self(((31 - zeros) * DOUBLING + fraction * (DOUBLING / 256)) as i32)
    }

    /// The cost of the sum of two probabilities, to within 0.01.
    pub fn or(self, other: Self) -> Self {
        // log10(1 + 10^-d) is nearly 0.301 (1 - d / 2.4)^4.
        let gap = self.0.abs_diff(other.0) / (Self::DECADE as u32 * 12 / 5 / 256);
        let near = 256u32.saturating_sub(gap);
        let square = (near * near) >> 4;
        self.min(other) - Self((((square * square) >> 12) * 77) as i32)
    }

    pub fn probability(self) -> f32 {
        libm::exp2f(self.0 as f32 * (-core::f32::consts::LOG2_10 / Self::DECADE as f32))
    }

    pub fn log10(self) -> Log10 {
        Log10(f64::from(self.0.wrapping_neg()) / f64::from(Self::DECADE))
    }

    /// [`log10`](Self::log10) rounded, without the `f64` routines that firmware would have to link.
    #[cfg(feature = "ffi")]
    pub fn log10_f32(self) -> f32 {
        super::floats::from_fixed(self.0.wrapping_neg(), Self::DECADE.ilog2())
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integer_logarithms_are_near_the_real_ones() {
        for count in (1..5000).chain([1 << 20, u32::MAX]) {
            assert!(
                (Cost::of_one_in(count).log10().0 + f64::from(count).log10()).abs() < 0.005,
                "{count}"
            );
        }
        for gap in 0..400 {
            let other = Cost(gap * Cost::DECADE / 100);
            let sum = 1.0 + other.log10().probability();
            assert!((Cost::ZERO.or(other).log10().0 - sum.log10()).abs() < 0.01, "{gap}");
        }
    }
}
