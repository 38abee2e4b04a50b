//! Why a hidden Markov model cannot be made.

/// Why a hidden Markov model cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The parameters are not those of a model. The message names the state or the field.
    #[error("{0}")]
    Invalid(String),
    /// There is not one step to learn from.
    #[error("there are no observations")]
    NoObservations,
    /// A training sequence does not suit the model, or is impossible in it.
    #[error("sequence {index}: {cause}")]
    Sequence {
        /// Its position, from 0.
        index: usize,
        /// What is wrong with it.
        cause: crate::hmm::Error,
    },
}
