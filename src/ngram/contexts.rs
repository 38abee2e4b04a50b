//! What an n-gram knows as a context: its back-off, and where its successors lie.
//!
//! In a pruned model most n-grams are the context of nothing, so they cost one bit of a mask. The
//! others have a record, whose offset is relative to its block and only as wide as the block needs.

use super::codebook::Codebook;
use crate::blob::{Reader, packed};
use crate::math::{Cost, lanes};

/// Entries to a block: one for each bit of its mask.
pub(crate) const BLOCK: u32 = 32;
pub(crate) const BLOCK_HEADER_LEN: usize = 14;

/// A run of entries in one level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub(crate) struct Run {
    pub start: u32,
    pub len: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub(crate) struct Context {
    /// In the next level.
    pub successors: Run,
    pub backoff: Cost,
}

struct Block {
    /// Which entries have a record.
    mask: u32,
    first_successor: u32,
    end_width: u8,
    records_at: usize,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Contexts<'a> {
    blocks: &'a [u8],
    records: &'a [u8],
    backoffs: Codebook<'a>,
    backoff_width: u8,
}

impl<'a> Contexts<'a> {
    pub fn parse(reader: &mut Reader<'a>, entries: u32) -> Self {
        let backoffs = Codebook::parse(reader);
        let backoff_width = reader.u8("back-off width");
        reader.require(backoff_width <= 32, "back-off width");
        let blocks =
            reader.bytes(entries.div_ceil(BLOCK) as usize * BLOCK_HEADER_LEN, "context blocks");
        Self { blocks, records: reader.rest(), backoffs, backoff_width }
    }

    /// Starts to fetch the header of the block that `entry` is in.
    #[inline(always)]
    pub fn prefetch_block(&self, entry: u32) {
        let at = ((entry / BLOCK) as usize).wrapping_mul(BLOCK_HEADER_LEN);
        lanes::prefetch(self.blocks, at);
    }

    /// Starts to fetch the record of `entry`, at a guess of two bytes a record.
    #[inline(always)]
    pub fn prefetch_record(&self, entry: u32) {
        if let Some(block) = self.block(entry) {
            lanes::prefetch(
                self.records,
                block.records_at.wrapping_add((entry % BLOCK * 2) as usize),
            );
        }
    }

    #[inline(always)]
    fn block(&self, entry: u32) -> Option<Block> {
        let at = (entry / BLOCK) as usize * BLOCK_HEADER_LEN;
        let header = self.blocks.get(at..at + BLOCK_HEADER_LEN)?;
        // The last 8 bytes end with the width and the offset.
        let tail = u64::from_le_bytes(*header.last_chunk()?);
        Some(Block {
            mask: u32::from_le_bytes(*header.first_chunk()?),
            first_successor: u32::from_le_bytes(*header.get(4..)?.first_chunk()?),
            end_width: (tail >> 16) as u8,
            records_at: (tail >> 24) as usize,
        })
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn get(&self, entry: u32) -> Context {
        let Some(Block { mask, first_successor, end_width, records_at }) = self.block(entry) else {
            return Context::default();
        };
        // This entry's bit goes to the top; those of the entries before it stay below.
        let mask = mask << (BLOCK - 1 - entry % BLOCK);
        if mask >> (BLOCK - 1) == 0 {
            return Context::default();
        }
        let rank = mask.count_ones() as usize - 1;
        let records = self.records.get(records_at..).unwrap_or_default();
        let record_width = usize::from(end_width) + usize::from(self.backoff_width);
        let bit = rank * record_width;

        // A record's successors start where those of the record before it end.
        let previous = packed::field(records, bit.saturating_sub(record_width), end_width);
        let start = core::hint::select_unpredictable(rank == 0, 0, previous);
        let end = packed::field(records, bit, end_width);
        let backoff = packed::field(records, bit + usize::from(end_width), self.backoff_width);
        Context {
            successors: Run {
                start: first_successor.wrapping_add(start),
                len: end.saturating_sub(start),
            },
            backoff: self.backoffs.cost(backoff),
        }
    }
}
