//! Status numbers and their messages.

use core::ffi::c_char;

use crate::keyboard::LearntError;
use crate::{Error, hmm};

/// TEBAK_OK, or why a call failed. A number never changes its meaning.
pub type tebak_status = i32;

/// The call succeeded.
pub const TEBAK_OK: tebak_status = 0;
/// A pointer is null.
pub const TEBAK_ERROR_NULL: tebak_status = 1;
/// The bytes are not a Tebak blob.
pub const TEBAK_ERROR_NOT_A_BLOB: tebak_status = 2;
/// The blob is shorter than its header says.
pub const TEBAK_ERROR_TRUNCATED: tebak_status = 3;
/// The blob needs a later release of the library.
pub const TEBAK_ERROR_UNSUPPORTED: tebak_status = 4;
/// The blob holds another kind of model.
pub const TEBAK_ERROR_WRONG_KIND: tebak_status = 5;
/// The parts of the blob contradict each other.
pub const TEBAK_ERROR_MALFORMED: tebak_status = 6;
/// The blob does not match its checksum.
pub const TEBAK_ERROR_CHECKSUM: tebak_status = 7;
/// The model was never opened, or opening it failed.
pub const TEBAK_ERROR_NOT_OPEN: tebak_status = 8;
/// The text is not UTF-8.
pub const TEBAK_ERROR_UTF8: tebak_status = 9;
/// An id or a length is out of range.
pub const TEBAK_ERROR_RANGE: tebak_status = 10;
/// The caller's buffer is too small.
pub const TEBAK_ERROR_BUFFER: tebak_status = 11;
/// The sequence has probability 0.
pub const TEBAK_ERROR_IMPOSSIBLE: tebak_status = 12;
/// The observations are of a kind that the model does not emit, or a number in them is not finite.
pub const TEBAK_ERROR_OBSERVATIONS: tebak_status = 13;

/// A status in English, for any number. The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn tebak_status_message(status: tebak_status) -> *const c_char {
    let message = match status {
        TEBAK_OK => c"success",
        TEBAK_ERROR_NULL => c"a pointer is null",
        TEBAK_ERROR_NOT_A_BLOB => c"not a Tebak model",
        TEBAK_ERROR_TRUNCATED => c"the model is cut short",
        TEBAK_ERROR_UNSUPPORTED => c"the model needs a later release of Tebak",
        TEBAK_ERROR_WRONG_KIND => c"the blob holds another kind of model",
        TEBAK_ERROR_MALFORMED => c"the model is damaged",
        TEBAK_ERROR_CHECKSUM => c"the model is damaged: its checksum does not match",
        TEBAK_ERROR_NOT_OPEN => c"the model is not open",
        TEBAK_ERROR_UTF8 => c"the text is not UTF-8",
        TEBAK_ERROR_RANGE => c"an id or a length is out of range",
        TEBAK_ERROR_BUFFER => c"the buffer is too small",
        TEBAK_ERROR_IMPOSSIBLE => c"the sequence is impossible",
        TEBAK_ERROR_OBSERVATIONS => c"the observations do not suit the model",
        _ => c"unknown status",
    };
    message.as_ptr()
}

/// A status other than [`TEBAK_OK`].
pub(super) struct Failure(pub tebak_status);

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self(match error {
            Error::NotABlob => TEBAK_ERROR_NOT_A_BLOB,
            Error::Truncated => TEBAK_ERROR_TRUNCATED,
            Error::Unsupported(_) => TEBAK_ERROR_UNSUPPORTED,
            Error::WrongKind => TEBAK_ERROR_WRONG_KIND,
            Error::Malformed(_) => TEBAK_ERROR_MALFORMED,
            Error::Checksum => TEBAK_ERROR_CHECKSUM,
        })
    }
}

impl From<LearntError> for Failure {
    fn from(error: LearntError) -> Self {
        match error {
            LearntError::NoRoom => Self(TEBAK_ERROR_BUFFER),
            LearntError::NotAWord | LearntError::NotAnEntry => Self(TEBAK_ERROR_RANGE),
            LearntError::Blob(error) => error.into(),
        }
    }
}

impl From<hmm::Error> for Failure {
    fn from(error: hmm::Error) -> Self {
        Self(match error {
            hmm::Error::Impossible { .. } => TEBAK_ERROR_IMPOSSIBLE,
            hmm::Error::UnknownSymbol { .. } => TEBAK_ERROR_RANGE,
            hmm::Error::NotFinite { .. } | hmm::Error::WrongObservations => {
                TEBAK_ERROR_OBSERVATIONS
            }
            hmm::Error::ScratchTooSmall | hmm::Error::OutputTooSmall => TEBAK_ERROR_BUFFER,
        })
    }
}

/// The status of a call's body.
pub(super) fn report(body: impl FnOnce() -> Result<(), Failure>) -> tebak_status {
    body().map_or_else(|failure| failure.0, |()| TEBAK_OK)
}
