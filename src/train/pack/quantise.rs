//! Choosing the few costs that stand for all the others.

use std::{fmt, str::FromStr};

use rayon::prelude::*;

use super::writer::width_of;
use crate::math::Cost;
use crate::ngram::minima::Grading;

/// The bits that a probability or a back-off takes at most: 2 to 16, or 32 for no quantisation.
/// The default is 8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bits(u8);

impl Bits {
    /// No quantisation: logarithms are kept to within 5e-7.
    pub const EXACT: Self = Self(32);

    /// `None` unless `bits` is from 2 to 16, or 32.
    pub fn new(bits: u8) -> Option<Self> {
        matches!(bits, 2..=16 | 32).then_some(Self(bits))
    }
}

impl Default for Bits {
    fn default() -> Self {
        Self(8)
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

pub(super) struct Quantised {
    /// Ascending; empty if the codes are the costs themselves.
    codebook: Vec<i32>,
    pub codes: Vec<u32>,
}

impl Quantised {
    /// Bins of one width, as narrow as will cover all the values, each standing for its mean.
    ///
    /// Bins of equal population would be coarsest among the few likely words, which are the ones
    /// that get suggested. These bound every error alike, spend nothing on the gap before an
    /// outlier such as -99, and are exact when there are few different values.
    pub fn new(log10s: &[f32], bits: Bits) -> Self {
        let costs: Vec<i32> = log10s.par_iter().map(|&log10| cost(log10)).collect();
        if bits == Bits::EXACT {
            let codes = costs.iter().map(|cost| (cost + Cost::LIMIT) as u32).collect();
            return Self { codebook: Vec::new(), codes };
        }
        let mut sorted = costs.clone();
        sorted.par_sort_unstable();

        let (mut narrowest, mut wide_enough) = (0, 2 * Cost::LIMIT);
        while narrowest < wide_enough {
            let width = narrowest.midpoint(wide_enough);
            if bins(&sorted, width).nth(1 << bits.0).is_none() {
                wide_enough = width;
            } else {
                narrowest = width + 1;
            }
        }
        let mean = |bin: &[i32]| {
            (bin.iter().map(|&cost| i64::from(cost)).sum::<i64>() / bin.len() as i64) as i32
        };
        let (starts, codebook): (Vec<_>, Vec<_>) =
            bins(&sorted, narrowest).map(|bin| (bin[0], mean(bin))).unzip();
        let code = |cost: &i32| starts.partition_point(|start| start <= cost) as u32 - 1;
        Self { codebook, codes: costs.par_iter().map(code).collect() }
    }

    /// Grades that span the codebook or, without one, the first 8 decades of the costs.
    pub fn grading(&self) -> Grading {
        let least_code = self.codes.iter().copied().min().unwrap_or(0);
        let span =
            if self.codebook.is_empty() { 8 * Cost::DECADE } else { self.codebook.len() as i32 };
        Grading { least_code, shift: width_of(span as u32 - 1).saturating_sub(8) }
    }

    pub fn write_codebook(&self, out: &mut Vec<u8>) {
        out.extend((self.codebook.len() as u32).to_le_bytes());
        out.extend(self.codebook.iter().flat_map(|cost| cost.to_le_bytes()));
    }
}

fn cost(log10: f32) -> i32 {
    let cost = (-f64::from(log10) * f64::from(Cost::DECADE)).round() as i32;
    cost.clamp(1 - Cost::LIMIT, Cost::LIMIT - 2)
}

/// Splits ascending costs into the fewest runs that span at most `width` each.
fn bins(mut sorted: &[i32], width: i32) -> impl Iterator<Item = &[i32]> {
    std::iter::from_fn(move || {
        let last = sorted.first()? + width;
        sorted.split_off(..sorted.partition_point(|&cost| cost <= last))
    })
}
