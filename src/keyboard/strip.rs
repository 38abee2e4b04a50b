//! The suggestion strip at the cursor.

use core::ops::Range;

use super::casing::Casing;
use super::engine::unknown_cost;
use super::penalties::{self, cost};
use super::recent::Recent;
use super::search::{Language, Languages, Meaning, Reading, Search};
use super::{
    Cursor, Keyboard, MAX_MODELS, MAX_SUGGESTIONS, Suggestion, SuggestionKind, Tap, guard,
};
use crate::math::Cost;
use crate::ngram::WordId;
use crate::text::spelling::{self, Short};
use crate::text::{Spelling, Split, Token, case, fold, tokenizer};

/// The iterator of [`Keyboard::suggest`].
#[derive(Debug)]
pub struct Strip<'s> {
    keyboard: &'s Keyboard<'s>,
    text: &'s str,
    readings: heapless::Vec<Reading, MAX_SUGGESTIONS, u8>,
    findings: Findings,
}

/// What a search at the cursor found besides its readings.
#[derive(Debug, Default)]
pub(super) struct Findings {
    unread: Range<usize>,
    /// Where the typed word starts and how it is cased, and the same of the word that a stray space
    /// may have cut it off.
    typed: (usize, Casing),
    joined: (usize, Casing),
    /// Whether a space should apply the first reading.
    is_safe: bool,
    /// Whether some reading of the finished word is likelier than an unknown word.
    pub is_slip: bool,
}

/// The word being typed, and what it follows.
struct Place<'t> {
    before: &'t str,
    typed: &'t str,
    opens_sentence: bool,
    last: Option<Token<'t>>,
    /// As [`Recent::before_next`].
    after: Option<&'t str>,
}

impl Keyboard<'_> {
    /// The `count` best suggestions, up to [`MAX_SUGGESTIONS`], for the cursor at the end of `text`.
    /// The last of `taps`, if there are any, belongs to its last character, and so on back.
    #[inline(always)]
    pub fn suggest<'s>(&'s self, text: &'s str, taps: &[Tap], count: usize) -> Strip<'s> {
        let mut strip = self.empty_strip(text);
        strip.fill(taps, count);
        strip
    }

    /// Room for [`Strip::fill`], for a caller who cannot afford a second copy on the stack.
    #[inline(always)]
    pub(crate) fn empty_strip<'s>(&'s self, text: &'s str) -> Strip<'s> {
        let readings = heapless::Vec::new();
        Strip { keyboard: self, text, readings, findings: Findings::default() }
    }

    /// Puts the best readings of the word at the end of `text` into `slots`.
    #[inline(never)]
    pub(super) fn search(
        &self,
        text: &str,
        taps: &[Tap],
        corrects: bool,
        slots: &mut [Reading],
    ) -> Findings {
        let mut languages = Languages::new();
        let place = self.locate(text, &mut languages);
        // Few words need another spelling, and a long one is found well enough without it.
        let (splitter, buffer) = (self.splitter(), &mut heapless::String::<47, u8>::new());
        let word = splitter.spell_in(place.typed, buffer).unwrap_or(place.typed);
        let casing = Casing::of(word, place.opens_sentence && splitter.is_prose());
        let mut findings = Findings { typed: (place.before.len(), casing), ..Findings::default() };

        let search = &mut Search::new(self, &languages, word, casing, place.after, slots);
        search.complete();
        if corrects && guard::is_correctable(place.before, word, "", &self.settings.layout) {
            search.correct(taps);
            findings.joined = self.join(&place, word, search).unwrap_or_default();
            let neighbour = place.last.as_ref().map(|last| last.text);
            if !guard::is_name(word, place.opens_sentence, neighbour)
                && !guard::is_unit(word, neighbour)
            {
                findings.is_slip = search.finished.cost < unknown_cost(word);
                findings.is_safe = self.is_safe(word, findings.is_slip, search);
            }
        }
        findings.unread.end = search.pool.len();
        findings
    }

    /// Reads the text for each model. One that would split it otherwise than the rest has no part.
    #[inline(never)]
    fn locate<'k, 't>(&'k self, text: &'t str, languages: &mut Languages<'k>) -> Place<'t> {
        let (mut typed, mut opens_sentence) = ("", false);
        for (model, position) in self.models().iter().zip(0..) {
            // Whether `don'` goes on depends on the words that a model has.
            let cursor = Cursor::after(model, text);
            if position == 0 || cursor.typed.len() > typed.len() {
                (typed, opens_sentence) = (cursor.typed, cursor.opens_sentence);
                languages.clear();
            }
            if cursor.typed.len() == typed.len() {
                let _ = languages.push(Language {
                    model,
                    position,
                    state: cursor.state,
                    weight: Cost::ZERO,
                });
            }
        }
        let before = text.get(..text.len() - typed.len()).unwrap_or_default();
        let recent = Recent::new(self.splitter(), before);
        let mut weights = [Cost::ZERO; MAX_MODELS];
        recent.weigh(self.models(), &mut weights);
        for language in languages {
            language.weight =
                weights.get(usize::from(language.position)).copied().unwrap_or_default();
        }
        Place {
            before,
            typed,
            opens_sentence,
            last: recent.last().copied(),
            after: recent.before_next(),
        }
    }

    /// Offers `word` joined to the one before, and gives the start and the casing of that.
    #[inline(never)]
    fn join(&self, place: &Place, word: &str, search: &mut Search) -> Option<(usize, Casing)> {
        let last = place.last.as_ref()?;
        let (earlier, rest) = place.before.split_at_checked(last.start)?;
        if rest.strip_prefix(last.text) != Some(" ")
            || !guard::is_correctable(earlier, last.text, "", &self.settings.layout)
        {
            return None;
        }
        let buffer = &mut Short::new();
        let joined = spelling::join(buffer, &[last.text, word])?;
        search.join(earlier, last.text, joined);
        Some((last.start, Casing::of(joined, last.opens_sentence && self.splitter().is_prose())))
    }

    /// Whether the first reading takes `word` as finished, and is clearly likelier than it is as it
    /// stands and than the next. Where keys are ambiguous a space must choose some word, which then
    /// goes first.
    #[inline(never)]
    fn is_safe(&self, word: &str, is_slip: bool, search: &mut Search) -> bool {
        let best = search.finished;
        if best.cost == Cost::NEVER || !guard::may_be_finished(word) || self.knows(word) {
            return false;
        }
        if guard::is_pressed(word, &self.settings.layout) {
            search.pool.offer(Reading { cost: search.pool.best() - Cost(1), ..best });
            return true;
        }
        is_slip
            && best.cost + cost(penalties::SAFE_LEAD) <= search.second_finished
            && search.pool.leads(&best)
    }
}

