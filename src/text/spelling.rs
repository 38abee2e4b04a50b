//! A word's text, held without a heap.

use core::{fmt, ops::Deref};

use super::case;

/// The longest word, in bytes of UTF-8.
pub const MAX_WORD_LEN: usize = 255;

/// A word of at most [`MAX_WORD_LEN`] bytes. It dereferences to `str`.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Spelling(heapless::String<MAX_WORD_LEN, u8>);

impl Spelling {
    /// `None` if the characters take more than [`MAX_WORD_LEN`] bytes.
    pub(crate) fn collect(characters: impl IntoIterator<Item = char>) -> Option<Self> {
        let mut text = heapless::String::new();
        characters.into_iter().try_for_each(|character| text.push(character)).ok()?;
        Some(Self(text))
    }

    pub(crate) fn new(text: &str) -> Option<Self> {
        text.try_into().ok().map(Self)
    }

    /// The word with its first letter passed through `recase`; unchanged if that would not fit.
    pub(crate) fn with_initial(self, recase: impl FnOnce(char) -> char) -> Self {
        let mut letters = self.chars();
        Self::collect(letters.next().map(recase).into_iter().chain(letters)).unwrap_or(self)
    }

    /// The word in capitals; unchanged if that would not fit.
    pub(crate) fn in_capitals(self) -> Self {
        let capitals = self.chars().flat_map(|letter| match letter {
            'ß' => core::iter::repeat_n('S', 2),
            _ => core::iter::repeat_n(case::upper(letter), 1),
        });
        Self::collect(capitals).unwrap_or(self)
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
