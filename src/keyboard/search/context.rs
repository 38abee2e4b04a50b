//! A model at the place of the word.

use crate::keyboard::MAX_MODELS;
use crate::keyboard::channel::fitted;
use crate::math::Cost;
use crate::ngram::language::{Field, Language, Number};
use crate::ngram::{Model, State, Usage, WordId, letters};
use crate::text::utf8;

/// What the rarest words are taken to cost in a model that does not say.
const RAREST: Cost = Cost(7 * Cost::DECADE);

pub(in crate::keyboard) struct Context<'k> {
    pub model: &'k Model<'k>,
    pub language: Language<'k>,
    /// Among the keyboard's.
    pub position: u8,
    pub state: State,
    /// What its words cost extra.
    pub weight: Cost,
    /// What a word pays that was never seen after these.
    backoff: Cost,
}

pub(in crate::keyboard) type Contexts<'k> = heapless::Vec<Context<'k>, MAX_MODELS, u8>;

impl<'k> Context<'k> {
    #[inline(never)]
    pub fn new(model: &'k Model<'k>, position: u8, state: State) -> Self {
        let unknown = |state| model.cost(state, WordId::UNKNOWN);
        // A model that was trained with `<unk>` says better, and may find it likelier here.
        let backoff = (unknown(&state) - unknown(&State::default())).min(Cost(4 * Cost::DECADE));
        let backoff = backoff.max(Cost(-Cost::DECADE));
        Self { model, language: model.language(), position, state, weight: Cost::ZERO, backoff }
    }

    pub fn cost(&self, word: WordId) -> Cost {
        self.model.cost(&self.state, word) + self.weight
    }

    /// The model's word for `text`, in any case, unless it is listed as no word.
    pub fn word(&self, text: &str) -> Option<WordId> {
        let word = self.model.in_any_case(&self.state, text);
        word.filter(|&word| self.model.usage(word) != Usage::NotAWord)
    }

    /// That word, if there is one, and what `text` costs as it stands.
    #[inline(never)]
    pub fn as_typed(&self, text: &str) -> (Option<WordId>, Cost) {
        let word = self.word(text);
        (word, word.map_or_else(|| self.unknown_cost(text, 0), |word| self.cost(word)))
    }

    /// The least that a form costs which is made of the model's words and affixes. Were it likelier
    /// than the rarest words, the model would list it.
    pub fn least_unlisted(&self) -> Cost {
        self.language.cost(Number::Rarest).unwrap_or(RAREST) + self.backoff + self.weight
    }

    /// What it costs that a word is none of the model's, and is spelt as `text`. A name is let off
    /// `as_name`, in the unit of [`fitted::UNKNOWN`].
    pub fn unknown_cost(&self, text: &str, as_name: u8) -> Cost {
        let (spelling, len) = (
            letters::cost(self.language.field(Field::Letters), text),
            utf8::count(text).min(64) as i32,
        );
        let Some((spelling, rarest)) = spelling.zip(self.language.cost(Number::Rarest)) else {
            let by_length = Cost(len * fitted::UNKNOWN_LETTER.cost().0);
            return self.weight + fitted::UNKNOWN_WORD.cost() + by_length
                - Cost::of_sixteenths(as_name);
        };
        let unknown = rarest.0 / 128 * (i32::from(fitted::UNKNOWN.get()) - i32::from(as_name));
        // The n-gram knows only words, and would take `mvp` for less likely than it is.
        let relief = 4 * i32::from(self.language.number(Number::Inflection).unwrap_or(0));
        let by_letters = spelling.0 / 64 * i32::from(fitted::SPELLING.get())
            + len * (Cost::DECADE / 64) * (i32::from(fitted::A_LETTER.get()) - relief.min(64));
        self.weight + self.backoff + Cost(unknown + by_letters)
    }
}
