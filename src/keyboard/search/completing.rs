//! Words that go on from a prefix.

use super::segment::Segment;
use super::{Search, Slips};
use crate::blob::HAS_EXTRAS;
use crate::keyboard::channel::Penalty;
use crate::keyboard::hangul::{self, Continuation};
use crate::keyboard::learnt::Records;
use crate::keyboard::reading::Kind;
use crate::math::Cost;
use crate::ngram::{Candidate, State, WordRange};
use crate::text::spelling::{self, Short};

/// A model's list ends after this many pages, however few of its words could be offered.
const MAX_PAGES: usize = 64;
/// Of one run of learnt records, this many are read, and the best few are looked up in the models.
const MAX_RECORDS: usize = 512;
const LEARNT_PROPOSALS: usize = 4;

impl<'k> Search<'k> {
    /// Offers the words that begin with what was typed.
    #[inline(never)]
    pub fn complete(&mut self) {
        let typed = self.typed.word;
        self.complete_between(typed, typed);
        if let Some(pairs) = self.user_model.as_ref().map(|user_model| user_model.pairs) {
            self.offer_records(pairs.between_prefixes(typed, typed), 0);
        }
        // Every Korean model has Unicode's rules.
        if !HAS_EXTRAS {
            return;
        }
        for stays in [true, false] {
            let mut stem = typed.chars();
            if let Some(continuation) =
                stem.next_back().and_then(|last| hangul::continuation(last, stays))
            {
                self.complete_syllable(stem.as_str(), continuation);
            }
        }
    }

    #[inline(never)]
    fn complete_syllable(
        &mut self,
        stem: &str,
        Continuation { kept, first, last }: Continuation,
    ) -> Option<()> {
        let [low, high] = &mut [const { Short::new() }; 2];
        for (prefix, syllable) in [(&mut *low, first), (&mut *high, last)] {
            spelling::join(prefix, &[stem])?;
            kept.map_or(Some(()), |kept| spelling::push(prefix, kept))?;
            spelling::push(prefix, syllable)?;
        }
        self.complete_between(low, high);
        Some(())
    }

    /// Offers the words from those that begin with `low` to those that begin with `high`.
    fn complete_between(&mut self, low: &str, high: &str) {
        for (context, number) in self.contexts.iter().zip(0..) {
            let mut words = context.model.words_starting_with(low);
            if high != low {
                words.end = context.model.words_starting_with(high).end;
            }
            self.offer_words(
                &Segment::first(Kind::Word, number, context.weight),
                &context.state,
                &words,
                0,
            );
        }
        if let Some(user_model) = self.user_model.as_ref().filter(|_| !low.is_empty()) {
            self.offer_records(user_model.words.between_prefixes(low, high), 0);
        }
    }

    /// Offers the likeliest of `words` after `state` as the unfinished end of `segment`, for as long
    /// as they are of use.
    pub(super) fn offer_words(
        &mut self,
        segment: &Segment,
        state: &State,
        words: &WordRange,
        penalty: Penalty,
    ) -> Option<()> {
        let (context, allowed) =
            (self.contexts.get(usize::from(segment.context))?, self.keyboard.allowed());
        let (mut page, mut last) = ([Candidate::default(); 4], None);
        // Many words may fail to fit a form, and each takes long to turn away.
        for _ in 0..if segment.kind == Kind::Word { MAX_PAGES } else { 2 } {
            let found = context.model.predict_after(state, words, allowed, last, &mut page);
            for candidate in found {
                self.wants(segment.total(context, candidate.cost), Slips::start(penalty))
                    .then_some(())?;
                self.offer_word(segment, candidate.word, candidate.cost, Slips::start(penalty));
            }
            last = Some(*found.get(3)?);
        }
        Some(())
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
                    next = core::mem::replace(kept, next);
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
