//! What each word and n-gram is worth, and the model that remains without some of them.
//!
//! Seymore and Rosenfeld's weighted difference, like Stolcke's relative entropy, values an n-gram
//! by its uses times `ln p(w | h) - ln p(w | h')`. Both suit Kneser-Ney badly, since its lower
//! orders are no frequencies. So this departs from them three times:
//!
//! - The uses come from [running the model](super::stationary), less those that backing off
//!   explains.
//! - `p(w | h')` is the marginal: what the lower order would be if it had to serve alone.
//! - What is pruned is added to the lower order, which thus becomes that marginal.

use super::stationary::Stationary;
use crate::ngram::WordId;
use crate::train::ngram::BackoffModel;
use crate::train::ngram::trie::{PerNgram, kept};

// These saved the most keystrokes on development text, from 16 KiB to 2 MiB.

/// The worth of one use of a word, for each of its letters up to [`MAX_LETTERS`], on the scale of an
/// n-gram's, which is in nats. Weighting n-grams by length too only helps within one domain.
const LETTER_WORTH: f64 = 0.5;
const MAX_LETTERS: usize = 12;
/// A marker is never typed and a mark never offered, so predicting one only helps a sentence's score.
const MARKER_WEIGHT: f64 = 0.25;

pub(super) struct Pruner<'a> {
    model: &'a BackoffModel,
    stationary: Stationary,
}

/// The distributions of a model whose lower orders have taken over from pruned n-grams.
struct Marginals {
    probs: PerNgram<f64>,
    /// As [`Stationary::visits`].
    visits: PerNgram<f64>,
}

impl<'a> Pruner<'a> {
    pub fn new(model: &'a BackoffModel) -> Self {
        Self { model, stationary: Stationary::of(model) }
    }

    /// What it would cost to lose each entry. None is worth more than its context or its suffix,
    /// so whatever is above a threshold is a whole model.
    ///
    /// An n-gram is worth the uses that backing off does not account for, times the log of how much
    /// likelier it makes its word than the word is after all such shorter contexts together.
    pub fn worth(&self) -> PerNgram<f32> {
        let trie = &self.model.trie;
        let Marginals { probs, visits } = self.marginalise(&trie.filled(false));
        let mut worth = trie.filled(0f32);
        let is_offered = |(word, id): (&String, u32)| {
            id >= WordId::MARKERS && !self.model.metadata.tokenizer.is_punctuation(word)
        };
        let is_offered: Vec<_> = trie.words.iter().zip(0..).map(is_offered).collect();
        for n in (1..trie.order()).rev() {
            for (entry, node) in trie.levels[n].iter().enumerate() {
                let (context, suffix) = (node.context as usize, node.suffix as usize);
                let excess =
                    visits[n][context] * probs[n][entry] - self.stationary.backed_off(n, node);
                let gain = libm::log(probs[n][entry] / probs[n - 1][suffix]);
                let weight = if is_offered[node.word.0 as usize] { 1.0 } else { MARKER_WEIGHT };
                let own = excess.max(0.0) * gain.max(0.0) * weight;
                let total = worth[n][entry].max(own as f32);
                worth[n][entry] = total;
                // An n-gram cannot stay without these two, so they are worth at least as much.
                for part in [context, suffix] {
                    worth[n - 1][part] = worth[n - 1][part].max(total);
                }
            }
        }
        for ((worth, prob), word) in worth[0].iter_mut().zip(&probs[0]).zip(&trie.words) {
            let letters = word.chars().count().min(MAX_LETTERS) as f64;
            *worth = worth.max((prob * letters * LETTER_WORTH) as f32);
        }
        worth
    }

    /// The model of the entries that `keep` marks, with every context summing to 1 again.
    pub fn retain(&self, keep: &PerNgram<bool>) -> BackoffModel {
        let (metadata, trie) = (self.model.metadata.clone(), self.model.trie.retain(keep));
        if metadata.stupid_backoff.is_some() {
            // Its scores never summed to 1, and its lower orders are frequencies already.
            let [log10_probs, mut log10_backoffs] =
                [&self.model.log10_probs, &self.model.log10_backoffs]
                    .map(|values| kept_levels(values, keep, trie.order()));
            log10_backoffs[trie.order() - 1].fill(0.0);
            return BackoffModel { metadata, trie, log10_probs, log10_backoffs };
        }
        let mut marginals = self.marginalise(keep).probs;
        // A pruned word is an unknown one from now on.
        let lost = marginals[0].iter().zip(&keep[0]).filter(|(_, kept)| !**kept);
        let lost: f64 = lost.map(|(prob, _)| prob).sum();
        marginals[0][WordId::UNKNOWN.0 as usize] += lost;
        let probs = kept_levels(&marginals, keep, trie.order());
        BackoffModel::normalised(metadata, trie, probs)
    }

    /// Hands what each pruned n-gram predicted beyond its back-off to its suffix. A lower order
    /// was estimated for the words that the higher ones miss, and now it must serve for these too:
    /// without this, a pruned Kneser-Ney model thinks `Francisco` rare even after it lost `San`.
    fn marginalise(&self, keep: &PerNgram<bool>) -> Marginals {
        let (trie, stationary) = (&self.model.trie, &self.stationary);
        let (mut probs, mut visits) = (PerNgram::new(), stationary.visits.clone());
        // For each entry of the level at hand, the uses that the level above has handed to it.
        let mut handed = vec![0.0; trie.levels[trie.order() - 1].len()];
        for (n, level) in trie.levels.iter().enumerate().rev() {
            for (node, handed) in level.iter().zip(&handed) {
                visits[n][node.context as usize] += handed;
            }
            let mut handed_down = vec![0.0; n.checked_sub(1).map_or(0, |n| trie.levels[n].len())];
            let marginal = |(entry, handed): (usize, f64)| {
                let (node, own_prob) = (&level[entry], stationary.probs[n][entry]);
                let context = node.context as usize;
                let uses = stationary.visits[n][context] * own_prob + handed;
                if n > 0 && !keep[n][entry] {
                    let excess = uses - stationary.backed_off(n, node);
                    handed_down[node.suffix as usize] += excess.max(0.0);
                }
                if visits[n][context] > 0.0 { uses / visits[n][context] } else { own_prob }
            };
            probs.insert(0, handed.into_iter().enumerate().map(marginal).collect());
            handed = handed_down;
        }
        Marginals { probs, visits }
    }
}

fn kept_levels<T: Copy>(values: &PerNgram<T>, keep: &PerNgram<bool>, order: usize) -> PerNgram<T> {
    let levels = values.iter().zip(keep).take(order);
    levels.map(|(values, keep)| kept(values, keep).copied().collect()).collect()
}
