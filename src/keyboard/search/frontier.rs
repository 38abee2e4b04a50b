//! The branches that the walk has yet to go down, the most promising first.

use super::segment::Segment;
use crate::blob::HAS_EXTRAS;
use crate::keyboard::channel::Penalty;
use crate::math::Cost;

/// When there are more, the least promising goes. A lean build has only the room that a short walk
/// gets in any build.
const MAX_BRANCHES: usize = if HAS_EXTRAS { 64 } else { FEW_BRANCHES };
const FEW_BRANCHES: usize = 28;
const SHORT_WALK: i32 = 100;
/// A word with many parts that are words opens a few segments at each, and they wait for their turn.
pub(super) const MAX_SEGMENTS: usize = if HAS_EXTRAS { 24 } else { FEW_SEGMENTS };
const FEW_SEGMENTS: usize = 8;

/// The words of a segment's lexicon that share their first `depth` letters.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    /// Their positions.
    pub start: u32,
    pub end: u32,
    /// That of the likeliest, or [`UNPRICED`](Self::UNPRICED).
    pub likeliest: u32,
    /// No reading through it costs less than this, besides its slips.
    pub cost: Cost,
    /// Those of its [row](crate::keyboard::channel::Row).
    pub least: Penalty,
    pub promise: u16,
    /// Its children with a promise below this have been added already.
    pub done: u16,
    /// What its price is expected to add to `cost`, while that is its parent's.
    pub guess: Penalty,
    pub depth: u8,
    pub segment: u8,
}

impl Branch {
    pub const UNPRICED: u32 = u32::MAX;

    /// What the best reading through it is expected to cost.
    pub fn estimate(&self) -> Cost {
        self.cost + Cost((i32::from(self.promise) + i32::from(self.guess)) * (Cost::DECADE / 16))
    }
}

pub(super) struct Frontier<'f> {
    /// In no order: with so few, finding the best is quicker than moving the others.
    branches: heapless::Vec<Branch, MAX_BRANCHES, u8>,
    is_short: bool,
    segments: &'f mut [Segment; MAX_SEGMENTS],
    /// The best estimate of a branch for which there was no room.
    pub dropped: Cost,
}

impl<'f> Frontier<'f> {
    #[inline(always)]
    pub fn new(segments: &'f mut [Segment; MAX_SEGMENTS], steps: i32) -> Self {
        let is_short = steps <= SHORT_WALK;
        Self { branches: heapless::Vec::new(), is_short, segments, dropped: Cost::NEVER }
    }

    /// The place of the branch whose estimate, times `sign`, is the least. Of equals it is the latest,
    /// which keeps the walk deep.
    #[inline(never)]
    fn extreme(&self, sign: i32) -> usize {
        let (mut place, mut least) = (0, i32::MAX);
        for (at, branch) in self.branches.iter().enumerate() {
            let own = branch.estimate().0.wrapping_mul(sign);
            if own <= least {
                (place, least) = (at, own);
            }
        }
        place
    }

    /// A call of its own, or the copy within one array would link `memmove` into firmware.
    #[inline(never)]
    fn take_last(&mut self) -> Option<Branch> {
        self.branches.pop()
    }

    pub fn pop(&mut self) -> Option<Branch> {
        let (place, last) = (self.extreme(1), self.take_last()?);
        Some(self.branches.get_mut(place).map_or(last, |best| core::mem::replace(best, last)))
    }

    #[inline(never)]
    pub fn push(&mut self, branch: &Branch) {
        let room = if self.is_short { FEW_BRANCHES } else { MAX_BRANCHES };
        if self.branches.len() < room && self.branches.push(*branch).is_ok() {
            return;
        }
        let (place, mut dropped) = (self.extreme(-1), branch.estimate());
        if let Some(worst) = self.branches.get_mut(place).filter(|worst| worst.estimate() > dropped)
        {
            (dropped, *worst) = (worst.estimate(), *branch);
        }
        self.dropped = self.dropped.min(dropped);
    }

    pub fn segment(&self, number: u8) -> Option<&Segment> {
        self.segments.get(usize::from(number))
    }

    /// Adds a segment with its first branch, if there is a place that neither a branch nor `active` has.
    /// The first to come are the likeliest, since they follow the words that were typed right.
    #[inline(never)]
    pub fn open(&mut self, segment: &Segment, mut root: Branch, active: u8) {
        let bit = |number: u8| 1u32.wrapping_shl(number.into());
        let taken = self.branches.iter().fold(bit(active), |taken, own| taken | bit(own.segment));
        root.segment = taken.trailing_ones() as u8;
        let room = if self.is_short { FEW_SEGMENTS } else { MAX_SEGMENTS };
        let place = usize::from(root.segment);
        if let Some(own) = self.segments.get_mut(place).filter(|_| place < room) {
            *own = *segment;
            self.push(&root);
        }
    }
}
