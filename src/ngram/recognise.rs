//! Which word a person meant, who may have written it in another case or without its accents.

use super::{Model, State, WordId};
use crate::text::{Spelling, Token, TokenKind, case, fold, spelling};

/// How a word of the model differs from what was written. The closer sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Difference {
    None,
    Case,
    Accents,
}

impl Model<'_> {
    /// The word that a token of a text is scored as. Only prose is [recognised](Self::recognise),
    /// and its `state` is only asked for where that may choose among spellings.
    #[inline]
    pub(super) fn word_of(&self, token: &Token, state: impl FnOnce() -> State) -> WordId {
        let tokenizer = self.tokenizer();
        if tokenizer.is_prose() && token.opens_sentence {
            return self.recognise(&state(), token);
        }
        let buffer = &mut Spelling::default().0;
        let spelling = tokenizer.spell_in(token.text, buffer);
        let word = spelling.map_or(WordId::UNKNOWN, |spelling| self.word_id(spelling));
        if tokenizer.is_prose() && word.index().is_none() {
            self.recognise(&state(), token)
        } else {
            word
        }
    }

    /// Whether a glance shows that [`word_of`](Self::word_of) would give `word`, which is the
    /// [`word_id`](Self::word_id) of the token as it is written.
    #[inline(always)]
    pub(super) fn is_word_of(&self, token: &Token, word: WordId) -> bool {
        let tokenizer = self.tokenizer();
        let has_no_choice =
            !tokenizer.is_prose() | (!token.opens_sentence & word.index().is_some());
        has_no_choice & tokenizer.surely_keeps(token.text)
    }

    /// The word that a person meant by `token`: the one spelt so, else the likeliest in another
    /// case, else with other accents. In prose, the first letter of a sentence says nothing about
    /// case, and an abbreviation may be listed without its last stop.
    pub(crate) fn recognise(&self, state: &State, token: &Token) -> WordId {
        let buffer = &mut Spelling::default().0;
        let Some(spelling) = self.tokenizer().spell_in(token.text, buffer) else {
            return WordId::UNKNOWN;
        };
        let composed = &mut spelling::Short::new();
        let is_prose = self.tokenizer().is_prose();
        let spelling = self.compose(spelling, composed).filter(|_| is_prose).unwrap_or(spelling);
        let closest = |text| Some(self.closest(state, text, is_prose && token.opens_sentence)?.1);
        let without_stop =
            spelling.strip_suffix('.').filter(|_| is_prose && token.kind == TokenKind::Word);
        closest(spelling).or_else(|| closest(without_stop?)).unwrap_or(WordId::UNKNOWN)
    }

    /// The word spelt so, else the likeliest in another case.
    pub(crate) fn in_any_case(&self, state: &State, spelling: &str) -> Option<WordId> {
        self.closest(state, spelling, false)
            .filter(|found| found.0 < Difference::Accents)
            .map(|(_, id)| id)
    }

    /// The word that differs least from `spelling`; of those, the likeliest after `state`. With
    /// `any_initial`, the case of the first letter makes no difference.
    pub(crate) fn closest(
        &self,
        state: &State,
        spelling: &str,
        any_initial: bool,
    ) -> Option<(Difference, WordId)> {
        if self.word_index.is_present()
            && let Some(word) = self.same_by_index(state, spelling, any_initial)
        {
            return Some((Difference::None, word));
        }
        let words = &mut self.vocabulary.words();
        words.search(spelling.as_bytes(), &|word| fold::cmp_bytes(word, spelling.as_bytes()));
        let mut closest: Option<(Difference, WordId)> = None;
        // Words that fold alike are neighbours.
        while let Some(word) = words.current().filter(|word| fold::eq(word, spelling)) {
            let same =
                word == spelling || (any_initial && case::eq_ignoring_initial(word, spelling));
            let difference = match (same, case::eq_ignoring_case(word, spelling)) {
                (true, true) => Difference::None,
                (false, false) => Difference::Accents,
                _ => Difference::Case,
            };
            let id = WordId::from_index(words.position());
            let is_closer = |(least, rival): (Difference, WordId)| {
                difference < least
                    || (difference == least && self.cost(state, id) < self.cost(state, rival))
            };
            if closest.is_none_or(is_closer) {
                closest = Some((difference, id));
            }
            words.advance();
        }
        closest
    }

    /// What [`closest`](Self::closest) finds with no difference. Most words are, and the word index
    /// spares them the search.
    fn same_by_index(&self, state: &State, text: &str, any_initial: bool) -> Option<WordId> {
        let find = |text: &str| {
            self.indexed_word_id(text.as_bytes()).filter(|word| word.index().is_some())
        };
        if !any_initial {
            return find(text);
        }
        let mut letters = text.chars();
        let (initial, rest) = (letters.next()?, letters.as_str());
        let (buffer, mut likeliest) = (&mut Spelling::default().0, None);
        for form in case::forms(initial) {
            let found =
                spelling::join(buffer, &[form.encode_utf8(&mut [0; 4]), rest]).and_then(find);
            let Some(word) = found else { continue };
            let rank = |word| (self.cost(state, word), word);
            if likeliest.is_none_or(|rival| rank(word) < rank(rival)) {
                likeliest = Some(word);
            }
        }
        likeliest
    }
}
