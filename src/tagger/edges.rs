//! The score of a tag, given the two before it.

use super::Tagger;
use super::column::{Candidate, Column};
use super::factor::{CellLayout, Factor, Score};
use super::key::Key;
use super::table::Cell;

/// The key of the factor of the tag that follows two tags.
#[inline]
pub(crate) fn after_tags(first: u16, second: u16) -> Key {
    Key::EMPTY.with(2u8).with(first).with(second)
}

/// The same where the first of the two is on a common word.
#[inline]
pub(crate) fn after_word_and_tags(word: Key, first: u16, second: u16) -> Key {
    word.with(3u8).with(first).with(second)
}

/// The key of the bonuses for tagging a common word and the word after it.
#[inline]
pub(crate) fn word_pair(common: Key, next: Key) -> Key {
    common.with(4u8).with_key(next)
}

/// The edges into the last of three columns.
pub(super) struct Edges<'e, 'a> {
    tagger: &'e Tagger<'a>,
    first: &'e Column<'a>,
    /// Pairs of cells: the second column's tag, then the third's with the bonus.
    bonuses: &'a [[Cell; 2]],
}

impl<'e, 'a> Edges<'e, 'a> {
    #[inline]
    pub fn new(tagger: &'e Tagger<'a>, [first, second, third]: [&'e Column<'a>; 3]) -> Self {
        let bonuses = if second.is_common {
            tagger.contexts.get(word_pair(second.key, third.key))
        } else {
            &[]
        };
        Self { tagger, first, bonuses: bonuses.as_chunks().0 }
    }

    #[inline(always)]
    pub fn after_one<'c>(&self, second: &'c Candidate<'a>) -> BigramScores<'c> {
        let transition = self.tagger.transitions_from(second.tag);
        BigramScores { cells: self.tagger.cells, second, transition, bonuses: self.bonuses }
    }

    #[inline(always)]
    pub fn after_two(&self, first: u16, second: u16) -> TrigramScores<'a> {
        let Tagger { cells, contexts, .. } = self.tagger;
        let by_word = if self.first.is_common {
            contexts.get(after_word_and_tags(self.first.key, first, second))
        } else {
            &[]
        };
        TrigramScores {
            cells: *cells,
            by_tags: Factor(contexts.get(after_tags(first, second))),
            by_word: Factor(by_word),
        }
    }
}

/// The part of an edge's score that does not depend on the first tag.
pub(super) struct BigramScores<'a> {
    cells: CellLayout,
    second: &'a Candidate<'a>,
    transition: Factor<'a>,
    bonuses: &'a [[Cell; 2]],
}

impl BigramScores<'_> {
    #[inline(always)]
    pub fn score(&self, third: &Candidate) -> Score {
        let Self { cells, second, transition, bonuses } = *self;
        let bonus = |&[before, cell]: &[Cell; 2]| {
            let (tag, bonus) = cells.split(cell);
            if (u16::from_le_bytes(before) == second.tag) & (tag == third.tag) { bonus } else { 0 }
        };
        third.score
            + transition.get(cells, third.tag)
            + third.before.get(cells, second.tag)
            + second.after.get(cells, third.tag)
            + bonuses.iter().map(bonus).find(|&bonus| bonus != 0).unwrap_or(0)
    }
}

/// The rest of it.
pub(super) struct TrigramScores<'a> {
    cells: CellLayout,
    by_tags: Factor<'a>,
    by_word: Factor<'a>,
}

impl TrigramScores<'_> {
    #[inline(always)]
    pub fn score(&self, third: &Candidate) -> Score {
        self.by_tags.get(self.cells, third.tag) + self.by_word.get(self.cells, third.tag)
    }
}
