//! Text in, suggestions out.
//!
//! [`Keyboard`] does all that a keyboard needs. [`suggest`] only predicts and completes, from one
//! model, in a fraction of the code.
//!
//! Correction is one decoder in four parts. The *evidence* says what each keystroke may stand for,
//! and the *channel* how likely it is had some word been meant (`channel`). The *search* finds the
//! words that explain it best in this context (`search`). The *decision* is whether a space should
//! apply the best (`decision`).

mod casing;
mod channel;
mod completions;
mod cursor;
mod decision;
mod engine;
mod guard;
mod hangul;
mod layout;
mod layouts;
mod learning;
mod learnt;
mod lexicon;
mod place;
mod reading;
mod reading_text;
mod recent;
mod search;
mod sentence;
mod strip;
mod suggestion;
mod word_before;

#[cfg(tebak_fitting)]
#[doc(hidden)]
pub use channel::fitted;
pub use completions::{Suggestions, suggest};
pub(crate) use cursor::Cursor;
pub use decision::Autocorrect;
pub use engine::{Keyboard, MAX_MODELS, MAX_SUGGESTIONS, Settings};
pub use layout::{Key, Layout, Tap};
pub use learnt::{Learnt, LearntEntry, LearntError, Standing};
pub use strip::Strip;
pub use suggestion::{Suggestion, SuggestionKind};
