//! A stretch of what was typed that one lexicon is to explain, after the parts that explain the rest
//! so far.

use super::context::Context;
use crate::keyboard::channel::{Penalty, raise};
use crate::keyboard::reading::{Kind, Meaning};
use crate::math::Cost;
use crate::ngram::{State, WordId};

/// Added to a slip in a form that the search made up, which may be no word at all.
pub(super) const GUESSED_FORM: Penalty = 32;

#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub before: Meaning,
    /// Of the part that is looked for.
    pub kind: Kind,
    /// The position of its context among the search's.
    pub context: u8,
    /// How many keystrokes come before it, and the penalties so far without and with one more for the
    /// joint.
    pub at: u8,
    pub penalties: [Penalty; 2],
    /// Of the parts before it and the joint, with the weight of the language.
    pub cost: Cost,
}

impl Segment {
    /// One that starts at the first keystroke.
    pub const fn first(kind: Kind, context: u8, cost: Cost) -> Self {
        Self { before: Meaning::EMPTY, kind, context, at: 0, penalties: [0, Penalty::MAX], cost }
    }

    /// The penalty of a reading whose last part has no slip.
    pub fn least_penalty(&self) -> Penalty {
        self.penalties[0].min(self.penalties[1])
    }

    /// `penalty` with a surcharge on what its own part adds. The parts before have had theirs.
    pub fn with_surcharge(&self, penalty: Penalty, surcharge: Penalty) -> Penalty {
        let before = self.least_penalty().min(penalty);
        before.saturating_add(raise(penalty - before, surcharge))
    }

    /// What its words are scored after. The model knows nothing of what follows an affix, nor of
    /// the second word of a compound.
    pub fn state(&self, context: &Context) -> State {
        let mut state = context.state;
        for (kind, id) in self.before.parts() {
            if kind.is_word() {
                context.model.advance(&mut state, WordId(id));
            } else {
                state = State::default();
            }
        }
        if self.kind == Kind::Glued { State::default() } else { state }
    }

    /// What a reading costs whose last part costs `own`, without its slips.
    pub fn total(&self, context: &Context, own: Cost) -> Cost {
        let least = if self.kind.makes_form() { context.least_unlisted() } else { Cost(i32::MIN) };
        (self.cost + own).max(least)
    }
}
