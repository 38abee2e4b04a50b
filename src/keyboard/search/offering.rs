//! From a part that the search came upon to a reading, in the pool and in the tally.

use super::segment::Segment;
use super::{Context, Search, Slips, Standing};
use crate::keyboard::casing::{Casing, Conventions};
use crate::keyboard::channel::{Penalty, cost, fitted};
use crate::keyboard::decision::{Likeness, NEGLIGIBLE};
use crate::keyboard::guard;
use crate::keyboard::reading::{Kind, Meaning, Reading};
use crate::math::Cost;
use crate::ngram::language::{Field, Number};
use crate::ngram::{State, Usage, WordId};
use crate::text::case;
use crate::text::fold::{self, Folded};
use crate::text::spelling::Short;
use crate::text::utf8;

/// An accent that was typed, and that the word lacks; and one that was left off.
const LOST_ACCENT: Penalty = 40;
pub(super) const ADDED_ACCENT: Penalty = 2;
/// Added to a slip in a form that the search made up, which may be no word at all.
pub(super) const GUESSED_FORM: Penalty = 32;
/// A letter that costs less than this is a word in its own right, as `a` is.
const COMMON_LETTER: Cost = Cost(5 * Cost::DECADE / 2);
const COMMON_CLITIC: Cost = Cost(2 * Cost::DECADE);
/// What a form is let off that is just what was typed, as a right word is owed more.
const EXACT_FORM: Cost = Cost(Cost::DECADE / 2);
/// A word of a compound has at least this many letters.
const LEAST_PART: usize = 3;

/// Adds `surcharge`, but less of it to a small penalty: a tap between two keys is hardly a slip.
pub(super) fn raise(penalty: Penalty, surcharge: Penalty) -> Penalty {
    penalty.saturating_add(surcharge.min(penalty.saturating_mul(3)))
}

/// Rare words are misspelt more often than common ones.
pub(super) fn softened(own: Cost) -> Cost {
    own - Cost((own - fitted::RARE.cost()).0.max(0) / 2)
}

/// Whether a model's word may stand in a compound.
pub(super) fn is_part(context: &Context, word: WordId, text: &str) -> bool {
    let least = context.language.cost(Number::LeastPart).unwrap_or(Cost::NEVER);
    utf8::count(text) >= LEAST_PART && context.model.cost(&State::default(), word) >= least
}

/// Whether a model's word may be split off another. Most single letters are only those of initials.
pub(super) fn stands_alone(context: &Context, word: WordId, text: &str) -> bool {
    utf8::count(text) > 1 || context.model.cost(&State::default(), word) < COMMON_LETTER
}

impl<'k> Search<'k> {
    /// Whether a reading that one source prices so could be of use. The other may make it likelier.
    pub(super) fn wants(&self, total: Cost, slips: Slips) -> bool {
        let slack = if self.user_model.is_some() { Cost(Cost::DECADE / 3) } else { Cost::ZERO };
        let cost = total + cost(slips.penalty) - slack;
        cost < self.pool.worst()
            || (slips.is_finished
                && cost < self.tally.literal.min(self.tally.best.cost) + NEGLIGIBLE)
    }

    /// Whether a part of this `kind` may be shown. `None` if it cannot even have been meant.
    pub(super) fn admits(
        &self,
        context: &Context,
        kind: Kind,
        id: u32,
        text: &str,
    ) -> Option<bool> {
        if !kind.is_word() {
            return Some(true);
        }
        let (model, word) = (context.model, WordId(id));
        let fits = match kind {
            Kind::Glued => is_part(context, word, text),
            Kind::Elided => {
                let first = fold::chars(text).next();
                Folded::new(context.language.field(Field::Onsets)).any(|onset| Some(onset) == first)
            }
            Kind::Spaced if !stands_alone(context, word, text) => false,
            _ => !model.tokenizer().is_punctuation(text),
        };
        let usage = Some(model.usage(word)).filter(|&usage| fits && usage != Usage::NotAWord)?;
        Some(usage <= self.keyboard.allowed())
    }

