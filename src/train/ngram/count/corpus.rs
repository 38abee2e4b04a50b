//! Text and counts, as streams of word numbers.

use std::collections::BTreeSet;
use std::sync::Arc;

use rayon::prelude::*;

use super::casing::{INITIAL_MARK, unmarked};
use crate::ngram::{MAX_ORDER, WordId};
use crate::text::{Spelling, TokenKind, Tokenizer};
use crate::train::accents::listed_word;
use crate::train::compose_accents;
use crate::train::ngram::Error;
use crate::train::ngram::spill::{SpillStore, SpillVec};
use crate::train::ngram::word_numbers::WordNumbers;

/// The memory that [`Corpus::new`] allows.
pub const DEFAULT_MEMORY: u64 = 2 << 30;
/// Text is tokenised in pieces of about this many bytes, a batch of pieces at a time.
const PIECE: usize = 1 << 16;
const BATCH: usize = 64 * PIECE;
/// Set in the number of a word that only its piece knows yet.
const NEW: u32 = 1 << 31;

/// What a model is trained on: text, counts of n-grams, or both.
#[derive(Debug)]
pub struct Corpus {
    pub(super) tokenizer: Tokenizer,
    pub(super) store: Arc<SpillStore>,
    pub(super) words: WordNumbers,
    /// By word number.
    pub(super) uses: Vec<Uses>,
    /// Lines not tokenised yet.
    pending: String,
    /// The words of each sentence, then its end.
    pub(super) tokens: SpillVec<u32>,
    /// For each counted n-gram: its length, the halves of its count, and its words.
    pub(super) listed: SpillVec<u32>,
    pub(super) longest_listed: usize,
    pub(super) overlong_words: u64,
    /// In small letters.
    pub(super) stop_words: BTreeSet<String>,
}

/// How often a word occurs.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Uses {
    alone: u64,
    /// For counts that lack their unigrams: at any place in the longest n-grams that have it.
    in_longest: u64,
    longest: usize,
}

impl Uses {
    pub fn count(self) -> u64 {
        if self.alone > 0 {
            self.alone
        } else {
            self.in_longest.div_ceil(self.longest.max(1) as u64)
        }
    }

    fn add(&mut self, order: usize, count: u64) {
        if order == 1 {
            self.alone = self.alone.saturating_add(count);
        } else if order == self.longest {
            self.in_longest = self.in_longest.saturating_add(count);
        } else if order > self.longest {
            (self.in_longest, self.longest) = (count, order);
        }
    }
}

impl Corpus {
    pub(crate) fn tokenizer(&self) -> Tokenizer {
        self.tokenizer
    }

    /// An empty corpus, whose model will split queries with `tokenizer` too.
    pub fn new(tokenizer: Tokenizer) -> Self {
        Self::with_memory(tokenizer, DEFAULT_MEMORY)
    }

    /// As [`new`](Self::new), but training spills to a temporary file to stay within about `memory`
    /// bytes besides the finished model. The model does not depend on it.
    pub fn with_memory(tokenizer: Tokenizer, memory: u64) -> Self {
        let (store, words) = (SpillStore::new(memory), WordNumbers::default());
        Self {
            tokenizer: Tokenizer { unicode: true, ..tokenizer },
            uses: vec![Uses::default(); words.len()],
            words,
            pending: String::new(),
            tokens: SpillVec::new(&store),
            listed: SpillVec::new(&store),
            longest_listed: 0,
            overlong_words: 0,
            stop_words: BTreeSet::new(),
            store,
        }
    }

    /// Has `word` passed over in any case: in all the text, and in queries to the model. A counted
    /// n-gram that holds it is left out.
    pub fn drop_word(&mut self, word: &str) {
        self.stop_words.extend(listed_word(self.tokenizer.lowercased(), word));
    }

    /// Whether the model does without one of the corpus's words.
    pub(super) fn is_dropped(&self, word: &str) -> bool {
        let word = unmarked(self.tokenizer, word).unwrap_or(word);
        let is_listed = |small: Spelling| self.stop_words.contains(small.as_str());
        self.tokenizer.leaves_out(word)
            || (!self.stop_words.is_empty()
                && self.tokenizer.lowercased().spell(word).is_some_and(is_listed))
    }

