//! Opening a tagger's blob.

use core::fmt;

use super::factor::{CellLayout, Factor};
use super::key::Key;
use super::table::{Cell, Table};
use crate::blob::container::Tag;
use crate::blob::{Blob, Error, Kind, Packed, Reader};
use crate::hmm;
use crate::text::names::Names;
use crate::text::{Tokenizer, unicode};

/// The most tags that a tagger can have.
pub const MAX_TAGS: usize = 2046;

pub(crate) const SETTINGS_TAG: Tag = *b"TAGR";
pub(crate) const NAMES_TAG: Tag = *b"TAGS";
pub(crate) const WORDS_TAG: Tag = *b"WORD";
pub(crate) const CONTEXTS_TAG: Tag = *b"CTXT";
pub(crate) const FEATURES_TAG: Tag = *b"FEAT";
pub(crate) const CLITICS_TAG: Tag = *b"CLIT";
pub(crate) const TEXTBOOK_TAG: Tag = *b"HMM1";

/// The most tags that are tried for one word.
pub(crate) const MAX_CANDIDATES: usize = 8;
/// In the first cell of a word's record: the word is common enough to be part of contexts.
pub(crate) const IS_COMMON: u16 = 1 << 8;
/// Likewise: the corpus splits a clitic off this word more often than not.
pub(crate) const IS_SPLIT: u16 = 1 << 9;

/// A tag, numbered from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct TagId(pub u32);

/// A tagger that borrows its blob. It is immutable, so threads may share it.
#[derive(Clone)]
pub struct Tagger<'a> {
    blob: Blob<'a>,
    names: Names<'a>,
    /// The number of tags, which is also the tag of a sentence's boundary.
    pub(super) boundary: u16,
    commonest_tag: u16,
    uses_xpos: bool,
    follows_unicode: bool,
    pub(super) cells: CellLayout,
    /// A multiple of each tag's log prior, which divides some of that out of `p(tag | word)`. A known
    /// word's scores include it already.
    pub(super) tag_biases: &'a [Cell],
    /// A factor of the next tag for each tag and the boundary, and where each starts.
    transition_starts: Packed<'a>,
    transitions: &'a [Cell],
    pub(super) words: Table<'a, 2>,
    pub(super) contexts: Table<'a, 1>,
    pub(super) features: Table<'a, 1>,
    pub(super) clitics: Names<'a>,
    textbook: Option<hmm::Model<'a>>,
}

/// A known word's record.
#[derive(Clone, Copy, Default)]
pub(super) struct Entry<'a> {
    /// Above the number of candidates, which is the low byte.
    pub flags: u16,
    /// Its tags with their scores, the commonest first.
    pub candidates: &'a [Cell],
    /// For the first few candidates, a factor of the tag before and one of the tag after.
    pub factors: &'a [Cell],
}