    /// Offers the reading that ends `segment` with the part `id`, which is spelt `text` and costs `own`.
    #[inline(never)]
    pub(super) fn offer_part(
        &mut self,
        segment: &Segment,
        (id, text): (u32, &str),
        own: Cost,
        mut slips: Slips,
    ) -> Option<()> {
        let (context, kind) = (self.contexts.get(usize::from(segment.context))?, segment.kind);
        let is_mended =
            kind == Kind::Word && slips.penalty > self.literal_penalty && slips.is_finished;
        // A rare name is no likelier for being near another.
        let is_mended =
            is_mended && (self.casing != Casing::Capitalised || self.typed.opens_sentence);
        let mut total = segment.total(context, if is_mended { softened(own) } else { own });
        // The slips before this part had their surcharge at the junction.
        let surcharge = match kind {
            Kind::Clitic | Kind::Glued => GUESSED_FORM,
            Kind::Spaced => fitted::SLIP_IN_PHRASE.get(),
            _ => 0,
        };
        let at_start = segment.least_penalty().min(slips.penalty);
        slips.penalty = at_start.saturating_add(raise(slips.penalty - at_start, surcharge));
        // Only the commonest endings are worth a guess.
        (self.wants(total, slips)
            && (kind != Kind::Clitic || slips.is_finished || own <= COMMON_CLITIC))
            .then_some(())?;
        let (meaning, mut is_shown) =
            (segment.before.then(kind, id)?, self.admits(context, kind, id, text)?);
        if let Some(user_model) = self.user_model.as_ref().filter(|_| kind.is_word())
            && let Ok(record) = user_model.words.find(text)
        {
            is_shown &= !record.stats.is_blocked();
            total = if kind == Kind::Word { total.or(user_model.cost(&record)) } else { total };
        }
        if kind == Kind::Word {
            return self.offer(meaning, context, text, total, slips, is_shown);
        }
        self.offer_whole(meaning, context, total, slips, is_shown)
    }

    /// As [`offer`](Self::offer), for several parts.
    #[inline(never)]
    fn offer_whole(
        &mut self,
        meaning: Meaning,
        context: &Context,
        total: Cost,
        slips: Slips,
        mut is_shown: bool,
    ) -> Option<()> {
        let buffer = &mut Short::new();
        let text = self.keyboard.spell(context.model, &meaning, buffer)?;
        if meaning.last()?.0.makes_form() {
            // A form that the model lists is that word, at its own cost, and may be offensive.
            context.model.in_any_case(&context.state, text).is_none().then_some(())?;
            is_shown &= !self.keyboard.stats(text).is_blocked();
        }
        self.offer(meaning, context, text, total, slips, is_shown)
    }

    /// As [`offer_part`](Self::offer_part) for a model's word, where the text is not at hand.
    #[inline(never)]
    pub(super) fn offer_word(
        &mut self,
        segment: &Segment,
        word: WordId,
        own: Cost,
        slips: Slips,
    ) -> Option<()> {
        let words = &mut self.contexts.get(usize::from(segment.context))?.model.vocabulary.words();
        self.offer_part(segment, (word.0, word.spelling(words)?), own, slips)
    }

    /// Offers a word that was learnt, as a model's if one has it.
    pub(super) fn offer_learnt(&mut self, text: &str, slips: Slips) -> Option<()> {
        let mut is_known = false;
        for (context, number) in self.contexts.iter().zip(0..) {
            if let Some(word) = context.word(text) {
                let segment = &Segment::first(Kind::Word, number, context.weight);
                self.offer_word(segment, word, context.model.cost(&context.state, word), slips);
                is_known = true;
            }
        }
        let user_model = self.user_model.as_ref().filter(|_| !is_known)?;
        let record = user_model.words.find(text).ok().filter(|record| record.stats.is_trusted())?;
        let meaning = Meaning::EMPTY.then(Kind::Learnt, record.place.start as u32)?;
        let (total, is_shown) = (user_model.cost(&record), !record.stats.is_blocked());
        self.offer(meaning, self.contexts.first()?, record.key, total, slips, is_shown)
    }

