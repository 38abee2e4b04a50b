//! The best few candidates so far, kept in the caller's array.

use super::WordId;
use crate::math::{Cost, Log10};

/// A possible next word. The likelier sorts first; of equals, the lower id.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C)]
pub struct Candidate {
    pub(crate) cost: Cost,
    pub(crate) word: WordId,
}

impl Candidate {
    /// `self < other`, without the branches of the derived order.
    #[inline]
    pub(super) fn beats(self, other: Self) -> bool {
        let rank = |this: Self| i64::from(this.cost.0) << 32 | i64::from(this.word.0);
        rank(self) < rank(other)
    }

    /// The word.
    pub fn word(&self) -> WordId {
        self.word
    }

    /// What [`Model::score`](super::Model::score) would give it.
    pub fn log10_prob(&self) -> Log10 {
        self.cost.log10()
    }
}

/// Up to this many slots are kept in order, which is quick since candidates come nearly so. Firmware
/// does without the code.
const SORTED_SLOTS: usize = 16;

/// Once more slots than that are full they are a binary heap, with the worst candidate at its root.
pub(super) struct TopK<'a> {
    slots: &'a mut [Candidate],
    len: usize,
    /// The candidate that a new one must beat; `None` while there is room.
    pub worst: Option<Candidate>,
}

impl<'a> TopK<'a> {
    pub fn new(slots: &'a mut [Candidate]) -> Self {
        Self { slots, len: 0, worst: None }
    }

    #[inline(always)]
    fn is_sorted(&self) -> bool {
        !cfg!(target_os = "none") && self.slots.len() <= SORTED_SLOTS
    }

    /// Adds a candidate that beats [`worst`](Self::worst).
    pub fn insert(&mut self, candidate: Candidate) {
        let had_room = self.len < self.slots.len();
        self.len += usize::from(had_room);
        let is_full = self.len == self.slots.len();
        if self.is_sorted() {
            slide_in(self.slots.get_mut(..self.len).unwrap_or_default(), candidate);
            self.worst = self.slots.last().copied().filter(|_| is_full);
            return;
        }
        if !had_room {
            sift_down(self.slots, 0, candidate);
        } else if let Some(slot) = self.slots.get_mut(self.len - 1) {
            *slot = candidate;
            if is_full {
                make_heap(self.slots);
            }
        }
        self.worst = self.slots.first().copied().filter(|_| is_full);
    }

    /// The candidates, best first. The standard sort recurses and may panic, so this is heapsort.
    pub fn into_sorted(self) -> &'a [Candidate] {
        let is_sorted = self.is_sorted();
        let filled = self.slots.get_mut(..self.len).unwrap_or_default();
        if is_sorted {
            return filled;
        }
        if self.worst.is_none() {
            make_heap(filled);
        }
        let mut heap = &mut *filled;
        while let Some((last, rest)) = heap.split_last_mut()
            && let Some(&worst) = rest.first()
        {
            sift_down(rest, 0, core::mem::replace(last, worst));
            heap = rest;
        }
        filled
    }
}

/// Puts `candidate` in its place, and drops the last.
#[inline]
fn slide_in(mut sorted: &mut [Candidate], candidate: Candidate) {
    while let Some((hole, before)) = sorted.split_last_mut() {
        let worse = before.last().copied().filter(|&other| candidate.beats(other));
        *hole = worse.unwrap_or(candidate);
        if worse.is_none() {
            return;
        }
        sorted = before;
    }
}

fn make_heap(heap: &mut [Candidate]) {
    for parent in (0..heap.len() / 2).rev() {
        if let Some(&candidate) = heap.get(parent) {
            sift_down(heap, parent, candidate);
        }
    }
}

/// Overwrites `hole` with `candidate`, which sinks below any child that is worse.
fn sift_down(heap: &mut [Candidate], mut hole: usize, candidate: Candidate) {
    loop {
        let (mut worst, mut place) = (candidate, hole);
        for child in 2 * hole + 1..2 * hole + 3 {
            if let Some(&own) = heap.get(child)
                && worst.beats(own)
            {
                (worst, place) = (own, child);
            }
        }
        if let Some(slot) = heap.get_mut(hole) {
            *slot = worst;
        }
        if place == hole {
            return;
        }
        hole = place;
    }
}
