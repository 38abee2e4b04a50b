//! Scoring text, split and cased as the model's training text was.

use super::{Model, State, WordId};
use crate::math::Log10;
use crate::text::{Spelling, Split, Token, TokenKind, case, fold};

/// A token with what the model makes of it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ScoredToken<'t> {
    /// The token.
    pub token: Token<'t>,
    /// The state before it.
    pub context: State,
    /// The word that it was taken for; [`WordId::END`] at the end of a sentence.
    pub word: WordId,
    /// Its probability in that context.
    pub log10_prob: Log10,
}

impl Model<'_> {
    /// The probability of all the sentences of `text`, each with its end. Text without a token
    /// counts as one empty sentence.
    ///
    /// ```
    /// # let bytes = &std::fs::read("models/en.tbk")?;
    /// let model = tebak::ngram::Model::open(bytes)?;
    /// assert!(model.score_text("Thank you very much.") > model.score_text("Much very you thank."));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn score_text(&self, text: &str) -> Log10 {
        let scores = self.score_tokens(text).map(|scored| scored.log10_prob);
        scores.reduce(|total, score| total + score).unwrap_or_else(|| self.score_sentence([]))
    }

    /// Each token of `text` with its score, the ends of sentences included. Words that were
    /// dropped from the training text are passed over.
    pub fn score_tokens<'t>(&self, text: &'t str) -> impl Iterator<Item = ScoredToken<'t>> {
        let mut state = self.begin();
        let tokenizer = self.tokenizer();
        tokenizer.tokens(text).filter(|token| !self.drops(token.text)).map(move |token| {
            let context = state;
            let word = match (token.kind, tokenizer.split) {
                (TokenKind::SentenceEnd, _) => WordId::END,
                (_, Split::Prose) => self.recognise(&context, &token),
                _ => {
                    let buffer = &mut Spelling::default().0;
                    tokenizer
                        .spell_in(token.text, buffer)
                        .map_or(WordId::UNKNOWN, |word| self.word_id(word))
                }
            };
            let log10_prob = self.score(&mut state, word);
            if word == WordId::END {
                state = self.begin();
            }
            ScoredToken { token, context, word, log10_prob }
        })
    }

    /// The word that a person meant by `token`: the one spelt so, else the likeliest in another
    /// case, else with other accents. In prose, the first letter of a sentence says nothing about
    /// case, and an abbreviation may be listed without its last stop.
    pub(crate) fn recognise(&self, state: &State, token: &Token) -> WordId {
        let buffer = &mut Spelling::default().0;
        let Some(spelling) = self.tokenizer().spell_in(token.text, buffer) else {
            return WordId::UNKNOWN;
        };
        let is_prose = self.tokenizer().is_prose();
        let closest = |text| Some(self.closest(state, text, is_prose && token.opens_sentence)?.1);
        let without_stop =
            spelling.strip_suffix('.').filter(|_| is_prose && token.kind == TokenKind::Word);
        closest(spelling).or_else(|| closest(without_stop?)).unwrap_or(WordId::UNKNOWN)
    }

    /// The word spelt so, else the likeliest in another case.
    pub(crate) fn in_any_case(&self, state: &State, spelling: &str) -> Option<WordId> {
        self.closest(state, spelling, false).filter(|&(distance, _)| distance < 2).map(|(_, id)| id)
    }

    /// The word comes with its distance: 0 if it is the same, 1 in another case, 2 with other accents.
    pub(crate) fn closest(
        &self,
        state: &State,
        spelling: &str,
        any_initial: bool,
    ) -> Option<(u8, WordId)> {
        let words = &mut self.vocabulary.words();
        words.search(&|word| fold::cmp_bytes(word, spelling.as_bytes()));
        let mut closest: Option<(u8, WordId)> = None;
        while let Some(word) = words.current().filter(|word| fold::eq(word, spelling)) {
            let same =
                word == spelling || (any_initial && case::eq_ignoring_initial(word, spelling));
            let distance = u8::from(!same) + u8::from(!case::eq_ignoring_case(word, spelling));
            let id = WordId::from_index(words.position());
            let is_closer = |(least, rival): (u8, WordId)| {
                distance < least
                    || (distance == least && self.cost(state, id) < self.cost(state, rival))
            };
            if closest.is_none_or(is_closer) {
                closest = Some((distance, id));
            }
            words.advance();
        }
        closest
    }
}
