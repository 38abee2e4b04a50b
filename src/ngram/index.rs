//! The optional index, which gives the trie's scores sooner: it asks every order at once.

use core::hint::select_unpredictable;

use super::contexts::{Context, Run};
use super::level::Level;
use super::table::{Place, Table};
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
    /// [`advance`](Self::advance), or `None` with `state` as it was if only the trie can tell.
    #[inline]
    pub(super) fn advance_by_index<const LONGER: usize>(
        &self,
        state: &mut State,
        word: WordId,
    ) -> Option<Cost> {
        let ([_, bigrams, higher @ ..], [table, tables @ ..]) =
            (self.levels(), self.index.tables.as_slice())
        else {
            return None;
        };
        // A word is known by where its successors start, if it has any.
        let shortest = state.last_word;
        let (place, mut places) =
            (table.place(shortest.successors.start, word), [Place::default(); LONGER]);
        let contexts = state.longer.get(..LONGER)?.get(..state.longer_len.into())?;
        for ((place, table), &context) in places.iter_mut().zip(tables).zip(contexts) {
            *place = table.place(context, word);
        }
        let (unigram, last_word) = self.index.unigram(word)?;

        let mut answer = table.find(place)?;
        answer.is_listed &= shortest.successors.len > 0;
        let mut cost = select_unpredictable(
            answer.is_listed,
            bigrams.costs.cost(answer.code),
            unigram + shortest.backoff,
        );
        let (mut longer, mut longer_len, mut below) = ([0; LONGER], 0, table);
        for (n, ((slot, &place), (table, level))) in
            longer.iter_mut().zip(&places).zip(tables.iter().zip(higher)).enumerate()
        {
            *slot = select_unpredictable(answer.is_listed, answer.entry, 0);
            longer_len += u16::from(answer.is_listed);
            below.prefetch_backoff(*slot);
            let Some(&context) = contexts.get(n) else { break };
            let unlisted = cost + below.backoff(context);
            answer = table.find(place)?;
            cost = select_unpredictable(answer.is_listed, level.costs.cost(answer.code), unlisted);
            below = table;
        }
        let (backoff, words) = self.stupid_step(state, higher.len());
        *state.longer.first_chunk_mut()? = longer;
        (state.last_word, state.longer_len, state.words) = (last_word, longer_len, words);
        Some(cost + backoff)
    }
}
