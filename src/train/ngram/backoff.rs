//! A model with its numbers in full, between estimation and packing.

use super::Error;
use super::metadata::Metadata;
use super::pack::{LevelView, ModelView};
use super::spill::Source;
use super::trie::{PerNgram, Trie};
use crate::math::Log10;
use crate::text::Tokenizer;
use crate::train::unicode_rules;

/// ARPA's way of writing a probability of 0.
pub(crate) const LOG10_ZERO: f32 = -99.0;
/// Less than this is no probability left at all, but rounding.
const LEAST_MASS: f64 = 1e-7;

/// A back-off model on the heap: what training and ARPA files give, and what
/// [`pack`](Self::pack) turns into a blob.
#[derive(Clone, Debug)]
pub struct BackoffModel {
    pub(crate) metadata: Metadata,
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
        let words = || self.trie.words.iter().map(String::as_str);
        let unicode =
            self.metadata.tokenizer.unicode || unicode_rules::suit(Tokenizer::PROSE, words());
        let prose = Tokenizer { unicode, ..Tokenizer::PROSE };
        let has_punctuation = words().any(|word| prose.is_punctuation(word));
        self.metadata.tokenizer = Tokenizer { skip_punctuation: !has_punctuation, ..prose };
        self
    }

    pub(super) fn view(&self) -> ModelView<'_> {
        let level = |n: usize| LevelView {
            nodes: Source::Slice(&self.trie.levels[n]),
            log10_probs: Source::Slice(&self.log10_probs[n]),
            log10_backoffs: (n + 1 < self.trie.order())
                .then(|| Source::Slice(&self.log10_backoffs[n])),
        };
        let levels = (0..self.trie.order()).map(level).collect();
        ModelView { metadata: &self.metadata, words: &self.trie.words, levels }
    }

    /// The whole of a model, in memory.
    pub(super) fn load(view: &ModelView) -> Result<Self, Error> {
        let (mut levels, mut log10_probs, mut log10_backoffs) = (vec![], vec![], vec![]);
        for level in &view.levels {
            levels.push(level.nodes.collect(|node| node)?);
            log10_probs.push(level.log10_probs.collect(|value| value)?);
            log10_backoffs.push(match level.log10_backoffs {
                Some(values) => values.collect(|value| value)?,
                None => vec![0.0; level.nodes.len()],
            });
        }
        let trie = Trie { words: view.words.to_vec(), levels };
        Ok(Self { metadata: view.metadata.clone(), trie, log10_probs, log10_backoffs })
    }

    /// The model of these probabilities, with the back-offs that make every context sum to 1:
    /// `(1 - sum of p(w | h)) / (1 - sum of p(w | shorter h))`, over the listed `w`.
    pub(super) fn normalised(metadata: Metadata, trie: Trie, probs: PerNgram<f64>) -> Self {
        let mut log10_backoffs = trie.filled(0.0);
        for n in 1..trie.order() {
            let mut own = probs[n].iter();
            for siblings in trie.levels[n].chunk_by(|left, right| left.context == right.context) {
                let left = 1.0 - own.by_ref().take(siblings.len()).sum::<f64>();
                let lower = siblings.iter().map(|node| probs[n - 1][node.suffix as usize]);
                let backoff = left.max(LEAST_MASS) / (1.0 - lower.sum::<f64>()).max(LEAST_MASS);
                log10_backoffs[n - 1][siblings[0].context as usize] = to_log10(backoff);
            }
        }
        let log10 = |probs: Vec<f64>| probs.into_iter().map(to_log10).collect();
        Self { metadata, trie, log10_probs: probs.into_iter().map(log10).collect(), log10_backoffs }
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

pub(crate) fn to_log10(probability: f64) -> f32 {
    (libm::log10(probability) as f32).max(LOG10_ZERO)
}

pub(super) fn from_log10(log10: f32) -> f64 {
    Log10(log10.into()).probability()
}
