//! The exact best next words.
//!
//! A word scores at the highest order that lists it, plus the back-offs above. So each order is
//! searched in turn, from the highest, for entries that beat the worst candidate so far and that
//! the next order does not list. That stays exact where a listed n-gram scores below its back-off.

use core::cmp::Ordering;

use super::contexts::Run;
use super::keys::KeyFraction;
use super::level::Level;
use super::minima::Visitor;
use super::top_k::TopK;
use super::{Candidate, MAX_ORDER, Model, State, Usage, WordId, WordRange};
use crate::math::Cost;

/// One order's part in a query.
#[derive(Clone, Copy, Default)]
pub(super) struct Order {
    /// The context's successors, among which ranks count.
    pub successors: Run,
    /// The successors that are among the wanted words.
    pub wanted: Run,
    /// The context's own back-off, which all lower orders pay.
    pub backoff: Cost,
}

impl Model<'_> {
    /// The likeliest words after `state` that begin with `prefix`, whatever their case and
    /// accents, best first: as many as fit `slots`, and never a marker or a word whose
    /// [`Usage`] is not ordinary.
    pub fn predict<'s>(
        &self,
        state: &State,
        prefix: &str,
        slots: &'s mut [Candidate],
    ) -> &'s [Candidate] {
        let words = self.words_starting_with(prefix);
        self.predict_after(state, &words, Usage::Ordinary, None, slots)
    }

    /// The likeliest of `words` that rank behind `after`, with a usage up to `allowed`.
    pub(crate) fn predict_after<'s>(
        &self,
        state: &State,
        words: &WordRange,
        allowed: Usage,
        after: Option<Candidate>,
        slots: &'s mut [Candidate],
    ) -> &'s [Candidate] {
        if slots.is_empty() {
            return slots;
        }
        let mut orders = [Order::default(); MAX_ORDER];
        let orders = self.locate(state, words, &mut orders);
        let mut best = TopK::new(slots);
        let mut backoff = self.unlisted_backoff(state);
        for (n, (level, order)) in self.levels().iter().zip(orders).enumerate().rev() {
            let best = &mut best;
            let mut search =
                Search { model: self, orders, n, level, backoff, allowed, after, best };
            let entries = order.wanted.start..order.wanted.start + order.wanted.len;
            level.codes.search(entries, &mut search);
            backoff = backoff + order.backoff;
        }
        best.into_sorted()
    }

    /// Finds where the successors among `words` lie at each order.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn locate<'p>(
        &self,
        state: &State,
        words: &WordRange,
        orders: &'p mut [Order; MAX_ORDER],
    ) -> &'p [Order] {
        let levels = self.levels().get(1..).unwrap_or_default();
        let [unigrams, higher @ ..] = orders;
        let mut len = 0;
        for ((level, context), order) in levels.iter().zip(self.contexts(state)).zip(&mut *higher) {
            let start = context.successors.start.min(level.len);
            order.successors = Run { start, len: context.successors.len.min(level.len - start) };
            order.backoff = context.backoff;
            level.keys.prefetch(start);
            level.codes.prefetch_top(order.successors);
            len += 1;
        }

        // The range of keys at one order is the range of ranks at the order below.
        // Markers are turned away when visited, which is quicker than ranking the first word.
        let mut low = if words.start.0 > WordId::MARKERS { words.start.0 } else { 0 };
        let mut high = words.end.0;
        let mut siblings = self.word_count();
        unigrams.successors = Run { start: 0, len: siblings };
        unigrams.wanted = Run { start: low, len: high.saturating_sub(low) };
        for (level, order) in levels.iter().zip(higher.iter_mut().take(len)) {
            let run = order.successors;
            low = level.keys.rank(run, low);
            high = if high >= siblings { run.len } else { level.keys.rank(run, high) };
            siblings = run.len;
            order.wanted = Run { start: run.start + low, len: high.saturating_sub(low) };
        }
        orders.get(..=len).unwrap_or_default()
    }
}

/// The search of level `n`.
struct Search<'q, 's> {
    model: &'q Model<'q>,
    orders: &'q [Order],
    n: usize,
    level: &'q Level<'q>,
    backoff: Cost,
    allowed: Usage,
    after: Option<Candidate>,
    best: &'q mut TopK<'s>,
}

impl Search<'_, '_> {
    /// Follows the ranks down to the unigram.
    fn word(&self, mut entry: u32) -> WordId {
        let levels = self.model.levels().get(1..=self.n).unwrap_or_default();
        for (level, below) in levels.iter().zip(self.orders).rev() {
            entry = below.successors.start.wrapping_add(level.keys.get(entry));
        }
        WordId(entry)
    }

    fn is_listed_above(&self, entry: u32) -> bool {
        let (Some(above), Some([order, order_above, ..])) =
            (self.model.levels().get(self.n + 1), self.orders.get(self.n..))
        else {
            return false;
        };
        let rank = entry.wrapping_sub(order.successors.start);
        let run =
            above.keys.narrow(order_above.successors, KeyFraction::new(rank, order.successors.len));
        above.keys.find(run, rank).is_some()
    }

    fn cost(&self, code: u32) -> Cost {
        self.level.costs.cost(code) + self.backoff
    }
}

impl Visitor for Search<'_, '_> {
    #[inline]
    fn wants(&self, code: u32, first: u32) -> bool {
        self.best.worst.is_none_or(|worst| match self.cost(code).cmp(&worst.cost) {
            // Of equals the lower id wins, and no entry from `first` on has a lower one than it.
            Ordering::Equal => self.word(first) < worst.word,
            unequal => unequal.is_lt(),
        })
    }

    #[inline]
    fn prefetch(&self, entry: u32) {
        self.level.keys.prefetch(entry);
    }

    fn visit(&mut self, entry: u32) {
        let cost = self.cost(self.level.codes.get(entry));
        let candidate = Candidate { cost, word: self.word(entry) };
        if self.best.worst.is_none_or(|worst| candidate.beats(worst))
            && candidate.word.index().is_some()
            && self.after.is_none_or(|after| after.beats(candidate))
            && !self.is_listed_above(entry)
            && self.model.usage(candidate.word) <= self.allowed
        {
            self.best.insert(candidate);
        }
    }
}
