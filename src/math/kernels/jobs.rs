//! The kernels themselves. `len` counts a row's real numbers; its slice includes the padding.

use super::{Job, ROW_STEP, Vector};
use crate::math::F32;
use crate::math::floats::float_at;

/// What "plus" and "times" mean: the same code serves forward and Viterbi.
pub(crate) trait Semiring: Copy {
    const ZERO: f32;
    /// Only the best term counts, so rows may be passed over.
    const IS_MAX: bool = false;

    fn plus<V: Vector>(left: V, right: V) -> V;
    fn times<V: Vector>(left: V, right: V) -> V;

    /// Adds each value times its row to `sums`. The four are summed as a tree before they join, so
    /// that the additions do not all wait for each other.
    #[inline(always)]
    fn add_four_rows<V: Vector>(
        sums: &mut (impl Sums<V> + ?Sized),
        values: [F32; 4],
        rows: [&[F32]; 4],
    ) {
        let splat = |at: usize| V::splat(float_at(&values, at));
        let values = [splat(0), splat(1), splat(2), splat(3)];
        let pair = |first, second| V::chunks(first).zip(V::chunks(second));
        sums.add::<Self, _>(
            pair(rows[0], rows[1]).zip(pair(rows[2], rows[3])),
            #[inline(always)]
            |(near, far)| {
                let near = Self::plus(Self::term(values[0], near.0), Self::term(values[1], near.1));
                let far = Self::plus(Self::term(values[2], far.0), Self::term(values[3], far.1));
                Self::plus(near, far)
            },
        );
    }

    #[inline(always)]
    fn add_row<V: Vector>(sums: &mut (impl Sums<V> + ?Sized), value: F32, row: &[F32]) {
        let value = V::splat(f32::from_le_bytes(value));
        sums.add::<Self, _>(
            V::chunks(row),
            #[inline(always)]
            |vector| Self::term(value, vector),
        );
    }

    #[inline(always)]
    fn term<V: Vector>(value: V, vector: &[F32]) -> V {
        Self::times(value, V::load(vector))
    }
}

/// A row of running sums, in memory or in registers.
pub(crate) trait Sums<V> {
    /// Adds the term of each item to the next vector of sums.
    fn add<S: Semiring, T>(&mut self, items: impl Iterator<Item = T>, term: impl Fn(T) -> V);
    fn vectors(&self) -> impl Iterator<Item = V>;
}

impl<V: Vector> Sums<V> for [F32] {
    #[inline(always)]
    fn add<S: Semiring, T>(&mut self, items: impl Iterator<Item = T>, term: impl Fn(T) -> V) {
        for (sum, item) in V::chunks_mut(self).zip(items) {
            S::plus(V::load(sum), term(item)).store(sum);
        }
    }

    #[inline(always)]
    fn vectors(&self) -> impl Iterator<Item = V> {
        V::chunks(self).map(V::load)
    }
}

impl<V: Vector, const N: usize> Sums<V> for [V; N] {
    #[inline(always)]
    fn add<S: Semiring, T>(&mut self, items: impl Iterator<Item = T>, term: impl Fn(T) -> V) {
        for (sum, item) in self.iter_mut().zip(items) {
            *sum = S::plus(*sum, term(item));
        }
    }

    #[inline(always)]
    fn vectors(&self) -> impl Iterator<Item = V> {
        self.iter().copied()
    }
}

/// Probabilities.
#[derive(Clone, Copy)]
pub(crate) struct SumProduct;

/// Logarithms, where only the best term counts.
#[derive(Clone, Copy)]
pub(crate) struct MaxPlus;

impl Semiring for SumProduct {
    const ZERO: f32 = 0.0;

    #[inline(always)]
    fn plus<V: Vector>(left: V, right: V) -> V {
        left.add(right)
    }

    #[inline(always)]
    fn times<V: Vector>(left: V, right: V) -> V {
        left.mul(right)
    }
}

impl Semiring for MaxPlus {
    const ZERO: f32 = f32::NEG_INFINITY;
    const IS_MAX: bool = true;

    #[inline(always)]
    fn plus<V: Vector>(left: V, right: V) -> V {
        left.max(right)
    }

    #[inline(always)]
    fn times<V: Vector>(left: V, right: V) -> V {
        left.add(right)
    }
}

