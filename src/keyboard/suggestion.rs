//! What a keyboard offers.

use core::ops::Range;

use crate::math::{Cost, Log10};
use crate::ngram::WordId;
use crate::text::Spelling;

/// How a [`Suggestion`] relates to what was typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SuggestionKind {
    /// The next word, of which nothing is typed.
    Prediction = 0,
    /// It begins with what was typed, or is that.
    Completion = 1,
    /// It changes what was typed.
    Correction = 2,
    /// An emoji for the last word, if [asked for](super::Settings::offers_emoji). A space never applies
    /// it.
    Emoji = 3,
    /// A word that a swipe may stand for.
    Swipe = 4,
    /// The letter under a swipe that never left its key, to be typed as any tap is.
    Letter = 5,
}

/// A text to offer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Suggestion {
    /// What to insert, cased for its place.
    pub text: Spelling,
    /// The bytes of the text that it replaces. There may be none. They end at the cursor, or with the
    /// word that it is in.
    pub replaces: Range<usize>,
    /// How it relates to them.
    pub kind: SuggestionKind,
    /// Whether a space should apply it without asking. Only the first of a strip can have this.
    pub is_safe: bool,
    /// Whether a space goes before it, as it does before a swiped word that follows another.
    pub needs_space: bool,
    /// The position of its model among the keyboard's.
    pub model: usize,
    /// That model's word; [`WordId::UNKNOWN`] for a learnt word, a shortcut or two words.
    pub word: WordId,
    pub(crate) cost: Cost,
}

impl Suggestion {
    /// What it is ranked by: its probability in its context, times that of any slip.
    pub fn log10_prob(&self) -> Log10 {
        self.cost.log10()
    }
}
