//! From the keystrokes to the walks that each purpose needs.

use super::{Purpose, Search};
use crate::keyboard::channel::{Evidence, Penalty, cost, fitted};

/// Presses on a pad are taken as right, but for the marks that were left out and the taps' doubts.
const MOST_ON_PAD: Penalty = 24;
/// A join may have this much beyond the least for its space.
const MOST_IN_JOIN: Penalty = 24;

impl Search<'_> {
    /// Weighs the typed word, and offers its corrections. `None` if it is too long for any.
    #[inline(never)]
    pub fn correct(&mut self) -> Option<()> {
        let (typed, evidence) = (self.typed, &mut Evidence::new());
        let leader = self.contexts.iter().min_by_key(|context| context.weight)?;
        let neighbour = match self.purpose {
            Purpose::Sentence => fitted::NEIGHBOUR_IN_SENTENCE.get(),
            _ => fitted::NEIGHBOUR.get(),
        };
        let layout = &self.keyboard.settings.layout;
        evidence.read_keys(typed.written, (typed.taps, typed.scatter), layout, neighbour)?;
        evidence.read_spelling(leader.language, self.is_pressed);
        (self.is_tapped, self.literal_penalty) = (evidence.is_tapped, evidence.literal_penalty());
        self.tally.stopped =
            if self.is_tapped { fitted::STOPPED_TAPPED.cost() } else { fitted::STOPPED.cost() };
        if let Purpose::Join(_) = self.purpose {
            // Every reading pays for the space, which the walk would not see until it got there.
            self.prepaid = evidence.prepay_space();
            self.ceiling = self.ceiling - cost(self.prepaid);
            return self.walk(evidence, self.literal_penalty.saturating_add(MOST_IN_JOIN), false);
        }

        self.weigh_literal();
        if self.is_pressed {
            self.walk(evidence, MOST_ON_PAD, true);
        }
        if !self.is_pressed || !self.tally.best.exists() {
            let by_letters = fitted::MOST_A_LETTER.get().saturating_mul(evidence.len() as u8);
            self.walk(evidence, by_letters.saturating_add(fitted::MOST.get()).min(254), false);
        }
        for context in self.contexts.iter().filter(|context| context.model.has_shortcuts()) {
            self.offer_shortcuts(context);
        }
        Some(())
    }
}
