//! From a word or an affix that the search came upon to a whole reading: whether it fits there, and
//! what it costs.

use super::segment::{GUESSED_FORM, Segment};
use super::{Context, Search, Slips};
use crate::blob::HAS_EXTRAS;
use crate::keyboard::channel::{cost, fitted};
use crate::keyboard::decision::NEGLIGIBLE;
use crate::keyboard::reading::{Kind, Meaning};
use crate::math::Cost;
use crate::ngram::language::{Field, Number};
use crate::ngram::{State, Usage, WordId};
use crate::text::fold::{self, Folded};
use crate::text::spelling::Short;
use crate::text::utf8;

/// A letter that costs less than this is a word in its own right, as `a` is.
const COMMON_LETTER: Cost = Cost(5 * Cost::DECADE / 2);
/// An ending that adds more than this is not completed.
const COMMON_CLITIC: Cost = Cost(2 * Cost::DECADE);
/// A word of a compound has at least this many letters.
const LEAST_PART: usize = 3;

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

impl Search<'_> {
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
                let (onsets, first) =
                    (context.language.field(Field::Onsets), fold::chars(text).next());
                onsets.is_empty() || Folded::new(onsets).any(|onset| Some(onset) == first)
            }
            Kind::Spaced if !stands_alone(context, word, text) => false,
            _ => !model.tokenizer().is_punctuation(text),
        };
        let usage = Some(model.usage(word)).filter(|&usage| fits && usage != Usage::NotAWord)?;
        Some(usage <= self.keyboard.allowed())
    }

    /// Offers the reading that ends `segment` with the part `id`, which is spelt `text` and costs `own`,
    /// if it may be of use.
    #[inline(never)]
    pub(super) fn propose(
        &mut self,
        segment: &Segment,
        (id, text): (u32, &str),
        own: Cost,
        mut slips: Slips,
    ) -> Option<()> {
        let (context, kind) = (self.contexts.get(usize::from(segment.context))?, segment.kind);
        let is_mended =
            kind == Kind::Word && slips.penalty > self.literal_penalty && slips.is_finished;
        // Of rare names the model lacks more than it has, so one that is near is all the less likely.
        let relief = if is_mended { own - softened(own) } else { Cost::ZERO };
        let total = segment
            .total(context, if self.is_name() { own + relief + relief } else { own - relief });
        let surcharge = match kind {
            Kind::Clitic | Kind::Glued => GUESSED_FORM,
            Kind::Spaced => fitted::SLIP_IN_PHRASE.get(),
            _ => 0,
        };
        slips.penalty = segment.with_surcharge(slips.penalty, surcharge);
        // Only the commonest endings are worth a guess.
        let is_guess = kind == Kind::Clitic && !slips.is_finished && own > COMMON_CLITIC;
        (!is_guess && self.wants(total, slips)).then_some(())?;
        self.offer_part(segment, (id, text), total, slips)
    }

    /// `total` is what the whole reading costs by its model, without the slips.
    #[inline(never)]
    fn offer_part(
        &mut self,
        segment: &Segment,
        (id, text): (u32, &str),
        mut total: Cost,
        slips: Slips,
    ) -> Option<()> {
        let (context, kind) = (self.contexts.get(usize::from(segment.context))?, segment.kind);
        let (meaning, mut is_shown) =
            (segment.before.then(kind, id)?, self.admits(context, kind, id, text)?);
        if let Some(user_model) = self.user_model.as_ref().filter(|_| kind.is_word())
            && let Ok(record) = user_model.words.find(text)
        {
            // The user's own dictionary overrules what a model would hide.
            is_shown |= HAS_EXTRAS && record.stats.is_pinned();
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
            (!context.model.vocabulary.has_alike(text)).then_some(())?;
            is_shown &= !self.keyboard.stats(text).is_blocked();
        }
        self.offer(meaning, context, text, total, slips, is_shown)
    }

    /// Offers the reading that ends `segment` with a model's word, which costs `own` there.
    #[inline(never)]
    pub(super) fn offer_word(
        &mut self,
        segment: &Segment,
        word: WordId,
        own: Cost,
        slips: Slips,
    ) -> Option<()> {
        let context = self.contexts.get(usize::from(segment.context))?;
        let words = &mut context.model.vocabulary.words();
        self.offer_part(
            segment,
            (word.0, word.spelling(words)?),
            segment.total(context, own),
            slips,
        )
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
}
