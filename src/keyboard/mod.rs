//! Text in, suggestions out.
//!
//! [`Keyboard`] does all that a keyboard needs. [`suggest`] only predicts and completes, from one
//! model, in a fraction of the code.
//!
//! Correction is one decoder in four parts. The *evidence* says what each keystroke may stand for,
//! and the *channel* how likely it is had some word been meant (`channel`). The *search* finds the
//! words that explain it best in this context (`search`). The *decision* is whether a space should
//! apply the best (`decision`). A swipe is other evidence for the same lexicons and the same strip
//! (`swipe`).

mod casing;
mod channel;
mod completions;
mod cursor;
mod decision;
mod emoji;
mod engine;
mod expansion;
mod guard;
mod hangul;
mod layout;
mod layouts;
mod learning;
mod learnt;
mod lexicon;
mod next_letters;
mod place;
mod reading;
mod reading_text;
mod recent;
#[expect(unsafe_code)]
mod scratch;
mod search;
mod sentence;
mod shift;
mod spelling;
mod strip;
mod suggestion;
mod swipe;
mod within;
mod word_before;

#[cfg(tebak_fitting)]
#[doc(hidden)]
pub use channel::fitted;
pub use completions::{Suggestions, suggest};
pub(crate) use cursor::Cursor;
pub use decision::Autocorrect;
pub use engine::{Keyboard, MAX_MODELS, MAX_SUGGESTIONS, Settings};
pub use layout::{Key, Layout, Point, Tap};
pub use learnt::{DictionaryEntry, ImportError, Learnt, LearntEntry, LearntError, Standing};
pub use next_letters::NextLetter;
pub use shift::Shift;
pub use strip::Strip;
pub use suggestion::{Suggestion, SuggestionKind};
pub use swipe::{Finger, MIN_SWIPE_SCRATCH_SIZE, SWIPE_SCRATCH_SIZE, ScratchTooSmall};
