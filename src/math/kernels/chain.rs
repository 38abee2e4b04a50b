//! Many steps of a narrow model in one call.
//!
//! With few states, a step is over before the calls around it are. Here the width is a constant, so
//! a row stays in registers from step to step. The sums are those of `Weigh` and then `Product`.

use super::jobs::{Semiring, Weigh};
use super::widths::{MAX_VECTORS, OfWidth};
use super::{Job, Vector, prune};
use crate::math::F32;

/// From this width, and after this many steps, an aligned copy of the matrix is worth making.
const COPIED_WIDTH: usize = 24;
const TRIAL_STEPS: usize = 16;

/// What a [`Chain`] reports to.
pub(crate) trait Links {
    /// Hears a step's weighted row, the greatest of that, and its product; both rows are padded.
    /// Gives the factor for the next step, or `None` to leave this one undone and stop. The next
    /// step starts sooner if the factor does not depend on the product.
    fn link<V: Vector>(&mut self, weighted: &[F32], greatest: f32, product: &[F32]) -> Option<f32>;
}

/// Gives the number of steps done, which is 0 if the model is too wide.
pub(crate) struct Chain<'a, S, Rows, L> {
    pub semiring: S,
    pub len: usize,
    pub matrix: &'a [F32],
    /// The greatest entry of each of its rows, if only the best term counts.
    pub peaks: &'a [F32],
    /// The weights of each step, padded.
    pub rows: Rows,
    /// The product of the step before the first, and afterwards that of the last one done.
    pub product: &'a mut [F32],
    pub factor: f32,
    pub links: &'a mut L,
}

/// A blob may lie anywhere, and a load across two cache lines takes twice as long.
#[repr(align(64))]
struct Aligned<const WIDTH: usize>([[F32; WIDTH]; WIDTH]);

impl<'a, S: Semiring, Rows: Iterator<Item = &'a [F32]>, L: Links> OfWidth
    for Chain<'a, S, Rows, L>
{
    type Output = usize;

    fn width(&self) -> usize {
        self.product.len()
    }

    #[inline(always)]
    fn run_wide<V: Vector>(self) -> usize {
        0
    }

    #[inline(always)]
    fn run_narrow<V: Vector, const WIDTH: usize>(mut self) -> usize {
        let matrix = self.matrix.as_chunks::<WIDTH>().0;
        if WIDTH < COPIED_WIDTH || matrix.as_ptr().addr() % size_of::<V>() == 0 {
            return self.steps::<V, WIDTH>(matrix, usize::MAX);
        }
        let done = self.steps::<V, WIDTH>(matrix, TRIAL_STEPS);
        if done < TRIAL_STEPS {
            return done;
        }
        let Aligned(copy) = &mut Aligned([[F32::default(); WIDTH]; WIDTH]);
        copy.iter_mut().zip(matrix).for_each(|(slot, row)| *slot = *row);
        done + self.steps::<V, WIDTH>(copy, usize::MAX)
    }
}

impl<'a, S: Semiring, Rows: Iterator<Item = &'a [F32]>, L: Links> Chain<'a, S, Rows, L> {
    #[inline(always)]
    fn steps<V: Vector, const WIDTH: usize>(
        &mut self,
        matrix: &[[F32; WIDTH]],
        most: usize,
    ) -> usize {
        let (semiring, len) = (self.semiring, self.len.min(WIDTH));
        let (Some(kept), Some(matrix)) =
            (self.product.first_chunk_mut::<WIDTH>(), matrix.get(..len))
        else {
            return 0;
        };
        let (mut product, mut factor, mut done) = (*kept, self.factor, 0);
        while done < most
            && let Some(weights) = self.rows.next().and_then(<[F32]>::first_chunk::<WIDTH>)
        {
            let out = &mut [F32::default(); WIDTH];
            let weigh = Weigh { semiring, len: WIDTH, values: &product, factor, weights, out };
            let greatest = weigh.run::<V>();

            // A number is spread over a vector sooner from memory than by shuffling registers.
            let out = if WIDTH > V::LANES { core::hint::black_box(&*out) } else { &*out };
            let mut sums = [V::splat(S::ZERO); MAX_VECTORS];
            let is_pruned = const { S::IS_MAX && prune::pays(V::LANES, WIDTH) } && {
                let Some(peaks) = self.peaks.first_chunk::<WIDTH>() else { break };
                prune::Rows { len, values: out, matrix: matrix.as_flattened(), peaks }
                    .add_few(&mut sums)
            };
            if !is_pruned {
                add_every_row::<V, S, WIDTH>(&mut sums, out, matrix);
            }
            let mut next = [F32::default(); WIDTH];
            for (sum, slots) in sums.into_iter().zip(V::chunks_mut(&mut next)) {
                sum.store(slots);
            }
            let Some(next_factor) = self.links.link::<V>(out, greatest, &next) else { break };
            (product, factor, done) = (next, next_factor, done + 1);
        }
        (*kept, self.factor) = (product, factor);
        done
    }
}

#[inline(always)]
fn add_every_row<V: Vector, S: Semiring, const WIDTH: usize>(
    sums: &mut [V; MAX_VECTORS],
    values: &[F32; WIDTH],
    matrix: &[[F32; WIDTH]],
) {
    let (fours, rest) = matrix.as_chunks::<4>();
    for (&values, [first, second, third, fourth]) in values.as_chunks::<4>().0.iter().zip(fours) {
        S::add_four_rows(sums, values, [first, second, third, fourth]);
    }
    for (&value, row) in values.get(4 * fours.len()..).unwrap_or_default().iter().zip(rest) {
        S::add_row(sums, value, row);
    }
}
