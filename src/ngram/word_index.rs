//! The optional word index, which gives the id of a spelling in two reads.
//!
//! It is a perfect hash table, by hashing and displacing. The high bits of a word's hash are its
//! *check*, which chooses a small group of words. The writer has found a *pilot* for each group,
//! which sends all its words to slots of their own. A slot holds the check and the id.
//!
//! The low bits of the hash are not stored, but added to the slot's number. Two hashes with one
//! check thus share a slot only if those agree too, so a match compares 63 bits.

use core::hint::select_unpredictable;

use super::WordId;
use crate::blob::Reader;
use crate::blob::container::Tag;
use crate::math::{GOLDEN_RATIO, lanes};
use crate::text::hash::hash;

pub(crate) const TAG: Tag = *b"FIND";

/// Firmware has no room for the code, and often no wide multiplication.
const IS_USED: bool = !cfg!(target_os = "none");

/// A word's hash, in the parts that the table uses.
#[derive(Clone, Copy)]
pub(crate) struct Key {
    /// The bits above those of an id.
    pub check: u64,
    /// The others but their highest, which makes it less than the number of slots.
    offset: u64,
}

impl Key {
    #[inline(always)]
    pub fn new(spelling: &[u8], seed: u32, id_mask: u32) -> Self {
        let (hash, id_mask) = (hash(spelling, seed), u64::from(id_mask));
        Self { check: hash & !id_mask, offset: hash & id_mask >> 1 }
    }

    #[inline(always)]
    pub fn group(self, groups: usize) -> usize {
        scale(self.check, groups) as usize
    }

    #[inline(always)]
    pub fn slot(self, pilot: u16, slots: usize) -> usize {
        let displaced = self.check ^ u64::from(pilot).wrapping_mul(GOLDEN_RATIO);
        let slot = scale(displaced.wrapping_mul(GOLDEN_RATIO), slots) + self.offset;
        // It wraps round at most once.
        slot.min(slot.wrapping_sub(slots as u64)) as usize
    }
}

/// The bits that the ids of so many words take.
pub(crate) fn id_mask(word_count: u32) -> u32 {
    u32::MAX >> (word_count | 1).leading_zeros()
}

/// A number below `len`, from the high half of `bits`.
#[inline(always)]
fn scale(bits: u64, len: usize) -> u64 {
    (bits >> 32).wrapping_mul(len as u64) >> 32
}

/// Where a word would be, and what would be there.
#[derive(Clone, Copy, Default)]
pub(crate) struct Probe {
    slot: usize,
    check: u64,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct WordIndex<'a> {
    pub seed: u32,
    pub id_mask: u32,
    pub pilots: &'a [[u8; 2]],
    /// Empty if there is no index.
    pub slots: &'a [[u8; 8]],
}

impl<'a> WordIndex<'a> {
    /// Fills an empty index.
    #[inline]
    pub fn read(&mut self, reader: &mut Reader<'a>, word_count: u32) {
        const FIELD: &str = "word index";
        if IS_USED && reader.find(TAG) {
            (self.seed, self.id_mask) = (reader.u32(FIELD), id_mask(word_count));
            let (groups, slots) = (reader.u32(FIELD), reader.u32(FIELD));
            reader.require(groups > 0 && slots >= word_count, FIELD);
            (self.pilots, self.slots) =
                (reader.records(groups, FIELD), reader.records(slots, FIELD));
        }
    }

    #[inline(always)]
    pub fn is_present(&self) -> bool {
        IS_USED && !self.slots.is_empty()
    }

    #[inline(always)]
    pub fn probe(&self, spelling: &[u8]) -> Probe {
        let key = Key::new(spelling, self.seed, self.id_mask);
        let pilot = self.pilots.get(key.group(self.pilots.len())).copied().unwrap_or_default();
        let slot = key.slot(u16::from_le_bytes(pilot), self.slots.len());
        Probe { slot, check: key.check }
    }

    #[inline(always)]
    pub fn prefetch(&self, probe: Probe) {
        lanes::prefetch(self.slots.as_flattened(), probe.slot.wrapping_mul(size_of::<u64>()));
    }

    /// The word or marker that is spelt so, or else [`WordId::UNKNOWN`].
    #[inline(always)]
    pub fn word(&self, probe: Probe, word_count: u32) -> WordId {
        let Some(record) = self.slots.get(probe.slot) else { return WordId::UNKNOWN };
        // Only the word's own check cancels, to leave an id.
        let id = u64::from_le_bytes(*record) ^ probe.check;
        select_unpredictable(id < word_count.into(), WordId(id as u32), WordId::UNKNOWN)
    }
}
