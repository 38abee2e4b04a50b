//! When scaled `f32`s give the forward algorithm the answer that logarithms would.
//!
//! Small factors are raised to [`FLOOR`] and small products underflow, so a term of `Σ_i α(i) a(i,
//! j)` may be off by about 2^-100. A sum of at least [`TRUSTED`] does not show that. A sum of 0 is
//! right too if no term can have underflowed. Any other sum fails the check.

use core::f64::consts::LN_2;

use super::Model;
use super::model::Direction;
use crate::math::F32;
use crate::math::floats::{EXPONENT_BIAS, EXPONENT_SHIFT, floats, set_floats};
use crate::math::kernels::{self, Links, Product, SumProduct, Vector, least};
use crate::math::ln::LN_ZERO;

pub(super) const fn power_of_two(exponent: i32) -> f32 {
    f32::from_bits(((exponent + EXPONENT_BIAS) as u32) << EXPONENT_SHIFT)
}

#[inline]
pub(super) fn exponent_of(value: f32) -> i32 {
    (value.to_bits() >> EXPONENT_SHIFT) as i32 - EXPONENT_BIAS
}

/// A linear value that is not 0 is at least this, so 0 always means impossible.
pub(crate) const FLOOR: f32 = power_of_two(FLOOR_EXPONENT);
const FLOOR_EXPONENT: i32 = -100;
/// What the floor and underflow do to the terms of a sum is lost in the rounding of one this large.
pub(super) const TRUSTED: f32 = power_of_two(-50);
/// If an emission times a transition is never below this, no term underflows to 0.
const NO_UNDERFLOW: f32 = power_of_two(-60);

/// Writes the linear form of logarithms up to 0, and gives the least value that is not 0.
pub(super) fn linear(logs: impl Iterator<Item = f64>, out: &mut [F32]) -> f32 {
    let mut least = 1f32;
    let values = logs.map(|ln| {
        if ln == LN_ZERO {
            return 0.0;
        }
        let value =
            if ln > f64::from(FLOOR_EXPONENT) * LN_2 { libm::exp(ln) as f32 } else { FLOOR };
        least = least.min(value);
        value
    });
    set_floats(out, values);
    least
}

/// Whether a product of 0 means impossible, where no emission score is below `least_score`.
#[inline]
pub(super) fn zero_is_exact(model: &Model, least_score: f32) -> bool {
    least_score * model.least_transition >= NO_UNDERFLOW
}

#[inline]
fn is_trusted(sum: f32, zero_is_exact: bool) -> bool {
    sum >= TRUSTED || (sum == 0.0 && zero_is_exact)
}

/// The half of a step that goes from `α` to `arrival`, with its check.
pub(super) struct TransitionStep<'p> {
    pub model: &'p Model<'p>,
    pub direction: &'p Direction<'p>,
    /// The alpha must serve for the end probabilities too.
    pub may_end: bool,
}

impl TransitionStep<'_> {
    /// Fills a linear alpha's second row from its first. If all of that can be trusted, gives the
    /// binary exponent of its greatest. `least_score` bounds the factors in the first row.
    #[inline]
    pub fn product(&self, alpha: &mut [F32], least_score: f32) -> Option<i32> {
        let (model, len) = (self.model, self.model.state_count());
        let (values, out) = alpha.split_at_mut_checked(model.width())?;
        let (values, matrix) = (values.get(..len)?, self.direction.linear);
        let (least, greatest) =
            model.kernel.run(Product { semiring: SumProduct, len, values, matrix, out });

        let zero_is_exact = zero_is_exact(model, least_score);
        let end = || floats(values).zip(floats(model.end)).map(|(value, end)| value * end).sum();
        // The greatest sum sets the next scale, so it must be well within range. As a rule even the
        // least is trusted, which spares a look at each.
        let trusted = (TRUSTED..=1.0 / TRUSTED).contains(&greatest)
            && (least >= TRUSTED
                || floats(out).take(len).all(|sum| is_trusted(sum, zero_is_exact)))
            && (!self.may_end || !model.has_end() || is_trusted(end(), zero_is_exact));
        trusted.then_some(exponent_of(greatest))
    }
}

/// The check of each step of a [`Chain`](crate::math::kernels::Chain).
///
/// It rescales by the greatest weight, which is known before the product is. Powers of two change
/// no digit, but the products may come out [`MARGIN`] times as large as [`TransitionStep`] would
/// see them. Where a number might underflow, here or in a later use of `α`, it keeps to the scale
/// of that.
pub(super) struct Rescaler<'a> {
    pub zero_is_exact: bool,
    /// Of the last step.
    pub exponent: i32,
    /// The sum of those that were taken out.
    pub exponents: i64,
    /// Where alphas go, while there is room.
    pub alphas: &'a mut [F32],
}

/// Twice the states of the widest chain.
const MARGIN: f32 = 128.0;

impl Links for Rescaler<'_> {
    #[inline(always)]
    fn link<V: Vector>(&mut self, weighted: &[F32], greatest: f32, product: &[F32]) -> Option<f32> {
        if least::<V>(product) < MARGIN * TRUSTED {
            let (mut is_doubtful, mut is_alive) = (!self.zero_is_exact, false);
            for sum in floats(product) {
                is_doubtful |= (sum > 0.0) & (sum < MARGIN * TRUSTED);
                is_alive |= sum > 0.0;
            }
            // The chain ends, and the caller takes this step with all its checks.
            if is_doubtful || !is_alive {
                return None;
            }
        }
        let is_exact = !self.zero_is_exact || !self.alphas.is_empty();
        let exponent =
            exponent_of(if is_exact { kernels::greatest::<V>(product) } else { greatest });
        self.exponents += i64::from(core::mem::replace(&mut self.exponent, exponent));
        if let Some(alpha) = self.alphas.split_off_mut(..weighted.len() + product.len()) {
            let (first, second) = alpha.split_at_mut_checked(weighted.len())?;
            first.copy_from_slice(weighted);
            second.copy_from_slice(product);
        }
        Some(power_of_two(-exponent))
    }
}
