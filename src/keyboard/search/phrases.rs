//! Readings that are not one word for one: a missing space, a stray one, and shortcuts.

use super::{Language, Meaning, Search, Slips};
use crate::keyboard::Cursor;
use crate::keyboard::penalties::{self, cost};
use crate::math::Cost;
use crate::ngram::{Shortcut, State, Usage, WordId};
use crate::text::spelling::{self, Short};

const MAX_SHORTCUTS: usize = 8;

impl Search<'_> {
    /// The model's word for `text`, if it may be part of a suggestion.
    fn part(&self, language: &Language, state: &State, text: &str) -> Option<WordId> {
        language.model.in_any_case(state, text).filter(|&word| {
            language.model.usage(word) <= self.keyboard.allowed()
                && !self.keyboard.stats(text).is_blocked()
        })
    }

    #[inline(never)]
    pub(super) fn offer_splits(&mut self, language: &Language) {
        let (model, penalty) = (language.model, penalties::MISSING_SPACE + self.surcharge);
        if !self.wants(language.weight + cost(penalties::LEAST_WORD), Slips::start(penalty)) {
            return;
        }
        for at in 1..self.typed.len() {
            let (mut state, buffer) = (language.state, &mut Short::new());
            if let Some((left, right)) = self.typed.split_at_checked(at)
                && let Some(first) = self.part(language, &state, left)
                && let own = language.weight + model.advance(&mut state, first)
                && let Some(second) = self.part(language, &state, right)
                && let Some(text) = spelling::join(buffer, &[left, " ", right])
            {
                let own = own + model.cost(&state, second);
                self.offer(
                    Meaning::Split(first, second),
                    language.position,
                    text,
                    own,
                    Slips::whole(penalty),
                );
            }
        }
    }

    /// Offers `joined`, which is the word `before` and the typed one together, after `earlier`.
    pub fn join(&mut self, earlier: &str, before: &str, joined: &str) {
        for language in self.languages {
            if let Some(word) = self.part(language, &State::default(), joined) {
                // The other readings keep the word before, so its cost is taken off this one.
                let (model, penalty) = (language.model, penalties::STRAY_SPACE);
                let state = &Cursor::after(model, earlier).state;
                let kept = self.keyboard.cost_as_typed(model, state, before);
                let own = (model.cost(state, word) + language.weight - kept)
                    .max(Cost::ZERO - cost(penalty));
                self.offer(
                    Meaning::Joined(word),
                    language.position,
                    joined,
                    own,
                    Slips::whole(penalty),
                );
            }
        }
    }

    /// A shortcut ranks behind the best reading by its weakness, or first if it replaces a non-word.
    #[inline(never)]
    pub(super) fn offer_shortcuts(&mut self, language: &Language) {
        let model = language.model;
        let Some(word) =
            model.has_shortcuts().then(|| model.in_any_case(&language.state, self.typed)).flatten()
        else {
            return;
        };
        let best = self.pool.best().min(cost(penalties::UNKNOWN));
        let is_non_word = model.usage(word) == Usage::NotAWord && !self.keyboard.knows(self.typed);
        for (shortcut, at) in model.shortcuts(word).zip(0..MAX_SHORTCUTS as u8) {
            let is_offered = |part: &[u8]| {
                let part = str::from_utf8(part).unwrap_or_default();
                let usage = model.in_any_case(&language.state, part).map(|word| model.usage(word));
                (usage != Some(Usage::Offensive) || self.keyboard.settings.allows_offensive)
                    && !self.keyboard.stats(part).is_blocked()
            };
            let weakness = (Shortcut::REPLACES + 1).saturating_sub(shortcut.strength);
            let replaces = is_non_word && weakness <= 1;
            let own = if replaces {
                Cost::ZERO.min(best - Cost(Cost::DECADE))
            } else {
                best + cost(2 * weakness)
            };
            if (replaces || self.is_open)
                && shortcut.text.as_bytes().split(|&byte| byte == b' ').all(is_offered)
            {
                let slips = Slips { penalty: 0, is_finished: replaces };
                self.offer(
                    Meaning::Shortcut(word, at),
                    language.position,
                    shortcut.text,
                    own,
                    slips,
                );
            }
        }
    }
}
