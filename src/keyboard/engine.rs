//! The keyboard's models, settings and memory.

use super::learnt::WordStats;
use super::{Autocorrect, Layout, Learnt};
use crate::blob::HAS_EXTRAS;
use crate::ngram::language::Field;
use crate::ngram::recognise::Difference;
use crate::ngram::{Model, State, Usage};
use crate::text::spelling::{self, Buffer, Short};
use crate::text::{Tokenizer, fold};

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
    /// How readily a space applies one.
    pub autocorrect: Autocorrect,
    /// Turn it off for passwords. What was learnt before is still used.
    pub learns: bool,
    /// Whether words that a model marks as offensive are offered; not by default.
    pub allows_offensive: bool,
    /// The uses after which a new word is suggested and no longer corrected: 2 by default, and at
    /// most 127. One that looks like a slip needs 2 more.
    pub uses_to_learn: u8,
    /// How many places in the vocabulary the search for slips looks at, at most, for one key: 560 by
    /// default. The time of a slow key goes with it.
    pub search_steps: u16,
    /// Whether [emoji](super::SuggestionKind::Emoji) for the last word end the strip, in up to a third
    /// of its places; not by default.
    pub offers_emoji: bool,
}

impl Default for Settings<'_> {
    fn default() -> Self {
        Self {
            layout: Layout::QWERTY,
            corrects: true,
            autocorrect: Autocorrect::Normal,
            learns: true,
            allows_offensive: false,
            uses_to_learn: 2,
            search_steps: 560,
            offers_emoji: false,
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

    /// `written` as `tokenizer` spells it, with its accents composed; `None` if that does not fit.
    #[inline(never)]
    pub(super) fn spelling<'b>(
        &self,
        tokenizer: Tokenizer,
        written: &str,
        out: &'b mut Buffer,
    ) -> Option<&'b str> {
        let buffer = &mut Short::new();
        spelling::join(out, &[tokenizer.spell_in(written, buffer)?])?;
        for model in self.models().iter().filter(|_| HAS_EXTRAS && tokenizer.is_prose()) {
            if let Some(composed) = model.compose(out, buffer) {
                spelling::join(out, &[composed])?;
            }
        }
        Some(out)
    }

    /// Whether a word is right as it stands, in some case: a model has it, it was learnt, or it is
    /// [accepted](Self::accepts_unlisted) all the same.
    pub(super) fn knows(&self, word: &str) -> bool {
        self.has(word) || self.accepts_unlisted(word)
    }

    /// Whether a word is a right one with one of the language's endings, which may still be wrong.
    pub(super) fn may_be_form(&self, word: &str) -> bool {
        let mut clitics =
            self.models().iter().flat_map(|model| model.language().affixes(Field::Clitics));
        clitics.any(|clitic| word.strip_suffix(clitic.text).is_some_and(|stem| self.has(stem)))
    }

    fn has(&self, word: &str) -> bool {
        self.stats(word).is_trusted() || self.models().iter().any(|model| is_right(model, word))
    }

    /// Whether a model drops the word, or the typist put it together: with hyphens between words, or
    /// an apostrophe after an elision or before a clitic.
    #[inline(never)]
    pub(super) fn accepts_unlisted(&self, word: &str) -> bool {
        let is_affix = |field, text: &str| {
            self.models()
                .iter()
                .any(|model| model.language().affixes(field).any(|own| fold::eq(own.text, text)))
        };
        let has_affix = |part: &str| {
            let at = part.bytes().position(|byte| byte == b'\'')?;
            let ((stem, clitic), (elision, rest)) =
                (part.split_at_checked(at)?, part.split_at_checked(at + 1)?);
            Some(
                (is_affix(Field::Clitics, clitic) && self.has(stem))
                    || (is_affix(Field::Elisions, elision) && self.has(rest)),
            )
        };
        let accepts = |part: &[u8]| {
            let part = str::from_utf8(part).unwrap_or_default();
            (part.len() < word.len() && self.has(part)) || has_affix(part) == Some(true)
        };
        self.models().iter().any(|model| model.drops(word))
            || word.as_bytes().split(|&byte| byte == b'-').all(accepts)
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
