//! Adding the contexts and suffixes that a listing lacks. Pruning by other tools leaves such gaps.

use rayon::prelude::*;

use super::{Key, LinkError, Linker, Successors};
use crate::train::ngram::Error;
use crate::train::ngram::trie::Node;

impl Linker {
    /// Adds the `missing` n-grams to the highest level, and to those below what they lack in turn.
    /// The `contexts` of the level that is being built are renumbered to match.
    pub(super) fn fill_gaps<'c>(
        &mut self,
        missing: Vec<Key>,
        mut contexts: impl Iterator<Item = &'c mut u32>,
    ) -> Result<(), LinkError> {
        // The highest order first. The list ends with the bigrams at the latest, as no word is missing.
        let (mut orders, mut missing) = (Vec::new(), missing);
        while !missing.is_empty() {
            missing.par_sort_unstable();
            missing.dedup();
            let parts = missing.par_iter().flat_map_iter(|key| [&key[..key.len() - 1], &key[1..]]);
            let lacking = parts.filter(|part| self.find(part).is_none());
            let shorter = lacking.map(|part| part.iter().copied().collect()).collect();
            orders.push(std::mem::replace(&mut missing, shorter));
        }
        for keys in orders.into_iter().rev() {
            let n = keys[0].len() - 1;
            let new_entries = self.insert(n, &keys)?;
            let renumber = |entry: &mut u32| *entry = new_entries[*entry as usize];
            match self.model.trie.levels.get_mut(n + 1) {
                Some(level) => {
                    for node in level {
                        renumber(&mut node.context);
                        renumber(&mut node.suffix);
                    }
                    self.successors[n + 1] = Successors::of(&self.model.trie, n + 1);
                }
                None => contexts.by_ref().for_each(renumber),
            }
            self.successors[n] = Successors::of(&self.model.trie, n);
            self.filled_gaps += keys.len();
        }
        Ok(())
    }

    /// Merges sorted `keys`, whose contexts and suffixes are listed, into level `n`. It gives the new
    /// entry of each old one.
    fn insert(&mut self, n: usize, keys: &[Key]) -> Result<Vec<u32>, LinkError> {
        let node = |key: &Key| {
            let [context, suffix] =
                [&key[..n], &key[1..]].map(|part| self.find(part).expect("the gap is filled"));
            Node { context, suffix, word: key[n] }
        };
        let gaps: Vec<_> = keys.par_iter().map(node).collect();
        let model = &mut self.model;
        let old = &model.trie.levels[n];
        let len = old.len() + gaps.len();
        if len >= u32::MAX as usize {
            return Err(LinkError::Limit(Error::TooMany("n-grams of one order")));
        }

        let mut nodes = Vec::with_capacity(len);
        let (mut log10_probs, mut log10_backoffs) =
            (Vec::with_capacity(len), Vec::with_capacity(len));
        let (mut new_entries, mut gaps) =
            (Vec::with_capacity(old.len()), gaps.into_iter().peekable());
        for entry in 0..len as u32 {
            let next = new_entries.len();
            let comes_first = |gap: &Node| {
                old.get(next).is_none_or(|node| (gap.context, gap.word) < (node.context, node.word))
            };
            if let Some(gap) = gaps.next_if(comes_first) {
                let log10_backoff = model.log10_backoffs[n - 1][gap.context as usize];
                nodes.push(gap);
                log10_probs.push(log10_backoff + model.log10_probs[n - 1][gap.suffix as usize]);
                log10_backoffs.push(0.0);
            } else {
                nodes.push(old[next]);
                log10_probs.push(model.log10_probs[n][next]);
                log10_backoffs.push(model.log10_backoffs[n][next]);
                new_entries.push(entry);
            }
        }
        (model.trie.levels[n], model.log10_probs[n]) = (nodes, log10_probs);
        model.log10_backoffs[n] = log10_backoffs;
        Ok(new_entries)
    }
}
