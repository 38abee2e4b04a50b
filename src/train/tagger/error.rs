//! Why a tagger cannot be made.

use crate::tagger::MAX_TAGS;
use crate::tagger::clitics::MAX_CLITICS;
use crate::text::MAX_WORD_LEN;
use crate::train::hmm;

/// Why a tagger cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There is nothing to learn from.
    #[error("there are no tagged words")]
    Empty,
    /// A sentence has more words than tags, or fewer.
    #[error("sentence {index} does not have one tag for each word")]
    Uneven {
        /// Its position, from 0.
        index: usize,
    },
    /// There are this many tags.
    #[error("there are {0} different tags, and the limit is {MAX_TAGS}; are the columns right?")]
    TooManyTags(usize),
    /// A tag cannot be stored.
    #[error("a tag has over {MAX_WORD_LEN} bytes, or a NUL")]
    BadTag,
    /// There are too many clitics.
    #[error("there are more than {MAX_CLITICS} clitics")]
    TooManyClitics,
    /// The textbook model cannot be made.
    #[error(transparent)]
    Textbook(#[from] hmm::Error),
}
