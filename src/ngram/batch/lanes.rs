//! The places of a batch, its *lanes*: sets of them, and a value for each.

use core::ops::{BitAnd, BitOr, Index, IndexMut, Not};

/// The most words of a batch. Firmware has no cache to wait for, and little stack.
pub(crate) const LANES: usize = if cfg!(target_os = "none") { 1 } else { u64::BITS as usize };

/// A set of lanes, as a bit for each. Going through it takes no branch that depends on a word.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lanes(u64);

impl Lanes {
    /// Those before `end`.
    #[inline(always)]
    pub fn below(end: usize) -> Self {
        Self(!u64::MAX.unbounded_shl(end as u32))
    }

    #[inline(always)]
    pub fn add_if(&mut self, lane: usize, holds: bool) {
        self.0 |= u64::from(holds).wrapping_shl(lane as u32);
    }

    #[inline(always)]
    pub fn has(self, lane: usize) -> bool {
        self.0.wrapping_shr(lane as u32) & 1 != 0
    }

    /// The lane after each of these.
    #[inline(always)]
    pub fn following(self) -> Self {
        Self(self.0 << 1)
    }
}

impl Iterator for Lanes {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let lane = core::num::NonZero::new(self.0)?.trailing_zeros();
        self.0 &= self.0 - 1;
        Some(lane as usize)
    }
}

impl BitAnd for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Not for Lanes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(!self.0)
    }
}

/// An array whose index wraps round, so that it needs no check.
#[derive(Clone, Copy)]
pub(crate) struct PerLane<T>(pub [T; LANES]);

impl<T: Copy + Default> Default for PerLane<T> {
    #[inline(always)]
    fn default() -> Self {
        Self([T::default(); LANES])
    }
}

#[allow(clippy::indexing_slicing, clippy::modulo_one, reason = "a remainder is in range")]
impl<T> Index<usize> for PerLane<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, lane: usize) -> &T {
        &self.0[lane % LANES]
    }
}

#[allow(clippy::indexing_slicing, clippy::modulo_one, reason = "a remainder is in range")]
impl<T> IndexMut<usize> for PerLane<T> {
    #[inline(always)]
    fn index_mut(&mut self, lane: usize) -> &mut T {
        &mut self.0[lane % LANES]
    }
}
