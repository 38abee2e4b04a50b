//! A batch in the hash tables of the optional index. An order takes two steps: to fetch each word's
//! bucket, and to read it.

use core::hint::select_unpredictable;

use super::{Batch, Lanes, PerLane};
use crate::ngram::Model;
use crate::ngram::contexts::Run;
use crate::ngram::hash_table::{Answer, Place, Table};
use crate::ngram::keys::KeyFraction;

impl Batch {
    pub(super) fn score_by_index(&mut self, model: &Model) {
        let [bigrams, tables @ ..] = model.index.tables() else { return };
        // The unigrams: each lane starts from the cost that it has if no longer n-gram is listed.
        let (places, mut wanted) = (&mut PerLane::<Place>::default(), Lanes::default());
        for lane in 0..self.len {
            let word = self.words[lane];
            let (cost, as_context) = model.index.unigram(word).unwrap_or_default();
            let context = self.pass_on_word(lane, as_context);
            self.costs[lane] = cost + context.backoff;
            // A state keeps no word id, so the bigrams' table knows a context by where its successors
            // start. One without any is not looked up.
            places[lane] = bigrams.place_in_batch(context.successors.start, word);
            wanted.add_if(lane, context.successors.len > 0);
        }
        self.read_buckets(model, (1, bigrams), wanted, places);

        let (mut below, follows) = (bigrams, self.follows());
        for (at, table) in tables.iter().enumerate().take(self.longer_orders) {
            let (Some(contexts), Some(suffixes)) =
                (self.before.ngrams.get_mut(at), self.after.ngrams.get(at))
            else {
                break;
            };
            contexts.pass_on(suffixes, follows);
            // An n-gram is only listed if its context and its suffix are.
            let wanted = contexts.listed & suffixes.listed;
            for lane in wanted {
                places[lane] = table.place_in_batch(contexts.entries[lane], self.words[lane]);
            }
            contexts.listed.for_each(|lane| below.prefetch_backoff(contexts.entries[lane]));
            let listed = self.read_buckets(model, (at + 2, table), wanted, places);
            let Some(contexts) = self.before.ngrams.get(at) else { break };
            for lane in contexts.listed & !listed {
                self.costs[lane] = self.costs[lane] + below.backoff(contexts.entries[lane]);
            }
            below = table;
        }
    }

    /// Asks the table of level `n`, whose buckets are on their way, and says which lanes it lists.
    /// Those get its costs.
    fn read_buckets(
        &mut self,
        model: &Model,
        (n, table): (usize, &Table),
        wanted: Lanes,
        places: &PerLane<Place>,
    ) -> Lanes {
        let (mut listed, mut left_out) = (Lanes::default(), Lanes::default());
        let (Some(level), Some(found)) = (model.levels().get(n), self.after.ngrams.get_mut(n - 1))
        else {
            return listed;
        };
        let (table, codebook) = (*table, level.costs);
        for lane in wanted {
            let Some(Answer { is_listed, code, entry }) = table.find(places[lane]) else {
                left_out.add_if(lane, true);
                continue;
            };
            let cost = codebook.cost(code);
            self.costs[lane] = select_unpredictable(is_listed, cost, self.costs[lane]);
            found.entries[lane] = entry;
            listed.add_if(lane, is_listed);
        }
        for lane in left_out {
            if let Some(entry) = self.find_left_out(model, n, lane)
                && let Some(found) = self.after.ngrams.get_mut(n - 1)
            {
                (self.costs[lane], found.entries[lane]) = (level.cost(entry), entry);
                listed.add_if(lane, true);
            }
        }
        if let Some(found) = self.after.ngrams.get_mut(n - 1) {
            found.listed = listed;
        }
        listed
    }

    /// The entry in level `n` of an n-gram that may have been left out of its bucket.
    #[cold]
    fn find_left_out(&self, model: &Model, n: usize, lane: usize) -> Option<u32> {
        // The run in a level that follows the context's last words. As in the trie, an n-gram's key
        // is the rank of its suffix in the run below.
        let successors = |level: usize| match level {
            0 => Some(Run { start: 0, len: model.word_count() }),
            1 => Some(self.before.last_words[lane].successors),
            _ => {
                let context = self.before.ngrams.get(level - 2)?.entries[lane];
                Some(model.levels().get(level - 1)?.contexts.get(context).successors)
            }
        };
        let suffix = match n {
            0 | 1 => self.words[lane].0,
            _ => self.after.ngrams.get(n - 2)?.entries[lane],
        };
        let (keys, siblings) = (&model.levels().get(n)?.keys, successors(n.checked_sub(1)?)?);
        let rank = suffix.wrapping_sub(siblings.start);
        keys.find(keys.narrow(successors(n)?, KeyFraction::new(rank, siblings.len)), rank)
    }
}
