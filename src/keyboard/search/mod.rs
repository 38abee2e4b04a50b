//! The likeliest readings of one typed word, from every model and from what was learnt.
//!
//! A reading costs what its model and the user's habits give its words, plus the penalty of the slips
//! that would have typed it. Three things propose them: [what was typed](literal), the words that
//! [go on from it](completing), and [the walk](walk), which finds all the others. Each goes to the
//! pool, for the strip, and to the tally, for [the decision](super::decision). A swipe has
//! [a walk of its own](swiping).

mod ahead;
mod branching;
mod completing;
mod context;
mod correcting;
mod frontier;
mod junctions;
mod literal;
mod offering;
mod parts;
mod pool;
mod pricing;
mod queue;
mod segment;
mod shortcuts;
mod swiping;
mod walk;

pub(super) use ahead::Ahead;
pub(super) use context::{Context, Contexts};
pub(super) use pool::Pool;
pub(super) use swiping::LEAST_ROOM;

use super::casing::Casing;
use super::channel::{Penalty, Scatter, fitted};
use super::decision::Tally;
use super::learnt::UserModel;
use super::reading::Reading;
use super::{Keyboard, Tap};
use crate::math::Cost;

/// A word as it was typed.
#[derive(Clone, Copy)]
pub(super) struct Typed<'t> {
    /// As a model would spell it, and as it stands in the text.
    pub word: &'t str,
    pub written: &'t str,
    /// The last belongs to its last character.
    pub taps: &'t [Tap],
    pub scatter: Scatter,
    pub opens_sentence: bool,
    /// A word next to it, which says what its capitals mean.
    pub neighbour: Option<&'t str>,
}

/// What a search is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// The strip, where the word may go on.
    Strip,
    /// A finished word before the cursor.
    Word,
    /// One of a whole sentence.
    Sentence,
    /// Two words with a space between them, as one. The first has this many bytes.
    Join(u8),
}

/// What is known of the typed word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    Unknown,
    /// A model has it, at this cost without a context.
    Listed(Cost),
    /// It is never changed without asking.
    Fixed,
}

/// What it takes for a reading to have been typed so.
#[derive(Clone, Copy)]
struct Slips {
    penalty: Penalty,
    /// Whether all of it was typed.
    is_finished: bool,
}

impl Slips {
    fn whole(penalty: Penalty) -> Self {
        Self { penalty, is_finished: true }
    }

    fn start(penalty: Penalty) -> Self {
        Self { penalty, is_finished: false }
    }
}

pub(super) struct Search<'k> {
    keyboard: &'k Keyboard<'k>,
    contexts: &'k [Context<'k>],
    user_model: Option<UserModel<'k>>,
    typed: &'k Typed<'k>,
    purpose: Purpose,
    pub casing: Casing,
    /// Whether each character stands for a key that has several letters.
    pub is_pressed: bool,
    is_tapped: bool,
    pub standing: Standing,
    /// The penalty of the word as it stands.
    pub literal_penalty: Penalty,
    /// What the penalty of every reading leaves out.
    pub prepaid: Penalty,
    /// Nothing that costs this much is of use to the caller.
    pub ceiling: Cost,
    /// How many the walk may still take.
    pub steps: i32,
    pub pool: Pool<'k>,
    pub tally: Tally,
}

impl<'k> Search<'k> {
    /// `after` is the word before, as [`UserModel`] wants it.
    #[inline(never)]
    pub fn new(
        keyboard: &'k Keyboard<'k>,
        contexts: &'k [Context<'k>],
        typed: &'k Typed<'k>,
        (purpose, after): (Purpose, Option<&'k str>),
        slots: &'k mut [Reading],
    ) -> Self {
        let settings = &keyboard.settings;
        Self {
            keyboard,
            contexts,
            user_model: keyboard.learnt.as_ref().map(|learnt| UserModel::new(learnt, after)),
            typed,
            purpose,
            casing: Casing::of(typed.word, typed.opens_sentence && keyboard.splitter().is_prose()),
            is_pressed: super::guard::is_pressed(typed.word, &settings.layout),
            is_tapped: false,
            standing: Standing::Unknown,
            literal_penalty: 0,
            prepaid: 0,
            ceiling: Cost::NEVER,
            steps: settings.search_steps.into(),
            pool: Pool::new(slots),
            tally: Tally::new(settings.autocorrect),
        }
    }

    /// Whether the word was given a capital that its place does not call for.
    fn is_name(&self) -> bool {
        self.casing == Casing::Capitalised
            && !self.typed.opens_sentence
            && !super::guard::is_shift_held(self.typed.word)
    }

    /// A reading that costs this much or more is of no use, to the strip or to the decision.
    pub fn bound(&self) -> Cost {
        // On a pad, the strip is the only way to a rare word.
        let beam =
            if self.is_pressed { Cost::NEVER } else { self.pool.best().min(self.tally.literal) };
        let width = match self.standing {
            Standing::Unknown => fitted::BEAM.cost(),
            _ if self.purpose == Purpose::Sentence => fitted::BEAM.cost(),
            _ => fitted::BEAM_IF_LISTED.cost(),
        };
        self.pool.worst().min(beam + width).max(self.tally.bound()).min(self.ceiling)
    }
}
