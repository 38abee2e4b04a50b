//! How much of the caller's memory each algorithm needs.

use super::Model;
use super::back_pointers::BackPointers;
use super::forward_step::ForwardPass;
use super::scratch::Scratch;
use super::smoother::Smoother;
use super::viterbi_step::ViterbiPass;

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
        // A filter has two α and a decoder two δ, of two rows each. The sizes of Viterbi cover the
        // decoder that it falls back on. A list of paths takes 4 bytes a step, and two scores of 8.
        let (rows, bytes) = match task {
            Task::Forward => (ForwardPass::ROWS + 2 * ForwardPass::ALPHA_ROWS, 0),
            Task::Viterbi { steps } => (steps.saturating_add(ViterbiPass::ROWS + 4), 0),
            Task::SmallViterbi { steps } => (ViterbiPass::ROWS + 4, pointers(steps)),
            Task::Decoder { lag } => (ViterbiPass::ROWS + 4, pointers(lag)),
            Task::Posteriors { steps } => return Smoother::scratch_size(self, steps),
            Task::BestPaths { steps, count } => {
                let lists = times(times(steps.saturating_add(4), count), 4 * self.state_count());
                (ViterbiPass::ROWS + 1, lists)
            }
        };
        Scratch::size(self, rows, bytes)
    }
}
