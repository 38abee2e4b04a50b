//! The best path through a whole sequence.

use super::emitter::ln_emission;
use super::error::possible;
use super::observations::Steps;
use super::scratch::Scratch;
use super::survivors::Survivors;
use super::{Error, Model, Observations, StateId, Task};
use crate::math::floats::{float_at, row, row_mut};
use crate::math::kernels::{ArgMax, Job, Vector};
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
        if scratch.len() >= self.scratch_size(Task::Viterbi { steps: steps.len })
            && let Some(ln_prob) = self.decode_by_scores(steps, scratch, path)?
        {
            return Ok(ln_prob);
        }
        let mut decoder = self.decoder(steps.len, scratch)?;
        (0..steps.len).try_for_each(|step| decoder.take(steps.get(step)))?;
        decoder.finish(path)?;
        self.ln_joint(steps, path)
    }

    /// Gives up, with `None`, if a state falls too far behind for it.
    fn decode_by_scores(
        &self,
        steps: Steps,
        scratch: &mut [u8],
        path: &mut [StateId],
    ) -> Result<Option<Ln>, Error> {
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
                return Ok(None);
            }
            step += done;
        }
        self.kernel.run(Backtrack { model: self, steps, scores, path }).map(Some)
    }

    /// The probability of a path and a sequence together, summed afresh in `f64`.
    pub(crate) fn ln_joint(&self, steps: Steps, path: &[StateId]) -> Result<Ln, Error> {
        let mut joint = Joint::new(self, steps);
        path.iter()
            .enumerate()
            .rev()
            .for_each(|(step, state)| joint.prepend(step, state.0 as usize));
        joint.finish(path)
    }
}

/// Sums a path from its end, in the order that [`Backtrack`] finds it.
struct Joint<'a> {
    model: &'a Model<'a>,
    steps: Steps<'a>,
    /// From each state to the part of the path that is summed, or to the end.
    ln_onwards: &'a [F32],
    total: f64,
}

impl<'a> Joint<'a> {
    fn new(model: &'a Model<'a>, steps: Steps<'a>) -> Self {
        Self { model, steps, ln_onwards: model.ln_end(), total: 0.0 }
    }

    #[inline(always)]
    fn prepend(&mut self, step: usize, state: usize) {
        let emission = ln_emission(self.model, self.steps.get(step), state);
        self.total += f64::from(float_at(self.ln_onwards, state)) + emission;
        self.ln_onwards = self.model.ln_into(state);
    }

    fn finish(self, path: &[StateId]) -> Result<Ln, Error> {
        let Self { model, steps, total, .. } = self;
        let ln_start = match path.first() {
            Some(state) => float_at(model.forwards.ln_first, state.0 as usize).into(),
            None => model.ln_empty(),
        };
        possible(total + ln_start, path.len()).map_err(|at_the_end| {
            let mut ln_next = model.forwards.ln_first;
            let mut states = path.iter().map(|state| state.0 as usize).enumerate();
            let died = states.position(|(step, state)| {
                let ln_next =
                    core::mem::replace(&mut ln_next, row(model.forwards.ln, state, model.width()));
                !(f64::from(float_at(ln_next, state)) + ln_emission(model, steps.get(step), state))
                    .is_finite()
            });
            died.map_or(at_the_end, |step| Error::Impossible { step })
        })
    }
}

/// Finds each step's state from its scores and the state after it.
struct Backtrack<'a> {
    model: &'a Model<'a>,
    steps: Steps<'a>,
    scores: &'a [F32],
    path: &'a mut [StateId],
}

impl Job for Backtrack<'_> {
    type Output = Result<Ln, Error>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let Self { model, steps, scores, path } = self;
        // Each step waits for the one before, so the sum beside it costs nothing.
        let mut joint = Joint::new(model, steps);
        for (step, slot) in path.iter_mut().enumerate().rev() {
            let (left, right) = (row(scores, step, model.width()), joint.ln_onwards);
            let (state, score) = ArgMax { len: model.state_count(), left, right }.run::<V>();
            if !score.is_finite() {
                return Err(Error::Impossible { step });
            }
            *slot = StateId(state as u32);
            joint.prepend(step, state);
        }
        joint.finish(path)
    }
}
