//! Which words of a text are misspelt.

use core::ops::Range;

use super::place::Respelt;
use super::reading::Reading;
use super::search::{Context, Contexts, Purpose, Search, Standing, Typed};
use super::{Autocorrect, Keyboard, guard};
use crate::math::Cost;
use crate::ngram::{State, Usage};
use crate::text::{Split, Token, TokenKind, is_digit, is_letter};

/// The search keeps so many readings, and looks that much further for a form of the word.
const READINGS: usize = 8;

impl Keyboard<'_> {
    /// Whether a word is right on its own. It is if a model has it, also as an offensive one; if it was
    /// learnt or added; or if it is put together as its language allows.
    /// So is what no space would correct, such as a number or an address. A name without its capital
    /// is not.
    ///
    /// ```
    /// # let bytes = &std::fs::read("models/en.tbk")?;
    /// let model = tebak::ngram::Model::open(bytes)?;
    /// let keyboard = tebak::keyboard::Keyboard::new(&model);
    /// assert!(keyboard.accepts("well-lit") && !keyboard.accepts("recieve"));
    /// assert!(keyboard.misspellings("Teh mp3 is at exmaple.com in london").eq([0..3, 29..35]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn accepts(&self, word: &str) -> bool {
        self.misspellings(word).next().is_none()
    }

    /// The bytes of each word of `text` that the keyboard does not [accept](Self::accepts). For its
    /// corrections, put [the cursor](Self::suggest_within) at its start.
    pub fn misspellings<'s>(
        &'s self,
        text: &'s str,
    ) -> impl Iterator<Item = Range<usize>> + use<'s> {
        let has_words = self.splitter().split != Split::Characters;
        let mut tokens = self.prose().tokens(if has_words { text } else { "" });
        let mut last = None;
        core::iter::from_fn(move || {
            while let Some(token) = tokens.next() {
                if !matches!(token.kind, TokenKind::Word | TokenKind::Number) {
                    continue;
                }
                let previous = last.replace(token.text).filter(|_| !token.opens_sentence);
                let neighbour = previous.or_else(|| Some(tokens.clone().next()?.text));
                if self.is_misspelt(text, &token, neighbour) == Some(true) {
                    return Some(token.start..token.start + token.text.len());
                }
            }
            None
        })
    }

    #[inline(never)]
    fn is_misspelt(&self, text: &str, token: &Token, neighbour: Option<&str>) -> Option<bool> {
        let (buffer, written) = (&mut Respelt::new(), token.text);
        let word = self.spelling(self.prose(), written, buffer).unwrap_or(written);
        let (before, after) = (text.get(..token.start)?, text.get(token.start + written.len()..)?);
        // Most words are listed just so, and need no search.
        let is_listed = self.models().iter().any(|model| {
            model.vocabulary.find(word).is_some()
                && model.usage(model.word_id(word)) != Usage::NotAWord
        });
        let is_open = guard::is_correctable(before, word, after, &self.settings.layout);
        (!is_listed && is_open && word.chars().any(is_letter)).then_some(())?;

        let (contexts, slots) = (&mut Contexts::new(), &mut [Reading::NONE; READINGS]);
        for (model, position) in self.models().iter().zip(0..) {
            let _ = contexts.push(Context::new(model, position, State::default()));
        }
        let (opens_sentence, scatter) = (token.opens_sentence, self.scatter());
        let typed = &Typed { word, written, taps: &[], scatter, opens_sentence, neighbour };
        let search = &mut Search::new(self, contexts, typed, (Purpose::Word, None), slots);
        if search.correct().is_none() {
            return Some(!self.knows(word));
        }
        let tally = &search.tally;
        let is_changed = tally.verdict(Cost::ZERO, Autocorrect::Normal).is_some();
        Some(match search.standing {
            Standing::Fixed => false,
            Standing::Listed(_) => tally.recasing(Cost::ZERO).is_some(),
            // Codes and names of products have digits, and no list has them all.
            Standing::Unknown if word.chars().any(is_digit) => is_changed,
            // Any stem with any ending may be a form, so it must also be likelier than a slip.
            Standing::Unknown => !tally.is_word() || is_changed,
        })
    }
}
