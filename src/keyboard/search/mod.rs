//! The likeliest readings of one typed word, from every model and from what was learnt.
//!
//! Each source proposes its own best words. Whichever proposed it, a word costs what its model and
//! the user's habits give it together, plus the penalty of the slips that would have typed it.

mod completing;
mod correcting;
mod phrases;
mod pool;

pub(super) use pool::{Meaning, Reading};

use super::casing::Casing;
use super::engine::valid_word;
use super::learnt::UserModel;
use super::penalties::{self, Penalty, cost};
use super::{Keyboard, MAX_MODELS};
use crate::math::Cost;
use crate::ngram::{Model, State, WordId};
use crate::text::spelling::{self, Buffer};
use crate::text::{case, fold};
use pool::Pool;

/// A model at the place of the word.
pub(super) struct Language<'k> {
    pub model: &'k Model<'k>,
    /// Among the keyboard's.
    pub position: u8,
    pub state: State,
    /// What its words cost extra.
    pub weight: Cost,
}

pub(super) type Languages<'k> = heapless::Vec<Language<'k>, MAX_MODELS, u8>;

impl Language<'_> {
    fn cost(&self, word: WordId) -> Cost {
        self.model.cost(&self.state, word) + self.weight
    }
}

/// What it takes for a reading to have been typed so.
#[derive(Clone, Copy)]
struct Slips {
    penalty: Penalty,
    /// Whether all of it was typed.
    is_finished: bool,
}

impl Slips {
    fn whole(penalty: Penalty) -> Self {
        Self { penalty, is_finished: true }
    }

    fn start(penalty: Penalty) -> Self {
        Self { penalty, is_finished: false }
    }
}

pub(super) struct Search<'k> {
    keyboard: &'k Keyboard<'k>,
    languages: &'k [Language<'k>],
    user_model: Option<UserModel<'k>>,
    typed: &'k str,
    casing: Casing,
    /// Whether the word may go on.
    is_open: bool,
    /// Added to every correction.
    surcharge: Penalty,
    pub pool: Pool<'k>,
    /// The best reading that takes the word as finished, and the cost of the next.
    pub finished: Reading,
    pub second_finished: Cost,
}

impl<'k> Search<'k> {
    /// `after` is the word before, as [`UserModel`] wants it.
    #[inline(always)]
    pub fn new(
        keyboard: &'k Keyboard<'k>,
        languages: &'k [Language<'k>],
        typed: &'k str,
        casing: Casing,
        after: Option<&'k str>,
        slots: &'k mut [Reading],
    ) -> Self {
        Self {
            keyboard,
            languages,
            user_model: keyboard.learnt.as_ref().map(|learnt| UserModel::new(learnt, after)),
            typed,
            casing,
            is_open: false,
            surcharge: 0,
            pool: Pool::new(slots),
            finished: Reading::NONE,
            second_finished: Cost::NEVER,
        }
    }

    /// Whether a word that one source prices so could be of use. The other may make it likelier.
    fn wants(&self, own: Cost, slips: Slips) -> bool {
        let slack = if self.user_model.is_some() { Cost(Cost::DECADE / 3) } else { Cost::ZERO };
        let cost = own + cost(slips.penalty) - slack;
        cost < self.pool.worst() || (slips.is_finished && cost < self.second_finished)
    }

    /// Offers a model's word, which costs `own` there, its language's weight included.
    fn offer_word(
        &mut self,
        language: &Language,
        word: WordId,
        text: &str,
        mut own: Cost,
        slips: Slips,
    ) {
        if language.model.tokenizer().is_punctuation(text)
            || language.model.usage(word) > self.keyboard.allowed()
        {
            return;
        }
        if let Some(user_model) = &self.user_model
            && let Ok(record) = user_model.words.find(text)
        {
            if record.stats.is_blocked() {
                return;
            }
            own = own.or(user_model.cost(&record));
        }
        self.offer(Meaning::Word(word), language.position, text, own, slips);
    }

    /// As [`offer_word`](Self::offer_word), where the text is not at hand.
    #[inline(never)]
    fn offer_id(&mut self, language: &Language, word: WordId, own: Cost, slips: Slips) {
        if let Some(text) = word.spelling(&mut language.model.vocabulary.words()) {
            self.offer_word(language, word, text, own, slips);
        }
    }

    /// Offers a word that was learnt, as a model's if one has it.
    fn offer_learnt(&mut self, text: &str, slips: Slips) {
        let mut is_known = false;
        for language in self.languages {
            if let Some(word) = valid_word(language.model, &language.state, text) {
                self.offer_id(language, word, language.cost(word), slips);
                is_known = true;
            }
        }
        if let Some(user_model) = self.user_model.as_ref().filter(|_| !is_known)
            && let Ok(record) = user_model.words.find(text)
            && record.stats.is_trusted()
            && !record.stats.is_blocked()
        {
            let meaning = Meaning::Learnt(record.place.start as u32);
            self.offer(meaning, 0, record.key, user_model.cost(&record), slips);
        }
    }

    fn offer(&mut self, meaning: Meaning, model: u8, text: &str, own: Cost, slips: Slips) {
        let loses_accent = self.keyboard.settings.corrects && loses_accent(self.typed, text);
        let penalty =
            slips.penalty.saturating_add(if loses_accent { penalties::ACCENT } else { 0 });
        let reading = Reading {
            meaning,
            cost: own + cost(penalty),
            dedup_key: self.dedup_key(text),
            model,
            penalty,
        };
        self.pool.offer(reading);
        if slips.is_finished {
            if reading.dedup_key != self.finished.dedup_key {
                self.second_finished =
                    self.second_finished.min(reading.cost.max(self.finished.cost));
            }
            if reading.cost < self.finished.cost {
                self.finished = reading;
            }
        }
    }

    /// FNV-1a, without the case that the strip would hide. In prose, `i` and `I` are one word too.
    fn dedup_key(&self, text: &str) -> u32 {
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

/// Whether `word` has another form of a letter that was typed with an accent, in the same place.
fn loses_accent(typed: &str, word: &str) -> bool {
    let mut word = word.chars();
    typed.chars().any(|typed| {
        word.next().is_some_and(|own| {
            !typed.is_ascii()
                && fold::first(typed) == fold::first(own)
                && !case::same_letter(typed, own)
                && fold::first(typed) != Some(case::lower(typed))
        })
    })
}

impl Keyboard<'_> {
    /// The text of a reading, in its usual casing: the user's own, if the model lacks that.
    pub(super) fn text_of<'b>(&self, reading: &Reading, out: &'b mut Buffer) -> Option<&'b str> {
        let model = self.models().get(usize::from(reading.model))?;
        let (learnt, words) =
            (self.learnt.as_ref().map(|learnt| learnt.words()), &mut model.vocabulary.words());
        let text = match reading.meaning {
            Meaning::Word(word) | Meaning::Joined(word) => {
                let usual = word.spelling(words)?;
                let own = learnt.and_then(|learnt| learnt.find(usual).ok()).map(|own| own.key);
                own.filter(|&own| own != usual && model.vocabulary.find(own).is_none())
                    .unwrap_or(usual)
            }
            Meaning::Split(first, second) => {
                spelling::join(out, &[first.spelling(words)?, " "])?;
                return out.push_str(second.spelling(words)?).ok().map(|()| out.as_str());
            }
            Meaning::Shortcut(word, at) => model.shortcuts(word).nth(at.into())?.text,
            Meaning::Learnt(place) => learnt?.at(place as usize)?.key,
        };
        spelling::join(out, &[text])
    }
}
