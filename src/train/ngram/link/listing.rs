//! The n-grams of one order as they were listed: in any order, and perhaps more than once.

use rayon::prelude::*;

use super::successors::MISSING;
use super::{Key, LinkError};
use crate::ngram::WordId;
use crate::train::ngram::Error;
use crate::train::ngram::trie::Node;

/// What ARPA lists with an n-gram.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Values {
    pub log10_prob: f32,
    pub log10_backoff: f32,
}

/// An n-gram whose suffix is not looked up yet. It is as large as the [`Node`] that it becomes.
#[derive(Clone, Copy)]
pub(super) struct Listed {
    pub context: u32,
    /// In the listing.
    pub position: u32,
    pub word: WordId,
}

/// It takes the memory of the level that it becomes, and little more.
#[derive(Default)]
pub(crate) struct Listing {
    pub(super) ngrams: Vec<Listed>,
    /// The n-grams whose context is not listed, with their positions.
    pub(super) orphans: Vec<(Key, u32)>,
    /// By position.
    log10_probs: Vec<f32>,
    /// By position, as far as the last that is not 0. The highest order thus needs none.
    log10_backoffs: Vec<f32>,
}

/// Each n-gram once, in the order of a level. The suffixes are still [`MISSING`].
pub(super) struct Sorted {
    pub nodes: Vec<Node>,
    pub log10_probs: Vec<f32>,
    pub log10_backoffs: Vec<f32>,
}

impl Listing {
    pub fn len(&self) -> usize {
        self.log10_probs.len()
    }

    pub fn has_backoffs(&self) -> bool {
        !self.log10_backoffs.is_empty()
    }

    /// Longer n-grams are added by [`Linker::list`](super::Linker::list).
    pub fn add_unigram(&mut self, word_number: u32, values: Values) {
        let position = self.add_values(values);
        self.ngrams.push(Listed { context: 0, position, word: WordId(word_number) });
    }

    /// Gives the position. With too many to number, [`sort`](Self::sort) fails.
    pub(super) fn add_values(&mut self, values: Values) -> u32 {
        let position = self.len();
        if values.log10_backoff != 0.0 {
            self.log10_backoffs.resize(position, 0.0);
            self.log10_backoffs.push(values.log10_backoff);
        }
        self.log10_probs.push(values.log10_prob);
        position as u32
    }

    /// Adds what was listed after this.
    pub fn append(&mut self, later: Self) {
        let start = self.len();
        let moved = |position: u32| position.wrapping_add(start as u32);
        if later.has_backoffs() {
            self.log10_backoffs.resize(start, 0.0);
            self.log10_backoffs.extend(later.log10_backoffs);
        }
        self.log10_probs.extend(later.log10_probs);
        let shifted = |&ngram: &Listed| Listed { position: moved(ngram.position), ..ngram };
        self.ngrams.extend(later.ngrams.iter().map(shifted));
        self.orphans
            .extend(later.orphans.into_iter().map(|(key, position)| (key, moved(position))));
    }

    pub(super) fn sort(mut self) -> Result<Sorted, LinkError> {
        if self.len() >= u32::MAX as usize {
            return Err(LinkError::Limit(Error::TooMany("n-grams of one order")));
        }
        let key = |ngram: &Listed| u64::from(ngram.context) << 32 | u64::from(ngram.word.0);
        let mut ngrams = std::mem::take(&mut self.ngrams);
        ngrams.par_sort_unstable_by_key(key);
        for same in ngrams.chunk_by_mut(|left, right| key(left) == key(right)) {
            if same.len() > 1 {
                self.check_repeats(same)?;
            }
        }
        ngrams.dedup_by_key(|ngram| key(ngram));
        ngrams.shrink_to_fit();

        let in_order = |values: Vec<f32>| match values.len() {
            // Zeros that are never written take no memory.
            0 => vec![0.0; ngrams.len()],
            _ => ngrams.par_iter().map(|ngram| value_at(&values, ngram.position)).collect(),
        };
        let (log10_probs, log10_backoffs) =
            (in_order(self.log10_probs), in_order(self.log10_backoffs));
        // The nodes take over the memory of the listed n-grams.
        let node = |Listed { context, word, .. }| Node { context, suffix: MISSING, word };
        Ok(Sorted { nodes: ngrams.into_iter().map(node).collect(), log10_probs, log10_backoffs })
    }

    fn check_repeats(&self, same: &mut [Listed]) -> Result<(), LinkError> {
        same.sort_unstable_by_key(|ngram| ngram.position);
        let values = |ngram: Listed| {
            [&self.log10_probs, &self.log10_backoffs].map(|all| value_at(all, ngram.position))
        };
        match same.windows(2).find(|pair| values(pair[0]) != values(pair[1])) {
            Some(pair) => {
                Err(LinkError::Conflict { first: pair[0].position, second: pair[1].position })
            }
            None => Ok(()),
        }
    }
}

fn value_at(values: &[f32], position: u32) -> f32 {
    values.get(position as usize).copied().unwrap_or(0.0)
}