    /// Adds the sentences of `text`; its end ends the last. Prose is stored with composed accents.
    /// Text is taken in batches, so an error may be about earlier text.
    pub fn add_text(&mut self, text: &str) -> Result<(), Error> {
        self.pending.extend([text, "\n"]);
        if self.pending.len() >= BATCH { self.tokenise() } else { Ok(()) }
    }

    /// Adds `count` uses of an n-gram, which may hold `<s>`, `</s>` and `<unk>`. It says nothing of
    /// shorter n-grams, except that none is rarer than the longer ones that it is part of.
    pub fn add_count(&mut self, words: &[&str], count: u64) -> Result<(), Error> {
        if !(1..=MAX_ORDER).contains(&words.len()) {
            return Err(Error::Order(words.len()));
        }
        if count == 0 {
            return Ok(());
        }
        self.longest_listed = self.longest_listed.max(words.len());
        self.listed.extend([words.len() as u32, count as u32, (count >> 32) as u32])?;
        for word in words {
            let number = self.number(word)?;
            self.uses.resize(self.words.len(), Uses::default());
            self.uses[number as usize].add(words.len(), count);
            self.listed.push(number)?;
        }
        Ok(())
    }

    fn number(&mut self, word: &str) -> Result<u32, Error> {
        if let Some(number) = self.words.get(word) {
            return Ok(number);
        }
        let word = compose_accents(self.tokenizer, word);
        let initial = unmarked(self.tokenizer, &word);
        match self.tokenizer.spell(initial.unwrap_or(&word)).filter(|word| !word.is_empty()) {
            Some(word) if initial.is_some() => {
                self.words.get_or_add(&format!("{INITIAL_MARK}{word}"))
            }
            Some(word) => self.words.get_or_add(&word),
            None => {
                self.overlong_words += 1;
                Ok(WordId::UNKNOWN.0)
            }
        }
    }

    /// Threads look words up side by side; only the new ones are numbered in turn.
    pub(super) fn tokenise(&mut self) -> Result<(), Error> {
        let text = std::mem::take(&mut self.pending);
        let pieces: Vec<_> = pieces(&text).collect();
        let pieces: Result<Vec<_>, _> = pieces.par_iter().map(|text| self.look_up(text)).collect();
        for (tokens, new_words) in pieces? {
            let numbers = new_words.into_vec().into_iter().map(|word| self.number(&word));
            let numbers = numbers.collect::<Result<Vec<_>, _>>()?;
            self.uses.resize(self.words.len(), Uses::default());
            for token in tokens {
                let number = if token < NEW { token } else { numbers[(token - NEW) as usize] };
                self.uses[number as usize].alone += 1;
                self.tokens.push(number)?;
            }
        }
        Ok(())
    }

    fn look_up(&self, text: &str) -> Result<(Vec<u32>, WordNumbers), Error> {
        let marks_initials = self.tokenizer.is_prose() && !self.tokenizer.lowercase;
        let (mut tokens, mut new_words) = (Vec::new(), WordNumbers::default());
        let mut marked = String::from(INITIAL_MARK);
        for token in self.tokenizer.tokens(&compose_accents(self.tokenizer, text)) {
            let word = match token.kind {
                TokenKind::SentenceEnd => {
                    tokens.push(WordId::END.0);
                    continue;
                }
                TokenKind::Word if marks_initials && token.opens_sentence => {
                    marked.replace_range(INITIAL_MARK.len_utf8().., token.text);
                    if WordId::of_marker(token.text).is_some() { token.text } else { &marked }
                }
                _ => token.text,
            };
            // Nearly every token is a known word as it stands.
            tokens.push(match self.words.get(word) {
                Some(number) => number,
                None => NEW + new_words.get_or_add(word)?,
            });
        }
        Ok((tokens, new_words))
    }
}

/// Whole lines, about [`PIECE`] bytes at a time.
fn pieces(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        // A piece ends at a line end, so no sentence is cut.
        let line_end = text.bytes().skip(PIECE).position(|byte| byte == b'\n');
        let piece;
        (piece, text) = text.split_at(line_end.map_or(text.len(), |at| PIECE + at + 1));
        (!piece.is_empty()).then_some(piece)
    })
}
