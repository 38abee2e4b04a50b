//! The best path through a whole sequence, by [Viterbi's recurrence](super::viterbi_step).
//!
//! With memory to keep `δ` for every step, the path is [traced back](super::backtrack) through
//! that, and `ψ` is only ever worked out for the states on it. With less, or if `f32`s will not do,
//! a [`Decoder`](super::Decoder) keeps `ψ` as the textbook does. `δ` is only relative, so the
//! path's probability is summed afresh.

use super::backtrack::Backtrack;
use super::emission_scores::ln_emission;
use super::emissions::Emissions;
use super::error::possible;
use super::observations::Steps;
use super::scratch::Scratch;
use super::viterbi_step::ViterbiPass;
use super::{Error, Model, Observations, StateId, SymbolId, Task};
use crate::math::floats::{float_at, row, row_mut};
use crate::math::{F32, Ln};

impl Model<'_> {
    /// Writes the likeliest path, a state for each step, and gives its joint probability with the
    /// sequence. Of equal paths, the one with the lowest last state wins, then the lowest before it.
    ///
    /// It is fastest in the memory of [`Task::Viterbi`], and gives the same answer in that of
    /// [`Task::SmallViterbi`].
    pub fn viterbi(
        &self,
        observations: Observations,
        scratch: &mut [u8],
        path: &mut [StateId],
    ) -> Result<Ln, Error> {
        let steps = Steps::new(self, observations, 0)?;
        let path = path.get_mut(..steps.len).ok_or(Error::OutputTooSmall)?;
        if scratch.len() >= self.scratch_size(Task::Viterbi { steps: steps.len })
            && let Some(ln_prob) = self.decode_by_deltas(steps, scratch, path)?
        {
            return Ok(ln_prob);
        }
        // A lag as long as the sequence leaves every decision to the end.
        let mut decoder = self.decoder(steps.len, scratch)?;
        (0..steps.len).try_for_each(|step| decoder.take(steps.get(step)))?;
        decoder.finish(path)?;
        self.ln_joint(steps, path)
    }

    /// Gives up, with `None`, if a state falls too far behind for it.
    fn decode_by_deltas(
        &self,
        steps: Steps,
        scratch: &mut [u8],
        path: &mut [StateId],
    ) -> Result<Option<Ln>, Error> {
        let mut scratch =
            Scratch::new(self.scratch_size(Task::Viterbi { steps: steps.len }), scratch)?;
        let mut viterbi = ViterbiPass::new(self, &mut scratch)?;
        let (deltas, width) = (scratch.rows(self, steps.len)?, self.width());
        let mut step = 0;
        while step < steps.len {
            let symbols = steps.symbols(step..steps.len);
            let done =
                viterbi.run_chain(symbols, deltas.get_mut(step * width..).unwrap_or_default());
            // The chain kernel takes only symbols, and stops where a step needs a closer look.
            if done == 0 {
                let taken = viterbi.step(steps.get(step), row_mut(deltas, step, width));
                if taken.ok_or(Error::Impossible { step })?.needs_f64 {
                    return Ok(None);
                }
            }
            step += done.max(1);
        }
        // The path ends in the state with the best δ + ln end.
        if let (Some(last), Some(step)) = (path.last_mut(), steps.len.checked_sub(1)) {
            let state = viterbi.best_with(row(deltas, step, width), self.ln_end());
            *last = StateId(state.ok_or(Error::Impossible { step })? as u32);
        }
        self.kernel.run(Backtrack { model: self, deltas, path });
        match self.ln_joint_of_symbols(steps.symbols(0..steps.len), path) {
            Some(ln_prob) => Ok(Some(ln_prob)),
            None => self.ln_joint(steps, path).map(Some),
        }
    }

    /// [`ln_joint`](Self::ln_joint) without its choices at each step; `None` where it needs them.
    fn ln_joint_of_symbols(&self, symbols: &[SymbolId], path: &[StateId]) -> Option<Ln> {
        let Emissions::Discrete { ln, .. } = self.emissions else { return None };
        let at = |table: &[F32], row: u32, row_len: usize, column: StateId| {
            let index = (row as usize).wrapping_mul(row_len).wrapping_add(column.0 as usize);
            Some(f64::from(f32::from_le_bytes(*table.get(index)?)))
        };
        let (states, width, mut last) = (self.state_count(), self.width(), *path.first()?);
        let mut total =
            at(self.forwards.ln_first, 0, 0, last)? + at(ln, symbols.first()?.0, states, last)?;
        for (&state, symbol) in path.iter().zip(symbols).skip(1) {
            total +=
                at(self.backwards.ln, state.0, width, last)? + at(ln, symbol.0, states, state)?;
            last = state;
        }
        Some(Ln(total + at(self.ln_end(), 0, 0, last)?)).filter(|total| total.0.is_finite())
    }

    /// The probability of a path and a sequence together, summed afresh in `f64`.
    pub(crate) fn ln_joint(&self, steps: Steps, path: &[StateId]) -> Result<Ln, Error> {
        let (Some(first), Some(last)) = (path.first(), path.last()) else {
            return possible(self.ln_empty(), 0);
        };
        let at = |row, state: &StateId| f64::from(float_at(row, state.0 as usize));
        let ln_entry = |step: usize, state: &StateId| match path.get(step.wrapping_sub(1)) {
            Some(before) => at(self.ln_into(state.0 as usize), before),
            None => at(self.forwards.ln_first, first),
        };
        let mut total = 0.0;
        for (step, state) in path.iter().enumerate() {
            total += ln_entry(step, state) + ln_emission(self, steps.get(step), state.0 as usize);
            if !total.is_finite() {
                return Err(Error::Impossible { step });
            }
        }
        possible(total + at(self.ln_end(), last), path.len())
    }
}
