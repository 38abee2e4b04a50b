//! The shape of a model: which n-grams it lists, in the order of the blob.

use rayon::prelude::*;

use super::Error;
use super::spill::{Record, Source};
use crate::ngram::WordId;
use crate::text::fold;

/// A value for each n-gram: `values[n][entry]`, with the unigrams at `n` = 0.
pub(super) type PerNgram<T> = Vec<Vec<T>>;

/// An n-gram. A unigram's entry is its word, and its links are 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    /// The n-gram without its last word, as an entry of the level below.
    pub context: u32,
    /// The n-gram without its first word, likewise.
    pub suffix: u32,
    pub word: WordId,
}

impl Node {
    pub fn unigrams(words: usize) -> impl Iterator<Item = Self> {
        (0..words as u32).map(|id| Self { context: 0, suffix: 0, word: WordId(id) })
    }
}

impl Record for Node {
    #[inline(always)]
    fn write(self, column: &mut impl FnMut(u32)) {
        [self.context, self.suffix, self.word.0].write(column);
    }

    #[inline(always)]
    fn read(column: &mut impl FnMut() -> u32) -> Self {
        Self { context: column(), suffix: column(), word: WordId(column()) }
    }
}

/// `words`, which start with the markers, in the vocabulary's order, and the id that each gets.
pub(super) fn sort_words(words: Vec<String>) -> (Vec<String>, Vec<WordId>) {
    let mut words: Vec<_> = words.into_iter().zip(0usize..).collect();
    words[WordId::MARKERS as usize..]
        .par_sort_by_cached_key(|(word, _)| (fold::chars(word).collect::<String>(), word.clone()));
    let mut ids = vec![WordId::UNKNOWN; words.len()];
    for ((_, position), id) in words.iter().zip(0..) {
        ids[*position] = WordId(id);
    }
    (words.into_iter().map(|(word, _)| word).collect(), ids)
}

/// For each of the `contexts` entries below a level, where its successors start; then the end.
pub(super) fn successor_starts(level: Source<Node>, contexts: usize) -> Result<Vec<u32>, Error> {
    let mut starts = vec![0; contexts + 1];
    level.for_each(|node| starts[node.context as usize + 1] += 1)?;
    for entry in 1..starts.len() {
        starts[entry] += starts[entry - 1];
    }
    Ok(starts)
}

/// Each level is sorted by context and then by word, and lists every context and suffix of the
/// level above.
#[derive(Clone, Debug)]
pub(super) struct Trie {
    /// By id: the markers, then the words in the vocabulary's order.
    pub words: Vec<String>,
    pub levels: PerNgram<Node>,
}

impl Trie {
    /// The unigrams of `words`, which start with the markers, and the id that each word gets.
    pub fn of_words(words: Vec<String>) -> (Self, Vec<WordId>) {
        let (words, ids) = sort_words(words);
        (Self { levels: vec![Node::unigrams(words.len()).collect()], words }, ids)
    }

    pub fn order(&self) -> usize {
        self.levels.len()
    }

    pub fn filled<T: Clone>(&self, value: T) -> PerNgram<T> {
        self.levels.iter().map(|level| vec![value.clone(); level.len()]).collect()
    }

    /// The n-grams that `keep` marks, which must include their contexts and suffixes, and the
    /// markers. Orders that are left empty go.
    pub fn retain(&self, keep: &PerNgram<bool>) -> Self {
        let renumber = |keep: &[bool]| -> Vec<u32> {
            let mut next = 0;
            let number = |&kept| {
                next += u32::from(kept);
                next - u32::from(kept)
            };
            keep.iter().map(number).collect()
        };
        let word_ids = renumber(&keep[0]);
        let mut below = vec![0];
        let mut levels = Vec::new();
        for (level, keep) in self.levels.iter().zip(keep).filter(|(_, keep)| keep.contains(&true)) {
            let moved = |node: &Node| Node {
                context: below[node.context as usize],
                suffix: below[node.suffix as usize],
                word: WordId(word_ids[node.word.0 as usize]),
            };
            levels.push(kept(level, keep).map(moved).collect());
            below = renumber(keep);
        }
        Self { words: kept(&self.words, &keep[0]).cloned().collect(), levels }
    }
}

/// The values whose place `keep` marks.
pub(super) fn kept<'a, T>(values: &'a [T], keep: &'a [bool]) -> impl Iterator<Item = &'a T> {
    values.iter().zip(keep).filter_map(|(value, &kept)| kept.then_some(value))
}
