//! [Viterbi's step](super::viterbi_step) in `f64`, for when a live state has fallen far behind.
//!
//! A score of -1,000,000 has no room in an `f32` for what one step adds, and over a long sequence the
//! errors pile up. That takes forbidden transitions or extreme scores, so it is found and handled
//! here, and other models keep the vector kernels.

use super::Model;
use super::emission_scores::ln_emission;
use super::observations::Observation;
use crate::math::floats::{doubles, floats, set_doubles};
use crate::math::ln::{LN_ZERO, greatest};
use crate::math::{F32, F64};

/// Above this, an `f32` rounds by less than 1e-4.
const LEAST_F32_SCORE: f32 = -1024.0;

/// Whether a score is alive, and too low for an `f32`.
pub(super) fn is_too_low_for_f32(score: f32) -> bool {
    score < LEAST_F32_SCORE && score > f32::NEG_INFINITY
}

/// The first state with the best sum of its score and its entry of `ln_factors`, and that sum.
pub(super) fn best_with(model: &Model, scores: &[F64], ln_factors: &[F32]) -> Option<(usize, f64)> {
    let sums = doubles(scores).zip(floats(ln_factors)).map(|(score, ln)| score + f64::from(ln));
    let alive = sums.take(model.state_count()).enumerate().filter(|(_, sum)| sum.is_finite());
    alive.reduce(|best, next| if next.1 > best.1 { next } else { best })
}

/// Writes the scores after `previous`, or after the start, relative to the best. `None` if all die.
pub(super) fn step(
    model: &Model,
    previous: Option<&[F64]>,
    observation: Observation,
    scores: &mut [F64],
) -> Option<()> {
    let states = model.state_count();
    let score = |(state, start): (usize, f32)| {
        let arrival = previous.map_or(Some(start.into()), |previous| {
            Some(best_with(model, previous, model.ln_into(state))?.1)
        });
        arrival.map_or(LN_ZERO, |arrival| arrival + ln_emission(model, observation, state))
    };
    set_doubles(scores, floats(model.forwards.ln_first).take(states).enumerate().map(score));
    rescale(scores, states).map(drop)
}

/// Takes the greatest of the first `len` logarithms off each, and gives it if it is finite.
pub(super) fn rescale(logs: &mut [F64], len: usize) -> Option<f64> {
    let best = Some(greatest(doubles(logs).take(len))).filter(|best| best.is_finite())?;
    for ln in logs.iter_mut().take(len) {
        *ln = (f64::from_le_bytes(*ln) - best).to_le_bytes();
    }
    Some(best)
}
