//! The reading that the word is meant as it stands, and what it is owed against the others.

use super::offering::ADDED_ACCENT;
use super::segment::Segment;
use super::{Context, Purpose, Search, Slips, Standing};
use crate::keyboard::casing::Casing;
use crate::keyboard::channel::{Penalty, cost, fitted};
use crate::keyboard::decision::Likeness;
use crate::keyboard::guard;
use crate::keyboard::reading::{Kind, Meaning, Reading};
use crate::keyboard::reading_text::doubled;
use crate::math::Cost;
use crate::ngram::State;
use crate::ngram::language::Number;
use crate::text::is_digit;
use crate::text::spelling::Short;

/// More than any reading can make up for.
const BEYOND_DOUBT: Cost = Cost(256 * Cost::DECADE);

impl Search<'_> {
    /// Offers the words that are spelt as the typed one, and prices it as an unknown one.
    #[inline(never)]
    pub(super) fn weigh_literal(&mut self) {
        let (typed, slips) = (self.typed, Slips::whole(self.literal_penalty));
        let as_name = match self.casing {
            _ if self.is_name() => fitted::LIKELY_NAME.get(),
            Casing::Capitalised | Casing::Capitals => fitted::MAYBE_NAME.get(),
            _ => 0,
        };
        let mut unknown = Cost::NEVER;
        for (context, number) in self.contexts.iter().zip(0..) {
            unknown = unknown.min(context.unknown_cost(typed.word, as_name));
            let (model, literal) = (context.model, self.tally.literal);
            if let Some((_, word)) = model.closest(&context.state, typed.word, false) {
                let segment = &Segment::first(Kind::Word, number, context.weight);
                self.offer_word(segment, word, model.cost(&context.state, word), slips);
                if self.tally.literal < literal {
                    self.standing = Standing::Listed(model.cost(&State::default(), word));
                }
            }
        }
        if self.is_pressed {
            return;
        }
        self.offer_doubled();
        let surcharge = match self.purpose {
            Purpose::Sentence => Cost::ZERO - fitted::UNKNOWN_IN_SENTENCE.cost(),
            _ if self.is_tapped => fitted::UNKNOWN_TAPPED.cost(),
            _ => Cost::ZERO,
        };
        self.tally.add_unlisted(
            unknown + cost(slips.penalty) + surcharge,
            self.standing != Standing::Unknown,
        );

        let (stats, is_unknown) =
            (self.keyboard.stats(typed.word), self.standing == Standing::Unknown);
        // A digit at either end of a short word is meant, as in `mp3` and `3rd`.
        let is_code = typed.word.len() <= 4
            && (typed.word.starts_with(is_digit) || typed.word.ends_with(is_digit));
        if stats.is_taught()
            || is_code
            || guard::is_abbreviation(typed.word, typed.neighbour)
            || guard::is_unit(typed.word, typed.neighbour)
            || (is_unknown && (stats.is_trusted() || self.keyboard.accepts_unlisted(typed.word)))
        {
            self.standing = Standing::Fixed;
        }
    }

    /// Offers the first half of the typed word and its echo, if the second half starts one and a
    /// language doubles its words. The echo vouches for the half, even if no model has it.
    #[inline(never)]
    fn offer_doubled(&mut self) -> Option<()> {
        let (typed, buffer) = (self.typed.word, &mut Short::new());
        let text = doubled(typed, buffer)?;
        let (stem, meaning) = (
            text.get(..text.bytes().position(|byte| byte == b'-')?)?,
            Meaning::EMPTY.then(Kind::Doubled, 0)?,
        );
        for context in self.contexts.iter().filter(|context| context.word(text).is_none()) {
            let Some(echo) = context.language.cost(Number::Reduplication) else { continue };
            let is_shown = context
                .word(stem)
                .is_none_or(|word| context.model.usage(word) <= self.keyboard.allowed())
                && !self.keyboard.stats(stem).is_blocked()
                && !self.keyboard.stats(text).is_blocked();
            let slips =
                Slips { penalty: self.literal_penalty, is_finished: text.len() == typed.len() };
            self.offer(meaning, context, text, context.least_unlisted() + echo, slips, is_shown);
        }
        Some(())
    }

    /// By how much `reading` must beat the typed word to replace it. A word that is right in itself is
    /// owed up to `real_word`.
    #[inline(never)]
    pub fn credit(&self, reading: &Reading, real_word: Penalty) -> Cost {
        let own = match self.standing {
            Standing::Unknown => return Cost::ZERO,
            Standing::Listed(own) => own,
            Standing::Fixed => return BEYOND_DOUBT,
        };
        let Some(model) = self.keyboard.models().get(usize::from(reading.model)) else {
            return BEYOND_DOUBT;
        };
        let slip = reading.penalty.saturating_sub(self.literal_penalty);
        // That `to` is far commoner than `toe` is no reason to change it: only the context can be.
        let other = reading.meaning.word().map_or(own, |word| model.cost(&State::default(), word));
        let commoner = (own - other - fitted::COMMONER.cost()).max(Cost::ZERO);
        let by_context = match model.order() {
            1 => BEYOND_DOUBT,
            // An apostrophe is left out for speed, so `cant` is mostly not the rare word.
            _ if slip == fitted::DROPPED_MARK.get() => fitted::LEAST_REAL_WORD.cost(),
            _ => cost(real_word.min(slip.saturating_add(fitted::LEAST_REAL_WORD.get()))) + commoner,
        };
        // A tap between two keys is no reason to trust the letter.
        let by_taps = u32::from(slip).pow(2).checked_div(fitted::REAL_WORD_TAPPED.get().into());
        match by_taps.filter(|_| self.is_tapped && slip > ADDED_ACCENT) {
            Some(by_taps) => by_context.min(Cost(by_taps as i32 * (Cost::DECADE / 16))),
            None => by_context,
        }
    }

    /// Offers the typed word and the one before as one. `is_right` says whether that one is a word.
    pub fn offer_joined(&mut self, joined: Reading, is_right: bool) {
        self.pool.offer(joined);
        self.tally.add(&joined, Likeness::Other);
        // Two words are owed nothing if either is a slip.
        if !is_right && self.tally.best.takes_two && self.standing != Standing::Fixed {
            self.standing = Standing::Unknown;
        }
    }

    /// Whether the first reading is the typed word itself.
    pub fn is_literal_first(&self) -> bool {
        let key = self.pool.readings().next().map(|first| first.dedup_key);
        matches!(self.standing, Standing::Listed(_)) && key == Some(self.dedup_key(self.typed.word))
    }

    /// Whether the first reading is one word, which its model finds no likelier here than anywhere.
    pub fn is_first_unexpected(&self) -> bool {
        let is_unexpected = |first: &Reading| {
            let Context { model, state, .. } =
                self.contexts.iter().find(|own| own.position == first.model)?;
            let word = first.meaning.word().filter(|_| !first.takes_two && model.order() > 1)?;
            Some(model.cost(state, word) >= model.cost(&State::default(), word))
        };
        self.pool.readings().next().and_then(is_unexpected) == Some(true)
    }

    /// The reading that a space should apply, if any.
    pub fn verdict(&self) -> Option<&Reading> {
        let (tally, strength) = (&self.tally, self.keyboard.settings.autocorrect);
        if self.is_pressed {
            // Key presses are no word, so a space must choose one.
            strength.margin()?;
            return Some(&tally.best).filter(|best| best.exists() && tally.is_settled());
        }
        let credit = self.credit(&tally.best, fitted::REAL_WORD.get());
        tally.verdict(credit, strength).filter(|_| self.standing != Standing::Fixed)
    }
}
