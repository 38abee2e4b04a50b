//! An n-gram as a few integers that sort as its words do.

use crate::ngram::{MAX_ORDER, WordId};

pub(super) type Key<const LIMBS: usize> = [u64; LIMBS];

/// Where each word goes in a key: the first in the highest bits, and none across two limbs.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    mask: u64,
    /// The limb and the shift.
    places: [(usize, u32); MAX_ORDER],
}

impl Layout {
    pub fn new(word_count: usize) -> Self {
        let bits = usize::BITS - word_count.leading_zeros();
        let to_a_limb = u64::BITS / bits;
        let place = |at: u32| ((at / to_a_limb) as usize, u64::BITS - bits * (at % to_a_limb + 1));
        Self { mask: (1 << bits) - 1, places: std::array::from_fn(|at| place(at as u32)) }
    }

    pub fn limbs(&self, order: usize) -> usize {
        self.places[order - 1].0 + 1
    }

    #[inline]
    pub fn key<const LIMBS: usize>(&self, words: impl Iterator<Item = WordId>) -> Key<LIMBS> {
        let mut key = [0; LIMBS];
        for (word, &(limb, shift)) in words.zip(&self.places) {
            key[limb] |= u64::from(word.0) << shift;
        }
        key
    }

    #[inline]
    pub fn word<const LIMBS: usize>(&self, key: Key<LIMBS>, at: usize) -> WordId {
        let (limb, shift) = self.places[at];
        WordId((key[limb] >> shift & self.mask) as u32)
    }

    /// An n-gram of level `n` without its last word.
    #[inline]
    pub fn context<const LIMBS: usize>(&self, mut key: Key<LIMBS>, n: usize) -> Key<LIMBS> {
        let (limb, shift) = self.places[n];
        key[limb] &= !(self.mask << shift);
        key
    }

    /// An n-gram of level `n` without its first word.
    #[inline]
    pub fn suffix<const LIMBS: usize>(&self, key: Key<LIMBS>, n: usize) -> Key<LIMBS> {
        self.key((1..=n).map(|at| self.word(key, at)))
    }
}
