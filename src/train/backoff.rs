//! A model with its numbers in full, between estimation and packing.

use super::trie::{PerNgram, Trie};
use crate::math::Log10;
use crate::text::Tokenizer;

/// ARPA's way of writing a probability of 0.
pub(crate) const LOG10_ZERO: f32 = -99.0;

/// A back-off model on the heap: what training and ARPA files give, and what
/// [`pack`](Self::pack) turns into a blob.
#[derive(Clone, Debug)]
pub struct BackoffModel {
    pub(super) tokenizer: Tokenizer,
    pub(super) trie: Trie,
    pub(super) log10_probs: PerNgram<f32>,
    /// 0 at the highest order.
    pub(super) log10_backoffs: PerNgram<f32>,
}

/// One line of an ARPA file.
pub(crate) struct Ngram<'a> {
    pub words: &'a [&'a str],
    pub log10_prob: f32,
    pub log10_backoff: f32,
}

impl BackoffModel {
    /// Has queries split as prose, for a model that came from elsewhere. Punctuation is left out
    /// of them if the vocabulary has none.
    pub fn with_prose_tokenizer(mut self) -> Self {
        let has_punctuation =
            self.trie.words.iter().any(|word| Tokenizer::Prose.is_punctuation(word));
        self.tokenizer =
            if has_punctuation { Tokenizer::Prose } else { Tokenizer::ProseWithoutPunctuation };
        self
    }

    /// The number of n-grams of each order, unigrams first.
    pub(crate) fn ngram_counts(&self) -> Vec<usize> {
        self.trie.levels.iter().map(Vec::len).collect()
    }

    /// Passes each n-gram of `order` to `visit`, until that fails.
    pub(crate) fn for_each_ngram<E>(
        &self,
        order: usize,
        mut visit: impl FnMut(Ngram) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut words = vec![""; order];
        let values = self.log10_probs[order - 1].iter().zip(&self.log10_backoffs[order - 1]);
        for (mut entry, (&log10_prob, &log10_backoff)) in values.enumerate() {
            for (word, level) in words.iter_mut().zip(&self.trie.levels).rev() {
                *word = &self.trie.words[level[entry].word.0 as usize];
                entry = level[entry].context as usize;
            }
            visit(Ngram { words: &words, log10_prob, log10_backoff })?;
        }
        Ok(())
    }
}

// These two go through `libm`, so that every platform makes the same bytes.

pub(super) fn to_log10(probability: f64) -> f32 {
    (libm::log10(probability) as f32).max(LOG10_ZERO)
}

pub(super) fn from_log10(log10: f32) -> f64 {
    Log10(log10.into()).probability()
}
