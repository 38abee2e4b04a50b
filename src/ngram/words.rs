//! Between spellings and word ids.

use super::Model;
use crate::text::Spelling;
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

impl Model<'_> {
    /// The id of the word or marker with exactly this spelling, or else [`WordId::UNKNOWN`].
    #[inline(always)]
    pub fn word_id(&self, spelling: &str) -> WordId {
        self.indexed_word_id(spelling.as_bytes()).unwrap_or_else(|| self.search_word_id(spelling))
    }

    /// `None` if the model has no word index. Bytes that are not UTF-8 are no word's.
    #[inline(always)]
    pub(crate) fn indexed_word_id(&self, spelling: &[u8]) -> Option<WordId> {
        if !self.word_index.is_present() {
            return None;
        }
        Some(self.word_index.word(self.word_index.probe(spelling), self.word_count()))
    }

    /// [`word_id`](Self::word_id), by the sorted spellings alone.
    #[cfg_attr(not(target_os = "none"), inline(never))]
    pub(crate) fn search_word_id(&self, spelling: &str) -> WordId {
        let word = || self.vocabulary.find(spelling).map(WordId::from_index);
        WordId::of_marker(spelling).or_else(word).unwrap_or(WordId::UNKNOWN)
    }

    /// The spelling of a word or marker; `None` if the id is out of range.
    pub fn word(&self, word: WordId) -> Option<Spelling> {
        Spelling::new(word.spelling(&mut self.vocabulary.words())?)
    }

    /// The words that begin with `prefix`, whatever their case and accents. It never holds a
    /// marker.
    pub fn words_starting_with(&self, prefix: &str) -> WordRange {
        let indices = self.vocabulary.starting_with(prefix);
        WordId::from_index(indices.start)..WordId::from_index(indices.end)
    }
}
