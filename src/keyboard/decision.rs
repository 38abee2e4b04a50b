//! Whether a space should apply the best reading.
//!
//! The search's readings of the finished word, with the word as it was typed, share out the
//! probability of what was meant. The best is applied if its odds against all the others together
//! reach a threshold, which the [strength](Autocorrect) sets.

use super::channel::fitted;
use super::reading::Reading;
use crate::math::Cost;

/// How readily a suggestion is marked as safe for a space to apply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Autocorrect {
    /// None is. The strip still has corrections.
    Off,
    /// If it is ten times as likely as all else.
    Mild,
    /// If it is likelier than all else.
    #[default]
    Normal,
    /// If it is a tenth as likely.
    Strong,
}

impl Autocorrect {
    /// By how much a reading must cost less than all else.
    pub(super) fn margin(self) -> Option<Cost> {
        match self {
            Self::Off => None,
            Self::Mild => Some(Cost(Cost::DECADE)),
            Self::Normal => Some(Cost::ZERO),
            Self::Strong => Some(Cost(-Cost::DECADE)),
        }
    }
}

/// A reading that is this much worse than the best hardly changes its share, at any strength.
pub(super) const NEGLIGIBLE: Cost = Cost(Cost::DECADE);
/// What the search left open may be this much better than it was expected to be.
const OPEN_MARGIN: Cost = Cost(Cost::DECADE / 2);
/// A word that a model has in two casings is right in either, unless the other is this much likelier.
const OTHER_CASE: Cost = Cost(5 * Cost::DECADE / 4);

/// How a reading of the finished word compares with what was typed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Likeness {
    Same,
    OtherCase,
    Other,
}

/// The costs of the readings so far.
pub(super) struct Tally {
    /// That the word is meant as it stands, in any case.
    pub literal: Cost,
    /// The same in just the case that was typed: as a word that is listed, and as one that is not.
    listed: Cost,
    unlisted: Cost,
    /// The best reading that differs only in case, and the best that differs in more.
    recased: Reading,
    pub best: Reading,
    /// All the other ones together.
    rivals: Cost,
    /// The best reading that was only begun, with its key.
    unfinished: (Cost, u32),
    /// What that pays to count as a rival.
    pub stopped: Cost,
    /// How much worse than another a reading may be, and still be applied.
    reach: Cost,
    /// The least that the search expected of what it had no steps for.
    pub open: Cost,
}

impl Tally {
    const EMPTY: Self = Self {
        literal: Cost::NEVER,
        listed: Cost::NEVER,
        unlisted: Cost::NEVER,
        recased: Reading::NONE,
        best: Reading::NONE,
        rivals: Cost::NEVER,
        unfinished: (Cost::NEVER, 0),
        stopped: Cost::ZERO,
        reach: Cost::ZERO,
        open: Cost::NEVER,
    };

    pub fn new(strength: Autocorrect) -> Self {
        let margin = strength.margin().unwrap_or_default();
        Self { reach: Cost::ZERO - margin.min(Cost::ZERO), ..Self::EMPTY }
    }

    /// Counts the word as one that nobody lists. If it `is_listed` in some case, that counts for its
    /// own case alone.
    pub fn add_unlisted(&mut self, cost: Cost, is_listed: bool) {
        self.unlisted = cost;
        if !is_listed {
            self.literal = self.literal.min(cost);
        }
    }

    pub fn add_unfinished(&mut self, reading: &Reading) {
        if reading.cost < self.unfinished.0 {
            self.unfinished = (reading.cost, reading.dedup_key);
        }
    }

    pub fn add(&mut self, reading: &Reading, likeness: Likeness) {
        if likeness != Likeness::Other {
            self.literal = self.literal.min(reading.cost);
        }
        match likeness {
            Likeness::Same => self.listed = self.listed.min(reading.cost),
            Likeness::OtherCase if reading.may_replace && reading.cost < self.recased.cost => {
                self.recased = *reading;
            }
            Likeness::OtherCase => {}
            Likeness::Other => {
                // One text may be reached in several ways, and is no rival to itself.
                let (is_twin, mut loser) = (reading.dedup_key == self.best.dedup_key, reading.cost);
                if reading.may_replace && reading.cost < self.best.cost {
                    loser = core::mem::replace(&mut self.best, *reading).cost;
                }
                self.rivals = if is_twin { self.rivals } else { self.rivals.or(loser) };
            }
        }
    }

    /// A reading that costs this much or more changes nothing.
    pub fn bound(&self) -> Cost {
        (self.literal.min(self.unfinished.0 + self.stopped) + self.reach)
            .min(self.best.cost + NEGLIGIBLE)
    }

    /// The reading to apply, if any. `credit` is what a right word is owed against the best one.
    pub fn verdict(&self, credit: Cost, strength: Autocorrect) -> Option<&Reading> {
        let (margin, best) = (strength.margin()?, &self.best);
        let others = (self.literal - credit)
            .or(self.rivals + fitted::RIVAL.cost())
            .or(self.unfinished_rival(best, self.stopped));
        if best.exists() && best.cost + margin < others && self.is_settled() {
            return Some(best);
        }
        self.recasing(margin.max(Cost::ZERO))
    }

    /// The typed word in another case, if that beats it by `margin`.
    #[inline(always)]
    pub fn recasing(&self, margin: Cost) -> Option<&Reading> {
        let recased = &self.recased;
        let as_typed = (self.listed - OTHER_CASE)
            .or(self.unlisted)
            .or(self.unfinished_rival(recased, fitted::STOPPED_RECASED.cost()));
        Some(recased).filter(|_| recased.exists() && recased.cost + margin < as_typed)
    }

    /// What it costs that another word than `reading` was only begun.
    fn unfinished_rival(&self, reading: &Reading, stopped: Cost) -> Cost {
        match self.unfinished {
            (cost, key) if key != reading.dedup_key => cost + stopped,
            _ => Cost::NEVER,
        }
    }

    /// Whether some reading is just what was typed.
    pub fn is_word(&self) -> bool {
        self.listed < Cost::NEVER
    }

    /// Whether nothing that the search left open is likely to beat the best reading.
    pub fn is_settled(&self) -> bool {
        self.best.cost + OPEN_MARGIN < self.open
    }
}
