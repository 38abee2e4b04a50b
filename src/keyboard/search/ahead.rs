//! Readings that are ranked by the words after them too.

use super::pricing::Pricer;
use super::segment::Segment;
use super::{Context, Pool, Search};
use crate::keyboard::reading::{Kind, Reading};
use crate::math::Cost;
use crate::ngram::{Candidate, State, WordId};
use crate::text::{Split, TokenKind};

/// So many words count, which is all that a trigram sees.
const WORDS_AHEAD: usize = 2;
/// What one of them is taken to cost in a model that lacks it.
const FOREIGN: Cost = Cost(7 * Cost::DECADE);
/// The likeliest words after the text before the cursor are tried, in so many pages of this length.
const PAGES: usize = 4;
const PAGE_LEN: usize = 128;

/// The words that follow the one at the cursor, to one model.
pub(in crate::keyboard) struct Ahead<'a> {
    context: &'a Context<'a>,
    words: heapless::Vec<WordId, WORDS_AHEAD>,
}

impl<'a> Ahead<'a> {
    pub fn new(context: &'a Context<'a>, text: &str) -> Self {
        let (model, mut words) = (context.model, heapless::Vec::new());
        let tokenizer = model.tokenizer();
        for mut token in tokenizer.tokens_so_far(text) {
            token.opens_sentence = false;
            let word = match token.kind {
                TokenKind::SentenceEnd => WordId::END,
                _ if tokenizer.leaves_out(token.text) || model.drops(token.text) => continue,
                _ => model.recognise(&State::default(), &token),
            };
            // A mark that the model lacks says less than the words after it.
            let is_word = matches!(token.kind, TokenKind::Word | TokenKind::Number)
                || tokenizer.split == Split::Characters;
            if (is_word || word != WordId::UNKNOWN)
                && (words.push(word).is_err() || word == WordId::END)
            {
                break;
            }
        }
        Self { context, words }
    }

    fn cost_from(&self, mut state: State) -> Cost {
        let model = self.context.model;
        self.words.iter().fold(Cost::ZERO, |sum, &word| {
            let own = if word == WordId::UNKNOWN { FOREIGN } else { model.cost(&state, word) };
            model.advance(&mut state, word);
            sum + own
        })
    }

    /// What they cost after `reading`; `None` if that is another model's.
    pub fn cost(&self, reading: &Reading) -> Option<Cost> {
        let segment =
            Segment { before: reading.meaning, ..Segment::first(Kind::Word, 0, Cost::ZERO) };
        (reading.model == self.context.position)
            .then(|| self.cost_from(segment.state(self.context)))
    }
}

impl Search<'_> {
    /// Offers `pool` the words that begin with what was typed, far down the list: the one that fits what
    /// follows may be unlikely without it. Its own pool has one slot, and `all` has one for each context.
    #[inline(never)]
    pub fn complete_before(&mut self, all: &[Ahead], pool: &mut Pool) {
        let (page, allowed) = (&mut [Candidate::default(); PAGE_LEN], self.keyboard.allowed());
        for (ahead, number) in all.iter().zip(0..) {
            let Context { model, state, weight, .. } = ahead.context;
            let (words, mut last) = (model.words_starting_with(self.typed.word), None);
            let segment = &Segment::first(Kind::Word, number, *weight);
            for _ in 0..PAGES {
                let found = model.predict_after(state, &words, allowed, last, page);
                for &Candidate { word, cost } in found {
                    let mut after = *state;
                    model.advance(&mut after, word);
                    let rest = ahead.cost_from(after);
                    if cost + rest < pool.worst()
                        && let Some(text) = model.word(word)
                        && let Some(own) = Pricer(self).part(segment, (word.0, &text), cost)
                    {
                        pool.offer(Reading { cost: own.cost + rest, may_replace: false, ..own });
                    }
                }
                last = found.get(PAGE_LEN - 1).copied();
                if last.is_none() {
                    break;
                }
            }
        }
    }
}
