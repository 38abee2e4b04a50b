//! The keyboard's models, settings and memory.

use super::learnt::WordStats;
use super::penalties::{self, cost};
use super::{Layout, Learnt};
use crate::math::Cost;
use crate::ngram::recognise::Difference;
use crate::ngram::{Model, State, Usage, WordId};
use crate::text::Tokenizer;

/// The most models of one keyboard.
pub const MAX_MODELS: usize = 4;
/// The longest strip.
pub const MAX_SUGGESTIONS: usize = 16;

/// What a keyboard does. They may be changed between any two calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings<'a> {
    /// QWERTY by default.
    pub layout: Layout<'a>,
    /// Whether the strip has corrections; it has by default.
    pub corrects: bool,
    /// Turn it off for passwords. What was learnt before is still used.
    pub learns: bool,
    /// Whether words that a model marks as offensive are offered; not by default.
    pub allows_offensive: bool,
    /// The uses after which a new word is suggested and no longer corrected: 2 by default, and at
    /// most 127. One that looks like a slip needs 2 more.
    pub uses_to_learn: u8,
    /// How many words the search for slips looks at, at most, for one key: 560 by default. The time of
    /// a slow key goes with it.
    pub search_steps: u16,
}

impl Default for Settings<'_> {
    fn default() -> Self {
        Self {
            layout: Layout::QWERTY,
            corrects: true,
            learns: true,
            allows_offensive: false,
            uses_to_learn: 2,
            search_steps: 560,
        }
    }
}

/// Prediction, completion, correction and learning, in one or more languages. It remembers nothing
/// of the text between calls, so the cursor may move freely.
///
/// ```
/// use tebak::keyboard::{Keyboard, Learnt};
/// # let bytes = &std::fs::read("models/en.tbk")?;
/// let model = tebak::ngram::Model::open(bytes)?;
/// let mut memory = [0; 4096];
/// let mut keyboard = Keyboard::new(&model);
/// keyboard.learnt = Some(Learnt::new(&mut memory)?);
///
/// let mut text = String::from("See you tomorow");
/// let best = keyboard.suggest(&text, &[], 3).next().unwrap();
/// assert!(best.is_safe);
/// text.replace_range(best.replaces, &best.text);
/// assert_eq!(text, "See you tomorrow");
/// keyboard.learn(&text);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Keyboard<'a> {
    /// Not a `heapless::Vec`, whose destructor would keep what it borrows alive to the end of a scope.
    models: [&'a Model<'a>; MAX_MODELS],
    model_count: usize,
    /// What it does.
    pub settings: Settings<'a>,
    /// Without this it learns nothing.
    pub learnt: Option<Learnt<'a>>,
}

impl<'a> Keyboard<'a> {
    /// A keyboard of one language, with the default settings.
    pub fn new(model: &'a Model<'a>) -> Self {
        Self {
            models: [model; MAX_MODELS],
            model_count: 1,
            settings: Settings::default(),
            learnt: None,
        }
    }

    /// Adds a language; `None` if there are [`MAX_MODELS`] already. The first leads until the text
    /// says otherwise.
    #[must_use]
    pub fn with_model(mut self, model: &'a Model<'a>) -> Option<Self> {
        *self.models.get_mut(self.model_count)? = model;
        self.model_count += 1;
        Some(self)
    }

    /// The models, in the order that they were added.
    pub fn models(&self) -> &[&'a Model<'a>] {
        self.models.get(..self.model_count).unwrap_or_default()
    }

    /// How the text is split: as the first model has it, but with the case kept.
    pub(super) fn splitter(&self) -> Tokenizer {
        Tokenizer { lowercase: false, ..self.models[0].tokenizer() }
    }

    /// How whole words are found and spelt, for learning and for correcting sentences.
    pub(super) fn prose(&self) -> Tokenizer {
        Tokenizer { unicode: self.models[0].tokenizer().unicode, ..Tokenizer::PROSE }
    }

    pub(super) fn allowed(&self) -> Usage {
        if self.settings.allows_offensive { Usage::Offensive } else { Usage::Ordinary }
    }

    /// What was learnt of a word.
    pub(super) fn stats(&self, word: &str) -> WordStats {
        self.learnt.as_ref().map(|learnt| learnt.stats(word)).unwrap_or_default()
    }

    /// Whether a word is right as it stands, in some case: a model has it or drops it, or has each
    /// part between its hyphens or before its `'s`; or it was learnt.
    pub(super) fn knows(&self, word: &str) -> bool {
        let has = |word: &str| {
            self.stats(word).is_trusted()
                || self.models().iter().any(|model| is_right(model, word) || model.drops(word))
        };
        let stem = word.strip_suffix("'s").unwrap_or(word);
        let mut parts = stem.as_bytes().split(|&byte| byte == b'-');
        let has_part = |part: &[u8]| part.len() < word.len() && str::from_utf8(part).is_ok_and(has);
        has(word) || parts.all(has_part)
    }

    /// What it costs to take `word` as it stands, known or not.
    pub(super) fn cost_as_typed(&self, model: &Model, state: &State, word: &str) -> Cost {
        match valid_word(model, state, word) {
            Some(word) => model.cost(state, word),
            None if self.knows(word) => cost(penalties::UNKNOWN),
            None => unknown_cost(word),
        }
    }
}

/// Accents that the model's word does without are no slip, as in `résumé`. Nor is a lack of them in
/// capitals, where Greek has none.
fn is_right(model: &Model, text: &str) -> bool {
    model.closest(&State::default(), text, false).is_some_and(|(difference, word)| {
        let is_plainer = || {
            word.spelling(&mut model.vocabulary.words())
                .is_some_and(|own| own.bytes().all(|byte| byte.is_ascii()))
        };
        model.usage(word) != Usage::NotAWord
            && (difference < Difference::Accents
                || super::guard::is_in_capitals(text)
                || is_plainer())
    })
}

/// The model's word for `text`, in any case, unless it is listed as no word.
pub(super) fn valid_word(model: &Model, state: &State, text: &str) -> Option<WordId> {
    model.in_any_case(state, text).filter(|&word| model.usage(word) != Usage::NotAWord)
}

/// What it costs that a word which nobody knows is meant as it stands.
pub(super) fn unknown_cost(word: &str) -> Cost {
    let letters = word.chars().take(64).count() as i32;
    let as_name =
        if word.starts_with(crate::text::case::is_capital) { penalties::MAYBE_NAME } else { 0 };
    cost(penalties::UNKNOWN) + Cost(letters * cost(penalties::UNKNOWN_LETTER).0) - cost(as_name)
}