/// `out[i] = (values[i] times factor) times weights[i]`. Gives the greatest, padding included.
pub(crate) struct Weigh<'a, S> {
    #[expect(dead_code, reason = "it only names the type")]
    pub semiring: S,
    pub len: usize,
    pub values: &'a [F32],
    pub factor: f32,
    pub weights: &'a [F32],
    pub out: &'a mut [F32],
}

impl<S: Semiring> Job for Weigh<'_, S> {
    type Output = f32;

    #[inline(always)]
    fn run<V: Vector>(self) -> f32 {
        let Self { len, values, factor, weights, out, .. } = self;
        let out = out.get_mut(..padded::<V>(len)).unwrap_or_default();
        let vectors = V::chunks(values).zip(V::chunks(weights));
        for (out, (values, weights)) in V::chunks_mut(out).zip(vectors) {
            S::term(S::term(V::splat(factor), values), weights).store(out);
        }
        greatest::<V>(out)
    }
}

/// `out[j]` is the sum over `i` of `values[i] times matrix[i][j]`, where a row of the matrix is as
/// long as `out`. Gives the least and the greatest, padding included.
pub(crate) struct Product<'a, S> {
    #[expect(dead_code, reason = "it only names the type")]
    pub semiring: S,
    pub len: usize,
    /// One for each row, without padding.
    pub values: &'a [F32],
    pub matrix: &'a [F32],
    pub out: &'a mut [F32],
}

impl<S: Semiring> Job for Product<'_, S> {
    type Output = (f32, f32);

    #[inline(always)]
    fn run<V: Vector>(self) -> (f32, f32) {
        let Self { len, values, mut matrix, out, .. } = self;
        let stride = out.len();
        let out = out.get_mut(..padded::<V>(len)).unwrap_or_default();
        out.fill(S::ZERO.to_le_bytes());
        let mut row = || matrix.split_off(..stride).unwrap_or_default();
        let (fours, rest) = values.as_chunks::<4>();
        for &values in fours {
            S::add_four_rows::<V>(out, values, [row(), row(), row(), row()]);
        }
        for &value in rest {
            S::add_row::<V>(out, value, row());
        }
        (least::<V>(out), greatest::<V>(out))
    }
}

/// How much of a row is written. Vectors fill the padding, which the jobs of one width read.
#[inline(always)]
fn padded<V: Vector>(len: usize) -> usize {
    if V::LANES == 1 { len } else { len.div_ceil(ROW_STEP) * ROW_STEP }
}

#[inline(always)]
pub(crate) fn greatest<V: Vector>(row: &[F32]) -> f32 {
    let mut greatest = V::load(row);
    for vector in V::chunks(row).skip(1) {
        greatest = greatest.max(V::load(vector));
    }
    greatest.greatest_lane()
}

#[inline(always)]
pub(crate) fn least<V: Vector>(row: &[F32]) -> f32 {
    let mut least = V::load(row);
    for vector in V::chunks(row).skip(1) {
        least = least.min(V::load(vector));
    }
    least.least_lane()
}

/// The first `i` with the greatest `left[i] + right[i]`, and that sum.
pub(crate) struct ArgMax<'a> {
    pub len: usize,
    pub left: &'a [F32],
    pub right: &'a [F32],
}

impl Job for ArgMax<'_> {
    type Output = (usize, f32);

    #[inline(always)]
    fn run<V: Vector>(self) -> (usize, f32) {
        let len =
            (self.len.div_ceil(V::LANES) * V::LANES).min(self.left.len()).min(self.right.len());
        let (left, right) =
            (self.left.get(..len).unwrap_or_default(), self.right.get(..len).unwrap_or_default());
        let mut greatest = V::splat(f32::NEG_INFINITY);
        for (left, right) in V::chunks(left).zip(V::chunks(right)) {
            greatest = greatest.max(V::load(left).add(V::load(right)));
        }
        let greatest = greatest.greatest_lane();
        // From the last to the first, without a branch: where the greatest lies cannot be predicted.
        let (mut first, mut start, mut equal) = (0, len, 0u64);
        for (left, right) in V::chunks(left).rev().zip(V::chunks(right).rev()) {
            let lanes = V::load(left).add(V::load(right)).equal_lanes(V::splat(greatest));
            (start, equal) = (start - V::LANES, equal << V::LANES | u64::from(lanes));
            if start % 64 == 0 {
                let here = start + equal.trailing_zeros() as usize;
                (first, equal) = (core::hint::select_unpredictable(equal != 0, here, first), 0);
            }
        }
        // Only a damaged blob can put the greatest in the padding.
        (first.min(self.len.saturating_sub(1)), greatest)
    }
}
