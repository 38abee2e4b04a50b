//! A batch in the trie. An order takes a step for each read that depends on the one before: the
//! context's block, its record, the guide to its successors, their keys, and the cost.

use core::iter::zip;

use super::{Batch, Lanes, Ngrams, PerLane};
use crate::math::Cost;
use crate::math::lanes::WINDOW;
use crate::ngram::Model;
use crate::ngram::contexts::Run;
use crate::ngram::keys::KeyFraction;
use crate::ngram::level::Level;

/// One lane's search of a level.
#[derive(Clone, Copy, Default)]
struct Search {
    /// Of the context.
    successors: Run,
    /// The rank of the n-gram's suffix among that suffix's siblings.
    key: u32,
    fraction: KeyFraction,
}

impl Batch {
    pub(super) fn score_by_trie(&mut self, model: &Model) {
        let [unigrams, bigrams, higher @ ..] = model.levels() else { return };
        let (all, follows) = (Lanes::below(self.len), self.follows());
        let searches = &mut PerLane::<Search>::default();
        for lane in 0..self.len {
            let word = self.words[lane].0;
            let context = self.pass_on_word(lane, unigrams.contexts.get(word));
            self.costs[lane] = context.backoff;
            let fraction = KeyFraction::new(word, unigrams.len);
            searches[lane] = Search { successors: context.successors, key: word, fraction };
        }
        let [found, above @ ..] = &mut self.after.ngrams;
        search(bigrams, searches, all, found);
        for lane in all & !found.listed {
            self.costs[lane] = self.costs[lane] + unigrams.cost(self.words[lane].0);
        }

        // A lane's cost is 0 while it climbs. Once an order fails, it gains the cost of its longest
        // n-gram, and the back-off of each listed context from there up.
        found.listed.for_each(|lane| self.costs[lane] = Cost::ZERO);
        let (mut below, mut suffixes) = (bigrams, &*found);
        let backoffs = &mut PerLane::<Cost>::default();
        for (level, (contexts, found)) in zip(higher, zip(&mut self.before.ngrams, above)) {
            contexts.pass_on(suffixes, follows);
            contexts.listed.for_each(|lane| below.contexts.prefetch_record(contexts.entries[lane]));
            for lane in contexts.listed {
                let context = below.contexts.get(contexts.entries[lane]);
                // The last search was among the siblings of this n-gram's suffix. If that is not
                // listed, the key means nothing, and only the back-off is used.
                let siblings = searches[lane].successors;
                let key = suffixes.entries[lane].wrapping_sub(siblings.start);
                let fraction = KeyFraction::new(key, siblings.len);
                searches[lane] = Search { successors: context.successors, key, fraction };
                backoffs[lane] = context.backoff;
            }
            // An n-gram is only listed if its context and its suffix are.
            search(level, searches, contexts.listed & suffixes.listed, found);
            for lane in contexts.listed & !found.listed {
                self.costs[lane] = self.costs[lane] + backoffs[lane];
            }
            for lane in suffixes.listed & !found.listed {
                self.costs[lane] = self.costs[lane] + below.cost(suffixes.entries[lane]);
            }
            (below, suffixes) = (level, found);
        }
        // These have reached the highest order, and owe no back-off.
        suffixes.listed.for_each(|lane| self.costs[lane] = below.cost(suffixes.entries[lane]));
    }
}

/// Searches `level` for the `wanted` lanes, and starts to fetch what will be read of the n-grams
/// that it lists.
fn search(level: &Level, searches: &PerLane<Search>, wanted: Lanes, found: &mut Ngrams) {
    let (runs, mut long) = (&mut PerLane::<Run>::default(), Lanes::default());
    for lane in wanted {
        let run = searches[lane].successors;
        runs[lane] = run;
        long.add_if(lane, run.len > WINDOW as u32);
    }
    for lane in long {
        level.keys.prefetch_guide(runs[lane], searches[lane].fraction.estimate(runs[lane]));
    }
    (wanted & !long).for_each(|lane| level.keys.prefetch(runs[lane].start));
    for lane in long {
        runs[lane] = level.keys.narrow(runs[lane], searches[lane].fraction);
        level.keys.prefetch(runs[lane].start.wrapping_add(runs[lane].len / 2));
    }
    let mut listed = Lanes::default();
    for lane in wanted {
        let entry = level.keys.find(runs[lane], searches[lane].key);
        listed.add_if(lane, entry.is_some());
        found.entries[lane] = entry.unwrap_or(0);
    }
    for lane in listed {
        level.codes.prefetch(found.entries[lane]);
        level.contexts.prefetch_block(found.entries[lane]);
    }
    found.listed = listed;
}
