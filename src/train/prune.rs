//! What each word and n-gram is worth, and the model that remains without some of them.

use super::BackoffModel;
use super::backoff::to_log10;
use super::traffic::Traffic;
use super::trie::{PerNgram, kept};
use crate::ngram::WordId;

/// The worth of one use of a word, on the scale of an n-gram's, which is in nats. It saved the
/// most keystrokes on development text, at 128 KiB and at 1 MiB.
const WORD_WORTH: f64 = 2.0;
/// Less than this is no probability left at all, but rounding.
const LEAST_MASS: f64 = 1e-7;

pub(super) struct Pruner<'a> {
    model: &'a BackoffModel,
    traffic: Traffic,
}

/// The distributions of a model whose lower orders have taken over from pruned n-grams.
struct Folded {
    probs: PerNgram<f64>,
    /// As [`Traffic::visits`].
    visits: PerNgram<f64>,
}

impl<'a> Pruner<'a> {
    pub fn new(model: &'a BackoffModel) -> Self {
        Self { model, traffic: Traffic::of(model) }
    }

    /// What it would cost to lose each entry. None is worth more than its context or its suffix,
    /// so whatever is above a threshold is a whole model.
    ///
    /// An n-gram is worth the uses that backing off does not account for, times the log of how much
    /// likelier it makes its word than the word is after all such shorter contexts together.
    pub fn worth(&self) -> PerNgram<f32> {
        let trie = &self.model.trie;
        let Folded { probs, visits } = self.fold(&trie.filled(false));
        let mut worth = trie.filled(0f32);
        for n in (1..trie.order()).rev() {
            for (entry, node) in trie.levels[n].iter().enumerate() {
                let (context, suffix) = (node.context as usize, node.suffix as usize);
                let excess =
                    visits[n][context] * probs[n][entry] - self.traffic.backed_off(n, node);
                let gain = libm::log(probs[n][entry] / probs[n - 1][suffix]);
                let total = worth[n][entry].max((excess.max(0.0) * gain.max(0.0)) as f32);
                worth[n][entry] = total;
                for part in [context, suffix] {
                    worth[n - 1][part] = worth[n - 1][part].max(total);
                }
            }
        }
        for (worth, prob) in worth[0].iter_mut().zip(&probs[0]) {
            *worth = worth.max((prob * WORD_WORTH) as f32);
        }
        worth
    }

    /// The model of the entries that `keep` marks, with every context summing to 1 again.
    pub fn retain(&self, keep: &PerNgram<bool>) -> BackoffModel {
        let mut folded = self.fold(keep).probs;
        let lost = folded[0].iter().zip(&keep[0]).filter(|(_, kept)| !**kept);
        let lost: f64 = lost.map(|(prob, _)| prob).sum();
        folded[0][WordId::UNKNOWN.0 as usize] += lost;

        let trie = self.model.trie.retain(keep);
        let levels = folded.iter().zip(keep).take(trie.order());
        let probs: PerNgram<f64> =
            levels.map(|(probs, keep)| kept(probs, keep).copied().collect()).collect();

        // backoff(h) = (1 - sum of p(w | h)) / (1 - sum of p(w | shorter h)), over the listed w.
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
        let log10_probs = probs.into_iter().map(log10).collect();
        BackoffModel { tokenizer: self.model.tokenizer, trie, log10_probs, log10_backoffs }
    }

    /// Hands what each pruned n-gram predicted beyond its back-off to its suffix. A lower order
    /// was estimated for the words that the higher ones miss, and now it must serve for these too:
    /// without this, a pruned Kneser-Ney model thinks `Francisco` rare even after it lost `San`.
    fn fold(&self, keep: &PerNgram<bool>) -> Folded {
        let (trie, traffic) = (&self.model.trie, &self.traffic);
        let mut probs = trie.filled(0.0);
        let mut visits = traffic.visits.clone();
        // Until its level is done, an entry of `probs` holds what it has been handed.
        for (n, level) in trie.levels.iter().enumerate().rev() {
            for (node, handed) in level.iter().zip(&probs[n]) {
                visits[n][node.context as usize] += handed;
            }
            for (entry, node) in level.iter().enumerate() {
                let (context, suffix) = (node.context as usize, node.suffix as usize);
                let written =
                    traffic.visits[n][context] * traffic.probs[n][entry] + probs[n][entry];
                if n > 0 && !keep[n][entry] {
                    probs[n - 1][suffix] += (written - traffic.backed_off(n, node)).max(0.0);
                }
                let visits = visits[n][context];
                probs[n][entry] =
                    if visits > 0.0 { written / visits } else { traffic.probs[n][entry] };
            }
        }
        Folded { probs, visits }
    }
}
