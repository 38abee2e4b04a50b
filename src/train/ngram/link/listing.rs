//! The n-grams of one order as they were listed: in any order, and perhaps more than once.

use rayon::prelude::*;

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

/// It takes the memory of the level that it becomes, and little more.
#[derive(Default)]
pub(crate) struct Listing {
    /// Until a node is linked, its `suffix` is its position in the listing.
    pub(super) nodes: Vec<Node>,
    /// The n-grams whose context is not listed, with their positions.
    pub(super) orphans: Vec<(Key, u32)>,
    /// By position.
    log10_probs: Vec<f32>,
    /// By position, as far as the last that is not 0. The highest order thus needs none.
    log10_backoffs: Vec<f32>,
}

/// Each n-gram once, in the order of a level.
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
        self.nodes.push(Node { context: 0, suffix: position, word: WordId(word_number) });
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
        self.nodes
            .extend(later.nodes.iter().map(|&node| Node { suffix: moved(node.suffix), ..node }));
        self.orphans
            .extend(later.orphans.into_iter().map(|(key, position)| (key, moved(position))));
    }

    pub(super) fn sort(mut self) -> Result<Sorted, LinkError> {
        if self.len() >= u32::MAX as usize {
            return Err(LinkError::Limit(Error::TooMany("n-grams of one order")));
        }
        let ngram = |node: &Node| u64::from(node.context) << 32 | u64::from(node.word.0);
        let mut nodes = std::mem::take(&mut self.nodes);
        nodes.par_sort_unstable_by_key(ngram);
        for same in nodes.chunk_by_mut(|left, right| ngram(left) == ngram(right)) {
            if same.len() > 1 {
                self.check_repeats(same)?;
            }
        }
        nodes.dedup_by_key(|node| ngram(node));
        nodes.shrink_to_fit();

        let in_order = |values: Vec<f32>| match values.len() {
            // Zeros that are never written take no memory.
            0 => vec![0.0; nodes.len()],
            _ => nodes.par_iter().map(|node| value_at(&values, node.suffix)).collect(),
        };
        let (log10_probs, log10_backoffs) =
            (in_order(self.log10_probs), in_order(self.log10_backoffs));
        Ok(Sorted { nodes, log10_probs, log10_backoffs })
    }

    fn check_repeats(&self, same: &mut [Node]) -> Result<(), LinkError> {
        same.sort_unstable_by_key(|node| node.suffix);
        let values = |node: Node| {
            [&self.log10_probs, &self.log10_backoffs].map(|all| value_at(all, node.suffix))
        };
        match same.windows(2).find(|pair| values(pair[0]) != values(pair[1])) {
            Some(pair) => {
                Err(LinkError::Conflict { first: pair[0].suffix, second: pair[1].suffix })
            }
            None => Ok(()),
        }
    }
}

fn value_at(values: &[f32], position: u32) -> f32 {
    values.get(position as usize).copied().unwrap_or(0.0)
}
