//! Words that go on from a prefix.

use super::{Language, Search};
use crate::keyboard::learnt::Record;
use crate::keyboard::penalties::{Penalty, cost};
use crate::math::Cost;
use crate::ngram::{Candidate, WordRange};

/// A model's list ends after this many pages, however few of its words could be offered.
const MAX_PAGES: usize = 64;
/// Of one run of learnt records, this many are looked up in the models.
const LEARNT_PROPOSALS: usize = 4;

impl<'k> Search<'k> {
    /// Offers the words that begin with what was typed, and lets corrections be unfinished too.
    pub fn complete(&mut self) {
        self.is_open = true;
        self.each_language(|search, model, language| {
            let prefix = language.model.tokenizer().spell(search.typed);
            let words = prefix.map(|prefix| language.model.words_starting_with(&prefix));
            search.offer_words(model, language, &words.unwrap_or_default(), 0);
        });
        if let Some(habits) = self.habits {
            self.offer_records(&mut habits.pairs(self.typed), 0);
            if !self.typed.is_empty() {
                self.offer_records(&mut habits.words(self.typed), 0);
            }
        }
    }

    /// Offers the likeliest of `words`, for as long as they are of use.
    pub(super) fn offer_words(
        &mut self,
        model: u8,
        language: Language,
        words: &WordRange,
        penalty: Penalty,
    ) {
        let (mut page, mut last) = ([Candidate::default(); 4], None);
        for _ in 0..MAX_PAGES {
            let allowed = self.keyboard.allowed();
            let found =
                language.model.predict_after(&language.state, words, allowed, last, &mut page);
            for candidate in found {
                let own = candidate.cost + language.weight;
                if !self.wants(own + cost(penalty), false) {
                    return;
                }
                self.offer_word(model, candidate.word, own, penalty, false);
            }
            let &[_, _, _, end] = found else { return };
            last = Some(end);
        }
    }

    /// Offers the words of the weightiest of `records`.
    pub(super) fn offer_records(
        &mut self,
        records: &mut dyn Iterator<Item = Record<'k>>,
        penalty: Penalty,
    ) {
        let Some(habits) = self.habits else { return };
        let mut best = [(Cost::NEVER, ""); LEARNT_PROPOSALS];
        for record in records.filter(|record| record.may_be_offered()) {
            let mut next =
                (habits.own_cost(&record), record.pair().map_or(record.key, |pair| pair.1));
            for kept in &mut best {
                if next.0 < kept.0 {
                    core::mem::swap(kept, &mut next);
                }
            }
        }
        for (own, word) in best {
            if own < Cost::NEVER && self.wants(own + cost(penalty), false) {
                self.offer_learnt(word, penalty, false);
            }
        }
    }
}
