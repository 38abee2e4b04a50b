//! One reading at a time, for a caller who has evidence of its own to add.

use super::segment::Segment;
use super::{Search, Slips};
use crate::keyboard::reading::Reading;
use crate::math::Cost;

/// A search whose pool has one slot. Each reading costs what the models and the user's habits give it,
/// and is `None` if it may not be shown.
pub(super) struct Pricer<'p, 'k>(pub &'p mut Search<'k>);

impl Pricer<'_, '_> {
    /// The reading that ends `segment` with a part that costs `own`.
    pub fn part(&mut self, segment: &Segment, part: (u32, &str), own: Cost) -> Option<Reading> {
        self.0.propose(segment, part, own, Slips::start(0));
        self.0.pool.take()
    }

    pub fn learnt(&mut self, text: &str) -> Option<Reading> {
        self.0.offer_learnt(text, Slips::start(0));
        self.0.pool.take()
    }
}
