//! Natural logarithms.

/// The natural logarithm of a probability, or of a density.
///
/// ```
/// assert_eq!(tebak::Ln(0.0).probability(), 1.0);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
#[repr(transparent)]
pub struct Ln(pub f64);

impl Ln {
    /// The probability itself, which is 0 below the range of an `f64`.
    pub fn probability(self) -> f64 {
        libm::exp(self.0)
    }
}

pub(crate) const LN_ZERO: f64 = f64::NEG_INFINITY;

/// A term this far below the greatest does not change an `f64` sum.
const NEGLIGIBLE: f64 = -40.0;

/// The greatest, passing over NaN; [`LN_ZERO`] if there is none.
#[inline]
pub(crate) fn greatest(terms: impl Iterator<Item = f64>) -> f64 {
    terms.fold(LN_ZERO, |greatest, term| if term > greatest { term } else { greatest })
}

/// The logarithm of the sum of the numbers whose logarithms these are.
#[inline]
pub(crate) fn ln_sum(terms: impl Iterator<Item = f64> + Clone) -> f64 {
    let greatest = greatest(terms.clone());
    let relative = terms.map(|term| term - greatest).filter(|&term| term > NEGLIGIBLE);
    match relative.map(libm::exp).sum() {
        0.0 | 1.0 => greatest,
        sum => greatest + libm::log(sum),
    }
}
