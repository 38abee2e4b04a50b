//! The strip for a cursor that has text after it.

use super::channel::fitted;
use super::place::{Place, Respelt};
use super::reading::Reading;
use super::search::{Ahead, Contexts, Pool, Purpose, Search, Typed};
use super::{Keyboard, MAX_MODELS, MAX_SUGGESTIONS, Strip, Tap, guard};
use crate::math::Cost;
use crate::text::{Spelling, Split, TokenKind, fold};

/// Only this many bytes are read of the word at the cursor, and as many after it.
const WINDOW: usize = 256;

/// The start of `text`, as far as its line goes.
fn head(text: &str) -> &str {
    let end = text.bytes().take(WINDOW).take_while(|byte| !matches!(byte, b'\n' | b'\r')).count();
    up_to(text, end)
}

/// As much of `text` as is whole characters within `len` bytes.
fn up_to(text: &str, len: usize) -> &str {
    (0..=len.min(text.len())).rev().find_map(|end| text.get(..end)).unwrap_or_default()
}

impl Keyboard<'_> {
    /// As [`suggest`](Self::suggest), for a cursor at the byte offset `cursor` of `text`. Suggestions
    /// replace all of the word that it touches, and are ranked by the next two words too. None is safe
    /// unless the cursor ends its word. The last of `taps` belongs to the character before the cursor.
    ///
    /// ```
    /// # let bytes = &std::fs::read("models/en.tbk")?;
    /// let model = tebak::ngram::Model::open(bytes)?;
    /// let keyboard = tebak::keyboard::Keyboard::new(&model);
    /// let best = keyboard.suggest_within("a letter frm my mother", 10, &[], 3).next().unwrap();
    /// assert_eq!((best.text.as_str(), best.replaces), ("from", 9..12));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn suggest_within<'s>(
        &'s self,
        text: &'s str,
        cursor: usize,
        taps: &[Tap],
        count: usize,
    ) -> Strip<'s> {
        let before = up_to(text, cursor);
        let end = self.word_end(text, before).unwrap_or(before.len());
        let (with_word, rest) = text.split_at_checked(end).unwrap_or((before, ""));
        let (is_inside, rest) = (end > before.len(), head(rest));
        if !is_inside && rest.trim().is_empty() {
            return self.suggest(before, taps, count);
        }
        let (mut strip, taps) = (self.empty_strip(with_word), if is_inside { &[] } else { taps });
        let is_expanded = strip.find_words(taps, MAX_SUGGESTIONS);
        let safe = strip.readings.first().copied().filter(|_| strip.findings.is_safe && !is_inside);
        // The words after it say nothing against a shortcut, or a repair of the word before.
        let is_open = !is_expanded && !safe.is_some_and(|safe| safe.takes_two);
        let is_slip = is_open && self.rerank(with_word, taps, rest, is_inside, &mut strip.readings);
        // If it is no word, the correction that suits both sides is as safe as the first was.
        strip.findings.is_safe = safe.zip(strip.readings.first()).is_some_and(|(safe, first)| {
            first.dedup_key == safe.dedup_key || (is_slip && first.may_replace)
        });
        strip.end_with_emoji(count);
        strip
    }

    /// Where the word ends that goes on after `before`, which is the start of `text`.
    fn word_end(&self, text: &str, before: &str) -> Option<usize> {
        let tokenizer = Some(self.splitter()).filter(|own| own.split != Split::Characters)?;
        let start = self.locate(before, &mut Contexts::new()).before.len();
        let token = tokenizer.tokens_so_far(head(text.get(start..)?)).next()?;
        (token.start == 0 && matches!(token.kind, TokenKind::Word | TokenKind::Number))
            .then(|| before.len().max(start + token.text.len()))
    }

    /// Ranks the readings in `slots` by `rest` too, with others that only it may speak for. It says
    /// whether the word at the end of `text` is unknown.
    #[inline(never)]
    fn rerank(
        &self,
        text: &str,
        taps: &[Tap],
        rest: &str,
        is_inside: bool,
        slots: &mut [Reading],
    ) -> bool {
        let (contexts, buffer) = (&mut Contexts::new(), &mut Respelt::new());
        let place = self.locate(text, contexts);
        let typed = &self.typed(&place, taps, buffer);
        let mut aheads = heapless::Vec::<_, MAX_MODELS>::new();
        for context in contexts.iter() {
            let _ = aheads.push(Ahead::new(context, rest));
        }

        let mut found = [[Reading::NONE; MAX_SUGGESTIONS]; 2];
        let [of_strip, finished] = &mut found;
        for (slot, own) in slots.iter_mut().zip(of_strip) {
            *own = core::mem::replace(slot, Reading::NONE);
        }
        self.read_as_finished(&place, contexts, typed, finished);
        let pool = &mut Pool::new(slots);
        for (readings, is_finished) in found.iter().zip([false, true]) {
            for reading in readings.iter().filter(|own| own.exists() && !own.takes_two) {
                let Some(rest) = aheads.iter().find_map(|own| own.cost(reading)) else { continue };
                // A word that the cursor went back into was finished.
                let goes_on = !is_finished && is_inside && self.goes_on(reading, typed.word);
                let surcharge = if goes_on { fitted::UNFINISHED.cost() } else { Cost::ZERO };
                let is_whole = found[1].iter().any(|own| own.dedup_key == reading.dedup_key);
                pool.offer(Reading {
                    cost: reading.cost + rest + surcharge,
                    may_replace: reading.may_replace && is_whole,
                    ..*reading
                });
            }
        }
        if !is_inside {
            let slot = &mut [Reading::NONE];
            Search::new(self, contexts, typed, (Purpose::Strip, place.after), slot)
                .complete_before(&aheads, pool);
        }
        !self.knows(typed.word)
    }

    /// Fills `slots` with what the typed word may be if it does not go on. Where it is a word itself,
    /// the search is as wide as for a sentence, since the words after it may yet show it wrong.
    #[inline(never)]
    fn read_as_finished(
        &self,
        place: &Place,
        contexts: &Contexts,
        typed: &Typed,
        slots: &mut [Reading],
    ) {
        let is_open = guard::is_correctable(place.before, typed.word, "", &self.settings.layout);
        if is_open && self.settings.corrects {
            let purpose = if self.knows(typed.word) { Purpose::Sentence } else { Purpose::Word };
            Search::new(self, contexts, typed, (purpose, place.after), slots).correct();
        }
    }

    /// Whether `reading` is `typed` with more letters.
    fn goes_on(&self, reading: &Reading, typed: &str) -> bool {
        let buffer = &mut Spelling::default().0;
        self.text_of(reading, typed, buffer)
            .is_some_and(|text| fold::starts_with(text, typed) && !fold::eq(text, typed))
    }
}
