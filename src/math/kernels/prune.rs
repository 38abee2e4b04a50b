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
            rows.add_to::<V>(out);
        } else {
            let Rows { len, values, matrix, .. } = rows;
            let values = values.get(..len).unwrap_or_default();
            super::Product { semiring: MaxPlus, len, values, matrix, out }.run::<V>();
        }
    }
}

impl Rows<'_> {
    #[inline(always)]
    pub(super) fn add_to<V: Vector>(self, sums: &mut (impl Sums<V> + ?Sized)) {
        let mut highest = V::splat(MaxPlus::ZERO);
        for (values, peaks) in V::chunks(self.values).zip(V::chunks(self.peaks)) {
            highest = highest.max(V::load(values).add(V::load(peaks)));
        }
        let lead = highest.greatest_lane() - LEAD;
        let groups = || self.values.chunks(GROUP).zip(self.peaks.chunks(GROUP)).enumerate();
        for (n, group) in groups() {
            self.add_chosen(sums, n * GROUP, reaching::<V>(group, lead));
        }
        let least = least_sum(sums, self.len);
        for (n, group) in groups() {
            let chosen = reaching::<V>(group, least) & !reaching::<V>(group, lead);
            self.add_chosen(sums, n * GROUP, chosen);
        }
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
