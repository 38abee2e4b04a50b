//! The numbers that make held-out text likeliest: add-k's `k`, and Jelinek and Mercer's `λ`.
//!
//! The text's counts are gathered once, in one pass over each level, and the search then needs no
//! model.

use std::collections::HashMap;

use crate::ngram::WordId;
use crate::text::{TokenKind, case};
use crate::train::compose_accents;
use crate::train::ngram::{Counts, Error};

/// Enough for weights to settle to about three places.
const EM_STEPS: usize = 100;
/// No order takes all the weight, or what it has not seen would be impossible.
const MAX_WEIGHT: f64 = 0.9999;

/// What one order knows of a token of the held-out text.
#[derive(Clone, Copy, Default)]
struct Evidence {
    count: f64,
    /// Of the context; 0 if that was not seen.
    total: f64,
}

pub(super) struct HeldOut {
    words: Vec<WordId>,
    /// By level, then by token.
    evidence: Vec<Vec<Evidence>>,
    uniform: f64,
}

impl HeldOut {
    pub fn new(counts: &Counts, order: usize, text: &str) -> Result<Self, Error> {
        let words = word_ids(counts, text);
        if words.is_empty() {
            return Err(Error::EmptyDev);
        }
        // For each token, the entry of its context in the level below.
        let mut contexts = vec![Some(0); words.len()];
        let mut evidence = Vec::new();
        for level in &counts.levels[..order] {
            // A level can only be read in order, so the tokens are sorted by their contexts.
            let mut wanted: Vec<_> =
                contexts.iter().zip(0..).filter_map(|(c, at)| c.zip(Some(at))).collect();
            wanted.sort_unstable();
            let mut wanted = wanted.into_iter().peekable();
            let mut found = vec![Evidence::default(); words.len()];
            contexts.fill(None);
            let (mut nodes, mut counts) = (level.nodes.reader(), level.counts.reader());
            while let Some(run) = nodes.run(|node| node.context)? {
                let (first, counts) = (counts.position(), counts.take(run.len())?);
                let predicted =
                    run.iter().zip(counts).filter(|(node, _)| node.word != WordId::BEGIN);
                let total = predicted.map(|(_, &count)| count as f64).sum();
                while let Some((context, at)) = wanted.next_if(|&(c, _)| c <= run[0].context) {
                    if context == run[0].context {
                        let rank = run.binary_search_by_key(&words[at], |node| node.word).ok();
                        found[at] =
                            Evidence { count: rank.map_or(0.0, |at| counts[at] as f64), total };
                        if let Some(next) = contexts.get_mut(at + 1) {
                            *next = rank.map(|rank| (first + rank) as u32);
                        }
                    }
                }
            }
            evidence.push(found);
        }
        Ok(Self { words, evidence, uniform: 1.0 / (counts.words.len() - 1) as f64 })
    }

    /// Each position that is predicted, with the number of tokens before it in its sentence.
    fn tokens(&self) -> impl Iterator<Item = (usize, usize)> {
        let histories = self.words.iter().scan(0, |history, &word| {
            *history = if word == WordId::BEGIN { 0 } else { *history + 1 };
            Some(*history)
        });
        histories.enumerate().filter(|&(_, history)| history > 0)
    }

    /// The `k` of the highest likelihood, by ternary search on its logarithm.
    pub fn best_k(&self) -> f64 {
        let whole =
            |(at, history): (usize, usize)| self.evidence[history.min(self.evidence.len() - 1)][at];
        let seen: Vec<_> = self.tokens().map(whole).filter(|seen| seen.total > 0.0).collect();
        let likelihood = |log10_k: f64| -> f64 {
            let k = libm::exp10(log10_k);
            seen.iter().map(|e| libm::log((e.count + k) / (e.total + k / self.uniform))).sum()
        };
        let (mut low, mut high) = (-8.0, 2.0);
        while high - low > 1e-3 {
            let third = (high - low) / 3.0;
            if likelihood(low + third) < likelihood(high - third) {
                low += third
            } else {
                high -= third
            }
        }
        libm::exp10(low)
    }

    /// For each order, the weight against those below of the highest likelihood, by EM.
    pub fn best_weights(&self) -> Vec<f64> {
        let mut weights = vec![0.5; self.evidence.len()];
        for _ in 0..EM_STEPS {
            // The expected tokens that an order gives, and those that get as far down as it.
            let (mut given, mut reached) = (vec![0.0; weights.len()], vec![0.0; weights.len()]);
            let mut parts = Vec::new();
            for (at, _) in self.tokens() {
                // E: each order's part of the token's probability, from the highest down. One that
                // never saw the context passes everything on.
                let mut rest = 1.0;
                parts.clear();
                for (n, level) in self.evidence.iter().enumerate().rev() {
                    if level[at].total > 0.0 {
                        parts.push((n, rest * weights[n] * level[at].count / level[at].total));
                        rest *= 1.0 - weights[n];
                    }
                }
                let mut below = rest * self.uniform;
                let prob = below + parts.iter().map(|part| part.1).sum::<f64>();
                for &(n, part) in parts.iter().rev() {
                    below += part;
                    given[n] += part / prob;
                    reached[n] += below / prob;
                }
            }
            // M: λ is the share that an order gives of the tokens that reach it.
            for (n, weight) in weights.iter_mut().enumerate().filter(|&(n, _)| reached[n] > 0.0) {
                *weight = (given[n] / reached[n]).min(MAX_WEIGHT);
            }
        }
        weights
    }
}

/// The sentences of `text`, each between its markers.
fn word_ids(counts: &Counts, text: &str) -> Vec<WordId> {
    let tokenizer = counts.metadata.tokenizer;
    let ids: HashMap<_, _> =
        counts.words.iter().map(String::as_str).zip((0..).map(WordId)).collect();
    let mut words = Vec::new();
    for token in tokenizer.tokens(&compose_accents(tokenizer, text)) {
        let small = tokenizer.lowercased().spell(token.text);
        if small.is_some_and(|word| counts.metadata.stop_words.contains(word.as_str())) {
            continue;
        }
        if words.last().is_none_or(|&last| last == WordId::END) {
            words.push(WordId::BEGIN);
        }
        let written = tokenizer.spell(token.text).unwrap_or_default();
        let is_initial = token.opens_sentence && tokenizer.is_prose();
        let usual = is_initial.then(|| written.clone().with_initial(case::lower));
        let id = usual.iter().chain([&written]).find_map(|word| ids.get(word.as_str()).copied());
        words.push(if token.kind == TokenKind::SentenceEnd {
            WordId::END
        } else {
            id.unwrap_or_default()
        });
    }
    words
}
