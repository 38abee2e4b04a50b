//! Discounts from the counts of counts: `t(k)` n-grams have the count `k`.
//!
//! Chen and Goodman write `n_k` for it, and estimate:
//!
//! ```text
//! Y    = t(1) / (t(1) + 2 t(2))
//! D(k) = k - (k + 1) Y t(k + 1) / t(k)    for k = 1, 2, and 3 or more
//! ```
//!
//! `Y` alone is Ney's single discount. A small corpus may leave these undefined or negative, which
//! they do not treat; each method then has a fallback.

use super::estimator::Estimator;
use crate::train::ngram::Smoothing;
use crate::train::ngram::count::CountsOfCounts;

/// The estimator of a method that discounts. `Err` holds a fallback, with what to say of it.
pub(super) fn estimate(
    method: Smoothing,
    t: CountsOfCounts,
) -> Result<Estimator, (Estimator, &'static str)> {
    let t = t.0.map(|ngrams| ngrams as f64);
    let y = t[1] / (t[1] + 2.0 * t[2]);
    match method {
        Smoothing::Katz => katz(t),
        Smoothing::ModifiedKneserNey => {
            let discount = |k: usize| k as f64 - (k + 1) as f64 * y * t[k + 1] / t[k];
            let discounts = [0.0, discount(1), discount(2), discount(3)];
            if discounts[1..].iter().all(|&discount| discount > 0.0) {
                Ok(Estimator::Discounts(discounts))
            } else {
                Err((Estimator::Discounts([0.0, 0.5, 1.0, 1.5]), "using 0.5, 1 and 1.5"))
            }
        }
        _ if y > 0.0 => Ok(single(y)),
        _ => Err((single(0.75), "using 0.75")),
    }
}

pub(super) fn single(discount: f64) -> Estimator {
    Estimator::Discounts([0.0, discount, discount, discount])
}

/// Good-Turing's `c* = (c + 1) t(c + 1) / t(c)`, rescaled so that counts above 5 can be trusted:
/// `(c* - c A) / (1 - A)`, with `A = 6 t(6) / t(1)`.
fn katz(t: [f64; 7]) -> Result<Estimator, (Estimator, &'static str)> {
    let trusted = 6.0 * t[6] / t[1];
    let mut left = [0.0; 6];
    let mut is_mended = false;
    for c in (1..left.len()).rev() {
        let count = c as f64;
        let adjusted = ((count + 1.0) * t[c + 1] / t[c] - count * trusted) / (1.0 - trusted);
        left[c] = if trusted < 1.0 && adjusted > 0.0 { adjusted.min(count) } else { count - 0.5 };
        is_mended |= t[c] > 0.0 && left[c] != adjusted;
    }
    let mended = "a count that would rise stays, and one without an estimate loses 0.5";
    if is_mended { Err((Estimator::Katz(left), mended)) } else { Ok(Estimator::Katz(left)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_left(estimator: Estimator, expected: [f64; 5]) {
        let Estimator::Katz(left) = estimator else { panic!() };
        assert!(left[1..].iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-4), "{left:?}");
    }

    #[test]
    fn katz_counts_are_the_textbook_s_for_ap_newswire() {
        let t = CountsOfCounts([0, 2_018_046, 449_721, 188_933, 105_668, 68_379, 48_190]);
        let estimator = estimate(Smoothing::Katz, t).unwrap();
        assert_left(estimator, [0.3530, 1.1366, 2.1096, 3.1077, 4.0995]);
    }

    #[test]
    fn a_katz_count_that_would_rise_to_4_1045_stays_at_4() {
        let t = CountsOfCounts([0, 5315, 1419, 642, 381, 311, 196]);
        let (estimator, _) = estimate(Smoothing::Katz, t).unwrap_err();
        assert_left(estimator, [0.4015, 1.1747, 2.1959, 4.0, 3.4351]);
    }
}