    /// `total` is without the slips. What may not be shown still counts against the other readings.
    #[inline(never)]
    pub(super) fn offer(
        &mut self,
        meaning: Meaning,
        context: &Context,
        text: &str,
        total: Cost,
        slips: Slips,
        is_shown: bool,
    ) -> Option<()> {
        let (typed, settings) = (self.typed.word, &self.keyboard.settings);
        let (mut likeness, mut penalty, mut may_replace) =
            (Likeness::Other, slips.penalty, is_shown);
        let is_alike = slips.is_finished && fold::eq(text, typed);
        if is_alike {
            likeness = self.likeness(context, text);
        }
        if let Some(lost) = lost_accent(typed, text).filter(|_| settings.corrects) {
            penalty = penalty.saturating_add(LOST_ACCENT);
            // A letter with a key of its own is as easily hit as any. Any other accent was meant, and
            // a word that only has more of them than the model's is right.
            if !settings.layout.has_key(lost) {
                (may_replace, likeness) = (false, if is_alike { Likeness::Same } else { likeness });
            }
        } else if is_alike && likeness == Likeness::Other {
            penalty = penalty.saturating_add(ADDED_ACCENT);
        }
        may_replace &= match likeness {
            Likeness::Same => false,
            Likeness::OtherCase => !typed.contains(case::is_capital) || guard::is_shift_held(typed),
            // A right word is no slip for a longer one that it is the start of.
            Likeness::Other => {
                is_alike || self.standing == Standing::Unknown || !fold::starts_with(text, typed)
            }
        };
        let (cost, dedup_key) = (total + cost(penalty), self.dedup_key(text));
        let reading = Reading {
            meaning,
            cost,
            dedup_key,
            model: context.position,
            penalty,
            takes_two: false,
            may_replace,
        };
        if slips.is_finished {
            let is_form = likeness != Likeness::Other && meaning.last()?.0.makes_form();
            self.tally.add(
                &Reading { cost: if is_form { cost - EXACT_FORM } else { cost }, ..reading },
                likeness,
            );
        } else {
            self.tally.add_unfinished(&reading);
        }
        if is_shown {
            // The pool's readings replace a word only by being another.
            self.pool.offer(Reading {
                may_replace: may_replace && likeness == Likeness::Other,
                ..reading
            });
        }
        Some(())
    }

    /// For a `text` that folds as the typed word does.
    #[inline(never)]
    fn likeness(&self, context: &Context, text: &str) -> Likeness {
        let (typed, buffer) = (self.typed.word, &mut Short::new());
        // A small letter at the start of a sentence is the typist's choice.
        let shown =
            Casing::of(typed, false).apply(text, Conventions::of(context.model, typed), buffer);
        let shown = shown.unwrap_or(text);
        if shown == typed || text == typed {
            Likeness::Same
        } else if shown.chars().map(case::lower).eq(typed.chars().map(case::lower)) {
            Likeness::OtherCase
        } else {
            Likeness::Other
        }
    }

    /// FNV-1a, without the case that the strip would hide. In prose, `i` and `I` are one word too.
    pub(super) fn dedup_key(&self, text: &str) -> u32 {
        let mut hidden =
            self.casing.hidden_letters().max(self.keyboard.splitter().is_prose().into());
        let mut hash = 0x811C_9DC5;
        for letter in text.chars() {
            let shown = if hidden > 0 { case::upper(letter) } else { letter };
            (hash, hidden) =
                ((hash ^ u32::from(shown)).wrapping_mul(0x0100_0193), hidden.saturating_sub(1));
        }
        hash
    }
}

/// A letter with an accent, or an accent on its own, that was typed and that `word` lacks.
fn lost_accent(typed: &str, word: &str) -> Option<char> {
    typed.chars().find(|&typed| {
        !typed.is_ascii()
            && fold::first(typed) != Some(case::lower(typed))
            && !word.chars().any(|own| case::same_letter(typed, own))
    })
}
