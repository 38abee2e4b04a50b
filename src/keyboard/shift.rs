//! Whether the next letter is a capital.

use super::Keyboard;
use super::casing::Casing;
use super::search::Contexts;

/// What the Shift key should be at the cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shift {
    /// The next letter is a small one.
    Off = 0,
    /// It opens a sentence.
    On = 1,
    /// It goes on with a word in capitals.
    Locked = 2,
}

impl Keyboard<'_> {
    /// For the cursor at the end of `text`, by the rule that cases the suggestions.
    ///
    /// ```
    /// use tebak::keyboard::{Keyboard, Shift};
    /// # let bytes = &std::fs::read("models/en.tbk")?;
    /// let model = tebak::ngram::Model::open(bytes)?;
    /// let shifts = ["Well. ", "Ask Dr. ", "It is NOT"].map(|text| Keyboard::new(&model).shift(text));
    /// assert_eq!(shifts, [Shift::On, Shift::Off, Shift::Locked]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn shift(&self, text: &str) -> Shift {
        let place = self.locate(text, &mut Contexts::new());
        match Casing::of(place.written, place.opens_sentence && self.splitter().is_prose()) {
            Casing::SentenceStart if place.written.is_empty() => Shift::On,
            Casing::Capitals => Shift::Locked,
            _ => Shift::Off,
        }
    }
}
