//! The 64-bit keys under which a tagger stores words, spelling features and contexts.

use crate::math::GOLDEN_RATIO;
use crate::text::{case, plain};

const FNV_OFFSET_BASIS: u64 = 0xCBF2_9CE4_8422_2325;
const FNV_PRIME: u64 = 0x0100_0000_01B3;

/// An FNV-1a hash of a run of numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Key(u64);

impl Key {
    pub const EMPTY: Self = Self(FNV_OFFSET_BASIS);

    #[inline]
    pub fn with(self, number: impl Into<u32>) -> Self {
        Self((self.0 ^ u64::from(number.into())).wrapping_mul(FNV_PRIME))
    }

    #[inline]
    pub fn with_all(self, letters: impl Iterator<Item = char>) -> Self {
        letters.fold(self, Self::with)
    }

    #[inline]
    pub fn with_key(self, other: Self) -> Self {
        self.with(other.0 as u32).with((other.0 >> 32) as u32)
    }

    /// Of a word as it is written, and in small letters. Curly quotes count as straight ones.
    #[inline]
    pub fn of_word(word: &str) -> (Self, Self) {
        let next = |(exact, small): (Self, Self), letter: char| {
            let letter = if letter.is_ascii() { letter } else { plain(letter) };
            (exact.with(letter), small.with(case::lower(letter)))
        };
        word.chars().fold((Self::EMPTY, Self::EMPTY), next)
    }

    /// Which of `buckets` it falls in, and the bits that tell it from the others there.
    #[inline]
    pub fn place(self, buckets: u32) -> (u32, u32) {
        // FNV's last numbers hardly reach its high bits, which choose the bucket, so it is mixed
        // once more.
        let mixed = (self.0 ^ (self.0 >> 32)).wrapping_mul(GOLDEN_RATIO);
        ((((mixed >> 32) * u64::from(buckets)) >> 32) as u32, mixed as u32)
    }
}
