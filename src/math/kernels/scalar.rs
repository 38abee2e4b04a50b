//! A vector of one number, for every processor.

use super::Vector;
use crate::math::F32;

impl Vector for f32 {
    const LANES: usize = 1;

    #[inline(always)]
    fn chunks(row: &[F32]) -> impl DoubleEndedIterator<Item = &[F32]> {
        row.as_chunks::<1>().0.iter().map(|chunk| chunk.as_slice())
    }

    #[inline(always)]
    fn chunks_mut(row: &mut [F32]) -> impl Iterator<Item = &mut [F32]> {
        row.as_chunks_mut::<1>().0.iter_mut().map(|chunk| chunk.as_mut_slice())
    }

    #[inline(always)]
    fn splat(value: f32) -> Self {
        value
    }

    #[inline(always)]
    fn load(from: &[F32]) -> Self {
        from.first().map_or(0.0, |bytes| f32::from_le_bytes(*bytes))
    }

    #[inline(always)]
    fn store(self, to: &mut [F32]) {
        if let Some(to) = to.first_mut() {
            *to = self.to_le_bytes();
        }
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self + other
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self * other
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        if self > other { self } else { other }
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        if self < other { self } else { other }
    }

    #[inline(always)]
    fn greatest_lane(self) -> f32 {
        self
    }

    #[inline(always)]
    fn equal_lanes(self, other: Self) -> u32 {
        (self == other).into()
    }
}
