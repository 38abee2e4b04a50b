//! One step of Viterbi: the score of the best path into each state.
//!
//! A step takes maxima alone, which vectorises well; which state gave a maximum is found again when
//! it is needed. Scores are kept relative to the best, so a long sequence does not wear them down.

use super::emissions::Emissions;
use super::emitter::{Emitter, stored_rows};
use super::observations::Observation;
use super::precise::is_far;
use super::scratch::Scratch;
use super::{Error, Model, SymbolId};
use crate::math::F32;
use crate::math::floats::floats;
use crate::math::kernels::{ArgMax, Chain, Links, MaxPlus, Product, Weigh};

pub(super) struct Survivors<'a> {
    pub model: Model<'a>,
    emitter: Emitter<'a>,
    /// The best score into each state at the next step, before its emission.
    arriving: &'a mut [F32],
    spare: &'a mut [F32],
    /// The greatest of `arriving`, or 0 at the start.
    best: f32,
}

impl<'a> Survivors<'a> {
    pub const ROWS: usize = Emitter::ROWS + 2;

    pub fn new(model: &Model<'a>, scratch: &mut Scratch<'a>) -> Result<Self, Error> {
        let arriving = scratch.rows(model, 1)?;
        arriving.iter_mut().zip(model.forwards.ln_first).for_each(|(slot, start)| *slot = *start);
        let (emitter, spare) = (Emitter::new(model, scratch)?, scratch.rows(model, 1)?);
        Ok(Self { model: model.clone(), emitter, arriving, spare, best: 0.0 })
    }

    /// Writes each state's score with the observation. Gives `None`, and changes nothing else, if
    /// no state can explain it.
    #[inline]
    pub fn step(&mut self, observation: Observation, scores: &mut [F32]) -> Option<()> {
        let (model, semiring, len) = (&self.model, MaxPlus, self.model.state_count());
        let weights = self.emitter.ln(model, observation);
        model.kernel.run(Weigh {
            semiring,
            len,
            values: self.arriving,
            factor: -self.best,
            weights,
            out: scores,
        });
        let values = scores.get(..len)?;
        let (_, best) = model.kernel.run(Product {
            semiring,
            len,
            values,
            matrix: model.forwards.ln,
            out: self.spare,
        });
        // With nowhere to go, this may still be the last step.
        self.best = if best.is_finite() {
            best
        } else {
            floats(values).any(f32::is_finite).then_some(0.0)?
        };
        core::mem::swap(&mut self.arriving, &mut self.spare);
        Some(())
    }

    /// Takes as many of `symbols` as the fast kernel can, and says how many. Each writes a row of
    /// `scores`.
    #[inline]
    pub fn hurry(&mut self, symbols: &[SymbolId], scores: &mut [F32]) -> usize {
        let (model, len) = (&self.model, self.model.state_count());
        let Emissions::Discrete { ln, .. } = model.emissions else { return 0 };
        let mut links = Keeper { best: self.best, scores };
        let done = model.kernel.run(Chain {
            semiring: MaxPlus,
            len,
            matrix: model.forwards.ln,
            rows: stored_rows(ln, len, symbols),
            product: self.arriving,
            factor: -self.best,
            links: &mut links,
        });
        self.best = links.best;
        done
    }

    /// Whether a live state has fallen too far behind for these `f32`s.
    pub fn has_straggler(&self) -> bool {
        floats(self.arriving)
            .take(self.model.state_count())
            .fold(false, |any, score| any | is_far(score))
    }

    /// The state with the best sum of its score and its entry of `ln_factors`; of equals, the lowest.
    #[inline]
    pub fn best_with(&self, scores: &[F32], ln_factors: &[F32]) -> Option<usize> {
        let job = ArgMax { len: self.model.state_count(), left: scores, right: ln_factors };
        let (state, score) = self.model.kernel.run(job);
        score.is_finite().then_some(state)
    }
}

struct Keeper<'a> {
    best: f32,
    /// The rows not written yet.
    scores: &'a mut [F32],
}

impl Links for Keeper<'_> {
    #[inline(always)]
    fn link(&mut self, weighted: &[F32], _: &[F32], _: f32, best: f32) -> Option<f32> {
        self.best = Some(best).filter(|best| best.is_finite())?;
        self.scores.split_off_mut(..weighted.len())?.copy_from_slice(weighted);
        Some(-best)
    }
}
