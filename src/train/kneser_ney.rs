//! Interpolated modified Kneser-Ney smoothing, after Chen and Goodman.
//!
//! With adjusted counts `a` and their sum `S` over the successors of the context `h`:
//! `p(w | h) = (a(h w) - D(a(h w))) / S + backoff(h) * p(w | h without its first word)`, where
//! `backoff(h)` is the sum of the discounts over `S`. Below the unigrams lies the uniform
//! distribution over all words but `<s>`.

use rayon::prelude::*;

use super::backoff::to_log10;
use super::{BackoffModel, Counts, Progress};
use crate::ngram::WordId;

/// What is taken from a count of 0, 1, 2, and 3 or more.
#[derive(Clone, Copy)]
struct Discounts([f64; 4]);

impl Discounts {
    const FALLBACK: Self = Self([0.0, 0.5, 1.0, 1.5]);

    /// `D(k) = k - (k + 1) * Y * t(k + 1) / t(k)`, where `t(k)` n-grams have the count `k` and
    /// `Y = t(1) / (t(1) + 2 * t(2))`. `None` unless each leaves some mass to back off with.
    fn estimate(counts: &[u64]) -> Option<Self> {
        let mut t = [0.0; 6];
        counts.iter().for_each(|&count| t[count.min(5) as usize] += 1.0);
        let y = t[1] / (t[1] + 2.0 * t[2]);
        let mut discounts = [0.0; 4];
        for k in 1..4 {
            discounts[k] = k as f64 - (k + 1) as f64 * y * t[k + 1] / t[k];
        }
        discounts[1..].iter().all(|&discount| discount > 0.0).then_some(Self(discounts))
    }

    fn of(self, count: u64) -> f64 {
        self.0[count.min(3) as usize]
    }
}

impl Counts {
    /// Estimates an interpolated modified Kneser-Ney model, the one that KenLM's `lmplz` gives.
    /// An order too small for its own discounts gets 0.5, 1 and 1.5, and a warning.
    pub fn modified_kneser_ney(mut self, progress: &dyn Progress) -> BackoffModel {
        progress.stage("smoothing");
        self.adjust();
        let mut log10_probs = Vec::new();
        let mut log10_backoffs = self.trie.filled(0.0);
        let mut lower = vec![1.0 / (self.trie.words.len() - 1) as f64];
        let mut fallbacks = Vec::new();

        for (n, (level, counts)) in self.trie.levels.iter().zip(self.counts).enumerate() {
            let discounts = Discounts::estimate(&counts).unwrap_or_else(|| {
                fallbacks.extend((!counts.is_empty()).then(|| (n + 1).to_string()));
                Discounts::FALLBACK
            });
            let mut probs = Vec::with_capacity(level.len());
            for siblings in level.chunk_by(|left, right| left.context == right.context) {
                let counts = &counts[probs.len()..][..siblings.len()];
                let total = counts.iter().sum::<u64>() as f64;
                let backoff = counts.iter().map(|&count| discounts.of(count)).sum::<f64>() / total;
                probs.extend(siblings.iter().zip(counts).map(|(node, &count)| {
                    (count as f64 - discounts.of(count)) / total
                        + backoff * lower[node.suffix as usize]
                }));
                if n > 0 {
                    log10_backoffs[n - 1][siblings[0].context as usize] = to_log10(backoff);
                }
            }
            if n == 0 {
                probs[WordId::BEGIN.0 as usize] = 0.0;
            }
            log10_probs.push(probs.par_iter().map(|&prob| to_log10(prob)).collect());
            lower = probs;
        }
        if !fallbacks.is_empty() {
            progress.warn(&format!(
                "the counts do not give Kneser-Ney discounts at order {}; using 0.5, 1 and 1.5",
                fallbacks.join(", ")
            ));
        }
        BackoffModel { tokenizer: self.tokenizer, trie: self.trie, log10_probs, log10_backoffs }
    }

    /// Below the highest order, counts the words that precede an n-gram instead of its uses. One
    /// that starts with `<s>` has none, and keeps its count.
    fn adjust(&mut self) {
        for n in 1..self.trie.order() {
            let (below, above) = self.counts.split_at_mut(n);
            for (node, count) in self.trie.levels[n].iter().zip(&above[0]) {
                below[n - 1][node.suffix as usize] -= count - 1;
            }
        }
        self.counts[0][WordId::BEGIN.0 as usize] = 0;
    }
}
