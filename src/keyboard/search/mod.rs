//! The likeliest readings of one typed word, from every model and from what was learnt.
//!
//! Each source proposes its own best words. Whichever proposed it, a word costs what its model and
//! the user's habits give it together, plus the penalty of the slips that would have typed it.

mod completing;
mod correcting;
mod pool;

pub(super) use pool::{Meaning, Pool, Reading};

use super::casing::Casing;
use super::learnt::Habits;
use super::penalties::{self, Penalty, cost};
use super::{Keyboard, MAX_MODELS};
use crate::math::Cost;
use crate::ngram::{Model, State, Usage, WordId};
use crate::text::{Spelling, case, fold};

/// A model at the place of the word.
#[derive(Clone, Copy)]
pub(super) struct Language<'k> {
    pub model: &'k Model<'k>,
    pub state: State,
    /// What its words cost extra; [`Cost::NEVER`] if it has no part in this search.
    pub weight: Cost,
}

pub(super) struct Search<'k> {
    keyboard: &'k Keyboard<'k>,
    pub languages: heapless::Vec<Language<'k>, MAX_MODELS, u8>,
    habits: Option<Habits<'k>>,
    typed: &'k str,
    casing: Casing,
    /// Whether the word may go on.
    is_open: bool,
    /// Added to every correction.
    surcharge: Penalty,
    pub pool: Pool,
    /// The look and the cost of the two best readings that take the word as finished.
    pub finished: [(u32, Cost); 2],
}

impl<'k> Search<'k> {
    pub fn new(
        keyboard: &'k Keyboard<'k>,
        typed: &'k str,
        casing: Casing,
        after: Option<&'k str>,
        count: usize,
    ) -> Self {
        Self {
            keyboard,
            languages: heapless::Vec::new(),
            habits: keyboard.learnt.as_ref().map(|learnt| Habits::new(learnt, after)),
            typed,
            casing,
            is_open: false,
            surcharge: 0,
            pool: Pool::new(count),
            finished: [(0, Cost::NEVER); 2],
        }
    }

    /// Each language that has a part, with its position.
    fn each_language(&mut self, mut visit: impl FnMut(&mut Self, u8, Language<'k>)) {
        for model in 0..MAX_MODELS as u8 {
            if let Some(&language) =
                self.languages.get(usize::from(model)).filter(|own| own.weight < Cost::NEVER)
            {
                visit(self, model, language);
            }
        }
    }

    /// Whether a word that one source prices so could be of use. The other may make it likelier.
    fn wants(&self, cost: Cost, is_finished: bool) -> bool {
        let slack = if self.habits.is_some() { Cost(Cost::DECADE / 3) } else { Cost::ZERO };
        cost - slack < self.pool.worst() || (is_finished && cost - slack < self.finished[1].1)
    }

    /// Offers a model's word, which costs `own` there, its language's weight included.
    fn offer_word(
        &mut self,
        model: u8,
        word: WordId,
        own: Cost,
        penalty: Penalty,
        is_finished: bool,
    ) -> Option<()> {
        let source = self.languages.get(usize::from(model))?.model;
        let text = source.word(word).filter(|text| !source.tokenizer().is_punctuation(text))?;
        let record =
            self.habits.and_then(|habits| Some((habits, habits.records.find(&text).ok()?)));
        if source.usage(word) > self.keyboard.allowed()
            || record.as_ref().is_some_and(|(_, record)| record.facts.is_blocked())
        {
            return None;
        }
        let own = record.map_or(own, |(habits, record)| own.or(habits.cost(&record)));
        self.offer(Meaning::Word(word), model, &text, own, penalty, is_finished);
        Some(())
    }

    /// Offers a word that was learnt, as a model's if one has it.
    fn offer_learnt(&mut self, text: &str, penalty: Penalty, is_finished: bool) -> Option<()> {
        let mut is_known = false;
        self.each_language(|search, model, Language { model: source, state, weight }| {
            if let Some(word) = source
                .in_any_case(&state, text)
                .filter(|&word| source.usage(word) != Usage::NotAWord)
            {
                search.offer_word(
                    model,
                    word,
                    source.cost(state, word) + weight,
                    penalty,
                    is_finished,
                );
                is_known = true;
            }
        });
        let habits = self.habits.filter(|_| !is_known)?;
        let record = habits
            .records
            .find(text)
            .ok()
            .filter(|record| record.facts.is_trusted() && !record.facts.is_blocked())?;
        self.offer(
            Meaning::Learnt(record.place.start as u32),
            0,
            record.key,
            habits.cost(&record),
            penalty,
            is_finished,
        );
        Some(())
    }

    fn offer(
        &mut self,
        meaning: Meaning,
        model: u8,
        text: &str,
        own: Cost,
        penalty: Penalty,
        is_finished: bool,
    ) {
        let loses_accent = self.keyboard.settings.corrects
            && !self.typed.is_ascii()
            && loses_accent(self.typed, text);
        let penalty = penalty.saturating_add(if loses_accent { penalties::ACCENT } else { 0 });
        let (cost, look) = (own + cost(penalty), self.look(text));
        self.pool.offer(Reading { meaning, cost, look, model, penalty });

        let [best, second] = &mut self.finished;
        if is_finished && cost < best.1 {
            *second = if best.0 == look { *second } else { *best };
            *best = (look, cost);
        } else if is_finished && cost < second.1 && best.0 != look {
            *second = (look, cost);
        }
    }

    /// FNV-1a, without the case that the strip would hide. In prose, `i` and `I` are one word too.
    fn look(&self, text: &str) -> u32 {
        let is_prose =
            self.languages.first().is_some_and(|first| first.model.tokenizer().is_prose());
        let hidden = self.casing.hidden_letters().max(is_prose.into());
        let letters = text
            .chars()
            .enumerate()
            .map(|(at, letter)| if at < hidden { case::upper(letter) } else { letter });
        letters
            .fold(0x811C_9DC5, |hash, letter| (hash ^ u32::from(letter)).wrapping_mul(0x0100_0193))
    }
}

/// Whether `word` has another form of a letter that was typed with an accent, in the same place.
fn loses_accent(typed: &str, word: &str) -> bool {
    let base = |letter: char| fold::chars(letter.encode_utf8(&mut [0; 4])).next();
    let differs = |(typed, own)| {
        base(typed) == base(own)
            && !case::same_letter(typed, own)
            && base(typed) != Some(case::lower(typed))
    };
    typed.chars().zip(word.chars()).any(differs)
}

impl Keyboard<'_> {
    /// The text of a reading, in its usual casing: the user's own, if the model lacks that.
    pub(super) fn text_of(&self, reading: &Reading) -> Option<Spelling> {
        let model = self.models().get(usize::from(reading.model))?;
        let records = self.learnt.as_ref().map(|learnt| learnt.records());
        match reading.meaning {
            Meaning::Word(word) | Meaning::Joined(word) => {
                let usual = model.word(word)?;
                let own = records.and_then(|records| records.find(&usual).ok());
                let own = own.filter(|own| {
                    own.key != usual.as_str() && model.word_id(own.key) == WordId::UNKNOWN
                });
                own.map_or(Some(usual), |own| Spelling::new(own.key))
            }
            Meaning::Split(first, second) => Spelling::collect(
                model.word(first)?.chars().chain([' ']).chain(model.word(second)?.chars()),
            ),
            Meaning::Shortcut(word, at) => {
                Spelling::new(model.shortcuts(word).nth(at.into())?.text)
            }
            Meaning::Learnt(place) => Spelling::new(records?.at(place as usize)?.key),
        }
    }
}
