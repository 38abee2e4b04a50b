//! The branches that the walk has yet to go down, the most promising first.

use super::segment::Segment;
use crate::keyboard::channel::Penalty;
use crate::keyboard::reading::Kind;
use crate::math::Cost;

/// When there are more, the least promising goes.
const MAX_BRANCHES: usize = 48;
const MAX_SEGMENTS: usize = 14;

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

pub(super) struct Frontier {
    /// The best last.
    branches: heapless::Vec<Branch, MAX_BRANCHES, u8>,
    segments: [Segment; MAX_SEGMENTS],
    /// The least that a branch could have cost for which there was no room.
    pub dropped: Cost,
}

impl Frontier {
    #[inline(always)]
    pub fn new() -> Self {
        let segments = [Segment::first(Kind::Word, 0, Cost::ZERO); MAX_SEGMENTS];
        Self { branches: heapless::Vec::new(), segments, dropped: Cost::NEVER }
    }

    pub fn pop(&mut self) -> Option<Branch> {
        self.branches.pop()
    }

    #[inline(never)]
    pub fn push(&mut self, mut branch: Branch) {
        let estimate = branch.estimate();
        if self.branches.push(branch).is_ok() {
            // It sinks below the better ones. Of equals it comes first, which keeps the walk deep.
            let mut rest = self.branches.as_mut_slice();
            while let [.., below, own] = rest
                && below.estimate() < estimate
            {
                core::mem::swap(below, own);
                rest = rest.split_last_mut().map(|split| split.1).unwrap_or_default();
            }
            return;
        }
        // Each worse one moves down, and the worst falls out.
        for own in self.branches.iter_mut().rev().filter(|own| own.estimate() >= estimate) {
            core::mem::swap(own, &mut branch);
        }
        self.dropped = self.dropped.min(branch.estimate());
    }

    pub fn segment(&self, number: u8) -> Option<&Segment> {
        self.segments.get(usize::from(number))
    }

    /// Adds a segment with its first branch, in a place that neither a branch nor `active` has, or
    /// else in that of a worse segment which was not begun.
    #[inline(never)]
    pub fn open(&mut self, segment: &Segment, mut root: Branch, active: u8) {
        let bit = |number: u8| 1u32.wrapping_shl(number.into());
        let taken = self.branches.iter().fold(bit(active), |taken, own| taken | bit(own.segment));
        root.segment = taken.trailing_ones() as u8;
        if usize::from(root.segment) >= MAX_SEGMENTS {
            let is_worse = |own: &&mut Branch| {
                (own.depth, own.done) == (0, 0) && own.segment != active && own.estimate() > root.estimate()
            };
            let Some(worse) = self.branches.iter_mut().find(is_worse) else { return };
            // It stays in the list as a branch without words.
            (root.segment, worse.segment, worse.end, worse.done) = (worse.segment, u8::MAX, 0, 1);
        }
        if let Some(own) = self.segments.get_mut(usize::from(root.segment)) {
            *own = *segment;
            self.push(root);
        }
    }
}
