//! A word's cost, from the trie.
//!
//! The back-off rule goes down from the longest context. This goes up from the shortest, because of
//! how keys are stored. To score `c` after `a b`:
//!
//! 1. Find `c` among the successors of `b`. If it is not there, no longer n-gram ends in it either,
//!    since every suffix is listed.
//! 2. Its *rank* in that run is the key of `a b c`. Find that among the successors of `a b`.
//! 3. Go on until an order fails. The cost is that of the last entry found, plus the back-offs of
//!    the contexts that failed.
//!
//! The entries that were found, `b c` and `a b c`, are the contexts of the next word, and so its
//! state.

use crate::math::Cost;
use crate::ngram::contexts::Context;
use crate::ngram::keys::KeyFraction;
use crate::ngram::{Model, State, WordId};

impl Model<'_> {
    /// [`advance`](Self::advance), in a model with at most `LONGER` orders above its bigrams.
    #[cfg_attr(not(target_os = "none"), inline(never))]
    pub(super) fn advance_by_trie<const LONGER: usize>(
        &self,
        state: &mut State,
        word: WordId,
    ) -> Cost {
        let (unigrams, bigrams, higher) = match self.levels() {
            [unigrams, bigrams, higher @ ..] => (unigrams, bigrams, higher),
            [unigrams] => return unigrams.cost(word.0),
            [] => return Cost::ZERO,
        };

        // Each order needs the rank found at the one below, so the searches cannot overlap. Their
        // cache misses can: the word's id says roughly where each will look.
        let fraction = KeyFraction::new(word.0, unigrams.len);
        let shortest = state.last_word;
        let run = bigrams.keys.narrow(shortest.successors, fraction);
        bigrams.prefetch(run.start.wrapping_add(run.len / 2));
        bigrams.contexts.prefetch_block(run.start.wrapping_add(run.len / 2));

        // Read the longer contexts, and charge all their back-offs. Each one that turns out to list
        // the word is refunded.
        let mut longer = [Context::default(); LONGER];
        let mut longer_len = 0;
        let (mut backoff, context_len) = self.stupid_backoff_and_len(state, higher.len());
        let mut below = bigrams;
        let entries = state.longer.iter().take(state.longer_len as usize);
        for ((context, &entry), level) in longer.iter_mut().zip(entries).zip(higher) {
            *context = below.contexts.get(entry);
            let estimate = fraction.estimate(context.successors);
            level.keys.prefetch_guide(context.successors, estimate);
            level.prefetch(estimate);
            backoff = backoff + context.backoff;
            longer_len += 1;
            below = level;
        }
        // The old state has been read. The new one starts with the word itself, and the climb adds
        // the rest.
        *state =
            State { last_word: unigrams.contexts.get(word.0), context_len, ..State::default() };

        let Some(mut entry) = bigrams.keys.find(run, word.0) else {
            return unigrams.cost(word.0) + shortest.backoff + backoff;
        };
        // The climb. `entry` is the longest n-gram so far, in `level`, and `siblings` the run that
        // it is in.
        let (mut level, mut siblings) = (bigrams, shortest.successors);
        for (n, ((slot, context), above)) in
            state.longer.iter_mut().zip(&longer).zip(higher).enumerate()
        {
            *slot = entry;
            state.longer_len += 1;
            level.contexts.prefetch_record(entry);
            if n == longer_len {
                break;
            }
            let rank = entry.wrapping_sub(siblings.start);
            let run = above.keys.narrow(context.successors, KeyFraction::new(rank, siblings.len));
            let Some(found) = above.keys.find(run, rank) else { break };
            (level, entry, siblings) = (above, found, context.successors);
            backoff = backoff - context.backoff;
        }
        level.cost(entry) + backoff
    }
}
