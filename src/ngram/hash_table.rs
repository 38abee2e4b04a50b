//! The hash table of one order, in the optional index.
//!
//! An n-gram's *remainder* is its word, and those bits of its context that its bucket does not imply.
//! So the two give back the n-gram, and a match is exact. The remainder's low 16 bits, mixed with the
//! rest, are its *tag*, which one vector comparison finds. The rest is the *check* in its record.
//!
//! An n-gram is left out if its bucket is full or has its tag already, and the bucket says so.

use super::WordId;
use super::codebook::Codebook;
use crate::blob::{Packed, Reader};
use crate::math::{Cost, GOLDEN_RATIO, lanes};

/// Entries to a bucket.
pub(crate) const SLOTS: usize = lanes::WINDOW / 2;
const TAG_WIDTH: u8 = 16;
/// A bucket is its tags, a byte with the flags of the n-grams left out, and its records.
pub(crate) const OVERFLOW_AT: usize = 2 * SLOTS;
pub(crate) const RECORDS_AT: usize = OVERFLOW_AT + 1;
/// The widest that one 64-bit load holds at any bit offset.
pub(crate) const MAX_RECORD_WIDTH: u8 = 57;
/// A power of two beyond the bytes of any bucket's records.
const RECORDS_BOUND: usize = 128;
/// Follows the buckets, and is more than the longest of them.
pub(crate) const PADDING: usize = RECORDS_AT + RECORDS_BOUND + size_of::<u64>();

/// The dimensions of a table. A record is a code, an entry and a check, lowest bit first.
#[derive(Clone, Copy, Default)]
pub(crate) struct Shape {
    pub buckets: u32,
    /// The bits of a context that the bucket implies; 2 to this is at most `buckets`.
    pub implied_width: u8,
    pub word_width: u8,
    pub entry_at: u8,
    pub check_at: u8,
    pub record_width: u8,
}

/// Where an n-gram belongs, and what tells it from the others there.
#[derive(Clone, Copy, Default)]
pub(crate) struct Place {
    /// In bytes.
    pub bucket_at: usize,
    remainder: u64,
}

impl Place {
    #[inline(always)]
    pub fn tag(self) -> u16 {
        self.remainder as u16 ^ (self.check() as u16).wrapping_mul(GOLDEN_RATIO as u16)
    }

    #[inline(always)]
    pub fn overflow_flag(self) -> u8 {
        1 << (self.tag() % 8)
    }

    /// Never 0, as that of an empty slot is.
    #[inline(always)]
    pub fn check(self) -> u64 {
        (self.remainder >> TAG_WIDTH) + 1
    }
}

impl Shape {
    #[inline(always)]
    pub fn place(&self, context: u32, word: WordId) -> Place {
        // Quotienting: the context's low bits are added to the bucket's number, and need not be
        // stored. The hash of the rest chooses where that starts.
        let high = context.wrapping_shr(self.implied_width.into());
        let low = context ^ high.wrapping_shl(self.implied_width.into());
        let remainder = u64::from(high).wrapping_shl(self.word_width.into()) | u64::from(word.0);
        let buckets = u64::from(self.buckets);
        let bucket =
            (((remainder.wrapping_mul(GOLDEN_RATIO) >> 32) * buckets) >> 32) + u64::from(low);
        // It wraps round at most once.
        let bucket = bucket.min(bucket.wrapping_sub(buckets)) as usize;
        Place { bucket_at: bucket.wrapping_mul(self.bucket_len()), remainder }
    }

    #[inline(always)]
    pub fn bucket_len(&self) -> usize {
        RECORDS_AT + usize::from(self.record_width) * (SLOTS / 8)
    }
}

/// `code` and `entry` mean nothing unless the n-gram `is_listed`. No branch depends on that, so the
/// next word need not wait for it.
#[derive(Clone, Copy)]
pub(super) struct Answer {
    pub is_listed: bool,
    pub code: u32,
    pub entry: u32,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Table<'a> {
    shape: Shape,
    /// The bits of a record, and those of its code. A lookup is too short to work them out. Only
    /// 64-bit processors have tables, and a `u64` would misalign the C API's struct on the others.
    record_mask: usize,
    code_mask: u32,
    buckets: &'a [u8],
    /// By entry; empty at the highest order.
    backoff_codes: Packed<'a>,
    backoffs: Codebook<'a>,
}

