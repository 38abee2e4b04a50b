//! How likely a word is by what was learnt, at one place in a text.
//!
//! It is a cache language model. A word's probability is the sum of three parts, each with a fixed
//! weight: its faded count over that of all words, the count of its pair over that of the word
//! before, and a term that falls with the words since it was last used.

use super::records::{Record, Records, USE};
use super::{Learnt, PairKey, pair_key};
use crate::math::Cost;

/// The weights of the three parts against the models, which have a weight of 1.
const BY_WORD: Cost = Cost::of_sixteenths(16);
const BY_PAIR: Cost = Cost::of_sixteenths(8);
const JUST_USED: Cost = Cost::of_sixteenths(20);
/// Uses that are imagined besides those of all words, and of the word before, so that a few real
/// ones do not make a word certain.
const WORD_PRIOR: u32 = 200 * USE as u32;
const PAIR_PRIOR: u32 = 4 * USE as u32;
/// Words that are added to an age, so that the last few words are about equally likely.
const AGE_PRIOR: u32 = 64;

pub(crate) struct UserModel<'a> {
    pub words: Records<'a>,
    /// Those of the word before.
    pub pairs: Records<'a>,
    /// What a word, and a pair, would cost with a weight of 1.
    word_unit: Cost,
    pair_unit: Cost,
    clock: u32,
}

impl<'a> UserModel<'a> {
    /// `after` is the word before, or empty at the start of a sentence.
    #[inline(never)]
    pub fn new(learnt: &'a Learnt, after: Option<&str>) -> Self {
        let key = &mut PairKey::new();
        let pairs = after.and_then(|after| pair_key(after, "", key));
        let before = match after {
            Some("") | None => learnt.openings,
            Some(word) => learnt.stats(word).weight.into(),
        };
        Self {
            words: learnt.words(),
            pairs: pairs.map_or(Records::new(&[]), |start| learnt.records().pairs(start)),
            clock: learnt.clock,
            word_unit: BY_WORD + Cost::of_one_in(learnt.total.saturating_add(WORD_PRIOR)),
            pair_unit: BY_PAIR + Cost::of_one_in(before.saturating_add(PAIR_PRIOR)),
        }
    }

    /// What a word costs by its own uses, or a pair by its.
    pub fn own_cost(&self, record: &Record) -> Cost {
        let unit = if record.pair().is_some() { self.pair_unit } else { self.word_unit };
        let by_uses = match record.stats.weight {
            0 => Cost::NEVER,
            weight => unit - Cost::of_one_in(weight.into()),
        };
        let by_age = |age| JUST_USED + Cost::of_one_in(age + AGE_PRIOR);
        record.stats.age(self.clock).map_or(by_uses, |age| by_uses.or(by_age(age)))
    }

    /// What a word costs by its own uses and those after the word before.
    pub fn cost(&self, word: &Record) -> Cost {
        self.own_cost(word)
            .or(self.pairs.find(word.key).map_or(Cost::NEVER, |pair| self.own_cost(&pair)))
    }
}
