//! The emission `b(j, o)` of every state `j`, for one observation `o`.
//!
//! For a symbol that is a row of the blob. Densities and a caller's scores can be of any size, so
//! they are worked out as `f64` logarithms, and the greatest is taken out of them all.

use super::emissions::Emissions;
use super::observations::Observation;
use super::scaling::linear;
use super::scratch::Scratch;
use super::{Error, Model, SymbolId};
use crate::math::floats::{as_f64_mut, doubles, float_at, floats, set_doubles, set_floats};
use crate::math::ln::{LN_ZERO, greatest};
use crate::math::{F32, F64};

/// A score that is not minus infinity stays above this, so that sums of them stay finite.
const LEAST_SCORE: f64 = -1e25;

/// Each state's score for one observation, as a padded row. None is above 1.
pub(super) struct Scores<'a> {
    pub linear: &'a [F32],
    /// At most the least of `linear` that is above 0.
    pub least: f32,
    /// The log of the factor that was taken out of them all.
    pub ln_factor: f64,
}

/// Memory for the scores that are not rows of the blob.
pub(super) struct EmissionScorer<'a> {
    ln: &'a mut [F32],
    /// Two rows that [`relative_logs`] works in. It leaves nothing there, so the first of them can
    /// then hold the linear row.
    work: &'a mut [F32],
}

impl<'a> EmissionScorer<'a> {
    pub const ROWS: usize = 3;

    pub fn new(model: &Model, scratch: &mut Scratch<'a>) -> Result<Self, Error> {
        Ok(Self { ln: scratch.rows(model, 1)?, work: scratch.rows(model, 2)? })
    }

    /// The scores as logarithms, less a constant.
    #[inline]
    pub fn ln<'s>(&'s mut self, model: &Model<'s>, observation: Observation) -> &'s [F32] {
        stored(model, observation).map(|(ln, _)| ln).unwrap_or_else(|| {
            relative_logs(model, observation, as_f64_mut(self.work), self.ln);
            self.ln
        })
    }

    #[inline]
    pub fn linear<'s>(&'s mut self, model: &Model<'s>, observation: Observation) -> Scores<'s> {
        stored(model, observation).map(|(_, scores)| scores).unwrap_or_else(|| {
            let ln_factor = relative_logs(model, observation, as_f64_mut(self.work), self.ln);
            let least = linear(floats(self.ln).map(f64::from), self.work);
            Scores { linear: self.work, least, ln_factor }
        })
    }
}

/// Writes `ln b` less its greatest, and gives that. `exact` is room for the values before rounding.
fn relative_logs(
    model: &Model,
    observation: Observation,
    exact: &mut [F64],
    out: &mut [F32],
) -> f64 {
    let states = model.state_count();
    set_doubles(exact, (0..states).map(|state| ln_emission(model, observation, state)));
    let scores = doubles(exact).take(states);
    let best = greatest(scores.clone());
    let relative =
        scores.map(|score| if score > LN_ZERO { (score - best).max(LEAST_SCORE) } else { LN_ZERO });
    // The padding is impossible, so that no kernel picks it.
    set_floats(out, relative.chain(core::iter::repeat(LN_ZERO)).map(|score| score as f32));
    best
}

/// The rows of a symbol, as logarithms and as probabilities, if the blob has them.
#[inline]
fn stored<'a>(model: &Model<'a>, observation: Observation) -> Option<(&'a [F32], Scores<'a>)> {
    let (Emissions::Discrete { ln, linear, least }, Observation::Symbol(symbol)) =
        (model.emissions, observation)
    else {
        return None;
    };
    let start = symbol.0 as usize * model.state_count();
    Some((ln.get(start..)?, Scores { linear: linear.get(start..)?, least, ln_factor: 0.0 }))
}

/// The rows of a discrete model's `table` for these symbols.
#[inline]
pub(super) fn stored_rows<'a>(
    table: &'a [F32],
    states: usize,
    symbols: &'a [SymbolId],
) -> impl Iterator<Item = &'a [F32]> {
    symbols.iter().map(move |symbol| table.get(symbol.0 as usize * states..).unwrap_or_default())
}

/// One state's log score, in full.
#[inline(always)]
pub(crate) fn ln_emission(model: &Model, observation: Observation, state: usize) -> f64 {
    match (model.emissions, observation) {
        (_, Observation::Scores(scores)) => {
            scores.get(state).map_or(LN_ZERO, |&score| score.into())
        }
        (Emissions::Visible, Observation::Symbol(symbol)) if symbol.0 as usize == state => 0.0,
        (Emissions::Discrete { ln, .. }, Observation::Symbol(symbol)) => {
            float_at(ln, symbol.0 as usize * model.state_count() + state).into()
        }
        (Emissions::Mixtures(mixtures), Observation::Vector(vector)) => {
            mixtures.ln_density(state, vector)
        }
        _ => LN_ZERO,
    }
}
