//! Adding up the counts of equal keys, by an external merge sort: each full buffer becomes a sorted
//! run.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::sync::Arc;

use rayon::prelude::*;

use super::{Reader, Record, SpillStore, SpillVec};
use crate::train::ngram::Error;

/// A longer buffer would save little merging, for much memory.
const MAX_BUFFER_BYTES: usize = 1 << 26;
/// This many runs of one generation are merged into one of the next.
const FAN_IN: usize = 32;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Counted<K> {
    pub key: K,
    pub count: u64,
}

impl<K: Record> Record for Counted<K> {
    #[inline(always)]
    fn write(self, column: &mut impl FnMut(u32)) {
        self.key.write(column);
        self.count.write(column);
    }

    #[inline(always)]
    fn read(column: &mut impl FnMut() -> u32) -> Self {
        Self { key: K::read(column), count: u64::read(column) }
    }
}

pub(crate) struct Sorter<K> {
    store: Arc<SpillStore>,
    buffer: Vec<Counted<K>>,
    capacity: usize,
    /// Each sorted run with its generation, which never rises along the list.
    runs: Vec<(u8, SpillVec<Counted<K>>)>,
}

impl<K: Record + Ord> Sorter<K> {
    /// One of `sharers` that fill at the same time.
    pub fn new(store: &Arc<SpillStore>, sharers: usize) -> Self {
        let bytes = (store.sorting_bytes / sharers).clamp(store.block_bytes, MAX_BUFFER_BYTES);
        let capacity = bytes / size_of::<Counted<K>>();
        Self { store: store.clone(), buffer: Vec::new(), capacity, runs: Vec::new() }
    }

    #[inline]
    pub fn add(&mut self, key: K, count: u64) -> Result<(), Error> {
        if self.buffer.len() == self.capacity {
            self.end_run()?;
        }
        self.buffer.push(Counted { key, count });
        Ok(())
    }

    /// Sorts what is left and frees the buffer.
    pub fn finish(&mut self) -> Result<(), Error> {
        self.end_run()?;
        self.buffer = Vec::new();
        Ok(())
    }

    /// Each key once, in order, after [`finish`](Self::finish).
    pub fn sorted(&self) -> Result<Merge<'_, K>, Error> {
        Merge::new(self.runs.iter().map(|(_, run)| run))
    }

    fn end_run(&mut self) -> Result<(), Error> {
        self.buffer.par_sort_unstable_by_key(|counted| counted.key);
        let mut run = SpillVec::new(&self.store);
        run.extend(self.buffer.chunk_by(|left, right| left.key == right.key).map(|same| {
            let count = same.iter().fold(0u64, |sum, one| sum.saturating_add(one.count));
            Counted { key: same[0].key, count }
        }))?;
        self.buffer.clear();
        self.runs.push((0, run));

        while let Some(last) = self.runs.last_chunk::<FAN_IN>()
            && last[0].0 == last[FAN_IN - 1].0
        {
            let (generation, mut run) = (last[0].0 + 1, SpillVec::new(&self.store));
            let mut merge = Merge::new(last.iter().map(|(_, run)| run))?;
            while let Some(key) = merge.peek() {
                run.push(Counted { key, count: merge.take(key)? })?;
            }
            self.runs.truncate(self.runs.len() - FAN_IN);
            self.runs.push((generation, run));
        }
        Ok(())
    }
}

/// Sorted runs, read as one.
pub(crate) struct Merge<'a, K> {
    readers: Vec<Reader<'a, Counted<K>>>,
    /// The next key of each reader that has one.
    heads: BinaryHeap<Reverse<(K, usize)>>,
}

impl<'a, K: Record + Ord> Merge<'a, K> {
    pub fn new(runs: impl IntoIterator<Item = &'a SpillVec<Counted<K>>>) -> Result<Self, Error> {
        let mut readers: Vec<_> = runs.into_iter().map(SpillVec::reader).collect();
        let mut heads = BinaryHeap::new();
        for (run, reader) in readers.iter_mut().enumerate() {
            heads.extend(reader.peek()?.map(|head| Reverse((head.key, run))));
        }
        Ok(Self { readers, heads })
    }

    /// The least key that is left.
    #[inline]
    pub fn peek(&self) -> Option<K> {
        self.heads.peek().map(|head| head.0.0)
    }

    /// The sum of the counts of `key`, if no key that is left is less.
    #[inline]
    pub fn take(&mut self, key: K) -> Result<u64, Error> {
        let mut sum = 0u64;
        while let Some(mut head) = self.heads.peek_mut().filter(|head| head.0.0 == key) {
            let reader = &mut self.readers[head.0.1];
            sum = sum.saturating_add(reader.next()?.map_or(0, |counted| counted.count));
            match reader.peek()? {
                Some(next) => head.0.0 = next.key,
                None => drop(PeekMut::pop(head)),
            }
        }
        Ok(sum)
    }
}
