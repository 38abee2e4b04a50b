//! How likely each letter is to be typed next.
//!
//! A letter has the probabilities of all the words that go on with it, from each model and from what
//! was learnt. Words that nobody lists add a little to every key, by the n-gram of letters.

use super::Keyboard;
use super::learnt::UserModel;
use super::place::Respelt;
use super::search::{Context, Contexts};
use crate::math::Cost;
use crate::ngram::language::Field;
use crate::ngram::{WordId, letters};
use crate::text::{Split, case, fold, is_digit, is_letter, tokenizer, utf8};

/// So many different letters are kept. A script with more loses its rarest.
const MAX_LETTERS: usize = 128;
/// What it costs that a word is no model's, and each of its letters where there is no n-gram of them.
const UNLISTED: Cost = Cost(2 * Cost::DECADE);
const ANY_LETTER: Cost = Cost(3 * Cost::DECADE / 2);
/// No prefix of an unlisted word costs more, so that a float still holds its share.
const MOST: Cost = Cost(24 * Cost::DECADE);

/// A letter that may be typed next.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
#[repr(C)]
pub struct NextLetter {
    /// It is a small one. A space stands for the end of the word, whatever marks it.
    pub letter: char,
    /// Those of all letters add up to 1.
    pub probability: f32,
}

#[derive(Default)]
struct Shares {
    letters: heapless::Vec<NextLetter, MAX_LETTERS>,
    total: f32,
}

impl Shares {
    fn add(&mut self, letter: char, probability: f32) {
        self.total += probability;
        if let Some(own) = self.letters.iter_mut().find(|own| own.letter == letter) {
            own.probability += probability;
        } else if let Err(new) = self.letters.push(NextLetter { letter, probability })
            && let Some(least) = self
                .letters
                .iter_mut()
                .reduce(|one, other| if other.probability < one.probability { other } else { one })
            && least.probability < probability
        {
            *least = new;
        }
    }
}

impl Keyboard<'_> {
    /// The likeliest letters to follow `text`, best first, as many as fit `slots`. It reads every word
    /// that begins with what is typed, so it takes longest at the start of a word.
    ///
    /// ```
    /// use tebak::keyboard::{Keyboard, NextLetter};
    /// # let bytes = &std::fs::read("models/en.tbk")?;
    /// let model = tebak::ngram::Model::open(bytes)?;
    /// let slots = &mut [NextLetter::default(); 30];
    /// let best = Keyboard::new(&model).next_letters("thank yo", slots)[0];
    /// assert!(best.letter == 'u' && best.probability > 0.99);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn next_letters<'s>(&self, text: &str, slots: &'s mut [NextLetter]) -> &'s [NextLetter] {
        let (contexts, buffer) = (&mut Contexts::new(), &mut Respelt::new());
        let place = self.locate(text, contexts);
        let (typed, shares) = (self.typed(&place, &[], buffer).word, &mut Shares::default());
        for context in contexts.iter() {
            self.add_words(context, typed, shares);
            self.add_unlisted(context, typed, shares);
        }
        if let Some(learnt) = &self.learnt {
            let user_model = UserModel::new(learnt, place.after);
            for record in user_model.words.between_prefixes(typed, typed).from(0) {
                if let Some(letter) = self.letter_after(typed, record.key) {
                    shares.add(letter, user_model.cost(&record).probability());
                }
            }
        }

        slots.fill(NextLetter { letter: ' ', probability: -1.0 });
        for own in &shares.letters {
            let mut next = NextLetter { probability: own.probability / shares.total, ..*own };
            for kept in slots.iter_mut() {
                if next.probability > kept.probability {
                    next = core::mem::replace(kept, next);
                }
            }
        }
        slots.get(..slots.iter().take_while(|own| own.probability >= 0.0).count()).unwrap_or(&[])
    }

    /// The letter of `word` after `typed`; `None` if it is not typed so. An accent may be left off,
    /// unless its letter has a key.
    fn letter_after(&self, typed: &str, word: &str) -> Option<char> {
        let mut letters = word.chars();
        for typed in typed.chars() {
            let own = letters.next()?;
            let is_plain = || fold::first(own) == Some(case::lower(typed));
            (case::same_letter(own, typed) || (is_plain() && !self.settings.layout.has_key(own)))
                .then_some(())?;
        }
        let next = letters.next().map_or(' ', case::lower);
        match self.splitter().split {
            Split::Characters if word == tokenizer::SPACE => Some(' '),
            // No word starts with a mark.
            Split::Prose if typed.is_empty() && !is_letter(next) && !is_digit(next) => None,
            _ => Some(next),
        }
    }

    /// The vocabulary sorts `e` and `é` as one, so a letter's words may lie in many runs.
    #[inline(never)]
    fn add_words(&self, context: &Context, typed: &str, shares: &mut Shares) {
        let (model, weight) = (context.model, context.weight.probability());
        let (range, words) = (model.vocabulary.starting_with(typed), &mut model.vocabulary.words());
        words.seek(range.start);
        let (mut start, mut letter) = (range.start, None);
        for at in range.start..=range.end {
            let word = words.current().filter(|_| at < range.end);
            let next = word.and_then(|word| self.letter_after(typed, word));
            if let Some(letter) = letter.filter(|&own| Some(own) != next) {
                let run = WordId::from_index(start)..WordId::from_index(at);
                shares.add(letter, weight * model.mass(&context.state, &run));
            }
            if word.is_none() {
                break;
            }
            (start, letter) = (if next == letter { start } else { at }, next);
            words.advance();
        }
    }

    /// Gives each key, and the end of the word, its share of the unlisted words that begin with `typed`.
    fn add_unlisted(&self, context: &Context, typed: &str, shares: &mut Shares) {
        let table = context.language.field(Field::Letters);
        let so_far = letters::cost_of_start(table, typed, "");
        let odds = |letter: char| {
            let longer = match letter {
                ' ' => letters::cost(table, typed),
                _ => letters::cost_of_start(table, typed, letter.encode_utf8(&mut [0; 4])),
            };
            longer.zip(so_far).map_or(ANY_LETTER, |(longer, so_far)| longer - so_far).probability()
        };
        let keys = self.settings.layout.keys().iter().map(|key| case::lower(key.letter()));
        let all = keys.filter(|&own| is_letter(own)).chain((!typed.is_empty()).then_some(' '));
        let by_length = Cost(utf8::count(typed).min(64) as i32 * ANY_LETTER.0);
        let cost = (UNLISTED + so_far.unwrap_or(by_length)).min(MOST) + context.weight;
        let scale = cost.probability() / all.clone().map(odds).sum::<f32>();
        all.for_each(|letter| shares.add(letter, scale * odds(letter)));
    }
}