impl<'a> Entry<'a> {
    /// Each candidate, with its two factors.
    #[inline]
    pub fn read(mut self, tagger: &Tagger) -> impl Iterator<Item = (Cell, [Factor<'a>; 2])> {
        let (cells, tags) = (tagger.cells, tagger.boundary);
        let mut factor = move || Factor::take(&mut self.factors, cells, tags);
        self.candidates.iter().map(move |&cell| (cell, [factor(), factor()]))
    }
}

impl<'a> Tagger<'a> {
    /// Checks the header, the bounds and the dimensions, in constant time. After this alone, a
    /// damaged blob may give wrong answers but does no other harm; [`verify`](Self::verify) finds it.
    pub fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let blob = Blob::open(bytes)?;
        let tags = [
            SETTINGS_TAG,
            NAMES_TAG,
            WORDS_TAG,
            CONTEXTS_TAG,
            FEATURES_TAG,
            CLITICS_TAG,
            TEXTBOOK_TAG,
            unicode::TAG,
        ];
        let reader = &mut Reader::new(blob, Kind::Tagger, &tags);
        let names = Names::parse(reader.section(NAMES_TAG));
        let textbook =
            reader.find(TEXTBOOK_TAG).then(|| hmm::Model::open(reader.rest())).transpose()?;
        let settings = reader.section(SETTINGS_TAG);
        let (commonest_tag, uses_xpos) = (settings.u16("settings"), settings.u8("settings") != 0);
        let is_consistent = (1..=MAX_TAGS).contains(&names.len())
            && usize::from(commonest_tag) < names.len()
            && textbook.as_ref().is_none_or(|hmm| hmm.state_count() == names.len());
        settings.require(is_consistent, "tag count");
        settings.finish()?;
        let tagger = Self {
            blob,
            names,
            boundary: names.len() as u16,
            commonest_tag,
            uses_xpos,
            cells: CellLayout::new(names.len() as u16),
            tag_biases: settings.records(names.len() as u32, "settings"),
            transition_starts: settings.packed(names.len() as u32 + 2, "transitions"),
            transitions: settings.rest().as_chunks().0,
            words: Table::parse(reader.section(WORDS_TAG)),
            contexts: Table::parse(reader.section(CONTEXTS_TAG)),
            features: Table::parse(reader.section(FEATURES_TAG)),
            clitics: Names::parse(reader.section(CLITICS_TAG)),
            follows_unicode: reader.find_extra(unicode::TAG),
            textbook,
        };
        reader.finish().map(|()| tagger)
    }

    /// Reads the whole blob and compares its checksum.
    pub fn verify(&self) -> Result<(), Error> {
        self.blob.verify()
    }

    /// From 1 to [`MAX_TAGS`].
    pub fn tag_count(&self) -> usize {
        self.names.len()
    }

    /// `None` if the id is out of range.
    pub fn tag_name(&self, tag: TagId) -> Option<&'a str> {
        self.names.get(tag.0)
    }

    /// The tag that the word had most often in training; `None` if it is unknown.
    pub fn usual_tag(&self, word: &str) -> Option<TagId> {
        self.usual_tag_of(Key::of_word(word).0).map(|tag| TagId(tag.into()))
    }

    /// The tag that was commonest in training.
    pub(crate) fn commonest_tag(&self) -> TagId {
        TagId(self.commonest_tag.into())
    }

    /// Whether its tags belong in CoNLL-U's XPOS column, rather than in UPOS.
    pub fn uses_xpos(&self) -> bool {
        self.uses_xpos
    }

    /// How [`split`](Self::split) finds tokens, before it takes clitics off them.
    pub fn tokenizer(&self) -> Tokenizer {
        Tokenizer { unicode: self.follows_unicode, ..Tokenizer::PROSE }
    }

    /// The hidden Markov model of a textbook tagger. Its last symbol is the unknown word.
    pub fn textbook(&self) -> Option<&hmm::Model<'a>> {
        self.textbook.as_ref()
    }

    #[inline]
    pub(super) fn entry(&self, word: Key) -> Option<Entry<'a>> {
        let (head, rest) = self.words.get(word).split_first()?;
        let flags = u16::from_le_bytes(*head);
        let (candidates, factors) = rest.split_at_checked(usize::from(flags as u8))?;
        Some(Entry { flags, candidates, factors })
    }

    #[inline(always)]
    pub(super) fn transitions_from(&self, tag: u16) -> Factor<'a> {
        let [start, end] =
            [0, 1].map(|end| self.transition_starts.get(u32::from(tag) + end) as usize);
        Factor(self.transitions.get(start..end).unwrap_or_default())
    }

    pub(super) fn usual_tag_of(&self, word: Key) -> Option<u16> {
        Some(self.cells.split(*self.entry(word)?.candidates.first()?).0.min(self.boundary - 1))
    }
}

impl fmt::Debug for Tagger<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tagger").field("tags", &self.tag_count()).finish_non_exhaustive()
    }
}
