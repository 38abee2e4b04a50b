//! Scoring a word at a time: a state and a word in, a cost and the next state out.

mod by_index;
mod by_trie;
mod text;

use core::iter::once;

pub use text::ScoredToken;

use super::contexts::Context;
use super::{MAX_ORDER, Model, State, WordId};
use crate::math::{Cost, Log10};

impl Model<'_> {
    /// The state at the start of a sentence.
    pub fn begin(&self) -> State {
        let mut state = State::default();
        self.advance(&mut state, WordId::BEGIN);
        state
    }

    /// The probability of `word` after `state`, which moves on past it. An id out of range counts
    /// as the unknown word.
    #[inline]
    pub fn score(&self, state: &mut State, word: WordId) -> Log10 {
        self.advance(state, self.or_unknown(word)).log10()
    }

    #[inline(always)]
    pub(crate) fn or_unknown(&self, word: WordId) -> WordId {
        if word.0 < self.word_count() { word } else { WordId::UNKNOWN }
    }

    /// The probability of a sentence: its words, then its end.
    pub fn score_sentence(&self, words: impl IntoIterator<Item = WordId>) -> Log10 {
        let mut state = self.begin();
        let words = words.into_iter().chain([WordId::END]);
        words.fold(Log10(0.0), |total, word| total + self.score(&mut state, word))
    }

    /// The cost of `word` after `state`, which stays as it is.
    pub(crate) fn cost(&self, state: &State, word: WordId) -> Cost {
        self.advance(&mut { *state }, word)
    }

    /// The contexts of `state`, shortest first. That of `n` words has its successors in level `n`.
    #[inline(always)]
    pub(super) fn contexts<'s>(&'s self, state: &'s State) -> impl Iterator<Item = Context> {
        let entries = state.longer.iter().take(state.longer_len as usize);
        let longer = self.levels().get(1..).unwrap_or_default().iter().zip(entries);
        once(state.last_word).chain(longer.map(|(level, &entry)| level.contexts.get(entry)))
    }

    /// What every word pays for the contexts of `state` that are not listed.
    #[inline(always)]
    pub(super) fn unlisted_backoff(&self, state: &State) -> Cost {
        let unlisted = state.context_len.saturating_sub(state.longer_len.wrapping_add(1));
        let each = self.settings.stupid_backoff.unwrap_or_default();
        Cost(each.0.wrapping_mul(unlisted.into()))
    }

    /// What the next word pays under stupid backoff alone, and the next state's `words`.
    #[inline(always)]
    pub(super) fn stupid_backoff_and_len(
        &self,
        state: &State,
        longer_orders: usize,
    ) -> (Cost, u16) {
        if self.settings.stupid_backoff.is_none() {
            return (Cost::ZERO, 0);
        }
        (self.unlisted_backoff(state), state.context_len.min(longer_orders as u16) + 1)
    }

    /// The cost of the longest listed n-gram that ends in `word`, plus the back-off of each longer
    /// context.
    #[inline]
    pub(crate) fn advance(&self, state: &mut State, word: WordId) -> Cost {
        // Trigram models are the commonest, and gain from a copy without loops.
        if !cfg!(target_os = "none") && self.levels().len() == 3 {
            return self.advance_within::<1>(state, word);
        }
        self.advance_within::<{ MAX_ORDER - 2 }>(state, word)
    }

    /// The model has at most `LONGER` orders above its bigrams.
    #[inline(always)]
    fn advance_within<const LONGER: usize>(&self, state: &mut State, word: WordId) -> Cost {
        if self.index.is_present() {
            return self.advance_by_index::<LONGER>(state, word);
        }
        self.advance_by_trie::<LONGER>(state, word)
    }
}
