//! Choosing the few costs that stand for all the others.

use std::{fmt, str::FromStr};

use rayon::prelude::*;

use crate::math::Cost;
use crate::ngram::minima::Grading;
use crate::train::blob::packed::width_of;

/// The bits that a probability or a back-off takes at most: 2 to 16, or 32 for no quantisation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bits(u8);

impl Bits {
    /// No quantisation: logarithms are kept to within 5e-7.
    pub const EXACT: Self = Self(32);

    /// For level `n` of a whole model: fewer where they add up to much. Unigrams rank all the
    /// completions of a word list, and need the 256 ranks that such lists have.
    pub(super) fn usual(n: usize, ngrams: usize) -> Self {
        Self(if n == 0 || ngrams < 100_000 { 8 } else { 6 })
    }

    /// `None` unless `bits` is from 2 to 16, or 32.
    pub fn new(bits: u8) -> Option<Self> {
        matches!(bits, 2..=16 | 32).then_some(Self(bits))
    }

    /// One bit fewer, these, and one more, as far as they are allowed.
    pub(crate) fn neighbours(self) -> impl Iterator<Item = Self> {
        (self.0 - 1..=self.0 + 1).filter_map(Self::new)
    }
}

impl FromStr for Bits {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse().ok().and_then(Self::new).ok_or("expected 2 to 16, or 32 for no quantisation")
    }
}

impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// How many values have each cost. It takes less memory than the values, as many are equal.
#[derive(Default)]
pub(super) struct Histogram {
    /// Ascending by cost.
    sorted: Vec<(i32, u32)>,
    pending: Vec<i32>,
}

impl Histogram {
    pub fn add(&mut self, log10: f32) {
        self.pending.push(cost(log10));
        if self.pending.len() >= (self.sorted.len() / 2).max(1 << 19) {
            self.merge();
        }
    }

    fn merge(&mut self) {
        self.pending.par_sort_unstable();
        // From the back, the two merge in place.
        let (mut old, runs) = (self.sorted.len(), || self.pending.chunk_by(i32::eq));
        let mut end = old + runs().count();
        self.sorted.reserve_exact(end - old);
        self.sorted.resize(end, (0, 0));
        for same in runs().rev() {
            while old > 0 && self.sorted[old - 1].0 > same[0] {
                (old, end) = (old - 1, end - 1);
                self.sorted[end] = self.sorted[old];
            }
            end -= 1;
            self.sorted[end] = (same[0], same.len() as u32);
        }
        self.pending.clear();
        self.sorted.dedup_by(|later, first| {
            first.1 += if later.0 == first.0 { later.1 } else { 0 };
            later.0 == first.0
        });
    }
}

pub(super) struct Quantiser {
    /// Ascending; empty if the codes are the costs themselves.
    codebook: Vec<i32>,
    /// The least cost of each bin.
    starts: Vec<i32>,
    least_code: u32,
    pub greatest_code: u32,
}

impl Quantiser {
    /// Bins of one width, as narrow as will cover all the values, each standing for its mean
    /// probability.
    ///
    /// Bins of equal population would be coarsest among the few likely words, which are the ones
    /// that get suggested. These bound every error alike, spend nothing on the gap before an
    /// outlier such as -99, and are exact when there are few different values.
    pub fn new(mut histogram: Histogram, bits: Bits) -> Self {
        histogram.merge();
        let sorted = histogram.sorted;
        if bits == Bits::EXACT {
            let [least_code, greatest_code] = [sorted.first(), sorted.last()]
                .map(|end| end.map_or(0, |&(cost, _)| (cost + Cost::LIMIT) as u32));
            return Self { codebook: Vec::new(), starts: Vec::new(), least_code, greatest_code };
        }
        // Bisect for the least width that needs no more bins than there are codes.
        let (mut narrowest, mut wide_enough) = (0, 2 * Cost::LIMIT);
        while narrowest < wide_enough {
            let width = narrowest.midpoint(wide_enough);
            if bins(&sorted, width).nth(1 << bits.0).is_none() {
                wide_enough = width;
            } else {
                narrowest = width + 1;
            }
        }
        let bins: Vec<_> = bins(&sorted, narrowest).collect();
        let (starts, codebook): (Vec<_>, Vec<_>) =
            bins.par_iter().map(|bin| (bin[0].0, mean(bin))).unzip();
        Self {
            greatest_code: codebook.len().saturating_sub(1) as u32,
            least_code: 0,
            codebook,
            starts,
        }
    }

    /// The code of a value that is in the histogram.
    #[inline]
    pub fn code(&self, log10: f32) -> u32 {
        let cost = cost(log10);
        match self.starts.partition_point(|&start| start <= cost) {
            0 => (cost + Cost::LIMIT) as u32,
            bins => bins as u32 - 1,
        }
    }

    /// Grades that span the codebook or, without one, the first 8 decades of the costs.
    pub fn grading(&self) -> Grading {
        let span =
            if self.codebook.is_empty() { 8 * Cost::DECADE } else { self.codebook.len() as i32 };
        Grading { least_code: self.least_code, shift: width_of(span as u32 - 1).saturating_sub(8) }
    }

    pub fn write_codebook(&self, out: &mut Vec<u8>) {
        write_codebook(out, &self.codebook);
    }
}

pub(super) fn write_codebook(out: &mut Vec<u8>, costs: &[i32]) {
    out.extend((costs.len() as u32).to_le_bytes());
    out.extend(costs.iter().flat_map(|cost| cost.to_le_bytes()));
}

pub(super) fn cost(log10: f32) -> i32 {
    let cost = (-f64::from(log10) * f64::from(Cost::DECADE)).round() as i32;
    cost.clamp(1 - Cost::LIMIT, Cost::LIMIT - 2)
}

/// The cost of the mean probability. The mean cost would lose a little of each context's sum.
fn mean(bin: &[(i32, u32)]) -> i32 {
    let (least, mut sum, mut count) = (bin[0].0, 0.0, 0.0);
    for &(cost, uses) in bin {
        sum += f64::from(uses) * Cost(cost - least).log10().probability();
        count += f64::from(uses);
    }
    least - (libm::log10(sum / count) * f64::from(Cost::DECADE)).round() as i32
}

/// Splits ascending costs into the fewest runs that span at most `width` each.
fn bins(mut sorted: &[(i32, u32)], width: i32) -> impl Iterator<Item = &[(i32, u32)]> {
    std::iter::from_fn(move || {
        let last = sorted.first()?.0 + width;
        sorted.split_off(..sorted.partition_point(|&(cost, _)| cost <= last))
    })
}
