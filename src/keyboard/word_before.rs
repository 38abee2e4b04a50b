//! Readings that take in the word before the one being typed: the two as one word, and that word
//! mended, now that it has context on both sides.

use super::channel::{cost, fitted};
use super::place::{Place, Respelt};
use super::reading::{Kind, Reading};
use super::search::{Context, Contexts, Purpose, Search, Standing, Typed};
use super::{Keyboard, Tap, guard};
use crate::math::Cost;
use crate::ngram::{State, WordId};
use crate::text::spelling;

/// The walk for a join starts at the end of the first word, so this many are enough.
pub(super) const STEPS_A_JOIN: i32 = 40;
/// No word with a stray space in it costs less than this.
const LEAST_JOIN: Cost = Cost(13 * Cost::DECADE / 2);
/// Reading the text and the keystrokes anew takes as long as this many steps. With no more than that
/// left afterwards, it is not worth it.
const STEPS_TO_START: i32 = 60;
/// The readings of the word before that are tried with the next.
const READINGS: usize = 4;
/// A word is hardly ever likelier than this after another, so a second thought gains no more than the
/// word's cost above it.
const LEAST_NEXT: Cost = Cost(Cost::DECADE);

impl Keyboard<'_> {
    /// The text up to the end of the word before, if that may be a slip and one space parts the two.
    pub(super) fn up_to_last<'t>(&self, place: &Place<'t>) -> Option<&'t str> {
        let last = place.last.as_ref()?;
        let (earlier, rest) = place.before.split_at_checked(last.start)?;
        let is_open = rest.strip_prefix(last.text) == Some(" ")
            && guard::is_plain(last.text)
            && guard::is_correctable(earlier, last.text, "", &self.settings.layout);
        place.before.strip_suffix(' ').filter(|_| is_open)
    }

    /// The likeliest word that `first`, a space and `second` may be, without regard to its context.
    /// It is of no use unless it may beat `bound` for the second word alone.
    #[inline(never)]
    pub(super) fn joined(
        &self,
        first: &str,
        second: &Typed,
        contexts: &[Context],
        bound: Cost,
    ) -> Option<Reading> {
        let (buffer, mut slots) = (&mut Respelt::new(), [Reading::NONE]);
        let word = spelling::join(buffer, &[first, " ", second.word])?;
        let typed = Typed { word, written: word, ..*second };
        let purpose = (Purpose::Join(first.len() as u8), None);
        let search = &mut Search::new(self, contexts, &typed, purpose, &mut slots);
        search.steps = search.steps.min(STEPS_A_JOIN);
        // The first word's cost is saved. Out of its own context, it is only known roughly.
        search.ceiling = bound + contexts.first()?.as_typed(first).1;
        (search.ceiling > LEAST_JOIN).then(|| search.correct());
        let penalty = search.prepaid.saturating_add(search.pool.readings().next()?.penalty);
        Some(Reading { takes_two: true, penalty, ..slots[0] }).filter(|reading| reading.may_replace)
    }

    /// Prices a reading of [`joined`](Self::joined) against those that keep the word that `text` ends in.
    #[inline(never)]
    pub(super) fn price_join(&self, text: &str, reading: &mut Reading) -> Option<()> {
        let contexts = &mut Contexts::new();
        let first = self.locate(text, contexts).written;
        let context = contexts.iter().find(|context| context.position == reading.model)?;
        let (_, kept) = context.as_typed(first);
        let own = context.cost(reading.meaning.word()?) + context.weight - kept;
        reading.cost = (own + cost(reading.penalty)).max(Cost::ZERO);
        reading.may_replace = !self.stats(first).is_taught()
            && (self.knows(first) || !self.stats(first).is_trusted());
        Some(())
    }

    /// The word that `text` ends in mended, and then `next`, if a space should apply that.
    #[inline(never)]
    pub(super) fn mended(
        &self,
        text: &str,
        taps: &[Tap],
        next: &Reading,
        steps: i32,
    ) -> Option<Reading> {
        let steps = Some(steps - STEPS_TO_START).filter(|&steps| steps > STEPS_TO_START)?;
        let (margin, next_word) = (self.settings.autocorrect.margin()?, next.meaning.word()?);
        let (contexts, buffer, mut slots) =
            (&mut Contexts::new(), &mut Respelt::new(), [Reading::NONE; READINGS]);
        let place = self.locate(text, contexts);
        let context = contexts.iter().find(|context| context.position == next.model)?;
        let typed = self.typed(&place, taps, buffer);
        (!guard::is_in_capitals(typed.word)).then_some(())?;
        let after = |word: Option<WordId>| {
            let mut state: State = context.state;
            context.model.advance(&mut state, word.unwrap_or(WordId::UNKNOWN));
            context.model.cost(&state, next_word)
        };
        let ((own, kept), threshold) =
            (context.as_typed(typed.word), margin + fitted::SECOND_THOUGHT.cost());
        let next_after_kept = after(own);

        let search =
            &mut Search::new(self, contexts, &typed, (Purpose::Word, place.after), &mut slots);
        (search.steps, search.ceiling) = (steps, kept + next_after_kept - LEAST_NEXT - threshold);
        search.correct();
        // A word that the last space would have changed stands because the user put it back.
        let was_refused = search.standing == Standing::Unknown && search.verdict().is_some();
        (!was_refused && search.tally.is_settled()).then_some(())?;
        let (mut best, mut least) = (None, search.tally.literal + next_after_kept - threshold);
        for reading in
            search.pool.readings().filter(|own| own.may_replace && own.model == next.model)
        {
            let credit = search.credit(reading, fitted::REAL_WORD.get());
            let total = reading.cost + credit + after(reading.meaning.word());
            if total < least {
                (best, least) = (Some(reading), total);
            }
        }
        let meaning = best?.meaning.then(Kind::Spaced, next_word.0)?;
        Some(Reading { meaning, takes_two: true, dedup_key: !next.dedup_key, ..*next })
    }
}
