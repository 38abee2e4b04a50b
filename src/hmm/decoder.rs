//! Viterbi on a stream.

use super::back_pointers::BackPointers;
use super::observations::{Observation, Steps};
use super::scratch::Scratch;
use super::viterbi_step::ViterbiPass;
use super::{Error, Model, Observations, StateId, Task, viterbi_f64};
use crate::math::F32;
use crate::math::floats::{doubles, floats, set_doubles};

impl<'a> Model<'a> {
    /// Starts Viterbi on a stream, in the memory of [`Task::Decoder`].
    pub fn decoder(&self, lag: usize, scratch: &'a mut [u8]) -> Result<Decoder<'a>, Error> {
        let mut scratch = Scratch::new(self.scratch_size(Task::Decoder { lag }), scratch)?;
        Ok(Decoder {
            viterbi: ViterbiPass::new(self, &mut scratch)?,
            scores: scratch.rows(self, 2)?,
            spare: scratch.rows(self, 2)?,
            pointers: BackPointers::new(
                self,
                scratch.bytes(lag * BackPointers::row_len(self))?,
                lag,
            ),
            lag,
            steps: 0,
            is_precise: false,
        })
    }
}

/// Viterbi with a fixed lag: each step's state is read off the best path `lag` steps later.
///
/// The best path can change its mind beyond the lag, so two decisions in a row may be joined by a
/// forbidden transition. A longer lag makes that rarer.
///
/// ```
/// use tebak::hmm::{Model, Observations, StateId, SymbolId};
/// # let json = include_str!("../../examples/urns.json");
/// # let lines = tebak::formats::Lines::new("urns.json", json.as_bytes())?;
/// # let blob = tebak::formats::hmm_json::read(lines)?.pack()?;
/// let mut scratch = [0; 512];
/// let mut decoder = Model::open(&blob)?.decoder(1, &mut scratch)?;
/// let red = Observations::Symbols(&[SymbolId(0)]);
/// assert_eq!(decoder.push(red)?, None);
/// assert_eq!(decoder.push(red)?, Some(StateId(0)));
/// assert_eq!(decoder.finish(&mut [StateId(0)])?.len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Decoder<'a> {
    viterbi: ViterbiPass<'a>,
    /// Of the last step.
    scores: &'a mut [F32],
    spare: &'a mut [F32],
    /// The scores are `f64`s, from the first step at which a state fell far behind.
    is_precise: bool,
    pointers: BackPointers<'a>,
    lag: usize,
    steps: usize,
}

impl Decoder<'_> {
    /// Takes exactly one step, and decides the state `lag` steps before it once there is one. After
    /// an error the step is not taken, and the stream may go on.
    pub fn push(&mut self, observation: Observations) -> Result<Option<StateId>, Error> {
        let steps = Steps::new(&self.viterbi.model, observation, self.steps)?;
        if steps.len != 1 {
            return Err(Error::WrongObservations);
        }
        self.take(steps.get(0))?;
        let (states, first_best) = (
            self.model().state_count(),
            |best: (usize, f64), next: (usize, f64)| if next.1 > best.1 { next } else { best },
        );
        let scores = doubles(self.scores).zip(floats(self.scores)).take(states);
        let scores =
            scores.map(|(double, float)| if self.is_precise { double } else { float.into() });
        let (best, _) = scores.enumerate().reduce(first_best).unwrap_or_default();
        let decided = self.pointers.trace(best).nth(self.lag).filter(|_| self.steps > self.lag);
        Ok(decided.map(|state| StateId(state as u32)))
    }

    pub(crate) fn take(&mut self, observation: Observation) -> Result<(), Error> {
        let impossible = Error::Impossible { step: self.steps };
        if !self.is_precise
            && self.viterbi.step(observation, self.spare).ok_or(impossible)?.needs_f64
        {
            set_doubles(self.spare, floats(self.scores).map(f64::from));
            core::mem::swap(&mut self.scores, &mut self.spare);
            self.is_precise = true;
        }
        let Self { viterbi, scores, is_precise, .. } = self;
        if *is_precise {
            let previous = (self.steps > 0).then_some(&**scores);
            viterbi_f64::step(&viterbi.model, previous, observation, self.spare)
                .ok_or(impossible)?;
        }
        if self.steps > 0 {
            let ln_into = |state| viterbi.model.ln_into(state);
            self.pointers
                .push(|state| best_with(viterbi, scores, *is_precise, ln_into(state)).unwrap_or(0));
        }
        core::mem::swap(&mut self.scores, &mut self.spare);
        self.steps = self.steps.saturating_add(1);
        Ok(())
    }

    /// The model that it runs.
    pub fn model(&self) -> &Model<'_> {
        &self.viterbi.model
    }

    /// How many steps were taken. It stops at `usize::MAX`, though the stream goes on.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The states of the steps not decided yet, if the sequence ends here: at most `lag` of them,
    /// written to `path`. They obey the end probabilities. The stream is left as it was.
    pub fn finish<'p>(&self, path: &'p mut [StateId]) -> Result<&'p [StateId], Error> {
        let path = path.get_mut(..self.steps.min(self.lag)).ok_or(Error::OutputTooSmall)?;
        path.iter_mut().rev().zip(self.backwards()?).for_each(|(slot, state)| *slot = state);
        Ok(path)
    }

    /// The best path that ends here, from its last state back.
    pub(crate) fn backwards(&self) -> Result<impl Iterator<Item = StateId>, Error> {
        let model = &self.viterbi.model;
        let last = match self.steps {
            0 => model.ln_empty().is_finite().then_some(0),
            _ => best_with(&self.viterbi, self.scores, self.is_precise, model.ln_end()),
        };
        let last = last.ok_or(Error::Impossible { step: self.steps.saturating_sub(1) })?;
        Ok(self.pointers.trace(last).map(|state| StateId(state as u32)))
    }
}

fn best_with(
    viterbi: &ViterbiPass,
    scores: &[F32],
    is_precise: bool,
    ln_factors: &[F32],
) -> Option<usize> {
    if is_precise {
        viterbi_f64::best_with(&viterbi.model, scores, ln_factors).map(|(state, _)| state)
    } else {
        viterbi.best_with(scores, ln_factors)
    }
}
