//! Why a sequence has no answer.

use core::fmt;

use crate::math::Ln;

/// Why a sequence has no answer. Steps count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The sequence has probability 0.
    Impossible {
        /// The first step that no path explains. It is the last step if no path may end there.
        step: usize,
    },
    /// A symbol is beyond the model's.
    UnknownSymbol {
        /// Where it stands.
        step: usize,
    },
    /// A vector holds NaN or an infinity, or a score is NaN or plus infinity.
    NotFinite {
        /// Where it stands.
        step: usize,
    },
    /// The model does not emit this kind of observation, or the numbers are not whole steps.
    WrongObservations,
    /// The scratch memory is less than [`Model::scratch_size`](super::Model::scratch_size) says.
    ScratchTooSmall,
    /// An output is too short.
    OutputTooSmall,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Impossible { step } => write!(f, "the sequence is impossible at step {step}"),
            Self::UnknownSymbol { step } => write!(f, "the symbol at step {step} is unknown"),
            Self::NotFinite { step } => write!(f, "a number at step {step} is not finite"),
            Self::WrongObservations => f.write_str("the observations do not suit the model"),
            Self::ScratchTooSmall => f.write_str("the scratch memory is too small"),
            Self::OutputTooSmall => f.write_str("the output is too short"),
        }
    }
}

impl core::error::Error for Error {}

/// A sequence of `steps` steps that cannot end is impossible at its last.
pub(super) fn possible(ln_prob: f64, steps: usize) -> Result<Ln, Error> {
    if ln_prob.is_finite() {
        Ok(Ln(ln_prob))
    } else {
        Err(Error::Impossible { step: steps.saturating_sub(1) })
    }
}
