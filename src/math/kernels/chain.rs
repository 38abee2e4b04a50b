//! Many steps of a narrow model in one call.
//!
//! With few states, a step is over before the calls around it are. Here the width is a constant, so
//! a row stays in registers from step to step. The sums are those of `Weigh` and then `Product`.

use super::jobs::Semiring;
use super::{Job, Vector};
use crate::math::F32;

/// Twice this many sums fit the registers of each instruction set.
const MAX_VECTORS: usize = 6;

/// What a [`Chain`] reports to.
pub(crate) trait Links {
    /// Hears a step's weighted row and its product, both padded, and the product's least and
    /// greatest. Gives the factor for the next step, or `None` to leave this one undone and stop.
    fn link(&mut self, weighted: &[F32], product: &[F32], least: f32, greatest: f32)
    -> Option<f32>;
}

/// Gives the number of steps done, which is 0 if the model is too wide.
pub(crate) struct Chain<'a, S, Rows, L> {
    #[expect(dead_code, reason = "it only names the type")]
    pub semiring: S,
    pub len: usize,
    pub matrix: &'a [F32],
    /// The weights of each step, padded.
    pub rows: Rows,
    /// The product of the step before the first, and afterwards that of the last one done.
    pub product: &'a mut [F32],
    pub factor: f32,
    pub links: &'a mut L,
}

impl<'a, S: Semiring, Rows: Iterator<Item = &'a [F32]>, L: Links> Job for Chain<'a, S, Rows, L> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Vector>(self) -> usize {
        match self.product.len() {
            8 => self.of_width::<V, 8>(),
            16 => self.of_width::<V, 16>(),
            24 => self.of_width::<V, 24>(),
            32 => self.of_width::<V, 32>(),
            40 => self.of_width::<V, 40>(),
            48 => self.of_width::<V, 48>(),
            _ => 0,
        }
    }
}

impl<'a, S: Semiring, Rows: Iterator<Item = &'a [F32]>, L: Links> Chain<'a, S, Rows, L> {
    #[inline(always)]
    fn of_width<V: Vector, const WIDTH: usize>(self) -> usize {
        let Self { len, matrix, rows, product: kept, mut factor, links, .. } = self;
        let (Some(kept), true) = (kept.first_chunk_mut::<WIDTH>(), WIDTH <= MAX_VECTORS * V::LANES)
        else {
            return 0;
        };
        let matrix = matrix.as_chunks::<WIDTH>().0;
        let mut product = *kept;
        let mut done = 0;
        for weights in rows {
            let Some(weights) = weights.first_chunk::<WIDTH>() else { break };
            let mut weighted = [F32::default(); WIDTH];
            let vectors = V::chunks(&product).zip(V::chunks(weights));
            for (out, (values, weights)) in V::chunks_mut(&mut weighted).zip(vectors) {
                S::times(S::times(V::load(values), V::splat(factor)), V::load(weights)).store(out);
            }

            let (mut even, mut odd) =
                ([V::splat(S::ZERO); MAX_VECTORS], [V::splat(S::ZERO); MAX_VECTORS]);
            let (value_pairs, last_value) =
                weighted.get(..len).unwrap_or_default().as_chunks::<2>();
            let (row_pairs, last_row) = matrix.as_chunks::<2>();
            for ([even_value, odd_value], [even_row, odd_row]) in value_pairs.iter().zip(row_pairs)
            {
                S::add_row(&mut even, *even_value, even_row);
                S::add_row(&mut odd, *odd_value, odd_row);
            }
            if let ([value], [row]) = (last_value, last_row) {
                S::add_row(&mut even, *value, row);
            }

            let mut next = [F32::default(); WIDTH];
            let first = S::plus(even[0], odd[0]);
            let (mut least, mut greatest) = (first, first);
            for ((even, odd), out) in even.into_iter().zip(odd).zip(V::chunks_mut(&mut next)) {
                let sum = S::plus(even, odd);
                sum.store(out);
                (least, greatest) = (least.min(sum), greatest.max(sum));
            }
            match links.link(&weighted, &next, least.least_lane(), greatest.greatest_lane()) {
                Some(next_factor) => (product, factor) = (next, next_factor),
                None => break,
            }
            done += 1;
        }
        *kept = product;
        done
    }
}
