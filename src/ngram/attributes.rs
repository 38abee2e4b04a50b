//! What a model knows of words besides their probabilities. Each part is a section of its own,
//! which most models lack.

use super::WordId;
use crate::blob::container::Tag;
use crate::blob::{Packed, Reader};
use crate::text::names::Names;

pub(crate) const USAGES_TAG: Tag = *b"USES";
pub(crate) const SHORTCUTS_TAG: Tag = *b"CUTS";
pub(crate) const STOP_WORDS_TAG: Tag = *b"STOP";

/// Whether a word may be offered. Any word can be scored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Usage {
    /// It may.
    #[default]
    Ordinary = 0,
    /// It is right when typed, and offered only to a caller who allows offensive words.
    Offensive = 1,
    /// It is right when typed, and never offered.
    Hidden = 2,
    /// It is wrong when typed, and is listed for the sake of its shortcuts.
    NotAWord = 3,
}

/// A text to offer in place of a word, such as `I'll` for `ill`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shortcut<'a> {
    /// What to offer.
    pub text: &'a str,
    /// From 0 to [`REPLACES`](Self::REPLACES).
    pub strength: u8,
}

impl Shortcut<'_> {
    /// The strength of a shortcut that its list wants applied without asking. A keyboard does so
    /// only for what is not a word.
    pub const REPLACES: u8 = 15;
}

/// Small numbers, each about a word, in the order of the words.
#[derive(Clone, Copy, Default)]
pub(super) struct WordValues<'a> {
    pub len: u32,
    words: Packed<'a>,
    values: Packed<'a>,
}

impl<'a> WordValues<'a> {
    fn parse(reader: &mut Reader<'a>) -> Self {
        const FIELD: &str = "notes on words";
        let len = reader.u32(FIELD);
        let words = reader.packed(len, FIELD);
        // Without bits, a few bytes could claim a list of any length.
        reader.require(!words.is_void(), FIELD);
        Self { len, words, values: reader.packed(len, FIELD) }
    }

    /// The position of the first number about `word`, or about a later one.
    pub fn start(&self, word: WordId) -> u32 {
        let (mut low, mut high) = (0, self.len);
        while low < high {
            let middle = low + (high - low) / 2;
            if self.words.get(middle) < word.0 { low = middle + 1 } else { high = middle }
        }
        low
    }

    /// The number at a position, if it is about `word`.
    pub fn get(&self, at: u32, word: WordId) -> Option<u32> {
        (at < self.len && self.words.get(at) == word.0).then(|| self.values.get(at))
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Attributes<'a> {
    pub(super) usages: WordValues<'a>,
    pub(super) strengths: WordValues<'a>,
    pub(super) shortcuts: Names<'a>,
    /// In small letters.
    pub stop_words: Names<'a>,
}

impl<'a> Attributes<'a> {
    /// Fills empty attributes.
    pub fn read(&mut self, reader: &mut Reader<'a>) {
        if reader.find(USAGES_TAG) {
            self.usages = WordValues::parse(reader);
        }
        if reader.find_extra(SHORTCUTS_TAG) {
            self.strengths = WordValues::parse(reader);
            self.shortcuts = Names::parse(reader);
        }
        if reader.find_extra(STOP_WORDS_TAG) {
            self.stop_words = Names::parse(reader);
        }
    }
}
