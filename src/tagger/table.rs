//! A hash table of records of 16-bit cells. It keeps a few bits of each key, and no text.

use super::key::Key;
use crate::blob::{Packed, Reader};

/// A little-endian 16-bit number.
pub(crate) type Cell = [u8; 2];

/// A record is `CHECK` cells of its key, its length, and then its cells.
#[derive(Clone, Copy, Default)]
pub(crate) struct Table<'a, const CHECK: usize> {
    buckets: u32,
    starts: Packed<'a>,
    cells: &'a [Cell],
}

/// The cells that stand for a key.
#[inline]
pub(crate) fn check_cells<const CHECK: usize>(check: u32) -> [Cell; CHECK] {
    core::array::from_fn(|cell| ((check >> (16 - 16 * cell)) as u16).to_le_bytes())
}

impl<'a, const CHECK: usize> Table<'a, CHECK> {
    pub fn parse(section: &mut Reader<'a>) -> Self {
        let buckets = section.u32("table");
        let starts = section.packed(buckets.saturating_add(1), "table");
        Self { buckets, starts, cells: section.rest().as_chunks().0 }
    }

    /// The record of `key`; empty if there is none.
    #[inline]
    pub fn get(&self, key: Key) -> &'a [Cell] {
        let (bucket, check) = key.place(self.buckets);
        let span = self.starts.get(bucket) as usize..self.starts.get(bucket + 1) as usize;
        let mut rest = self.cells.get(span).unwrap_or_default();
        while let Some((found, after)) = rest.split_first_chunk::<CHECK>()
            && let Some((len, after)) = after.split_first()
            && let Some((record, after)) = after.split_at_checked(u16::from_le_bytes(*len).into())
        {
            if *found == check_cells(check) {
                return record;
            }
            rest = after;
        }
        &[]
    }
}
