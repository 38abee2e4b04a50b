//! The suggestion strip at the cursor.

use super::casing::{Casing, Conventions};
use super::place::{Respelt, taps_before};
use super::reading::{Kind, Reading};
use super::search::{Contexts, Pool, Purpose, Search};
use super::word_before::STEPS_A_JOIN;
use super::{Keyboard, MAX_SUGGESTIONS, Suggestion, SuggestionKind, Tap, guard};
use crate::blob::HAS_EXTRAS;
use crate::ngram::WordId;
use crate::text::spelling::Short;
use crate::text::{Spelling, Split, case, fold, tokenizer};

/// The search is never for fewer readings, so that the first is the same in a strip of any length.
const LEAST_READINGS: usize = 3;

/// The iterator of [`Keyboard::suggest`].
#[derive(Debug)]
pub struct Strip<'s> {
    keyboard: &'s Keyboard<'s>,
    text: &'s str,
    unread: core::ops::Range<usize>,
    pub(super) findings: Findings,
    pub(super) readings: heapless::Vec<Reading, MAX_SUGGESTIONS, u8>,
}

/// What a search at the cursor found besides its readings.
#[derive(Debug, Default)]
pub(super) struct Findings {
    /// Where the typed word starts and how it is cased, and the same of the word before.
    typed: (usize, Casing),
    last: (usize, Casing),
    /// Whether a space should apply the first reading.
    pub is_safe: bool,
    /// Whether some reading of the finished word is likelier than the word as it stands.
    pub is_slip: bool,
    /// What is left for another look at the word before, if the first reading is settled and is no
    /// likelier for that word.
    steps_for_last: i32,
    /// The place of the first emoji, if the strip has any.
    emoji_from: Option<u8>,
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
        Strip { keyboard: self, text, unread: 0..0, findings: Findings::default(), readings }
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
        let (contexts, buffer) = (&mut Contexts::new(), &mut Respelt::new());
        let place = self.locate(text, contexts);
        let typed = self.typed(&place, taps, buffer);
        let search = &mut Search::new(self, contexts, &typed, (Purpose::Strip, place.after), slots);
        let mut findings =
            Findings { typed: (place.before.len(), search.casing), ..Findings::default() };
        search.complete();
        if !corrects || !guard::is_correctable(place.before, typed.word, "", &self.settings.layout)
        {
            return findings;
        }
        search.correct();

        let earlier = self.up_to_last(&place).filter(|_| !search.is_pressed);
        if let Some((last, earlier)) = place.last.zip(earlier) {
            let opens_sentence = last.opens_sentence && self.splitter().is_prose();
            findings.last = (last.start, Casing::of(last.text, opens_sentence));
            // With few steps to a key, a right word is only joined on if the search has left some.
            let (is_right, spare) =
                (self.knows(last.text), i32::from(self.settings.search_steps / 8));
            if (!is_right || search.steps + spare > STEPS_A_JOIN)
                && let Some(mut joined) = self.joined(last.text, &typed, contexts, search.bound())
                && self.price_join(earlier, &mut joined).is_some()
            {
                search.offer_joined(joined, is_right);
            }
        }
        findings.is_slip = search.tally.best.cost < search.tally.literal;
        if !guard::may_be_finished(typed.word) {
            return findings;
        }
        let verdict = search.verdict().copied();
        verdict.into_iter().for_each(|safe| search.pool.lead_with(safe));
        findings.is_safe = verdict.is_some();
        if earlier.is_some()
            && (findings.is_safe || search.is_literal_first())
            && search.is_first_unexpected()
        {
            findings.steps_for_last = search.steps;
        }
        findings
    }
}

