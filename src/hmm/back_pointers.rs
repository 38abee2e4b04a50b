//! Viterbi's `ψ`: each state's best predecessor, for the last few steps.

use super::Model;
use crate::math::floats::{row, row_mut};

/// A ring of rows. A row has a low byte for each state and, beyond 256 states, a high one.
pub(super) struct BackPointers<'a> {
    bytes: &'a mut [u8],
    states: usize,
    row_len: usize,
    rows: usize,
    /// The row that is written next.
    next: usize,
}

impl<'a> BackPointers<'a> {
    pub fn row_len(model: &Model) -> usize {
        model.state_count() * if model.state_count() > 256 { 2 } else { 1 }
    }

    /// `bytes` holds `rows` rows.
    pub fn new(model: &Model, bytes: &'a mut [u8], rows: usize) -> Self {
        Self { bytes, states: model.state_count(), row_len: Self::row_len(model), rows, next: 0 }
    }

    /// Adds a row, over the oldest.
    pub fn push(&mut self, predecessor: impl Fn(usize) -> usize) {
        let bytes = row_mut(self.bytes, self.next, self.row_len);
        let (low, high) = bytes.split_at_mut_checked(self.states).unwrap_or_default();
        for (state, low) in low.iter_mut().enumerate() {
            let predecessor = predecessor(state);
            *low = predecessor as u8;
            if let Some(high) = high.get_mut(state) {
                *high = (predecessor >> 8) as u8;
            }
        }
        self.next = if self.next + 1 < self.rows { self.next + 1 } else { 0 };
    }

    /// `state`, and then the states before it on its path.
    pub fn trace(&self, state: usize) -> impl Iterator<Item = usize> {
        let newest_first = (0..self.next).rev().chain((self.next..self.rows).rev());
        let earlier = newest_first.scan(state, |state, index| {
            let bytes = row(self.bytes, index, self.row_len);
            let byte = |at: usize| usize::from(bytes.get(at).copied().unwrap_or(0));
            // A row without high bytes ends before them, and they read as 0.
            *state = (byte(*state) | (byte(self.states + *state) << 8)).min(self.states - 1);
            Some(*state)
        });
        core::iter::once(state).chain(earlier)
    }
}
