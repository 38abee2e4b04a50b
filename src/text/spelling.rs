//! A word's text, held without a heap.

use core::{fmt, ops::Deref};

/// The longest word, in bytes of UTF-8.
pub const MAX_WORD_LEN: usize = 255;

/// Room for a word, of any size. The core fills these in place: returning them by value takes
/// several times the stack and the code.
pub(crate) type Buffer = heapless::string::StringView<u8>;
/// Room for any word that is corrected or learnt.
pub(crate) type Short = heapless::String<96, u8>;

/// Sets `out` to `parts`, one after another; `None` if they do not fit.
pub(crate) fn join<'b>(out: &'b mut Buffer, parts: &[&str]) -> Option<&'b str> {
    out.clear();
    for part in parts {
        out.push_str(part).ok()?;
    }
    Some(out)
}

pub(crate) fn push(out: &mut Buffer, character: char) -> Option<()> {
    out.push_str(character.encode_utf8(&mut [0; 4])).ok()
}

/// A word of at most [`MAX_WORD_LEN`] bytes. It dereferences to `str`.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Spelling(pub(crate) heapless::String<MAX_WORD_LEN, u8>);

impl Spelling {
    pub(crate) fn new(text: &str) -> Option<Self> {
        text.try_into().ok().map(Self)
    }

    /// The word with its first letter passed through `recase`; unchanged if that would not fit.
    #[cfg(feature = "std")]
    pub(crate) fn with_initial(self, recase: impl FnOnce(char) -> char) -> Self {
        let mut letters = self.chars();
        let text: String = letters.next().map(recase).into_iter().chain(letters).collect();
        Self::new(&text).unwrap_or(self)
    }

    /// The text.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl Deref for Spelling {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl PartialEq<&str> for Spelling {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

impl fmt::Display for Spelling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

impl fmt::Debug for Spelling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}
