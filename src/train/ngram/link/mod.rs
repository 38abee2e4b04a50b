//! From n-grams listed an order at a time, perhaps with gaps, to a model.
//!
//! An n-gram is kept as a node from the start: its last word, and its context's entry in the level
//! below, which is complete by then. Its size thus does not grow with its order.

mod gaps;
mod listing;
mod successors;

pub(crate) use listing::{Listing, Values};
use rayon::prelude::*;

use super::backoff::LOG10_ZERO;
use super::metadata::Metadata;
use super::trie::{Node, Trie};
use super::word_numbers::WordNumbers;
use super::{BackoffModel, Error};
use crate::ngram::{MAX_ORDER, WordId};
use crate::text::Tokenizer;
use crate::train::Progress;
use listing::{Listed, Sorted};
use successors::{MISSING, Successors};

/// What KenLM gives the unknown word in a model without one.
const LOG10_MISSING_UNKNOWN: f32 = -100.0;

/// The words of an n-gram. Only those round a gap are spelt out so.
type Key = heapless::Vec<WordId, MAX_ORDER>;

pub(crate) enum LinkError {
    /// One n-gram with different values, at these two positions of its listing.
    Conflict {
        first: u32,
        second: u32,
    },
    Limit(Error),
}

/// A model that grows by an order at a time.
pub(crate) struct Linker {
    model: BackoffModel,
    /// By word number.
    ids: Vec<WordId>,
    /// For each level that was there when the last was started.
    successors: Vec<Successors>,
    missing_markers: Vec<&'static str>,
    filled_gaps: usize,
}

impl Linker {
    /// The `unigrams` must list all the `words`, but for the markers.
    pub fn new(words: &WordNumbers, mut unigrams: Listing) -> Result<Self, LinkError> {
        let mut missing_markers = Vec::new();
        for (spelling, id) in WordId::MARKER_SPELLINGS.into_iter().zip((0..).map(WordId)) {
            if unigrams.ngrams.iter().all(|unigram| unigram.word != id) {
                let is_unknown = id == WordId::UNKNOWN;
                let log10_prob = if is_unknown { LOG10_MISSING_UNKNOWN } else { LOG10_ZERO };
                unigrams.add_unigram(id.0, Values { log10_prob, log10_backoff: 0.0 });
                missing_markers.extend((!is_unknown).then_some(spelling));
            }
        }
        let (trie, ids) = Trie::of_words(words.iter().cloned().collect());
        unigrams.ngrams.iter_mut().for_each(|unigram| unigram.word = ids[unigram.word.0 as usize]);
        let Sorted { log10_probs, log10_backoffs, .. } = unigrams.sort()?;
        let model = BackoffModel {
            metadata: Metadata::new(Tokenizer::PRETOKENIZED),
            trie,
            log10_probs: vec![log10_probs],
            log10_backoffs: vec![log10_backoffs],
        };
        Ok(Self { model, ids, successors: Vec::new(), missing_markers, filled_gaps: 0 })
    }

    /// Makes ready for the n-grams of the next order.
    pub fn start_level(&mut self) {
        let trie = &self.model.trie;
        self.successors
            .extend((self.successors.len()..trie.order()).map(|n| Successors::of(trie, n)));
    }

    /// A listing of n-grams of the order that was started, whose words follow each other.
    pub fn list(&self, word_numbers: &[u32], values: &[Values]) -> Listing {
        let n = self.model.trie.order();
        let ngrams = || word_numbers.chunks_exact(n + 1);
        let id = |number: u32| self.ids[number as usize];
        let mut contexts: Vec<_> = ngrams().map(|ngram| id(ngram[0]).0).collect();
        for (at, level) in self.successors.iter().enumerate().skip(1) {
            level.find_all(&mut contexts, ngrams().map(|ngram| id(ngram[at])));
        }
        let mut listing = Listing::default();
        for ((ngram, context), &values) in ngrams().zip(contexts).zip(values) {
            let position = listing.add_values(values);
            if context == MISSING {
                listing.orphans.push((ngram.iter().copied().map(id).collect(), position));
            } else {
                listing.ngrams.push(Listed { context, position, word: id(ngram[n]) });
            }
        }
        listing
    }

    /// A missing context or suffix is added with the probability that backing off gives it, which
    /// changes no score.
    pub fn finish_level(&mut self, mut listing: Listing) -> Result<(), LinkError> {
        let (n, orphans) = (self.model.trie.order(), std::mem::take(&mut listing.orphans));
        let contexts = orphans.iter().map(|(key, _)| key[..n].iter().copied().collect());
        self.fill_gaps(
            contexts.collect(),
            listing.ngrams.iter_mut().map(|ngram| &mut ngram.context),
        )?;
        for (key, position) in orphans {
            let context = self.find(&key[..n]).expect("the gap is filled");
            listing.ngrams.push(Listed { context, position, word: key[n] });
        }

        let Sorted { mut nodes, log10_probs, log10_backoffs } = listing.sort()?;
        self.find_suffixes(&mut nodes);
        let lacking = nodes.iter().filter(|node| node.suffix == MISSING);
        let suffixes: Vec<_> = lacking.map(|node| self.suffix_key(node)).collect();
        if !suffixes.is_empty() {
            self.fill_gaps(suffixes, nodes.iter_mut().map(|node| &mut node.context))?;
            self.find_suffixes(&mut nodes);
        }
        self.model.trie.levels.push(nodes);
        self.model.log10_probs.push(log10_probs);
        self.model.log10_backoffs.push(log10_backoffs);
        Ok(())
    }

    /// Warns of all that had to be added.
    pub fn into_model(self, progress: &dyn Progress) -> BackoffModel {
        for spelling in self.missing_markers {
            progress.warn(&format!("the model has no {spelling}; added it with probability 0"));
        }
        if self.filled_gaps > 0 {
            progress.warn(&format!(
                "some n-grams lack their prefix or suffix; added {} at their backed-off probability",
                self.filled_gaps
            ));
        }
        self.model
    }

    /// The entry of an n-gram in its level.
    #[inline]
    fn find(&self, words: &[WordId]) -> Option<u32> {
        let mut longer = words[1..].iter().zip(&self.successors[1..]);
        longer.try_fold(words[0].0, |context, (&word, level)| level.find(context, word))
    }

    /// For the nodes of the new level. The suffix of `a b c` is `c` among the successors of the
    /// suffix of `a b`.
    fn find_suffixes(&self, nodes: &mut [Node]) {
        let below = self.model.trie.order() - 1;
        let (contexts, successors) = (&self.model.trie.levels[below], &self.successors[below]);
        nodes.par_iter_mut().for_each(|node| {
            let shorter = contexts[node.context as usize].suffix;
            node.suffix = match below {
                0 => node.word.0,
                _ => successors.find(shorter, node.word).unwrap_or(MISSING),
            };
        });
    }

    /// All but the first word of a node of the new level.
    fn suffix_key(&self, node: &Node) -> Key {
        let (mut key, mut node) = (Key::new(), *node);
        for level in self.model.trie.levels.iter().rev() {
            key.push(node.word).expect("a suffix is shorter than its n-gram");
            node = level[node.context as usize];
        }
        key.reverse();
        key
    }
}
