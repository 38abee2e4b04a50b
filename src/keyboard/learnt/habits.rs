//! How likely a word is by what was learnt, at one place in a text.

use super::records::{Record, Records, USE};
use super::{Learnt, pair_key};
use crate::keyboard::penalties::{self, cost};
use crate::math::Cost;
use crate::text::fold;

/// A search reads at most this many records in a row.
const MAX_READ: usize = 512;
/// Uses that are imagined besides those of all words, and of the word before, so that a few real
/// ones do not make a word certain.
const WORD_PRIOR: u32 = 200 * USE as u32;
const PAIR_PRIOR: u32 = 4 * USE as u32;

#[derive(Clone, Copy)]
pub(crate) struct Habits<'a> {
    pub records: Records<'a>,
    /// The word before; empty at the start of a sentence.
    after: Option<&'a str>,
    /// What a word, and a pair, would cost with a weight of 1.
    word_unit: Cost,
    pair_unit: Cost,
    clock: u32,
}

impl<'a> Habits<'a> {
    pub fn new(learnt: &'a Learnt, after: Option<&'a str>) -> Self {
        let before = match after {
            Some("") | None => learnt.openings,
            Some(word) => learnt.facts(word).weight.into(),
        };
        Self {
            records: learnt.records(),
            after,
            clock: learnt.clock,
            word_unit: cost(penalties::LEARNT_WORD)
                + Cost::of_one_in(learnt.total.saturating_add(WORD_PRIOR)),
            pair_unit: cost(penalties::LEARNT_PAIR)
                + Cost::of_one_in(before.saturating_add(PAIR_PRIOR)),
        }
    }

    /// What a word costs by its own uses, or a pair by its.
    pub fn own_cost(&self, record: &Record) -> Cost {
        let unit = if record.pair().is_some() { self.pair_unit } else { self.word_unit };
        let by_uses = match record.facts.weight {
            0 => Cost::NEVER,
            weight => unit - Cost::of_one_in(weight.into()),
        };
        let by_age = |age| cost(penalties::JUST_USED) + Cost::of_one_in(age + 64);
        record.facts.age(self.clock).map_or(by_uses, |age| by_uses.or(by_age(age)))
    }

    /// What a word costs by its own uses and those after the word before.
    pub fn cost(&self, word: &Record) -> Cost {
        let key = self.after.and_then(|after| pair_key(after, word.key));
        let pair = key.and_then(|key| self.records.find(&key).ok());
        self.own_cost(word).or(pair.map_or(Cost::NEVER, |pair| self.own_cost(&pair)))
    }

    /// The pairs of the word before whose second word begins with `typed`.
    pub fn pairs(&self, typed: &str) -> impl Iterator<Item = Record<'a>> + use<'a> {
        let key = self.after.and_then(|after| pair_key(after, typed));
        let [start, end] = key.map_or([0; 2], |key| self.bounds(&key));
        self.between(start, end)
    }

    /// The words that begin with `typed`.
    pub fn words(&self, typed: &str) -> impl Iterator<Item = Record<'a>> + use<'a> {
        let [start, end] = self.bounds(typed);
        self.between(start, end)
    }

    pub fn between(&self, start: usize, end: usize) -> impl Iterator<Item = Record<'a>> + use<'a> {
        self.records.from(start).take_while(move |record| record.place.start < end).take(MAX_READ)
    }

    fn bounds(&self, prefix: &str) -> [usize; 2] {
        let start = self.records.start_of(prefix);
        let is_below = |key: &[u8]| fold::cmp_start_bytes(key, prefix.as_bytes()).is_le();
        [start, self.records.lower_bound(start, &is_below)]
    }
}
