//! A level's cost codes, under a tree of minima that lets top-k skip nearly all of them.
//!
//! Tier 0 is the codes. Each node of a higher tier is the least of [`FAN_OUT`] nodes below it, as a
//! one-byte grade. A node counts only the entries that a search could want from it: none that ends
//! in a marker, and none of a run too short for its tier. Short runs have the likeliest entries,
//! and would otherwise lure every search to both ends of the long run between them.
//!
//! The search is branch and bound: it goes down into the cheapest node first, and passes over any
//! whose minimum cannot beat the worst candidate so far.

use core::ops::Range;

use super::contexts::Run;
use crate::blob::{Packed, Reader};
use crate::math::lanes::{self, Ascending};

const FAN_OUT_BITS: u32 = 4;
pub(crate) const FAN_OUT: u32 = 1 << FAN_OUT_BITS;
/// The codes included. A range beyond their reach, 65,536 entries, is searched in pieces.
pub(crate) const TIERS: usize = 4;

/// The tier at which a search of the entries from `low` to `high` starts: the lowest where they
/// span at most [`FAN_OUT`] nodes.
#[inline]
pub(crate) fn top_tier(low: u32, high: u32) -> usize {
    let spans = |shift: u32| (high >> shift) - (low >> shift) < FAN_OUT;
    (0..TIERS - 1).find(|&tier| spans(tier as u32 * FAN_OUT_BITS)).unwrap_or(TIERS - 1)
}

/// What [`CostTree::search`] reports to.
pub(crate) trait Visitor {
    /// Whether an entry from `first` on could be of use if its code were `code`.
    fn wants(&self, code: u32, first: u32) -> bool;
    /// Entries near this one may be visited soon.
    fn prefetch(&self, entry: u32);
    fn visit(&mut self, entry: u32);
}

/// Rounds codes down to one byte. Codes of up to 8 bits are their own grades.
#[derive(Clone, Copy, Default)]
pub(crate) struct Grading {
    pub least_code: u32,
    pub shift: u8,
}

impl Grading {
    #[inline]
    pub fn grade(self, code: u32) -> u8 {
        code.wrapping_sub(self.least_code).wrapping_shr(self.shift.into()).min(255) as u8
    }

    #[inline]
    fn least_code_of(self, grade: u8) -> u32 {
        u32::from(grade).wrapping_shl(self.shift.into()).wrapping_add(self.least_code)
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct CostTree<'a> {
    codes: Packed<'a>,
    grading: Grading,
    /// The upper tiers, lowest first, then [`FAN_OUT`] bytes of padding.
    minima: &'a [u8],
    /// Where each upper tier starts in `minima`.
    starts: [u32; TIERS - 1],
}

impl<'a> CostTree<'a> {
    pub fn parse(reader: &mut Reader<'a>, len: u32) -> Self {
        let codes = reader.packed(len, "costs");
        // Without bits, a few bytes could claim more entries than a search can visit.
        reader.require(!codes.is_void(), "costs");
        let grading = Grading { least_code: reader.u32("minima"), shift: reader.u8("minima") };
        let (mut tier_len, mut total) = (len, 0);
        let starts = [(); TIERS - 1].map(|()| {
            tier_len = tier_len.div_ceil(FAN_OUT);
            total += tier_len;
            total - tier_len
        });
        let minima = reader.bytes((total + FAN_OUT) as usize, "minima");
        Self { codes, grading, minima, starts }
    }

    #[inline]
    pub fn get(&self, entry: u32) -> u32 {
        self.codes.get(entry)
    }

    #[inline]
    pub fn prefetch(&self, entry: u32) {
        self.codes.prefetch(entry);
    }

    /// Starts to fetch the first group of a search of the whole of `run`.
    #[inline(always)]
    pub fn prefetch_top(&self, run: Run) {
        let tier = top_tier(run.start, run.start.saturating_add(run.len.saturating_sub(1)));
        let node = run.start >> (tier as u32 * FAN_OUT_BITS);
        match self.starts.get(tier.wrapping_sub(1)) {
            Some(start) => lanes::prefetch(self.minima, start.wrapping_add(node) as usize),
            None => self.prefetch(node),
        }
    }

    /// Visits the entries of `range` that the visitor may want, the cheapest branch first.
    pub fn search(&self, mut range: Range<u32>, visitor: &mut impl Visitor) {
        const TOP_NODE: u32 = FAN_OUT.pow(TIERS as u32 - 1);
        while !range.is_empty() && visitor.wants(self.grading.least_code, range.start) {
            let reach = (range.start | (TOP_NODE - 1)).saturating_add((FAN_OUT - 1) * TOP_NODE);
            let last = reach.min(range.end - 1);
            self.search_piece(range.start, last, visitor);
            range.start = last + 1;
        }
    }

    /// One group of the top tier spans the entries from `low` to `high`.
    fn search_piece(&self, low: u32, high: u32, visitor: &mut impl Visitor) {
        let top = top_tier(low, high);
        // For each upper tier, the first node of the group being searched, and the nodes not taken yet.
        let mut groups = [(0, Ascending::new(&[0; FAN_OUT as usize], 0)); TIERS - 1];
        let (mut tier, mut nodes) = (top, (0, u32::MAX));
        loop {
            let shift = tier as u32 * FAN_OUT_BITS;
            let (first, last) = (nodes.0.max(low >> shift), nodes.1.min(high >> shift));
            if let Some(group) = groups.get_mut(tier.wrapping_sub(1)) {
                *group = (first, self.minima(tier, first, last - first + 1));
            } else {
                self.search_entries(first, last - first + 1, visitor);
                tier = 1;
            }
            // Climbs to the first tier that still has a wanted node.
            let node = loop {
                let Some((first, group)) = groups.get_mut(tier - 1).filter(|_| tier <= top) else {
                    return;
                };
                if let Some((grade, position)) = group.next()
                    && let entry = low.max((*first + position) << (tier as u32 * FAN_OUT_BITS))
                    && visitor.wants(self.grading.least_code_of(grade), entry)
                {
                    break *first + position;
                }
                tier += 1;
            };
            (tier, nodes) = (tier - 1, (node * FAN_OUT, node * FAN_OUT + (FAN_OUT - 1)));
        }
    }

    /// At most [`FAN_OUT`] of them.
    #[inline]
    fn search_entries(&self, first: u32, len: u32, visitor: &mut impl Visitor) {
        visitor.prefetch(first);
        let grades = self.codes.sixteen(first).unwrap_or_else(|| {
            let mut grades = [0; FAN_OUT as usize];
            for (grade, entry) in grades.iter_mut().zip(first..first + len) {
                *grade = self.grading.grade(self.codes.get(entry));
            }
            grades
        });
        for (grade, position) in Ascending::new(&grades, len) {
            if !visitor.wants(self.grading.least_code_of(grade), first + position) {
                return;
            }
            visitor.visit(first + position);
        }
    }

    /// At most [`FAN_OUT`] nodes of an upper tier.
    #[inline]
    fn minima(&self, tier: usize, first: u32, len: u32) -> Ascending {
        let start = self.starts.get(tier.wrapping_sub(1)).copied().unwrap_or(0);
        let grades = self.minima.get((start + first) as usize..).and_then(<[u8]>::first_chunk);
        Ascending::new(grades.unwrap_or(&[0; FAN_OUT as usize]), len)
    }
}
