//! A word's cost, from the optional index.
//!
//! In the trie each order needs the rank that the one below found, so its cache misses come one
//! after another. A hash table needs only the context's entry, which the state has, so all the
//! longer orders are asked at once. The answers are then read from the shortest up: a listed n-gram
//! replaces the cost so far, and any other adds its context's back-off.

use core::hint::select_unpredictable;

use crate::math::Cost;
use crate::ngram::hash_table::{Answer, Place};
use crate::ngram::keys::KeyFraction;
use crate::ngram::{Model, State, WordId};

impl Model<'_> {
    /// [`advance`](Self::advance), in a model with at most `LONGER` orders above its bigrams.
    #[inline(never)]
    pub(super) fn advance_by_index<const LONGER: usize>(
        &self,
        state: &mut State,
        word: WordId,
    ) -> Cost {
        self.try_index::<LONGER>(state, word)
            .unwrap_or_else(|| self.advance_by_trie::<LONGER>(state, word))
    }

    /// `None`, with `state` as it was, if only the trie can tell.
    ///
    /// The bigram is searched for in the trie, while the buckets of the longer n-grams are on their
    /// way. That takes half the cache that its table would, and leaves so little to do once the
    /// buckets arrive that the processor can run on to the caller's next word as it waits.
    #[inline(always)]
    fn try_index<const LONGER: usize>(&self, state: &mut State, word: WordId) -> Option<Cost> {
        let ([unigrams, bigrams, higher @ ..], [bigram_table, tables @ ..]) =
            (self.levels(), self.index.tables())
        else {
            return None;
        };
        let contexts = state.longer.get(..LONGER)?.get(..state.longer_len.into())?;
        // Working out a place starts the fetch of its bucket.
        let mut places = [Place::default(); LONGER];
        for ((place, table), &context) in places.iter_mut().zip(tables).zip(contexts) {
            *place = table.place(context, word);
        }
        let shortest = state.last_word;
        let run = bigrams.keys.narrow(shortest.successors, KeyFraction::new(word.0, unigrams.len));
        bigrams.prefetch(run.start.wrapping_add(run.len / 2));
        let (unigram, last_word) = self.index.unigram(word)?;
        let (backoff, context_len) = self.stupid_backoff_and_len(state, higher.len());

        let (mut longer, mut longer_len) = ([0; LONGER], 0);
        let mut cost;
        if let Some(entry) = bigrams.keys.find(run, word.0) {
            cost = bigrams.cost(entry);
            // The bigram stands in for a first answer, whose code is never read. `below` is the table
            // of the context's order, which has its back-off.
            let (mut answer, mut below) =
                (Answer { is_listed: true, code: 0, entry }, bigram_table);
            let orders = longer.iter_mut().zip(&places).zip(tables.iter().zip(higher));
            for (n, ((slot, &place), (table, level))) in orders.enumerate() {
                // What the order below found is a context of the next word.
                *slot = select_unpredictable(answer.is_listed, answer.entry, 0);
                longer_len += u16::from(answer.is_listed);
                below.prefetch_backoff(*slot);
                let Some(&context) = contexts.get(n) else { break };
                let unlisted = cost + below.backoff(context);
                answer = table.find(place)?;
                cost =
                    select_unpredictable(answer.is_listed, level.costs.cost(answer.code), unlisted);
                below = table;
            }
        } else {
            // Without the bigram, no longer n-gram is listed, and every context backs off.
            cost = unigram + shortest.backoff;
            for (table, &context) in self.index.tables().iter().zip(contexts) {
                cost = cost + table.backoff(context);
            }
        }
        *state.longer.first_chunk_mut()? = longer;
        (state.last_word, state.longer_len, state.context_len) =
            (last_word, longer_len, context_len);
        Some(cost + backoff)
    }
}
