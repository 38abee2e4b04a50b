//! The optional index, `FAST`, which repeats the trie as [hash tables](super::hash_table) and a
//! plain array of unigrams.

use core::hint::select_unpredictable;

use super::contexts::{Context, Run};
use super::hash_table::Table;
use super::level::Level;
use super::{MAX_ORDER, WordId};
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