impl Strip<'_> {
    /// Room for the readings of a strip of `count`.
    #[inline(always)]
    pub(super) fn slots(&mut self, count: usize) -> &mut [Reading] {
        while self.readings.len() < count.max(LEAST_READINGS)
            && self.readings.push(Reading::NONE).is_ok()
        {}
        &mut self.readings
    }

    /// Shows `count` of the readings in the [slots](Self::slots), for a word that starts and is cased so.
    pub(super) fn show(&mut self, typed: (usize, Casing), count: usize) {
        (self.findings.typed, self.unread) = (typed, 0..count);
    }

    #[inline(always)]
    pub(crate) fn fill(&mut self, taps: &[Tap], count: usize) {
        self.find_words(taps, count);
        self.end_with_emoji(count);
    }

    /// Says whether a shortcut of the user's leads them.
    #[inline(never)]
    pub(super) fn find_words(&mut self, taps: &[Tap], count: usize) -> bool {
        self.slots(count);
        let corrects = self.keyboard.settings.corrects;
        if count > 0 {
            self.findings = self.keyboard.search(self.text, taps, corrects, &mut self.readings);
            if self.findings.steps_for_last > 0 {
                self.mend_last(taps);
            }
        }
        HAS_EXTRAS && corrects && self.expand_shortcut().is_some()
    }

    /// Shows `count` suggestions, of which emoji may take the last third.
    #[inline(always)]
    pub(super) fn end_with_emoji(&mut self, count: usize) {
        self.unread = 0..count;
        if HAS_EXTRAS && self.keyboard.settings.offers_emoji {
            let count = count.min(MAX_SUGGESTIONS);
            let is_there = |&rank: &usize| self.keyboard.emoji(self.text, rank).is_some();
            let emoji = (0..count / 3).take_while(is_there).count();
            let words = self.readings.iter().filter(|own| own.exists()).count().min(count - emoji);
            (self.findings.emoji_from, self.unread) = (Some(words as u8), 0..words + emoji);
        }
    }

    #[inline(never)]
    fn expand_shortcut(&mut self) -> Option<()> {
        let start = self.keyboard.shortcut_start(self.text)?;
        let (before, shortcut) = self.text.split_at_checked(start)?;
        if start != self.findings.typed.0 {
            // The readings are of another part of the text.
            self.readings.fill(Reading::NONE);
            let opens_sentence = self.keyboard.shift(before) == super::Shift::On;
            self.findings.typed = (start, Casing::of(shortcut, opens_sentence));
        }
        let casing = self.findings.typed.1;
        self.findings.is_safe = self.keyboard.expand(shortcut, casing, &mut self.readings);
        Some(())
    }

    /// It follows the search, since each needs all the stack there is.
    fn mend_last(&mut self, taps: &[Tap]) -> Option<()> {
        let Findings { typed: (start, casing), steps_for_last, .. } = self.findings;
        // One casing serves for both words.
        (casing == Casing::Usual).then_some(())?;
        let (text, rest) = self.text.split_at_checked(start.checked_sub(1)?)?;
        let next = self.readings.first()?;
        let mended = self.keyboard.mended(text, taps_before(taps, rest), next, steps_for_last)?;
        Pool::new(&mut self.readings).lead_with(mended);
        self.findings.is_safe = true;
        Some(())
    }

    fn suggestion(&self, at: usize) -> Option<Suggestion> {
        let reading = self.readings.get(at).filter(|reading| reading.exists())?;
        let (start, casing) =
            if reading.takes_two { self.findings.last } else { self.findings.typed };
        let (buffer, typed_buffer) = (&mut Spelling::default().0, &mut Short::new());
        let written = self.text.get(start..)?;
        let typed = self
            .keyboard
            .spelling(self.keyboard.splitter(), written, typed_buffer)
            .unwrap_or(written);
        let usual = self.keyboard.text_of(reading, typed, buffer)?;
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
            needs_space: false,
            model: reading.model.into(),
            word: reading.meaning.word().unwrap_or(WordId::UNKNOWN),
            cost: reading.cost,
        };
        let model = self.keyboard.models().get(usize::from(reading.model))?;
        let is_space = model.tokenizer().split == Split::Characters && usual == tokenizer::SPACE;
        let conventions = Conventions::of(model, written);
        // Only the user's dictionary has addresses, which a capital could spoil.
        let is_address = HAS_EXTRAS
            && matches!(reading.meaning.last(), Some((Kind::Learnt, _)))
            && usual.bytes().any(|byte| matches!(byte, b'@' | b'/'));
        let casing = if is_address { Casing::Usual } else { casing };
        casing.apply(if is_space { " " } else { usual }, conventions, &mut suggestion.text.0)?;
        Some(suggestion)
    }
}

impl Iterator for Strip<'_> {
    type Item = Suggestion;

    /// The strip ends with its readings, or at a word without a text, which only a damaged model has.
    #[inline(never)]
    fn next(&mut self) -> Option<Suggestion> {
        let at = self.unread.next()?;
        match self.findings.emoji_from.map(usize::from) {
            Some(first) if HAS_EXTRAS && at >= first => self.keyboard.emoji(self.text, at - first),
            _ => self.suggestion(at),
        }
    }
}
