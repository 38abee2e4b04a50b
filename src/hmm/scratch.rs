//! The caller's memory: how much each task needs, and handing it out.

use super::back_pointers::BackPointers;
use super::pass::Pass;
use super::smoother::Smoother;
use super::survivors::Survivors;
use super::{Error, Model};
use crate::math::F32;

/// Rows start on a multiple of this, so that no vector straddles two cache lines.
const ALIGNMENT: usize = 32;

/// What scratch memory is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// [`Model::forward`], [`Model::backward`], a [`Filter`](super::Filter), and choosing among
    /// models or sequences: the same for any length.
    Forward,
    /// [`Model::viterbi`] at its fastest: four bytes a state and step.
    Viterbi {
        /// The length of the sequence.
        steps: usize,
    },
    /// [`Model::viterbi`] at its smallest: one byte a state and step, or two beyond 256 states.
    SmallViterbi {
        /// The length of the sequence.
        steps: usize,
    },
    /// A [`Decoder`](super::Decoder).
    Decoder {
        /// The steps that a decision waits.
        lag: usize,
    },
    /// [`Model::posteriors`], [`Model::posterior_path`] and [`Model::sample_paths`].
    Posteriors {
        /// The length of the sequence.
        steps: usize,
    },
    /// [`Model::best_paths`].
    BestPaths {
        /// The length of the sequence.
        steps: usize,
        /// How many paths.
        count: usize,
    },
}

impl Model<'_> {
    /// The bytes of scratch memory that `task` needs, at any alignment; `usize::MAX` if no memory
    /// could hold them.
    pub fn scratch_size(&self, task: Task) -> usize {
        let times = usize::saturating_mul;
        let pointers = |steps| times(steps, BackPointers::row_len(self));
        let (rows, bytes) = match task {
            Task::Forward => (Pass::ROWS + 2 * Pass::RECORD_ROWS, 0),
            Task::Viterbi { steps } => (steps.saturating_add(Survivors::ROWS + 4), 0),
            Task::SmallViterbi { steps } => (Survivors::ROWS + 4, pointers(steps)),
            Task::Decoder { lag } => (Survivors::ROWS + 4, pointers(lag)),
            Task::Posteriors { steps } => {
                (times(steps, Pass::RECORD_ROWS).saturating_add(Smoother::ROWS), steps)
            }
            Task::BestPaths { steps, count } => {
                let lists = times(times(steps.saturating_add(4), count), 4 * self.state_count());
                (Survivors::ROWS + 1, lists)
            }
        };
        times(rows, 4 * self.width()).saturating_add(bytes).saturating_add(ALIGNMENT - 1)
    }
}

pub(super) struct Scratch<'a>(&'a mut [u8]);

impl<'a> Scratch<'a> {
    /// Holds the caller to the whole size, so that success never depends on an address.
    pub fn new(model: &Model, task: Task, bytes: &'a mut [u8]) -> Result<Self, Error> {
        if bytes.len() < model.scratch_size(task) {
            return Err(Error::ScratchTooSmall);
        }
        let padding = bytes.as_ptr().addr().wrapping_neg() % ALIGNMENT;
        bytes.get_mut(padding..).map(Self).ok_or(Error::ScratchTooSmall)
    }

    pub fn bytes(&mut self, len: usize) -> Result<&'a mut [u8], Error> {
        self.0.split_off_mut(..len).ok_or(Error::ScratchTooSmall)
    }

    pub fn words(&mut self, count: usize) -> Result<&'a mut [[u8; 4]], Error> {
        Ok(self.bytes(count.saturating_mul(4))?.as_chunks_mut().0)
    }

    /// Padded rows of floats.
    pub fn rows(&mut self, model: &Model, count: usize) -> Result<&'a mut [F32], Error> {
        self.words(count.saturating_mul(model.width()))
    }
}
