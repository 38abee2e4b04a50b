//! What else each word of a sentence may be.

use super::Decoder;
use crate::keyboard::casing::Casing;
use crate::keyboard::engine::valid_word;
use crate::keyboard::penalties::{self, cost};
use crate::keyboard::search::{Language, Languages, Meaning, Reading, Search};
use crate::keyboard::{Tap, guard};
use crate::math::Cost;
use crate::ngram::State;
use crate::text::spelling::{self, Short};
use crate::text::{Token, case};

const READINGS: usize = 12;

/// One more is for the word joined to the next.
pub(super) type Readings = heapless::Vec<Reading, { READINGS + 1 }, u8>;

impl Decoder<'_> {
    /// `word` is how `token` is spelt.
    pub(super) fn readings(
        &self,
        token: &Token,
        word: &str,
        is_known: bool,
        next: Option<Token>,
        neighbour: Option<&str>,
        taps: &[Tap],
    ) -> Readings {
        let keyboard = self.keyboard;
        let is_own = is_known
            && keyboard
                .models()
                .iter()
                .all(|model| valid_word(model, &State::default(), word).is_none());
        let mut readings = Readings::new();
        if !is_own
            && self.is_correctable(token, word)
            && !guard::is_name(word, token.opens_sentence, neighbour)
            && !guard::is_unit(word, neighbour)
        {
            self.find_readings(word, taps, is_known, &mut readings);
            if let Some(joined) = next.and_then(|next| self.joined(token, word, &next)) {
                let _ = readings.push(joined);
            }
        }
        readings
    }

    fn is_correctable(&self, token: &Token, word: &str) -> bool {
        let (before, after) =
            (self.text.get(..token.start), self.text.get(token.start + token.text.len()..));
        guard::is_correctable(
            before.unwrap_or_default(),
            word,
            after.unwrap_or_default(),
            &self.keyboard.settings.layout,
        ) && !self.keyboard.stats(word).is_taught()
    }

    /// The likeliest other words, after the best path of each model.
    #[inline(never)]
    fn find_readings(&self, word: &str, taps: &[Tap], is_known: bool, out: &mut Readings) {
        let mut languages = Languages::new();
        for (model, position) in self.keyboard.models().iter().zip(0..) {
            let own = self.paths.iter().filter(|path| path.model == position);
            let state = own.min_by_key(|path| path.cost).map(|path| path.state).unwrap_or_default();
            let _ = languages.push(Language { model, position, state, weight: Cost::ZERO });
        }
        let (mut slots, buffer) = ([Reading::NONE; READINGS], &mut Short::new());
        Search::new(self.keyboard, &languages, word, Casing::Small, None, &mut slots).correct(taps);
        for &(mut reading) in slots.iter().filter(|reading| reading.cost < Cost::NEVER) {
            if self
                .keyboard
                .text_of(&reading, buffer)
                .is_some_and(|text| !case::eq_ignoring_case(text, word))
            {
                // A tap between two keys, or an ambiguous key, is no reason to trust the letter.
                let real_word = if is_known { self.real_word.min(reading.penalty) } else { 0 };
                let accents = if is_known
                    && reading.penalty == 0
                    && !guard::is_pressed(word, &self.keyboard.settings.layout)
                {
                    penalties::ACCENT
                } else {
                    0
                };
                reading.cost = reading.cost + cost(real_word);
                reading.penalty = reading.penalty.saturating_add(real_word).max(accents);
                let _ = out.push(reading);
            }
        }
    }

    /// The word that `token` and `next` make without the space between them.
    #[inline(never)]
    fn joined(&self, token: &Token, word: &str, next: &Token) -> Option<Reading> {
        self.text
            .get(token.start + token.text.len()..next.start)
            .filter(|&between| between == " ")?;
        let [second, text] = &mut [const { Short::new() }; 2];
        let second = self.keyboard.prose().spell_in(next.text, second).filter(|second| {
            self.is_correctable(next, second) && !guard::is_name(second, false, Some(word))
        })?;
        let text = spelling::join(text, &[word, second])
            .filter(|text| !self.keyboard.stats(text).is_blocked())?;
        let are_words = self.keyboard.knows(word) && self.keyboard.knows(second);
        let penalty = penalties::STRAY_SPACE + if are_words { self.real_word } else { 0 };
        self.keyboard.models().iter().zip(0..).find_map(|(source, model)| {
            let joined = source
                .in_any_case(&State::default(), text)
                .filter(|&word| source.usage(word) <= self.keyboard.allowed())?;
            Some(Reading {
                meaning: Meaning::Joined(joined),
                cost: Cost::ZERO,
                dedup_key: 0,
                model,
                penalty,
            })
        })
    }
}
