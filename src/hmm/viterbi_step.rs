//! One step of Viterbi's algorithm, in logarithms.
//!
//! `δ(t, j)` is the log probability of the best path that explains `t` observations and ends in
//! `j`:
//!
//! ```text
//! δ(1, j)     = ln π(j) + ln b(j, o(1))
//! δ(t + 1, j) = max_i (δ(t, i) + ln a(i, j)) + ln b(j, o(t + 1))
//! ```
//!
//! Rabiner keeps `ψ`, the `i` of each maximum, as he goes. A step here takes maxima alone, which
//! vectorises well, and `ψ` is found again from `δ` where it is needed. Each `δ` is kept relative
//! to the best of the step before, so a long sequence does not wear down an `f32`. A state that
//! falls too far behind even so is for [`viterbi_f64`](super::viterbi_f64).

use super::emission_scores::{EmissionScorer, stored_rows};
use super::emissions::Emissions;
use super::observations::Observation;
use super::scratch::Scratch;
use super::viterbi_f64::is_too_low_for_f32;
use super::{Error, Model, SymbolId};
use crate::math::F32;
use crate::math::floats::floats;
use crate::math::kernels::{ArgMax, Chain, Links, MaxPlus, MaxProduct, Rows, Vector, Weigh};

pub(super) struct ViterbiPass<'a> {
    pub model: Model<'a>,
    scorer: EmissionScorer<'a>,
    /// The best score into each state at the next step, before its emission.
    arriving: &'a mut [F32],
    /// The greatest score of the last step, or 0 at the start.
    best: f32,
}

/// A state's score was what arrived there plus `factor`, and then plus its entry of `weights`.
pub(super) struct Step<'a> {
    pub factor: f32,
    pub weights: &'a [F32],
    /// A live state has fallen too far behind for these `f32`s.
    pub needs_f64: bool,
}

impl<'a> ViterbiPass<'a> {
    pub const ROWS: usize = EmissionScorer::ROWS + 1;

    pub fn new(model: &Model<'a>, scratch: &mut Scratch<'a>) -> Result<Self, Error> {
        let arriving = scratch.rows(model, 1)?;
        arriving.iter_mut().zip(model.forwards.ln_first).for_each(|(slot, start)| *slot = *start);
        let scorer = EmissionScorer::new(model, scratch)?;
        Ok(Self { model: model.clone(), scorer, arriving, best: 0.0 })
    }

    /// Writes each state's score with the observation. Gives `None`, and changes nothing else, if
    /// no state can explain it.
    #[inline]
    pub fn step(&mut self, observation: Observation, scores: &mut [F32]) -> Option<Step<'_>> {
        let (model, semiring, len) = (&self.model, MaxPlus, self.model.state_count());
        let weights = self.scorer.ln(model, observation);
        let (values, factor) = (&*self.arriving, -self.best);
        // δ = arriving − the last best + ln b. In the max-plus semiring, a product is a sum.
        let best = model.kernel.run(Weigh { semiring, len, values, factor, weights, out: scores });
        self.best = Some(best).filter(|best| best.is_finite())?;
        // The maxima for the next step are taken now, so that this one can tell if `f32`s will do.
        let (values, matrix) = (scores.get(..model.width())?, model.forwards.ln);
        let rows = Rows { len, values, matrix, peaks: model.ln_peaks };
        model.kernel.run(MaxProduct { rows, out: self.arriving });
        Some(Step { factor, weights, needs_f64: needs_f64(self.arriving.get(..len)?) })
    }

    /// Takes as many of `symbols` as the [`Chain`] kernel can in one call, and says how many. Each
    /// writes a row of `scores`. It stops before a step that needs `f64`.
    #[inline]
    pub fn run_chain(&mut self, symbols: &[SymbolId], scores: &mut [F32]) -> usize {
        let (model, len) = (&self.model, self.model.state_count());
        let Emissions::Discrete { ln, .. } = model.emissions else { return 0 };
        let mut links =
            DeltaWriter { best: self.best, is_dense: model.is_dense, is_safe: false, scores };
        let done = model.kernel.run(Chain {
            semiring: MaxPlus,
            len,
            matrix: model.forwards.ln,
            peaks: model.ln_peaks,
            rows: stored_rows(ln, len, symbols),
            product: self.arriving,
            factor: -self.best,
            links: &mut links,
        });
        self.best = links.best;
        done
    }

    /// The state with the best sum of its score and its entry of `ln_factors`; of equals, the lowest.
    #[inline]
    pub fn best_with(&self, scores: &[F32], ln_factors: &[F32]) -> Option<usize> {
        let job = ArgMax { len: self.model.state_count(), left: scores, right: ln_factors };
        let (state, score) = self.model.kernel.run(job);
        score.is_finite().then_some(state)
    }
}

#[inline(always)]
fn needs_f64(scores: &[F32]) -> bool {
    floats(scores).fold(false, |any, score| any | is_too_low_for_f32(score))
}

/// Keeps the `δ` of each step of a [`Chain`], and ends it where `f32`s would not do.
struct DeltaWriter<'a> {
    best: f32,
    is_dense: bool,
    /// After the first step, no state of a dense model can fall far behind: two transitions and an
    /// emission cost less than that.
    is_safe: bool,
    /// The rows not written yet.
    scores: &'a mut [F32],
}

impl Links for DeltaWriter<'_> {
    #[inline(always)]
    fn link<V: Vector>(&mut self, weighted: &[F32], best: f32, product: &[F32]) -> Option<f32> {
        if !best.is_finite() || (!self.is_safe && needs_f64(product)) {
            return None;
        }
        self.scores.split_off_mut(..weighted.len())?.copy_from_slice(weighted);
        (self.best, self.is_safe) = (best, self.is_dense);
        Some(-best)
    }
}
