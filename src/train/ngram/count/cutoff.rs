//! Dropping the rarest n-grams, where a size leaves room for only a few of them.

use std::cmp::Reverse;
use std::collections::HashMap;

use foldhash::fast::RandomState;

use super::CountsOfCounts;
use super::sorted::SortedCounts;
use crate::train::ngram::Error;
use crate::train::ngram::spill::SpillVec;

impl<const LIMBS: usize> SortedCounts<LIMBS> {
    /// Keeps the words and the `limit` commonest n-grams, and tells what each level lost. Of equal
    /// counts the shorter n-gram stays, so none loses its context or its suffix.
    pub fn keep_commonest(&mut self, limit: usize) -> Result<Vec<CountsOfCounts>, Error> {
        let mut lost = vec![CountsOfCounts::default(); self.levels.len()];
        if self.levels[1..].iter().map(SpillVec::len).sum::<usize>() <= limit {
            return Ok(lost);
        }
        // A class is the n-grams of one count and level. Classes are kept whole, best first, until
        // one does not fit.
        let mut classes = HashMap::<_, usize, RandomState>::default();
        for (n, level) in self.levels.iter().enumerate().skip(1) {
            let mut add = |count| *classes.entry((Reverse(count), n)).or_default() += 1;
            level.source().for_each(|ngram| add(ngram.count))?;
        }
        let mut classes: Vec<_> = classes.into_iter().collect();
        classes.sort_unstable();
        let mut room = limit;
        let mut fits = |size| room.checked_sub(size).map(|left| room = left).is_some();
        let (last_class, size) =
            classes.into_iter().find(|&(_, size)| !fits(size)).expect("they do not all fit");

        // The class on the border keeps an even spread of its n-grams.
        let mut credit = 0;
        for (n, level) in self.levels.iter_mut().enumerate().skip(1) {
            let (mut ngrams, mut kept) = (level.reader(), SpillVec::new(&self.store));
            while let Some(ngram) = ngrams.next()? {
                let class = (Reverse(ngram.count), n);
                credit += if class == last_class { room } else { 0 };
                if class < last_class || credit >= size {
                    credit %= size;
                    kept.push(ngram)?;
                } else {
                    lost[n].add(ngram.count);
                }
            }
            *level = kept;
        }
        Ok(lost)
    }
}
