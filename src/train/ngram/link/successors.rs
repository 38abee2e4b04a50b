//! Finding an n-gram's entry from its context's entry and its last word.

use std::hint::select_unpredictable;

use crate::ngram::WordId;
use crate::train::ngram::spill::Source;
use crate::train::ngram::trie::{Trie, successor_starts};

/// In place of an n-gram that is not listed. No level has so many entries.
pub(super) const MISSING: u32 = u32::MAX;
/// About as many reads as a processor can wait for at once.
const SIDE_BY_SIDE: usize = 16;

/// A level, in the form that is quickest to search.
pub(super) struct Successors {
    /// By context, and then the end.
    starts: Vec<u32>,
    words: Vec<WordId>,
}

impl Successors {
    pub fn of(trie: &Trie, n: usize) -> Self {
        let contexts = n.checked_sub(1).map_or(1, |below| trie.levels[below].len());
        let starts = successor_starts(Source::Slice(&trie.levels[n]), contexts);
        let words = trie.levels[n].iter().map(|node| node.word).collect();
        Self { starts: starts.expect("a slice can always be read"), words }
    }

    #[inline]
    pub fn find(&self, context: u32, word: WordId) -> Option<u32> {
        let [start, end] = [0, 1].map(|end| self.starts[context as usize + end]);
        let rank = self.words[start as usize..end as usize].binary_search(&word).ok()?;
        Some(start + rank as u32)
    }

    /// Replaces each context by the entry of its word, or by [`MISSING`], which it may be already.
    /// Several bisections go step by step together, so that their waits for memory overlap.
    pub fn find_all(&self, contexts: &mut [u32], mut words: impl Iterator<Item = WordId>) {
        for contexts in contexts.chunks_mut(SIDE_BY_SIDE) {
            let mut searches = [Search::default(); SIDE_BY_SIDE];
            for ((search, &context), word) in searches.iter_mut().zip(&*contexts).zip(&mut words) {
                if let Some(&[start, end, ..]) = self.starts.get(context as usize..)
                    && start < end
                {
                    *search = Search { start, len: end - start, word };
                }
            }
            let mut longest = searches.iter().map(|search| search.len).max().unwrap_or(0);
            while longest > 1 {
                for search in &mut searches {
                    let middle = search.start + search.len / 2;
                    let is_beyond = self.words[middle as usize] > search.word;
                    search.start = select_unpredictable(is_beyond, search.start, middle);
                    search.len -= search.len / 2;
                }
                longest -= longest / 2;
            }
            for (context, Search { start, len, word }) in contexts.iter_mut().zip(searches) {
                *context =
                    if len > 0 && self.words[start as usize] == word { start } else { MISSING };
            }
        }
    }
}

/// The entries that may still be a word's.
#[derive(Clone, Copy, Default)]
struct Search {
    start: u32,
    len: u32,
    word: WordId,
}
