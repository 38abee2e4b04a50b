//! The last words before the cursor, whichever model knows them.

use heapless::Deque;

use super::cursor::window;
use crate::math::Cost;
use crate::ngram::{Model, State, Usage, WordId};
use crate::text::{Token, TokenKind, Tokenizer};

/// This many words tell the language.
const WORDS: usize = 6;
/// What a word is taken to cost in a model that lacks it.
const FOREIGN: Cost = Cost(7 * Cost::DECADE);
/// The most that one word can say against a language, and that all can. So a name does not switch
/// the language, and a word of another is still found after a few letters.
const MAX_EVIDENCE: Cost = Cost(3 * Cost::DECADE / 2);
const MAX_WEIGHT: Cost = Cost(5 * Cost::DECADE / 2);
/// What a model starts with if it is not the first.
pub(super) const SECOND_LANGUAGE: Cost = Cost(Cost::DECADE / 2);

/// The words and numbers that end a text. Their offsets count from its start.
pub(super) struct Recent<'t> {
    words: Deque<Token<'t>, WORDS>,
    /// Whether the next word would open a sentence.
    is_at_start: bool,
}

impl<'t> Recent<'t> {
    pub fn new(tokenizer: Tokenizer, text: &'t str) -> Self {
        let (tail, is_whole) = window(tokenizer, text);
        let mut recent = Self { words: Deque::new(), is_at_start: is_whole };
        for mut token in tokenizer.tokens_so_far(tail) {
            recent.is_at_start |= token.kind == TokenKind::SentenceEnd;
            if matches!(token.kind, TokenKind::Word | TokenKind::Number) {
                token.start += text.len() - tail.len();
                token.opens_sentence = core::mem::take(&mut recent.is_at_start);
                if recent.words.is_full() {
                    recent.words.pop_front();
                }
                let _ = recent.words.push_back(token);
            }
        }
        recent
    }

    /// Takes the last word away, as if the text ended before it.
    pub fn pop(&mut self) -> Option<Token<'t>> {
        let last = self.words.pop_back()?;
        self.is_at_start = last.opens_sentence;
        Some(last)
    }

    /// The last word, if the sentence goes on from it.
    pub fn last(&self) -> Option<&Token<'t>> {
        self.words.back().filter(|_| !self.is_at_start)
    }

    /// What the next word follows: a word, or nothing at the start of a sentence. `None` after a
    /// number or an address, which are never stored.
    pub fn before_next(&self) -> Option<&'t str> {
        let plain = self.last().map(|last| last.text).filter(|word| super::guard::is_plain(word));
        if self.is_at_start { Some("") } else { plain }
    }

    /// Sets what each model's words cost extra, by how well it explains the recent ones.
    pub fn weigh(&self, models: &[&Model], weights: &mut [Cost]) {
        weights.iter_mut().skip(1).for_each(|weight| *weight = SECOND_LANGUAGE);
        for token in self.words.iter().filter(|_| models.len() > 1) {
            let mut costs = [FOREIGN; super::MAX_MODELS];
            for (cost, model) in costs.iter_mut().zip(models) {
                let word = model.recognise(&State::default(), token);
                if word != WordId::UNKNOWN && model.usage(word) != Usage::NotAWord {
                    *cost = model.cost(&State::default(), word).min(FOREIGN);
                }
            }
            let best = costs.into_iter().fold(FOREIGN, Cost::min);
            for (weight, cost) in weights.iter_mut().zip(costs) {
                *weight = *weight + (cost - best).min(MAX_EVIDENCE);
            }
            let least = weights.iter().take(models.len()).copied().fold(Cost::NEVER, Cost::min);
            weights.iter_mut().for_each(|weight| *weight = (*weight - least).min(MAX_WEIGHT));
        }
    }
}
