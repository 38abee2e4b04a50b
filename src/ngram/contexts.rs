//! What an n-gram knows as a context: its back-off, and where its successors lie.
//!
//! In a pruned model most n-grams are the context of nothing, so they cost one bit of a mask. The
//! others have a record: a back-off, and where the successors end, counted from the block's first in as
//! few bits as the block needs.

use super::codebook::Codebook;
use crate::blob::{Reader, packed};
use crate::math::{Cost, lanes};

/// Entries to a block: one for each bit of its mask.
pub(crate) const BLOCK: u32 = 32;
/// A mask and a first successor of 4 bytes each, a width of 1, and 5 for where its records start.
const BLOCK_HEADER_LEN: usize = 14;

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
    blocks: &'a [[u8; BLOCK_HEADER_LEN]],
    records: &'a [u8],
    backoffs: Codebook<'a>,
    backoff_mask: u32,
    backoff_width: u8,
}

impl<'a> Contexts<'a> {
    pub fn parse(reader: &mut Reader<'a>, entries: u32) -> Self {
        let backoffs = Codebook::parse(reader);
        let backoff_width = reader.u8("back-off width");
        reader.require(backoff_width <= 32, "back-off width");
        let blocks = reader.records(entries.div_ceil(BLOCK), "context blocks");
        let backoff_mask = packed::mask(backoff_width);
        Self { blocks, records: reader.rest(), backoffs, backoff_mask, backoff_width }
    }

    /// Starts to fetch the header of the block that `entry` is in.
    #[inline(always)]
    pub fn prefetch_block(&self, entry: u32) {
        let at = ((entry / BLOCK) as usize).wrapping_mul(BLOCK_HEADER_LEN);
        lanes::prefetch(self.blocks.as_flattened(), at);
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
        let header = self.blocks.get((entry / BLOCK) as usize)?;
        // One load has the last two fields, with two bytes of the first successor below them.
        let tail = u64::from_le_bytes(*header.last_chunk()?) >> u16::BITS;
        Some(Block {
            mask: u32::from_le_bytes(*header.first_chunk()?),
            first_successor: u32::from_le_bytes(*header.get(4..)?.first_chunk()?),
            end_width: tail as u8,
            records_at: (tail >> u8::BITS) as usize,
        })
    }

    /// A whole record fits: an end has at most 30 bits, for 32 runs of 2^24 words, and a cost 28.
    #[inline]
    fn bits_from(&self, byte: usize, bit: usize) -> u64 {
        let window = self.records.get(byte.wrapping_add(bit / 8)..).and_then(<[u8]>::first_chunk);
        window.map_or(0, |window| u64::from_le_bytes(*window)) >> (bit % 8)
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
        let record_width = usize::from(end_width) + usize::from(self.backoff_width);
        let (bit, end_mask) = (rank * record_width, !u32::MAX.wrapping_shl(end_width.into()));

        // A record's successors start where those of the record before it end.
        let previous = self.bits_from(records_at, bit.saturating_sub(record_width)) as u32;
        let start = core::hint::select_unpredictable(rank == 0, 0, previous) & end_mask;
        let record = self.bits_from(records_at, bit);
        let end = record as u32 & end_mask;
        let backoff = (record >> (end_width % 32)) as u32 & self.backoff_mask;
        Context {
            successors: Run {
                start: first_successor.wrapping_add(start),
                len: end.saturating_sub(start),
            },
            backoff: self.backoffs.cost(backoff),
        }
    }
}
