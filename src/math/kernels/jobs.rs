//! The kernels themselves. `len` counts a row's real numbers; its slice includes the padding.

use super::{Job, Vector};
use crate::math::F32;

/// What "plus" and "times" mean: the same code serves forward and Viterbi.
pub(crate) trait Semiring: Copy {
    const ZERO: f32;

    fn plus<V: Vector>(left: V, right: V) -> V;
    fn times<V: Vector>(left: V, right: V) -> V;

    /// Adds `value` times `row` to as many of `sums` as the row has vectors.
    #[inline(always)]
    fn add_row<V: Vector>(sums: &mut [V], value: F32, row: &[F32]) {
        let value = V::splat(f32::from_le_bytes(value));
        for (sum, vector) in sums.iter_mut().zip(V::chunks(row)) {
            *sum = Self::plus(*sum, Self::times(value, V::load(vector)));
        }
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

    #[inline(always)]
    fn plus<V: Vector>(left: V, right: V) -> V {
        left.max(right)
    }

    #[inline(always)]
    fn times<V: Vector>(left: V, right: V) -> V {
        left.add(right)
    }
}

/// `out[i] = (values[i] times factor) times weights[i]`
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
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self { len, values, factor, weights, out, .. } = self;
        let vectors = V::chunks(values).zip(V::chunks(weights));
        let outs = V::chunks_mut(out).take(len.div_ceil(V::LANES));
        for (out, (values, weights)) in outs.zip(vectors) {
            S::times(S::times(V::load(values), V::splat(factor)), V::load(weights)).store(out);
        }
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
    fn run<V: Vector>(mut self) -> (f32, f32) {
        let mut bounds = (V::splat(f32::INFINITY), V::splat(f32::NEG_INFINITY));
        let mut column = 0;
        while column < self.len {
            column += match (self.len - column).div_ceil(V::LANES) {
                1 => self.columns::<V, 1>(column, &mut bounds),
                2 | 3 => self.columns::<V, 2>(column, &mut bounds),
                _ => self.columns::<V, 4>(column, &mut bounds),
            };
        }
        (bounds.0.least_lane(), bounds.1.greatest_lane())
    }
}

impl<S: Semiring> Product<'_, S> {
    /// Does `N` vectors of columns in registers, and says how many columns that was. Even and odd
    /// rows have their own sums, which halves the wait for each addition.
    #[inline(always)]
    fn columns<V: Vector, const N: usize>(&mut self, first: usize, bounds: &mut (V, V)) -> usize {
        let Self { values, matrix, .. } = *self;
        let (width, stride) = (N * V::LANES, self.out.len());
        let (mut even, mut odd) = ([V::splat(S::ZERO); N], [V::splat(S::ZERO); N]);
        let mut rows = matrix.get(first..).unwrap_or_default();
        let (pairs, last) = values.as_chunks::<2>();
        for [even_value, odd_value] in pairs {
            let Some((even_row, rest)) = rows.split_at_checked(stride) else { break };
            let (Some(even_row), Some(odd_row)) = (even_row.get(..width), rest.get(..width)) else {
                break;
            };
            S::add_row(&mut even, *even_value, even_row);
            S::add_row(&mut odd, *odd_value, odd_row);
            rows = rest.get(stride..).unwrap_or_default();
        }
        if let ([value], Some(row)) = (last, rows.get(..width)) {
            S::add_row(&mut even, *value, row);
        }
        let out = V::chunks_mut(self.out.get_mut(first..).unwrap_or_default());
        for ((even, odd), out) in even.into_iter().zip(odd).zip(out) {
            let sum = S::plus(even, odd);
            sum.store(out);
            *bounds = (bounds.0.min(sum), bounds.1.max(sum));
        }
        width
    }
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
        let (mut first, mut vector) = (0, len / V::LANES);
        for (left, right) in V::chunks(left).rev().zip(V::chunks(right).rev()) {
            vector -= 1;
            let lanes = V::load(left).add(V::load(right)).equal_lanes(V::splat(greatest));
            let here = vector * V::LANES + lanes.trailing_zeros() as usize;
            first = core::hint::select_unpredictable(lanes != 0, here, first);
        }
        // Only a damaged blob can put the greatest in the padding.
        (first.min(self.len.saturating_sub(1)), greatest)
    }
}
