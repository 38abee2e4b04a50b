//! The choices of a training run.

use super::{PackOptions, Smoothing, size_defaults};
use crate::ngram::MAX_ORDER;
use crate::text::{Split, Tokenizer};

/// How to train a model. What is `None` is chosen for you.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TrainOptions {
    /// The most words in an n-gram.
    pub order: Option<usize>,
    /// How to give probability to what was not seen.
    pub smoothing: Smoothing,
    /// What [`Smoothing::AddK`] adds to each count; above 0.
    pub k: Option<f64>,
    /// What [`Smoothing::Absolute`] and [`Smoothing::KneserNey`] take from each count; above 0 and
    /// at most 1.
    pub discount: Option<f64>,
    /// The weight of each order in [`Smoothing::Interpolated`], unigrams first. What they leave of
    /// 1 goes to the uniform distribution.
    pub weights: Option<Vec<f64>>,
    /// The factor of [`Smoothing::StupidBackoff`]; above 0 and at most 1.
    pub backoff_factor: Option<f64>,
    /// Held-out text, to choose `k`, the weights, and the order and bits for a size.
    pub dev: Option<String>,
    /// Only this many of the commonest words are kept. The others count as `<unk>`.
    pub max_words: Option<usize>,
    /// So do words with fewer uses than this.
    pub min_count: u64,
    /// Its `keep_words` are in the vocabulary whatever the limits, even if the corpus lacks them.
    pub pack: PackOptions,
}

impl TrainOptions {
    /// The size that decides the order, if none was asked for.
    pub(super) fn size_for_order(&self) -> Option<u64> {
        self.pack.max_size.filter(|_| self.order.is_none() && self.weights.is_none())
    }

    /// The order to count. `listed` is that of the counts that were given, if any were.
    pub(super) fn counted_order(&self, tokenizer: Tokenizer, listed: Option<usize>) -> usize {
        let usual = if tokenizer.split == Split::Characters { 6 } else { 3 };
        let order = match self.size_for_order() {
            None => listed.unwrap_or(usual),
            Some(size) => {
                let highest =
                    size_defaults::order_for(size, tokenizer) + usize::from(self.dev.is_some());
                highest.clamp(usual, MAX_ORDER).min(listed.unwrap_or(MAX_ORDER))
            }
        };
        self.order.or(self.weights.as_ref().map(Vec::len)).unwrap_or(order)
    }
}
