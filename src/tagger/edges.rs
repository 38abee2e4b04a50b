//! The score of a candidate, the *third*, after two others. It is a sum of logarithms:
//!
//! | Part | Term | Stands for |
//! |---|---|---|
//! | Bigram | `third.score` | In place of the emission: the third's tag given its word, with the tag's bias |
//! | | `transition` | How much likelier the second tag makes the third |
//! | | `third.before`, `second.after` | How much likelier either word makes the other's tag |
//! | | A bonus | The third word after a common second word |
//! | Trigram | `by_tags` | How much likelier the first tag makes the third |
//! | | `by_word` | The same for the first word, if it is common |
//!
//! A narrower context stores its ratio to the broader one, so a context that was never seen adds 0.
//! `train::tagger` estimates them.

use super::Tagger;
use super::column::{Candidate, Column};
use super::factor::{CellLayout, Factor, Score};
use super::key::Key;
use super::table::Cell;

// Three kinds of record share one table, and these keep their keys apart. They are part of the format.
const AFTER_TAGS: u8 = 2;
const AFTER_WORD_AND_TAGS: u8 = 3;
const WORD_PAIR: u8 = 4;

/// The key of the factor of the tag that follows two tags.
#[inline]
pub(crate) fn after_tags(first: u16, second: u16) -> Key {
    Key::EMPTY.with(AFTER_TAGS).with(first).with(second)
}

/// The same where the first of the two is on a common word.
#[inline]
pub(crate) fn after_word_and_tags(word: Key, first: u16, second: u16) -> Key {
    word.with(AFTER_WORD_AND_TAGS).with(first).with(second)
}

/// The key of the bonuses for tagging a common word and the word after it.
#[inline]
pub(crate) fn word_pair(common: Key, next: Key) -> Key {
    common.with(WORD_PAIR).with_key(next)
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
    pub fn bigram<'c>(&self, second: &'c Candidate<'a>) -> BigramScores<'c> {
        let transition = self.tagger.transitions_from(second.tag);
        BigramScores { cells: self.tagger.cells, second, transition, bonuses: self.bonuses }
    }

    #[inline(always)]
    pub fn trigram(&self, first: u16, second: u16) -> TrigramScores<'a> {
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
