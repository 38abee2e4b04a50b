//! Why a model cannot be made.

use std::path::PathBuf;

use crate::ngram::MAX_ORDER;
use crate::text::vocabulary::MAX_WORDS;

/// Why a model cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There is nothing to count.
    #[error("the corpus has no words")]
    EmptyCorpus,
    /// The limits on the vocabulary leave nothing.
    #[error("the limits on the vocabulary leave no word")]
    NoWordsLeft,
    /// There is nothing to tune on.
    #[error("the development text has no words to tune on")]
    EmptyDev,
    /// A number of the options is out of range.
    #[error("{0}")]
    Parameter(&'static str),
    /// The models cannot be interpolated.
    #[error("{0}")]
    Unmixable(&'static str),
    /// The temporary file cannot be written or read.
    #[error("cannot spill to {}: {cause}; set TMPDIR to a folder with room", folder.display())]
    Spill {
        /// Where the file is.
        folder: PathBuf,
        /// What the system said.
        cause: String,
    },
    /// The order is out of range.
    #[error("the order must be from 1 to {MAX_ORDER}, not {0}")]
    Order(usize),
    /// The vocabulary is beyond the format.
    #[error("there are more than {MAX_WORDS} different words")]
    TooManyWords,
    /// An order's n-grams cannot be numbered in 32 bits.
    #[error("there are more than {} {}", u32::MAX - 1, .0)]
    TooMany(&'static str),
    /// An n-gram's numbers do not fit a record of the index.
    #[error("the model is too large for an index at this precision; use fewer bits")]
    TooLargeToIndex,
    /// No model fits the size.
    #[error("no model fits {max_size} bytes: the smallest takes {smallest}")]
    TooSmall {
        /// The size that was asked for.
        max_size: u64,
        /// The size with one word, or with those that must be kept.
        smallest: u64,
    },
}
