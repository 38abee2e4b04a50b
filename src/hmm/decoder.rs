//! Viterbi on a stream: [its step](super::viterbi_step), with `ψ` kept for the last few steps
//! alone.

use super::back_pointers::BackPointers;
use super::observations::{Observation, Steps};
use super::scratch::Scratch;
use super::viterbi_step::ViterbiPass;
use super::{Error, Model, Observations, StateId, Task, viterbi_f64};
use crate::math::floats::{as_f64, as_f64_mut, float_at, floats, set_doubles};
use crate::math::{F32, F64};

impl<'a> Model<'a> {
    /// Starts Viterbi on a stream, in the memory of [`Task::Decoder`].
    pub fn decoder(&self, lag: usize, scratch: &'a mut [u8]) -> Result<Decoder<'a>, Error> {
        let mut scratch = Scratch::new(self.scratch_size(Task::Decoder { lag }), scratch)?;
        Ok(Decoder {
            viterbi: ViterbiPass::new(self, &mut scratch)?,
            delta_rows: scratch.rows(self, 2)?,
            next_rows: scratch.rows(self, 2)?,
            pointers: BackPointers::new(
                self,
                scratch.bytes(lag * BackPointers::row_len(self))?,
                lag,
            ),
            lag,
            steps: 0,
            uses_f64: false,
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
    /// Two rows for the `δ` of the last step: see [`Delta`].
    delta_rows: &'a mut [F32],
    /// Where a step writes, so that an impossible one leaves `δ` as it was.
    next_rows: &'a mut [F32],
    /// From the first step at which a state fell far behind.
    uses_f64: bool,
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
        let best = Delta::new(self.delta_rows, self.uses_f64).best_state(self.model());
        let decided = self.pointers.trace(best).nth(self.lag).filter(|_| self.steps > self.lag);
        Ok(decided.map(|state| StateId(state as u32)))
    }

    pub(crate) fn take(&mut self, observation: Observation) -> Result<(), Error> {
        let impossible = Error::Impossible { step: self.steps };
        if !self.uses_f64
            && self.viterbi.step(observation, self.next_rows).ok_or(impossible)?.needs_f64
        {
            // The last δ was still sound. Widen it, and take this step again.
            set_doubles(as_f64_mut(self.next_rows), floats(self.delta_rows).map(f64::from));
            core::mem::swap(&mut self.delta_rows, &mut self.next_rows);
            self.uses_f64 = true;
        }
        let (viterbi, delta) = (&self.viterbi, Delta::new(self.delta_rows, self.uses_f64));
        if let Delta::Double(previous) = delta {
            let (previous, next) =
                ((self.steps > 0).then_some(previous), as_f64_mut(self.next_rows));
            viterbi_f64::step(&viterbi.model, previous, observation, next).ok_or(impossible)?;
        }
        if self.steps > 0 {
            // ψ(j) = argmax_i (δ(i) + ln a(i, j)). No path goes through a state that has none.
            let psi = |state| delta.best_with(viterbi, viterbi.model.ln_into(state)).unwrap_or(0);
            self.pointers.push(psi);
        }
        core::mem::swap(&mut self.delta_rows, &mut self.next_rows);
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
            _ => {
                Delta::new(self.delta_rows, self.uses_f64).best_with(&self.viterbi, model.ln_end())
            }
        };
        let last = last.ok_or(Error::Impossible { step: self.steps.saturating_sub(1) })?;
        Ok(self.pointers.trace(last).map(|state| StateId(state as u32)))
    }
}

/// The `δ` of one step, at either precision.
#[derive(Clone, Copy)]
enum Delta<'a> {
    Single(&'a [F32]),
    Double(&'a [F64]),
}

impl<'a> Delta<'a> {
    fn new(rows: &'a [F32], uses_f64: bool) -> Self {
        if uses_f64 { Self::Double(as_f64(rows)) } else { Self::Single(rows) }
    }

    /// Of equals, the lowest.
    fn best_state(self, model: &Model) -> usize {
        let score = |state: usize| match self {
            Self::Single(row) => float_at(row, state).into(),
            Self::Double(row) => {
                row.get(state).map_or(f64::NAN, |&bytes| f64::from_le_bytes(bytes))
            }
        };
        let scores = (0..model.state_count()).map(score).enumerate();
        scores.reduce(|best, next| if next.1 > best.1 { next } else { best }).unwrap_or_default().0
    }

    /// The state with the best sum of its score and its entry of `ln_factors`.
    fn best_with(self, viterbi: &ViterbiPass, ln_factors: &[F32]) -> Option<usize> {
        match self {
            Self::Single(row) => viterbi.best_with(row, ln_factors),
            Self::Double(row) => Some(viterbi_f64::best_with(&viterbi.model, row, ln_factors)?.0),
        }
    }
}
