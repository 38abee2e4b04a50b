//! Words that go on from a prefix.

use super::{Language, Search, Slips};
use crate::keyboard::learnt::Records;
use crate::keyboard::penalties::Penalty;
use crate::math::Cost;
use crate::ngram::{Candidate, WordRange};

/// A model's list ends after this many pages, however few of its words could be offered.
const MAX_PAGES: usize = 64;
/// Of one run of learnt records, this many are read, and the best few are looked up in the models.
const MAX_RECORDS: usize = 512;
const LEARNT_PROPOSALS: usize = 4;

impl<'k> Search<'k> {
    /// Offers the words that begin with what was typed, and lets corrections be unfinished too.
    #[inline(never)]
    pub fn complete(&mut self) {
        self.is_open = true;
        for language in self.languages {
            self.offer_words(language, &language.model.words_starting_with(self.typed), 0);
        }
        if let Some((pairs, words)) =
            self.user_model.as_ref().map(|user_model| (user_model.pairs, user_model.words))
        {
            self.offer_records(pairs.starting_with(self.typed), 0);
            if !self.typed.is_empty() {
                self.offer_records(words.starting_with(self.typed), 0);
            }
        }
    }

    /// Offers the likeliest of `words`, for as long as they are of use.
    pub(super) fn offer_words(&mut self, language: &Language, words: &WordRange, penalty: Penalty) {
        let (mut page, mut last) = ([Candidate::default(); 4], None);
        for _ in 0..MAX_PAGES {
            let allowed = self.keyboard.allowed();
            let found =
                language.model.predict_after(&language.state, words, allowed, last, &mut page);
            for candidate in found {
                let own = candidate.cost + language.weight;
                if !self.wants(own, Slips::start(penalty)) {
                    return;
                }
                self.offer_id(language, candidate.word, own, Slips::start(penalty));
            }
            let &[_, _, _, end] = found else { return };
            last = Some(end);
        }
    }

    /// Offers the words of the weightiest of `records`.
    pub(super) fn offer_records(&mut self, records: Records<'k>, penalty: Penalty) {
        let Some(user_model) = &self.user_model else { return };
        let mut best = [(Cost::NEVER, ""); LEARNT_PROPOSALS];
        for record in records.from(0).take(MAX_RECORDS).filter(|record| record.may_be_offered()) {
            let mut next =
                (user_model.own_cost(&record), record.pair().map_or(record.key, |pair| pair.1));
            for kept in &mut best {
                if next.0 < kept.0 {
                    core::mem::swap(kept, &mut next);
                }
            }
        }
        for &(own, word) in &best {
            if own < Cost::NEVER && self.wants(own, Slips::start(penalty)) {
                self.offer_learnt(word, Slips::start(penalty));
            }
        }
    }
}
