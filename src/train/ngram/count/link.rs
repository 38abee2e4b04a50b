//! From sorted keys to the nodes of a trie.

use rayon::prelude::*;

use super::sorted::SortedCounts;
use super::{CountsOfCounts, Level};
use crate::ngram::WordId;
use crate::train::ngram::Error;
use crate::train::ngram::spill::SpillVec;
use crate::train::ngram::trie::{Node, successor_starts};

/// The n-grams whose suffixes are searched for side by side.
const BATCH: usize = 1 << 16;

impl<const LIMBS: usize> SortedCounts<LIMBS> {
    /// `lost` is what a cut-off took from each level.
    pub fn link(mut self, lost: Vec<CountsOfCounts>) -> Result<Vec<Level>, Error> {
        let mut levels: Vec<Level> = Vec::new();
        for (n, lost) in lost.into_iter().enumerate() {
            let (mut ngrams, mut counts) = (self.levels[n].reader(), SpillVec::new(&self.store));
            let mut least = u64::MAX;
            while let Some(ngram) = ngrams.next()? {
                least = least.min(ngram.count);
                counts.push(ngram.count)?;
            }
            let mut nodes = SpillVec::new(&self.store);
            if n == 0 {
                nodes.extend(Node::unigrams(counts.len()))?;
            } else {
                self.link_level(&levels, &mut nodes)?;
                self.levels[n - 1] = SpillVec::new(&self.store);
            }
            levels.push(Level { nodes, counts, least, lost });
        }
        Ok(levels)
    }

    /// Writes the nodes of the level after `done`. The suffix of `a b c` is found as `c` among the
    /// successors of the suffix of `a b`.
    fn link_level(&self, done: &[Level], out: &mut SpillVec<Node>) -> Result<(), Error> {
        let n = done.len();
        let below = done[n - 1].nodes.source();
        let words = below.collect(|node| node.word)?;
        let starts = successor_starts(below, if n == 1 { 1 } else { done[n - 2].nodes.len() })?;

        let (mut context_keys, mut contexts) = (self.levels[n - 1].reader(), below.reader());
        let (mut ngrams, mut unlinked) = (self.levels[n].reader(), Vec::new());
        while let batch @ [_, ..] = ngrams.take(BATCH)? {
            // Both levels are sorted, so the contexts are found by reading on.
            for ngram in batch {
                let key = self.layout.context(ngram.key, n);
                while context_keys.peek()?.is_some_and(|context| context.key < key) {
                    context_keys.next()?;
                }
                let context = context_keys.position();
                let context_suffix = contexts.seek(context)?.suffix;
                unlinked.push((context as u32, context_suffix, self.layout.word(ngram.key, n)));
            }
            // The suffixes lie anywhere, and are searched for on all cores.
            let link = |(context, context_suffix, word): (u32, u32, WordId)| {
                let [start, end] = [0, 1].map(|end| starts[context_suffix as usize + end]);
                let rank = words[start as usize..end as usize].binary_search(&word);
                Node { context, suffix: start + rank.expect("every suffix is listed") as u32, word }
            };
            out.extend(unlinked.par_drain(..).map(link).collect::<Vec<_>>())?;
        }
        Ok(())
    }
}
