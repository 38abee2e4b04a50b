//! Text in, suggestions out.
//!
//! [`Keyboard`] does all that a keyboard needs. [`suggest`] only predicts and completes, from one
//! model, in a fraction of the code.

mod casing;
mod completions;
mod cursor;
mod engine;
mod guard;
mod layout;
mod learning;
mod learnt;
mod penalties;
mod recent;
mod search;
mod sentence;
mod strip;
mod suggestion;
mod typo;

pub use completions::{Suggestions, suggest};
pub(crate) use cursor::Cursor;
pub use engine::{Keyboard, MAX_MODELS, MAX_SUGGESTIONS, Settings};
pub use layout::{Key, Layout, Tap};
pub use learnt::{Learnt, LearntEntry, LearntError, Standing};
pub use strip::Strip;
pub use suggestion::{Suggestion, SuggestionKind};
