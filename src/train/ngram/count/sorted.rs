//! The sorted n-grams of each order, with their counts.
//!
//! Text gives only its longest n-grams. Each order then gives the one below: an n-gram is at least
//! as common as those that it starts, together, and as those that it ends. That also fills the
//! gaps in counts from elsewhere.

use std::sync::Arc;

use super::Corpus;
use super::keys::{Key, Layout};
use super::vocabulary::Vocabulary;
use crate::ngram::{MAX_ORDER, WordId};
use crate::train::ngram::Error;
use crate::train::ngram::spill::{Counted, Merge, Sorter, SpillStore, SpillVec};

pub(super) struct SortedCounts<const LIMBS: usize> {
    pub store: Arc<SpillStore>,
    pub layout: Layout,
    /// The unigrams are all the words, used or not.
    pub levels: Vec<SpillVec<Counted<Key<LIMBS>>>>,
}

/// Evaluates `$work` with `$sorted` as the sorted counts of a corpus, in the narrowest keys that hold it.
macro_rules! with_sorted_counts {
    ($corpus:expr, $vocabulary:expr, $order:expr, |$sorted:ident| $work:expr) => {
        match Layout::new($vocabulary.words.len()).limbs($order) {
            1 => SortedCounts::<1>::new($corpus, $vocabulary, $order).map(|$sorted| $work),
            2 => SortedCounts::<2>::new($corpus, $vocabulary, $order).map(|$sorted| $work),
            _ => SortedCounts::<4>::new($corpus, $vocabulary, $order).map(|$sorted| $work),
        }
    };
}
pub(super) use with_sorted_counts;

impl<const LIMBS: usize> SortedCounts<LIMBS> {
    pub fn new(corpus: Corpus, vocabulary: &Vocabulary, order: usize) -> Result<Self, Error> {
        let (store, layout) = (corpus.store.clone(), Layout::new(vocabulary.words.len()));
        // Text fills two sorters to speak of: the highest order, and the starts of sentences.
        let sharers = if corpus.longest_listed > 0 { order } else { order.min(2) };
        let mut given: Vec<_> = (0..order).map(|_| Sorter::new(&store, sharers)).collect();
        let mut add = |words: &[WordId], count| {
            given[words.len() - 1].add(layout.key(words.iter().copied()), count)
        };
        (0..vocabulary.words.len() as u32).try_for_each(|id| add(&[WordId(id)], 0))?;
        add_text(&corpus, vocabulary, order, &mut add)?;
        add_listed(&corpus, vocabulary, order, &mut add)?;
        drop(corpus);
        given.iter_mut().try_for_each(Sorter::finish)?;

        let mut levels = Vec::new();
        // From the highest order down. Contexts come out of a sorted level in order; suffixes need
        // a sort.
        let (mut contexts, mut suffixes) = (SpillVec::new(&store), Sorter::new(&store, 1));
        while let Some(own) = given.pop() {
            let level =
                merge(&store, [own.sorted()?, Merge::new([&contexts])?, suffixes.sorted()?])?;
            (contexts, suffixes) = (SpillVec::new(&store), Sorter::new(&store, 1));
            drop(own);
            if !given.is_empty() {
                sum_by_context_and_suffix(
                    &level,
                    layout,
                    given.len(),
                    &mut contexts,
                    &mut suffixes,
                )?;
            }
            levels.insert(0, level);
        }
        Ok(Self { store, layout, levels })
    }
}

/// Adds the longest n-gram that ends at each token.
fn add_text(
    corpus: &Corpus,
    vocabulary: &Vocabulary,
    order: usize,
    mut add: impl FnMut(&[WordId], u64) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut tokens = corpus.tokens.reader();
    // The sentence so far ends the window, and takes `len` of it.
    let (mut window, mut len) = ([WordId::BEGIN; MAX_ORDER], 1);
    while let Some(number) = tokens.next()? {
        let Some(word) = vocabulary.ids[number as usize] else { continue };
        if len == 1 && word == WordId::END {
            continue;
        }
        if len == 1 && order == 1 {
            add(&[WordId::BEGIN], 1)?;
        }
        window.copy_within(1.., 0);
        window[MAX_ORDER - 1] = word;
        len += 1;
        add(&window[MAX_ORDER - order.min(len)..], 1)?;
        if word == WordId::END {
            (window[MAX_ORDER - 1], len) = (WordId::BEGIN, 1);
        }
    }
    Ok(())
}

/// Adds the counted n-grams that lie within one sentence and hold no dropped word.
fn add_listed(
    corpus: &Corpus,
    vocabulary: &Vocabulary,
    order: usize,
    mut add: impl FnMut(&[WordId], u64) -> Result<(), Error>,
) -> Result<(), Error> {
    let (mut listed, mut words) = (corpus.listed.reader(), Vec::new());
    while let &[len, low, high] = listed.take(3)? {
        let numbers = listed.take(len as usize)?;
        words.clear();
        words.extend(numbers.iter().filter_map(|&number| vocabulary.ids[number as usize]));
        let crosses = |pair: &[WordId]| pair[0] == WordId::END || pair[1] == WordId::BEGIN;
        if words.len() == numbers.len() && words.len() <= order && !words.windows(2).any(crosses) {
            add(&words, u64::from(high) << 32 | u64::from(low))?;
        }
    }
    Ok(())
}

/// Each key of any of the streams, with the highest of its counts.
fn merge<const LIMBS: usize>(
    store: &Arc<SpillStore>,
    mut streams: [Merge<Key<LIMBS>>; 3],
) -> Result<SpillVec<Counted<Key<LIMBS>>>, Error> {
    let mut level = SpillVec::new(store);
    while let Some(key) = streams.iter().filter_map(Merge::peek).min() {
        let mut count = 0;
        for stream in &mut streams {
            count = count.max(stream.take(key)?);
        }
        level.push(Counted { key, count })?;
    }
    if level.len() >= u32::MAX as usize {
        return Err(Error::TooMany("n-grams of one order"));
    }
    Ok(level)
}

/// Sums the counts of level `n` by context and by suffix.
fn sum_by_context_and_suffix<const LIMBS: usize>(
    level: &SpillVec<Counted<Key<LIMBS>>>,
    layout: Layout,
    n: usize,
    contexts: &mut SpillVec<Counted<Key<LIMBS>>>,
    suffixes: &mut Sorter<Key<LIMBS>>,
) -> Result<(), Error> {
    let (mut ngrams, mut sum) = (level.reader(), 0u64);
    while let Some(Counted { key, count }) = ngrams.next()? {
        suffixes.add(layout.suffix(key, n), count)?;
        sum = sum.saturating_add(count);
        let context = layout.context(key, n);
        if ngrams.peek()?.is_none_or(|next| layout.context(next.key, n) != context) {
            contexts.push(Counted { key: context, count: std::mem::take(&mut sum) })?;
        }
    }
    suffixes.finish()
}
