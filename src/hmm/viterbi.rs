//! The best path through a whole sequence.

use super::emitter::ln_emission;
use super::error::possible;
use super::observations::Steps;
use super::scratch::Scratch;
use super::survivors::Survivors;
use super::{Error, Model, Observations, StateId, Task};
use crate::math::floats::{float_at, row, row_mut};
use crate::math::kernels::{ArgMax, Job, Vector};
use crate::math::ln::LN_ZERO;
use crate::math::{F32, Ln};

/// How many steps of the fastest kernel may pass between two looks for a state that is far behind.
const UNCHECKED_STEPS: usize = 64;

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
        let has_room = scratch.len() >= self.scratch_size(Task::Viterbi { steps: steps.len });
        if !(has_room && self.decode_by_scores(steps, scratch, path)?) {
            let mut decoder = self.decoder(steps.len, scratch)?;
            (0..steps.len).try_for_each(|step| decoder.take(steps.get(step)))?;
            decoder.finish(path)?;
        }
        self.ln_joint(steps, path)
    }

    /// Gives up, with `false`, if a state falls too far behind for it.
    fn decode_by_scores(
        &self,
        steps: Steps,
        scratch: &mut [u8],
        path: &mut [StateId],
    ) -> Result<bool, Error> {
        let mut scratch = Scratch::new(self, Task::Viterbi { steps: steps.len }, scratch)?;
        let mut survivors = Survivors::new(self, &mut scratch)?;
        let (scores, width) = (scratch.rows(self, steps.len)?, self.width());
        let mut step = 0;
        while step < steps.len {
            let symbols = steps.symbols(step..steps.len.min(step + UNCHECKED_STEPS));
            let mut done =
                survivors.hurry(symbols, scores.get_mut(step * width..).unwrap_or_default());
            if done == 0 {
                survivors
                    .step(steps.get(step), row_mut(scores, step, width))
                    .ok_or(Error::Impossible { step })?;
                done = 1;
            }
            if survivors.has_straggler() {
                return Ok(false);
            }
            step += done;
        }
        self.kernel.run(Backtrack { model: self, scores, path }).map(|()| true)
    }

    /// The probability of a path and a sequence together, summed afresh in `f64`.
    pub(crate) fn ln_joint(&self, steps: Steps, path: &[StateId]) -> Result<Ln, Error> {
        let mut ln_next = self.forwards.ln_first;
        let mut total = 0.0;
        for (step, state) in path.iter().map(|state| state.0 as usize).enumerate() {
            total +=
                f64::from(float_at(ln_next, state)) + ln_emission(self, steps.get(step), state);
            if !total.is_finite() {
                return Err(Error::Impossible { step });
            }
            ln_next = row(self.forwards.ln, state, self.width());
        }
        let ln_end = match path.last() {
            Some(state) => float_at(self.ln_end(), state.0 as usize).into(),
            None if self.has_end() => LN_ZERO,
            None => 0.0,
        };
        possible(total + ln_end, path.len())
    }
}

/// Finds each step's state from its scores and the state after it.
struct Backtrack<'a> {
    model: &'a Model<'a>,
    scores: &'a [F32],
    path: &'a mut [StateId],
}

impl Job for Backtrack<'_> {
    type Output = Result<(), Error>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let Self { model, scores, path } = self;
        let mut right = model.ln_end();
        for (step, slot) in path.iter_mut().enumerate().rev() {
            let left = row(scores, step, model.width());
            let (state, score) = ArgMax { len: model.state_count(), left, right }.run::<V>();
            if !score.is_finite() {
                return Err(Error::Impossible { step });
            }
            (*slot, right) = (StateId(state as u32), model.ln_into(state));
        }
        Ok(())
    }
}
