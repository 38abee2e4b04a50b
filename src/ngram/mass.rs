//! The probability that the next word is any of a range.
//!
//! With `M(h)` for that after the context `h`, and sums over the words of the range that `h` lists:
//!
//! ```text
//! M(h) = sum of p(h w) + bo(h) (M(h') - sum of p(h' w))
//! ```
//!
//! `h' w` is listed wherever `h w` is, and the key of an entry says where.

use super::predict::Order;
use super::{MAX_ORDER, Model, State, WordRange};

impl Model<'_> {
    /// It reads each entry of `words`, of which there must be some and no marker.
    pub(crate) fn mass(&self, state: &State, words: &WordRange) -> f32 {
        let orders = &mut [Order::default(); MAX_ORDER];
        let mut levels = self.levels().iter().zip(self.locate(state, words, orders));
        let Some(mut below) = levels.next() else { return 0.0 };
        // An order's run takes in the markers with the first word, so its start is found anew.
        let first = words.start.0;
        let mut mass: f32 = (first..words.end.0).map(|word| below.0.cost(word).probability()).sum();
        let (mut least_rank, most) = (first, words.end.0.saturating_sub(first));
        for (level, order) in levels {
            let skipped = level.keys.rank(order.successors, least_rank);
            let start = order.successors.start.wrapping_add(skipped);
            let mut listed = 0.0;
            for entry in (start..order.wanted.start + order.wanted.len).take(most as usize) {
                let suffix = below.1.successors.start.wrapping_add(level.keys.get(entry));
                listed += level.cost(entry).probability();
                mass -= below.0.cost(suffix).probability();
            }
            mass = listed + order.backoff.probability() * mass.max(0.0);
            (below, least_rank) = ((level, order), skipped);
        }
        mass * self.unlisted_backoff(state).probability()
    }
}