impl<'a> Table<'a> {
    /// `contexts` is the number of entries with a back-off.
    pub fn parse(reader: &mut Reader<'a>, contexts: u32) -> Self {
        const FIELD: &str = "index";
        let shape = Shape {
            buckets: reader.u32(FIELD),
            implied_width: reader.u8(FIELD),
            word_width: reader.u8(FIELD),
            entry_at: reader.u8(FIELD),
            check_at: reader.u8(FIELD),
            record_width: reader.u8(FIELD),
        };
        reader.require(shape.record_width <= MAX_RECORD_WIDTH, FIELD);
        let len = (shape.buckets as usize).saturating_mul(shape.bucket_len());
        Self {
            shape,
            record_mask: !usize::MAX.wrapping_shl(shape.record_width.into()),
            code_mask: !u32::MAX.unbounded_shl(shape.entry_at.into()),
            buckets: reader.bytes(len.saturating_add(PADDING), FIELD),
            backoffs: Codebook::parse(reader),
            backoff_codes: reader.packed(contexts, FIELD),
        }
    }

    /// Starts to fetch the bucket.
    #[inline(always)]
    pub fn place(&self, context: u32, word: WordId) -> Place {
        let place = self.shape.place(context, word);
        lanes::prefetch(self.buckets, place.bucket_at);
        let after_four_records = RECORDS_AT + usize::from(self.shape.record_width) / 2;
        lanes::prefetch(self.buckets, place.bucket_at.wrapping_add(after_four_records));
        place
    }

    /// As [`place`](Self::place), but fetches as far as the records of a bucket mostly go. A batch has
    /// the time to wait for that.
    #[inline(always)]
    pub fn place_in_batch(&self, context: u32, word: WordId) -> Place {
        let place = self.place(context, word);
        let after_ten_records = RECORDS_AT + usize::from(self.shape.record_width) * 10 / 8;
        lanes::prefetch(self.buckets, place.bucket_at.wrapping_add(after_ten_records + 7));
        place
    }

    /// `None` if only the trie can tell.
    #[inline(always)]
    pub fn find(&self, place: Place) -> Option<Answer> {
        let bucket = self.buckets.get(place.bucket_at..)?.first_chunk::<PADDING>()?;
        let matches = lanes::equal_pairs(bucket.first_chunk()?, place.tag());
        // Without a match the last slot is read, which spares a branch.
        let slot = (matches | 1 << (SLOTS - 1)).trailing_zeros() as usize;
        let bit = slot * usize::from(self.shape.record_width);
        // The `%` changes nothing, and shows the compiler that the read is in bounds.
        let window =
            u64::from_le_bytes(*bucket.get(RECORDS_AT + bit / 8 % RECORDS_BOUND..)?.first_chunk()?);
        let check_at = self.shape.check_at.into();
        // Only the n-gram's own check cancels, to leave its entry and its code.
        let rest =
            (window >> (bit % 8)) & self.record_mask as u64 ^ place.check().wrapping_shl(check_at);
        let is_listed = (matches != 0) & (rest.wrapping_shr(check_at) == 0);
        let entry = rest.wrapping_shr(self.shape.entry_at.into()) as u32;
        let answer = Answer { is_listed, code: rest as u32 & self.code_mask, entry };
        (bucket[OVERFLOW_AT] & place.overflow_flag() == 0 || is_listed).then_some(answer)
    }

    #[inline(always)]
    pub fn prefetch_backoff(&self, entry: u32) {
        self.backoff_codes.prefetch(entry);
    }

    #[inline(always)]
    pub fn backoff(&self, entry: u32) -> Cost {
        self.backoffs.cost(self.backoff_codes.get(entry))
    }
}
