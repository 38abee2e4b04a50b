//! The suggestion strip at the cursor.

use super::casing::Casing;
use super::engine::unknown_cost;
use super::penalties::{self, cost};
use super::recent::Recent;
use super::search::{Language, Meaning, Pool, Reading, Search};
use super::{Cursor, Keyboard, MAX_MODELS, Suggestion, SuggestionKind, Tap, guard};
use crate::math::Cost;
use crate::ngram::WordId;
use crate::text::{Spelling, Split, Tokenizer, case, fold, tokenizer};

/// The iterator of [`Keyboard::suggest`].
#[derive(Debug)]
pub struct Strip<'s> {
    keyboard: &'s Keyboard<'s>,
    text: &'s str,
    /// Where the typed word starts, and the word that a stray space may have cut off it.
    start: usize,
    joined_start: usize,
    casing: Casing,
    joined_casing: Casing,
    pool: Pool,
    /// The look of the reading that a space should apply.
    safe: Option<u32>,
    /// Whether some reading of the finished word is likelier than an unknown word.
    is_slip: bool,
    unread: core::ops::Range<usize>,
}

impl Keyboard<'_> {
    /// The `count` best suggestions, up to [`MAX_SUGGESTIONS`](super::MAX_SUGGESTIONS), for the
    /// cursor at the end of `text`. The last of `taps`, if there are any, belongs to its last
    /// character, and so on back.
    pub fn suggest<'s>(&'s self, text: &'s str, taps: &[Tap], count: usize) -> Strip<'s> {
        let mut cursors = heapless::Vec::<_, MAX_MODELS>::new();
        self.models().iter().for_each(|model| drop(cursors.push(Cursor::after(model, text))));
        // Whether `don'` goes on depends on the words that a model has.
        let longest = cursors.iter().rev().max_by_key(|cursor| cursor.typed.len());
        let (typed, opens_sentence) =
            longest.map_or(("", false), |cursor| (cursor.typed, cursor.opens_sentence));
        let start = text.len() - typed.len();
        let before = text.get(..start).unwrap_or_default();

        let splitter = self.tokenizer().unwrap_or(Tokenizer::CHARACTERS);
        let recent = Recent::new(splitter, before);
        let mut weights = [Cost::ZERO; MAX_MODELS];
        recent.weigh(self.models(), &mut weights);
        let casing = Casing::of(typed, opens_sentence && splitter.is_prose());
        let spelling = Tokenizer { lowercase: false, ..splitter }.spell(typed);
        let word = spelling.as_deref().unwrap_or(typed);

        let mut search = Search::new(self, word, casing, recent.before_next(), count);
        for ((cursor, model), weight) in cursors.iter().zip(self.models()).zip(weights) {
            let weight = if cursor.typed.len() == typed.len() { weight } else { Cost::NEVER };
            let _ = search.languages.push(Language { model, state: cursor.state, weight });
        }
        search.complete();

        let (mut joined_start, mut joined_casing, mut safe, mut is_slip) =
            (start, casing, None, false);
        if self.settings.corrects && guard::is_correctable(before, word, "", &self.settings.layout)
        {
            search.correct(taps);
            let last = recent.last();
            if let Some(last) =
                last.filter(|last| before.get(last.start + last.text.len()..) == Some(" "))
                && guard::is_correctable(
                    before.get(..last.start).unwrap_or_default(),
                    last.text,
                    "",
                    &self.settings.layout,
                )
                && let Some(joined) = Spelling::collect(last.text.chars().chain(word.chars()))
            {
                let earlier = before.get(..last.start).unwrap_or_default();
                let state = |model: usize| {
                    self.models().get(model).map(|model| Cursor::after(model, earlier).state)
                };
                search.join(last.text, &joined, |model| state(model).unwrap_or_default());
                (joined_start, joined_casing) =
                    (last.start, Casing::of(&joined, last.opens_sentence && splitter.is_prose()));
            }
            if !guard::is_name(word, opens_sentence, last.map(|last| last.text)) {
                is_slip = search.finished[0].1 < unknown_cost(word);
                safe = self.safe_look(word, search.finished);
            }
        }
        let pool = search.pool;
        Strip {
            keyboard: self,
            text,
            start,
            joined_start,
            casing,
            joined_casing,
            pool,
            safe,
            is_slip,
            unread: 0..count,
        }
    }

    /// The best reading of a finished word, if it is clearly likelier than the word as it stands and
    /// than the next. Where keys are ambiguous, a space must choose some word.
    fn safe_look(&self, word: &str, [best, second]: [(u32, Cost); 2]) -> Option<u32> {
        let is_pressed = word.chars().all(|key| self.settings.layout.is_ambiguous(key));
        let is_clear =
            best.1 < unknown_cost(word) && best.1 + cost(penalties::SAFE_LEAD) <= second.1;
        ((is_clear || (is_pressed && best.1 < Cost::NEVER)) && !self.knows(word)).then_some(best.0)
    }
}

impl Strip<'_> {
    pub(super) fn is_slip(&self) -> bool {
        self.is_slip
    }

    fn suggestion(&self, reading: &Reading) -> Option<Suggestion> {
        let (start, casing) = match reading.meaning {
            Meaning::Joined(_) => (self.joined_start, self.joined_casing),
            _ => (self.start, self.casing),
        };
        let (typed, usual) = (self.text.get(start..)?, self.keyboard.text_of(reading)?);
        let splitter = self.keyboard.models().get(usize::from(reading.model))?.tokenizer();
        let is_safe = self.safe == Some(reading.look);
        let typed = splitter.spell(typed)?;
        // `über` does not go on from `uber`, though it is found as if it did.
        let changes_accents = fold::eq(&usual, &typed) && !case::eq_ignoring_case(&usual, &typed);
        let kind = match fold::starts_with(&usual, &typed) {
            _ if typed.is_empty() => SuggestionKind::Prediction,
            true if !changes_accents || !self.keyboard.settings.corrects => {
                SuggestionKind::Completion
            }
            _ => SuggestionKind::Correction,
        };
        let is_space = splitter.split == Split::Characters && usual == tokenizer::SPACE;
        Some(Suggestion {
            text: if is_space { Spelling::new(" ")? } else { casing.apply(usual) },
            replaces: start..self.text.len(),
            kind,
            is_safe,
            model: reading.model.into(),
            word: match reading.meaning {
                Meaning::Word(word) | Meaning::Joined(word) => word,
                _ => WordId::UNKNOWN,
            },
            cost: reading.cost,
        })
    }
}

impl Iterator for Strip<'_> {
    type Item = Suggestion;

    fn next(&mut self) -> Option<Suggestion> {
        loop {
            let reading = self.pool.readings().get(self.unread.next()?)?;
            if let Some(suggestion) = self.suggestion(reading) {
                return Some(suggestion);
            }
        }
    }
}
