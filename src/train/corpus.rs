//! Text as a stream of word numbers.

use super::casing::Initials;
use super::trie::Trie;
use super::word_numbers::WordNumbers;
use super::{Counts, Error, Progress, compose_accents};
use crate::ngram::{MAX_ORDER, WordId};
use crate::text::{MAX_WORD_LEN, TokenKind, Tokenizer};

/// Tokenised training text, held at four bytes a token.
#[derive(Clone, Debug)]
pub struct Corpus {
    tokenizer: Tokenizer,
    words: WordNumbers,
    /// Each sentence with its two markers.
    tokens: Vec<u32>,
    /// The positions of the words that open a sentence of prose.
    initials: Vec<u32>,
    overlong_words: u64,
}

impl Corpus {
    /// An empty corpus, whose model will split queries with `tokenizer` too.
    pub fn new(tokenizer: Tokenizer) -> Self {
        let words = WordNumbers::default();
        Self { tokenizer, words, tokens: Vec::new(), initials: Vec::new(), overlong_words: 0 }
    }

    /// Adds the sentences of `text`; its end ends the last. Prose is stored with composed accents.
    /// After an error, the corpus is as it was.
    pub fn add_text(&mut self, text: &str) -> Result<(), Error> {
        let lens = (self.tokens.len(), self.initials.len());
        self.add_tokens(&compose_accents(self.tokenizer, text)).inspect_err(|_| {
            self.tokens.truncate(lens.0);
            self.initials.truncate(lens.1);
        })
    }

    fn add_tokens(&mut self, text: &str) -> Result<(), Error> {
        let is_prose = self.tokenizer != Tokenizer::Pretokenized;
        for token in self.tokenizer.tokens(text) {
            if self.tokens.len() >= u32::MAX as usize - 2 {
                return Err(Error::TooMany("tokens"));
            }
            if self.tokens.last().is_none_or(|&last| last == WordId::END.0) {
                self.tokens.push(WordId::BEGIN.0);
            }
            if is_prose && token.opens_sentence && token.kind == TokenKind::Word {
                self.initials.push(self.tokens.len() as u32);
            }
            let number = match token.kind {
                TokenKind::SentenceEnd => WordId::END.0,
                _ => self.number(token.text)?,
            };
            self.tokens.push(number);
        }
        Ok(())
    }

    fn number(&mut self, token: &str) -> Result<u32, Error> {
        // Nearly every token is a known word as it stands.
        if let Some(number) = self.words.get(token) {
            return Ok(number);
        }
        match self.tokenizer.spell(token) {
            Some(spelling) => self.words.get_or_add(&spelling),
            None => {
                self.overlong_words += 1;
                Ok(WordId::UNKNOWN.0)
            }
        }
    }

    /// Counts the n-grams up to `order`. The first word of a sentence of prose counts under the
    /// casing that it has elsewhere.
    pub fn count(mut self, order: usize, progress: &dyn Progress) -> Result<Counts, Error> {
        if !(1..=MAX_ORDER).contains(&order) {
            return Err(Error::Order(order));
        }
        if self.tokens.is_empty() {
            return Err(Error::EmptyCorpus);
        }
        if self.overlong_words > 0 {
            progress.warn(&format!(
                "tokens of more than {MAX_WORD_LEN} bytes count as <unk>: there were {}",
                self.overlong_words
            ));
        }
        progress.stage("counting");
        Initials::new(&self.tokens, &self.initials, &self.words)
            .recase(&mut self.tokens, &mut self.words)?;
        let trie = sort_words(self.words, &mut self.tokens);
        Ok(Counts::of_tokens(self.tokenizer, trie, &self.tokens, order))
    }
}

/// The unigrams of the words that are in use. The tokens become their ids.
fn sort_words(words: WordNumbers, tokens: &mut [u32]) -> Trie {
    let mut used = vec![false; words.len()];
    used[..WordId::MARKERS as usize].fill(true);
    tokens.iter().for_each(|&number| used[number as usize] = true);

    let words = words.into_vec().into_iter().zip(&used).filter(|(_, used)| **used);
    let (trie, ids) = Trie::of_words(words.map(|(word, _)| word).collect());
    let mut ids = ids.into_iter();
    let ids: Vec<_> = used.iter().map(|&used| if used { ids.next() } else { None }).collect();
    tokens.iter_mut().for_each(|token| *token = ids[*token as usize].unwrap_or_default().0);
    trie
}
