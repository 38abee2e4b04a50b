//! From the `δ` of every step back to the best path: `q(t) = argmax_i (δ(t, i) + ln a(i, q(t +
//! 1)))`.
//!
//! Each state is found from the one after it, so one walk keeps a processor waiting. But paths from
//! different states soon meet. So a long sequence is walked in parts side by side, each from any
//! state, and then each part is walked again from its true state until it meets its first walk.

use super::{Model, StateId};
use crate::math::F32;
use crate::math::floats::row;
use crate::math::kernels::{ArgMax, Job, OfWidth, Vector};

const PARTS: usize = 4;
const SHORTEST_PART: usize = 8;

/// Fills a path whose last state is known.
pub(super) struct Backtrack<'a> {
    pub model: &'a Model<'a>,
    pub deltas: &'a [F32],
    pub path: &'a mut [StateId],
}

impl OfWidth for Backtrack<'_> {
    type Output = ();

    fn width(&self) -> usize {
        self.model.width()
    }

    #[inline(always)]
    fn run_wide<V: Vector>(self) {
        let (len, width) = (self.model.state_count(), self.width());
        self.walk::<V>(len, width, 0);
    }

    #[inline(always)]
    fn run_narrow<V: Vector, const WIDTH: usize>(self) {
        let part_len = self.path.len().saturating_sub(1) / PARTS;
        self.walk::<V>(WIDTH, WIDTH, if part_len < SHORTEST_PART { 0 } else { part_len });
    }
}

impl Backtrack<'_> {
    /// Looks at `len` numbers of each row. The parts start at step 0.
    #[inline(always)]
    fn walk<V: Vector>(self, len: usize, width: usize, part_len: usize) {
        let Self { model, deltas, path } = self;
        let tables =
            Tables { deltas, ln_into: model.backwards.ln, states: model.state_count(), len, width };
        let mut states = [StateId(0); PARTS];
        for offset in (0..part_len).rev() {
            for (part, state) in states.iter_mut().enumerate() {
                let step = part * part_len + offset;
                *state = tables.origin::<V>(step, *state);
                if let Some(slot) = path.get_mut(step) {
                    *slot = *state;
                }
            }
        }

        // The path is right from `step` on.
        let mut step = path.len().saturating_sub(1);
        while let Some([slot, later, ..]) = path.get_mut(step.wrapping_sub(1)..) {
            step -= 1;
            let state = tables.origin::<V>(step, *later);
            // The walks have met, so the rest of this part is right already.
            if core::mem::replace(slot, state) == state && step < PARTS * part_len {
                step -= step.checked_rem(part_len).unwrap_or(0);
            }
        }
    }
}

struct Tables<'a> {
    deltas: &'a [F32],
    ln_into: &'a [F32],
    states: usize,
    len: usize,
    width: usize,
}

impl Tables<'_> {
    /// The state at `step` on the best path to `later` at the next.
    #[inline(always)]
    fn origin<V: Vector>(&self, step: usize, later: StateId) -> StateId {
        let left = row(self.deltas, step, self.width);
        let right = row(self.ln_into, later.0 as usize, self.width);
        if left.len() != self.width || right.len() != self.width {
            return StateId(0);
        }
        let (state, _) = ArgMax { len: self.len, left, right }.run::<V>();
        StateId(state.min(self.states.saturating_sub(1)) as u32)
    }
}
