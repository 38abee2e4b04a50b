//! From text and counts to the counted n-grams of a vocabulary, in bounded memory.

mod casing;
mod corpus;
mod cutoff;
mod keys;
mod link;
mod sorted;
mod vocabulary;

use std::sync::Arc;

pub use corpus::{Corpus, DEFAULT_MEMORY};

use super::metadata::Metadata;
use super::spill::{SpillStore, SpillVec};
use super::trie::Node;
use super::{Error, TrainOptions};
use crate::ngram::MAX_ORDER;
use crate::text::{MAX_WORD_LEN, Tokenizer};
use crate::train::Progress;
use crate::train::unicode_rules;
use keys::Layout;
use sorted::{SortedCounts, with_sorted_counts};
use vocabulary::Vocabulary;

/// Pruning weighs at least this many n-grams, however small the size.
const MIN_CANDIDATES: u64 = 2_000_000;

/// How often each n-gram of a [`Corpus`] occurs.
#[derive(Debug)]
pub struct Counts {
    pub(super) store: Arc<SpillStore>,
    pub(super) metadata: Metadata,
    /// By id.
    pub(super) words: Vec<String>,
    pub(super) levels: Vec<Level>,
}

#[derive(Debug)]
pub(super) struct Level {
    pub nodes: SpillVec<Node>,
    pub counts: SpillVec<u64>,
    /// The lowest of the counts.
    pub least: u64,
    /// The n-grams that were too rare for the size.
    pub lost: CountsOfCounts,
}

/// How many n-grams have each count up to 6, which is all that discounts depend on.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct CountsOfCounts(pub [u64; 7]);

impl CountsOfCounts {
    pub fn add(&mut self, count: u64) {
        if let Some(ngrams) = usize::try_from(count).ok().and_then(|count| self.0.get_mut(count)) {
            *ngrams += 1;
        }
    }
}

impl Corpus {
    /// Chooses the vocabulary and counts the n-grams. The first word of a sentence of prose counts
    /// under the casing that it has elsewhere.
    pub fn count(
        mut self,
        options: &TrainOptions,
        progress: &dyn Progress,
    ) -> Result<Counts, Error> {
        let listed = Some(self.longest_listed).filter(|&longest| longest > 0);
        let order = options.counted_order(self.tokenizer, listed);
        self.finish(order, progress)?;
        if let Some(longest) = listed.filter(|&longest| longest < order && self.tokens.len() == 0) {
            progress.warn(&format!("the counts go up to order {longest}, not {order}"));
        }
        let vocabulary = Vocabulary::choose(&self, options)?;
        // These are all the words, also those that the vocabulary does without.
        let words = self.words.iter().chain(&self.stop_words).chain(&vocabulary.words);
        let unicode = unicode_rules::bear_on(self.tokenizer, words.map(String::as_str));
        let (store, mut metadata) =
            (self.store.clone(), Metadata::new(Tokenizer { unicode, ..self.tokenizer }));
        metadata.stop_words = self.stop_words.clone();

        // An n-gram takes more than a byte, so this never cuts a model that would have fitted.
        let limit = options.pack.max_size.map_or(u64::MAX, |bytes| bytes.max(MIN_CANDIDATES));
        let limit = usize::try_from(limit).unwrap_or(usize::MAX);
        let levels = with_sorted_counts!(self, &vocabulary, order, |sorted| {
            let mut sorted = sorted;
            sorted.keep_commonest(limit).and_then(|lost| sorted.link(lost))
        })??;
        Ok(Counts { store, metadata, words: vocabulary.words, levels })
    }

    /// Passes each n-gram up to `order` to `visit` with its count, the shortest first, in the form
    /// that [`add_count`](Self::add_count) takes. The counts of several corpora add up to those of
    /// their union. For that, a word that opens a sentence of prose is marked with `^`.
    pub fn for_each_count<E: From<Error>>(
        mut self,
        order: usize,
        progress: &dyn Progress,
        mut visit: impl FnMut(&[&str], u64) -> Result<(), E>,
    ) -> Result<(), E> {
        self.finish(order, progress)?;
        let vocabulary = Vocabulary::as_written(&self);
        let mut words = Vec::new();
        with_sorted_counts!(self, &vocabulary, order, |sorted| {
            for (n, level) in sorted.levels.iter().enumerate() {
                let mut ngrams = level.reader();
                while let Some(ngram) = ngrams.next()? {
                    let word =
                        |at| &*vocabulary.words[sorted.layout.word(ngram.key, at).0 as usize];
                    words.splice(.., (0..=n).map(word));
                    if ngram.count > 0 {
                        visit(&words, ngram.count)?;
                    }
                }
            }
            Ok(())
        })?
    }

    fn finish(&mut self, order: usize, progress: &dyn Progress) -> Result<(), Error> {
        if !(1..=MAX_ORDER).contains(&order) {
            return Err(Error::Order(order));
        }
        self.tokenise()?;
        if self.overlong_words > 0 {
            progress.warn(&format!(
                "tokens of more than {MAX_WORD_LEN} bytes count as <unk>: there were at least {}",
                self.overlong_words
            ));
        }
        progress.stage("counting");
        Ok(())
    }
}
