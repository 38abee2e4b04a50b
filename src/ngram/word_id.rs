//! The numbers that stand for words.

use crate::text::vocabulary::Words;

/// A word of one model. The markers come first, then the words by folded spelling.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct WordId(pub u32);

impl WordId {
    /// `<unk>`, which stands for every word that the model lacks.
    pub const UNKNOWN: Self = Self(0);
    /// `<s>`, the start of a sentence.
    pub const BEGIN: Self = Self(1);
    /// `</s>`, the end of a sentence.
    pub const END: Self = Self(2);

    pub(crate) const MARKERS: u32 = 3;
    pub(crate) const MARKER_SPELLINGS: [&'static str; 3] = ["<unk>", "<s>", "</s>"];

    pub(crate) fn of_marker(spelling: &str) -> Option<Self> {
        Self::MARKER_SPELLINGS
            .iter()
            .position(|&marker| marker == spelling)
            .map(|id| Self(id as u32))
    }

    /// The id of the word at `index` of the vocabulary, which does not hold the markers.
    pub(crate) fn from_index(index: u32) -> Self {
        Self(index + Self::MARKERS)
    }

    /// The text of the word or marker, which `words` is moved to.
    pub(crate) fn spelling<'w>(self, words: &'w mut Words) -> Option<&'w str> {
        str::from_utf8(self.unchecked_spelling(words)?).ok()
    }

    pub(crate) fn unchecked_spelling<'w>(self, words: &'w mut Words) -> Option<&'w [u8]> {
        let Some(index) = self.index() else {
            return Self::MARKER_SPELLINGS.get(self.0 as usize).map(|marker| marker.as_bytes());
        };
        words.seek(index);
        words.current_bytes()
    }

    pub(crate) fn index(self) -> Option<u32> {
        self.0.checked_sub(Self::MARKERS)
    }
}

/// Consecutive word ids.
pub type WordRange = core::ops::Range<WordId>;
