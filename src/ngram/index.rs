//! The optional index, which gives the trie's scores sooner: it asks the longer orders at once.

use core::hint::select_unpredictable;

use super::contexts::{Context, Run};
use super::keys::Share;
use super::level::Level;
use super::table::{Answer, Place, Table};
use super::{MAX_ORDER, Model, State, WordId};
use crate::blob::Reader;
use crate::blob::container::Tag;
use crate::math::{Cost, lanes};

pub(crate) const TAG: Tag = *b"FAST";

/// With narrower pointers, the C API's struct has no room for tables.
const MAX_TABLES: usize = if usize::BITS >= 64 { MAX_ORDER - 1 } else { 0 };

#[derive(Clone, Copy, Default)]
pub(crate) struct Index<'a> {
    /// For each word, where its successors start, its back-off and its cost; then where they end.
    /// Empty if there is no index.
    unigrams: &'a [[u8; 4]],
    /// Bigrams first.
    tables: [Table<'a>; MAX_TABLES],
}

impl<'a> Index<'a> {
    /// Fills an empty index.
    pub fn read(&mut self, reader: &mut Reader<'a>, levels: &[Level]) {
        let (true, [unigrams, higher @ ..]) = (MAX_TABLES > 0 && reader.find(TAG), levels) else {
            return;
        };
        self.unigrams = reader.records(unigrams.len.saturating_mul(3).saturating_add(1), "index");
        for (table, (level, n)) in self.tables.iter_mut().zip(higher.iter().zip(1..)) {
            *table = Table::parse(reader, if n < higher.len() { level.len } else { 0 });
        }
    }

    #[inline(always)]
    pub fn is_present(&self) -> bool {
        MAX_TABLES > 0 && !self.unigrams.is_empty()
    }

    /// Bigrams first. Those beyond the model's order are empty.
    #[inline(always)]
    pub(super) fn tables(&self) -> &[Table<'a>] {
        &self.tables
    }

    #[inline(always)]
    pub(super) fn prefetch_unigram(&self, word: WordId) {
        lanes::prefetch(
            self.unigrams.as_flattened(),
            (word.0 as usize).wrapping_mul(3 * size_of::<u32>()),
        );
    }

    #[inline(always)]
    pub(super) fn unigram(&self, word: WordId) -> Option<(Cost, Context)> {
        let numbers = self.unigrams.get((word.0 as usize).wrapping_mul(3)..)?.first_chunk()?;
        let [start, backoff, cost, end] = numbers.map(u32::from_le_bytes);
        let successors = Run { start, len: end.wrapping_sub(start) };
        // As in the trie, so that states are equal too.
        let successors =
            select_unpredictable(start == end && backoff == 0, Run::default(), successors);
        Some((Cost(cost as i32), Context { successors, backoff: Cost(backoff as i32) }))
    }
}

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
            (self.levels(), self.index.tables.as_slice())
        else {
            return None;
        };
        let contexts = state.longer.get(..LONGER)?.get(..state.longer_len.into())?;
        let mut places = [Place::default(); LONGER];
        for ((place, table), &context) in places.iter_mut().zip(tables).zip(contexts) {
            *place = table.place(context, word);
        }
        let shortest = state.last_word;
        let run = bigrams.keys.narrow(shortest.successors, Share::new(word.0, unigrams.len));
        bigrams.prefetch(run.start.wrapping_add(run.len / 2));
        let (unigram, last_word) = self.index.unigram(word)?;
        let (backoff, words) = self.stupid_step(state, higher.len());

        let (mut longer, mut longer_len) = ([0; LONGER], 0);
        let mut cost;
        if let Some(entry) = bigrams.keys.find(run, word.0) {
            cost = bigrams.cost(entry);
            let (mut answer, mut below) =
                (Answer { is_listed: true, code: 0, entry }, bigram_table);
            let orders = longer.iter_mut().zip(&places).zip(tables.iter().zip(higher));
            for (n, ((slot, &place), (table, level))) in orders.enumerate() {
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
            cost = unigram + shortest.backoff;
            for (table, &context) in self.index.tables.iter().zip(contexts) {
                cost = cost + table.backoff(context);
            }
        }
        *state.longer.first_chunk_mut()? = longer;
        (state.last_word, state.longer_len, state.words) = (last_word, longer_len, words);
        Some(cost + backoff)
    }
}
