//! Why a blob cannot be used.

use core::fmt;

/// Why a blob cannot be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The bytes do not start as a Tebak blob does.
    NotABlob,
    /// There are fewer bytes than the header says.
    Truncated,
    /// The blob has a format version, a section or a setting that this release does not know.
    Unsupported(&'static str),
    /// The blob holds another kind of model.
    WrongKind,
    /// The named field contradicts the rest of the blob.
    Malformed(&'static str),
    /// The contents do not match the checksum.
    Checksum,
}

impl Error {
    pub(crate) const fn malformed(field: &'static str) -> Self {
        Self::Malformed(named(field))
    }

    pub(crate) const fn unsupported(what: &'static str) -> Self {
        Self::Unsupported(named(what))
    }
}

/// C gets only a status, so firmware is spared the names.
const fn named(name: &'static str) -> &'static str {
    if cfg!(feature = "c-library") { "" } else { name }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotABlob => f.write_str("not a Tebak model"),
            Self::Truncated => f.write_str("the model is cut short"),
            Self::Unsupported(what) => {
                write!(f, "the model needs a later release of Tebak: unknown {what}")
            }
            Self::WrongKind => f.write_str("the blob holds another kind of model"),
            Self::Malformed(field) => write!(f, "the model is damaged: bad {field}"),
            Self::Checksum => f.write_str("the model is damaged: its checksum does not match"),
        }
    }
}

impl core::error::Error for Error {}
