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
    /// `self < other`, in less code than the derived order takes.
    #[inline]
    pub(super) fn beats(self, other: Self) -> bool {
        self.cost.0 < other.cost.0 || (self.cost == other.cost && self.word.0 < other.word.0)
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

/// Once the slots are full they are a binary heap, with the worst candidate at its root.
pub(super) struct Best<'a> {
    slots: &'a mut [Candidate],
    len: usize,
}

impl<'a> Best<'a> {
    pub fn new(slots: &'a mut [Candidate]) -> Self {
        Self { slots, len: 0 }
    }

    /// The candidate that a new one must beat; `None` while there is room.
    #[inline]
    pub fn worst(&self) -> Option<Candidate> {
        self.slots.first().copied().filter(|_| self.len == self.slots.len())
    }

    /// Adds a candidate that beats [`worst`](Self::worst).
    pub fn insert(&mut self, candidate: Candidate) {
        match self.slots.get_mut(self.len) {
            Some(slot) => {
                *slot = candidate;
                self.len += 1;
                if self.len == self.slots.len() {
                    make_heap(self.slots);
                }
            }
            None => sift_down(self.slots, 0, candidate),
        }
    }

    /// The candidates, best first. The standard sort recurses and may panic, so this is heapsort.
    pub fn into_sorted(self) -> &'a [Candidate] {
        let is_heap = self.len == self.slots.len();
        let filled = self.slots.get_mut(..self.len).unwrap_or_default();
        if !is_heap {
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