impl Strip<'_> {
    pub(crate) fn fill(&mut self, taps: &[Tap], count: usize) {
        while self.readings.len() < count && self.readings.push(Reading::NONE).is_ok() {}
        if count > 0 {
            let slots = &mut self.readings;
            self.findings =
                self.keyboard.search(self.text, taps, self.keyboard.settings.corrects, slots);
        }
    }

    fn suggestion(&self, at: usize) -> Option<Suggestion> {
        let reading = self.readings.get(at)?;
        let is_joined = matches!(reading.meaning, Meaning::Joined(_));
        let (start, casing) = if is_joined { self.findings.joined } else { self.findings.typed };
        let (buffer, typed_buffer) = (&mut Spelling::default().0, &mut Short::new());
        let usual = self.keyboard.text_of(reading, buffer)?;
        let typed = self.text.get(start..)?;
        let typed = self.keyboard.splitter().spell_in(typed, typed_buffer).unwrap_or(typed);
        // `über` does not go on from `uber`, though it is found as if it did.
        let changes_accents = fold::eq(usual, typed) && !case::eq_ignoring_case(usual, typed);
        let kind = if typed.is_empty() {
            SuggestionKind::Prediction
        } else if fold::starts_with(usual, typed)
            && !(changes_accents && self.keyboard.settings.corrects)
        {
            SuggestionKind::Completion
        } else {
            SuggestionKind::Correction
        };
        let mut suggestion = Suggestion {
            text: Spelling::default(),
            replaces: start..self.text.len(),
            kind,
            is_safe: self.findings.is_safe && at == 0,
            model: reading.model.into(),
            word: match reading.meaning {
                Meaning::Word(word) | Meaning::Joined(word) => word,
                _ => WordId::UNKNOWN,
            },
            cost: reading.cost,
        };
        let split = self.keyboard.models().get(usize::from(reading.model))?.tokenizer().split;
        let is_space = split == Split::Characters && usual == tokenizer::SPACE;
        casing.apply(if is_space { " " } else { usual }, &mut suggestion.text.0)?;
        Some(suggestion)
    }
}

impl Iterator for Strip<'_> {
    type Item = Suggestion;

    /// Only a damaged model has a word without a text, and the strip ends there.
    #[inline(never)]
    fn next(&mut self) -> Option<Suggestion> {
        let at = self.findings.unread.next()?;
        self.suggestion(at)
    }
}
