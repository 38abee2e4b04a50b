//! How often a model consults each context, when it writes text of its own.
//!
//! The chain rule cannot tell: Kneser-Ney's lower orders are not frequencies. So the model is taken
//! as a Markov chain over its contexts, and power iteration finds its stationary distribution. This
//! needs no counts, and so serves models from other tools too.

use rayon::prelude::*;

use crate::ngram::WordId;
use crate::train::ngram::BackoffModel;
use crate::train::ngram::backoff::from_log10;
use crate::train::ngram::trie::{Node, PerNgram, Trie};

/// The shares settle within about the length of a sentence.
const STEPS: usize = 16;

/// A model's numbers as plain probabilities, with the visits that they lead to.
pub(super) struct Stationary {
    pub probs: PerNgram<f64>,
    backoffs: PerNgram<f64>,
    /// `visits[n][context]`: the weight of that context's distribution over the entries of level
    /// `n`, per word of text. It counts the back-offs from longer contexts, times their weight.
    pub visits: PerNgram<f64>,
}

impl Stationary {
    pub fn of(model: &BackoffModel) -> Self {
        let linear = |values: &PerNgram<f32>| -> PerNgram<f64> {
            let level = |level: &Vec<f32>| level.par_iter().map(|&log| from_log10(log)).collect();
            values.iter().map(level).collect()
        };
        let trie = &model.trie;
        let mut stationary = Self {
            probs: linear(&model.log10_probs),
            backoffs: linear(&model.log10_backoffs),
            visits: per_context(trie),
        };
        stationary.probs[0][WordId::BEGIN.0 as usize] = 0.0;
        stationary.visits[0][0] = 1.0;
        for _ in 0..STEPS {
            let states = stationary.next_states(trie);
            stationary.enter(trie, states);
        }
        stationary
    }

    /// How often an n-gram of level `n` would be written by backing off, if it were not listed.
    pub fn backed_off(&self, n: usize, node: &Node) -> f64 {
        let context = node.context as usize;
        self.visits[n][context]
            * self.backoffs[n - 1][context]
            * self.probs[n - 1][node.suffix as usize]
    }

    /// The share of each longest context after one more word.
    fn next_states(&self, trie: &Trie) -> PerNgram<f64> {
        let top = trie.order() - 1;
        let mut states = per_context(trie);
        for (n, level) in trie.levels.iter().enumerate() {
            for (entry, node) in level.iter().enumerate() {
                let (context, suffix) = (node.context as usize, node.suffix as usize);
                let written = self.visits[n][context] * self.probs[n][entry];
                // The n-gram is the next context or, if it is too long for one, its suffix is.
                if n < top {
                    states[n + 1][entry] += written;
                } else {
                    states[n][suffix] += written;
                }
                // The order below was credited with this word too, though it is listed here.
                if n > 0 {
                    states[n][suffix] -= self.backed_off(n, node);
                }
            }
        }
        states
    }

    /// Starts a new sentence after each `</s>`, and follows the back-offs down.
    fn enter(&mut self, trie: &Trie, mut states: PerNgram<f64>) {
        let mut ended = 0.0;
        for (shares, contexts) in states[1..].iter_mut().zip(&trie.levels) {
            for (share, context) in shares.iter_mut().zip(contexts) {
                *share = share.max(0.0);
                if context.word == WordId::END {
                    ended += std::mem::take(share);
                }
            }
        }
        if let Some(unigrams) = states.get_mut(1) {
            unigrams[WordId::BEGIN.0 as usize] += ended;
        }
        // A model from elsewhere need not sum to 1.
        let total = states.iter().flatten().sum::<f64>().max(f64::MIN_POSITIVE);
        states.iter_mut().flatten().for_each(|share| *share /= total);

        for n in (1..trie.order()).rev() {
            for (entry, context) in trie.levels[n - 1].iter().enumerate() {
                let backed_off = states[n][entry] * self.backoffs[n - 1][entry];
                states[n - 1][context.suffix as usize] += backed_off;
            }
        }
        self.visits = states;
    }
}

/// A zero for each context of each level; the unigrams have one, the empty context.
fn per_context(trie: &Trie) -> PerNgram<f64> {
    let below = trie.levels[..trie.order() - 1].iter().map(|level| vec![0.0; level.len()]);
    [vec![0.0]].into_iter().chain(below).collect()
}
