//! A max-plus product that passes over the rows that cannot raise any sum.
//!
//! A row's *reach* is its value plus its greatest entry. The rows of the highest reach go first, and
//! then only those that reach the least sum so far. Rounding keeps order, so the result is exact.

use super::jobs::{MaxPlus, Semiring, Sums};
use super::{Job, Vector};
use crate::math::F32;
use crate::math::floats::row;

/// The first rows are those within this many nats of the highest reach.
const LEAD: f32 = 2.0;
/// Rows to a mask.
const GROUP: usize = u64::BITS as usize;

/// Whether choosing rows takes less time than it saves. The scalar kernel stays the plain reference.
pub(super) const fn pays(lanes: usize, width: usize) -> bool {
    lanes > 1 && width * width >= 384 * lanes
}

/// The rows of a square matrix of logarithms, each with a value. All slices are padded.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a> {
    pub len: usize,
    pub values: &'a [F32],
    pub matrix: &'a [F32],
    /// The greatest entry of each row.
    pub peaks: &'a [F32],
}

/// `out[j]` is the greatest `values[i] + matrix[i][j]`.
pub(crate) struct MaxProduct<'a> {
    pub rows: Rows<'a>,
    pub out: &'a mut [F32],
}

impl Job for MaxProduct<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self { rows, out } = self;
        if pays(V::LANES, out.len()) {
            out.fill(MaxPlus::ZERO.to_le_bytes());
            if rows.add_few::<V>(out) {
                return;
            }
        }
        let Rows { len, values, matrix, .. } = rows;
        let values = values.get(..len).unwrap_or_default();
        super::Product { semiring: MaxPlus, len, values, matrix, out }.run::<V>();
    }
}

impl Rows<'_> {
    /// Adds all rows that count. Where most would, it adds none and says no: they go faster in order.
    #[inline(always)]
    pub(super) fn add_few<V: Vector>(self, sums: &mut (impl Sums<V> + ?Sized)) -> bool {
        let mut highest = V::splat(MaxPlus::ZERO);
        for (values, peaks) in V::chunks(self.values).zip(V::chunks(self.peaks)) {
            highest = highest.max(V::load(values).add(V::load(peaks)));
        }
        let lead = highest.greatest_lane() - LEAD;
        let groups = || self.values.chunks(GROUP).zip(self.peaks.chunks(GROUP)).enumerate();
        let mut leading = 0;
        for (_, group) in groups() {
            leading += reaching::<V>(group, lead).count_ones() as usize;
        }
        if 4 * leading > 3 * self.len {
            return false;
        }
        for (n, group) in groups() {
            self.add_chosen(sums, n * GROUP, reaching::<V>(group, lead));
        }
        let least = least_sum(sums, self.len);
        for (n, group) in groups() {
            let chosen = reaching::<V>(group, least) & !reaching::<V>(group, lead);
            self.add_chosen(sums, n * GROUP, chosen);
        }
        true
    }

    /// Goes four rows at a time. A row that is taken twice changes nothing.
    #[inline(always)]
    fn add_chosen<V: Vector>(
        self,
        sums: &mut (impl Sums<V> + ?Sized),
        first: usize,
        mut chosen: u64,
    ) {
        let (width, last) = (self.peaks.len(), 1 << ((chosen | 1).ilog2()));
        while chosen != 0 {
            let (mut values, mut rows) = ([F32::default(); 4], [self.peaks; 4]);
            for (value, slot) in values.iter_mut().zip(&mut rows) {
                let at = first + (chosen | last).trailing_zeros() as usize;
                chosen &= chosen.wrapping_sub(1);
                let (Some(&own), entries) = (self.values.get(at), row(self.matrix, at, width))
                else {
                    return;
                };
                if entries.len() != width {
                    return;
                }
                (*value, *slot) = (own, entries);
            }
            MaxPlus::add_four_rows(sums, values, rows);
        }
    }
}

/// A bit for each live row whose reach is at least `bound`.
#[inline(always)]
fn reaching<V: Vector>((values, peaks): (&[F32], &[F32]), bound: f32) -> u64 {
    let (bound, mut rows) = (V::splat(bound).max(V::splat(f32::MIN)), 0);
    for (n, (values, peaks)) in V::chunks(values).zip(V::chunks(peaks)).enumerate() {
        let reach = V::load(values).add(V::load(peaks));
        rows |= u64::from(reach.max(bound).equal_lanes(reach)) << (n * V::LANES % GROUP);
    }
    rows
}

/// Of the first `len`.
#[inline(always)]
fn least_sum<V: Vector>(sums: &(impl Sums<V> + ?Sized), len: usize) -> f32 {
    const EDGE: [[F32; 16]; 2] =
        [[f32::NEG_INFINITY.to_le_bytes(); 16], [f32::INFINITY.to_le_bytes(); 16]];
    let mut least = V::splat(f32::INFINITY);
    for (n, sums) in sums.vectors().enumerate() {
        let real = len.saturating_sub(n * V::LANES).min(V::LANES);
        let padding = V::load(EDGE.as_flattened().get(16 - real..).unwrap_or_default());
        least = least.min(sums.max(padding));
    }
    least.least_lane()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::Random;
    use crate::math::floats::floats;
    use crate::math::kernels::{Kernel, ROW_STEP};

    /// Logarithms within `spread` of 0, some of them of zero, with the padding of a row.
    fn random_row(random: &mut Random, len: usize, spread: f64, zeros: f64) -> Vec<F32> {
        let ln = |at| {
            let is_zero = at >= len || random.uniform() < zeros;
            if is_zero { f32::NEG_INFINITY } else { (-spread * random.uniform()) as f32 }
        };
        (0..len.next_multiple_of(ROW_STEP)).map(ln).map(f32::to_le_bytes).collect()
    }

    #[test]
    fn every_sum_is_the_best_over_all_rows() {
        let random = &mut Random::new(1);
        let best = |terms: &mut dyn Iterator<Item = f32>| terms.fold(f32::NEG_INFINITY, f32::max);
        for case in 0..240 {
            let len = [40, 59, 64, 77, 130][case % 5];
            let (spread, zeros) = ([1.0, 4.0, 30.0][case % 3], [0.0, 0.0, 0.5, 0.97][case % 4]);
            let values = &random_row(random, len, [2.5, 8.0, 20.0, 60.0][case / 60], zeros / 2.0);
            let matrix: Vec<_> = (0..len).map(|_| random_row(random, len, spread, zeros)).collect();
            let mut peaks: Vec<_> =
                matrix.iter().map(|row| best(&mut floats(row)).to_le_bytes()).collect();
            peaks.resize(values.len(), f32::NEG_INFINITY.to_le_bytes());
            let column = |to: usize| matrix.iter().map(move |row| f32::from_le_bytes(row[to]));
            let expected: Vec<_> = (0..len)
                .map(|to| best(&mut floats(values).zip(column(to)).map(|(own, step)| own + step)))
                .collect();

            let rows = Rows { len, values, matrix: &matrix.concat(), peaks: &peaks };
            for kernel in Kernel::available().filter(|kernel| kernel.suits(values.len())) {
                let mut out = vec![[0xFF; 4]; values.len()];
                kernel.run(MaxProduct { rows, out: &mut out });
                assert_eq!(
                    floats(&out[..len]).collect::<Vec<_>>(),
                    expected,
                    "{kernel:?}, case {case}"
                );
            }
        }
    }
}
