//! Scoring many words at once, so that their waits for memory overlap.
//!
//! A word's cost is that of its longest listed n-gram, plus the back-off of each longer context.
//! [`Model::score`] climbs the orders for one word, and waits at every read. Here the loops are
//! turned inside out: each step is taken for all the words of a batch before the next, and starts
//! to fetch what the next will read.
//!
//! The words may be those of one sentence, where each needs the state that the one before leaves.
//! That holds nothing up, since an order needs only what the order below found: the context of
//! `a b c` is the bigram `a b`, which ends at the word before.

use core::hint::select_unpredictable;
use core::iter::zip;

use super::contexts::{Context, Run};
use super::keys::Share;
use super::level::Level;
use super::table::{Place, Table};
use super::{Model, State, WordId};
use crate::math::{Cost, Log10};

/// The most words of a batch. Firmware has no cache to wait for, and little stack.
pub(crate) const LANES: usize = if cfg!(target_os = "none") { 1 } else { u64::BITS as usize };

/// One word to score, and then what was found.
#[derive(Clone, Copy)]
pub(crate) struct Query {
    pub word: WordId,
    pub before: State,
    pub after: State,
    /// Whether `before` is still to come, as the `after` of the query before this one.
    pub follows: bool,
    /// The length of the longest n-gram that is known to be listed and to end in the word.
    pub ngram_len: u8,
    /// That n-gram's entry; not kept up at the highest order of an index.
    entry: u32,
    /// Its cost; in the trie, only read at the end.
    ngram_cost: Cost,
    backoff: Cost,
    /// In the trie, the successors of its context.
    siblings: Run,
}

impl Query {
    /// `word` must be in range.
    #[inline(always)]
    pub fn new(before: State, word: WordId) -> Self {
        Self {
            word,
            before,
            after: State::default(),
            follows: false,
            ngram_len: 1,
            entry: word.0,
            ngram_cost: Cost::ZERO,
            backoff: Cost::ZERO,
            siblings: Run::default(),
        }
    }

    #[inline(always)]
    pub fn cost(&self) -> Cost {
        self.ngram_cost + self.backoff
    }

    /// The entry of the context of `n` words, from 2 up, if the state has one.
    #[inline(always)]
    fn context_entry(&self, n: usize) -> u32 {
        self.before.longer.get(n.wrapping_sub(2)).copied().unwrap_or(0)
    }

    /// Takes the answer of level `n`, without a branch on it.
    #[inline(always)]
    fn extend(&mut self, n: usize, is_top: bool, is_listed: bool, entry: u32) {
        self.ngram_len += u8::from(is_listed);
        self.entry = select_unpredictable(is_listed, entry, self.entry);
        if let (false, Some(slot)) = (is_top, self.after.longer.get_mut(n.wrapping_sub(1))) {
            *slot = select_unpredictable(is_listed, entry, 0);
            self.after.longer_len += u16::from(is_listed);
        }
    }
}

/// Some of the queries of a batch, as a bit for each. Picking them needs no branch.
#[derive(Clone, Copy, Default)]
struct Lanes(u64);

impl Lanes {
    #[inline(always)]
    fn add_if(&mut self, lane: usize, holds: bool) {
        self.0 |= u64::from(holds).wrapping_shl(lane as u32);
    }

    #[inline(always)]
    fn for_each(mut self, queries: &mut [Query], mut visit: impl FnMut(usize, &mut Query)) {
        // With no bit left, the lane is beyond any batch.
        while let lane = self.0.trailing_zeros() as usize
            && let Some(query) = queries.get_mut(lane)
        {
            visit(lane, query);
            self.0 &= self.0.wrapping_sub(1);
        }
    }
}

impl Model<'_> {
    /// Advances each of `states` by its word and gives its probability, as a call of
    /// [`score`](Self::score) for each would, but sooner. It stops at the end of the shortest slice,
    /// and says how many that was.
    ///
    /// ```
    /// # let bytes = &std::fs::read("models/en.tbk")?;
    /// let model = tebak::ngram::Model::open(bytes)?;
    /// let words = ["I", "thank", "zebra"].map(|word| model.word_id(word));
    /// let (mut states, mut log10_probs) = ([model.begin(); 3], [tebak::Log10::default(); 3]);
    /// model.score_batch(&mut states, &words, &mut log10_probs);
    /// assert_eq!(log10_probs[1], model.score(&mut model.begin(), words[1]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn score_batch(
        &self,
        states: &mut [State],
        words: &[WordId],
        log10_probs: &mut [Log10],
    ) -> usize {
        let count = states.len().min(words.len()).min(log10_probs.len());
        let mut queries = heapless::Vec::<Query, LANES>::new();
        let batches = zip(states.chunks_mut(LANES), words.chunks(LANES));
        for ((states, words), log10_probs) in batches.zip(log10_probs.chunks_mut(LANES)) {
            queries.clear();
            for (state, &word) in zip(&*states, words) {
                let _ = queries.push(Query::new(*state, self.or_unknown(word)));
            }
            self.answer(&mut queries);
            for (query, (state, log10_prob)) in zip(&queries, zip(states, log10_probs)) {
                (*state, *log10_prob) = (query.after, query.cost().log10());
            }
        }
        count
    }

    /// Answers at most [`LANES`] new queries.
    pub(crate) fn answer(&self, queries: &mut [Query]) {
        let [unigrams, higher @ ..] = self.levels() else { return };
        if higher.is_empty() {
            for query in queries {
                (query.ngram_cost, query.after) = (unigrams.cost(query.word.0), query.before);
            }
            return;
        }
        if self.index.is_present() {
            self.answer_by_index(queries, higher);
        } else {
            self.answer_by_trie(queries, unigrams, higher);
        }
        if self.settings.stupid_backoff.is_some() {
            let mut previous = State::default();
            for query in queries {
                query.before = if query.follows { previous } else { query.before };
                let unlisted;
                (unlisted, query.after.words) = self.stupid_step(&query.before, higher.len() - 1);
                (query.backoff, previous) = (query.backoff + unlisted, query.after);
            }
        }
    }

    fn answer_by_index(&self, queries: &mut [Query], higher: &[Level]) {
        let [bigrams, tables @ ..] = self.index.tables() else { return };
        let mut places = [Place::default(); LANES];
        let (mut previous, mut wanted) = (Context::default(), Lanes::default());
        for (lane, (query, place)) in zip(&mut *queries, &mut places).enumerate() {
            (query.ngram_cost, query.after.last_word) =
                self.index.unigram(query.word).unwrap_or_default();
            let context = select_unpredictable(query.follows, previous, query.before.last_word);
            (query.before.last_word, previous) = (context, query.after.last_word);
            // A word is known by where its successors start, if it has any.
            *place = bigrams.place(context.successors.start, query.word);
            wanted.add_if(lane, context.successors.len > 0);
        }
        self.look_up(queries, 1, wanted, bigrams, &places);
        for query in &mut *queries {
            query.backoff = select_unpredictable(
                query.ngram_len == 1,
                query.before.last_word.backoff,
                Cost::ZERO,
            );
        }

        let mut below = bigrams;
        for (table, n) in zip(tables, 2..=higher.len()) {
            let (with_context, wanted) = pass_on_contexts(queries, n);
            wanted.for_each(queries, |lane, query| {
                if let Some(place) = places.get_mut(lane) {
                    *place = table.place(query.context_entry(n), query.word);
                }
            });
            with_context
                .for_each(queries, |_, query| below.prefetch_backoff(query.context_entry(n)));
            let listed = self.look_up(queries, n, wanted, table, &places);
            Lanes(with_context.0 & !listed.0).for_each(queries, |_, query| {
                query.backoff = query.backoff + below.backoff(query.context_entry(n));
            });
            below = table;
        }
    }

    /// Asks the `table` of level `n`, whose buckets are on their way, and says what it lists.
    #[inline(always)]
    fn look_up(
        &self,
        queries: &mut [Query],
        n: usize,
        wanted: Lanes,
        table: &Table,
        places: &[Place; LANES],
    ) -> Lanes {
        let (mut listed, is_top) = (Lanes::default(), n + 1 == self.order());
        let Some(level) = self.levels().get(n) else { return listed };
        wanted.for_each(queries, |lane, query| {
            let Some(&place) = places.get(lane) else { return };
            let (is_listed, entry, code) = match table.find(place) {
                Some(answer) => (answer.is_listed, answer.entry, answer.code),
                None => self
                    .find_left_out(query, n)
                    .map_or((false, 0, 0), |entry| (true, entry, level.codes.get(entry))),
            };
            let code = select_unpredictable(is_listed, code, 0);
            query.ngram_cost =
                select_unpredictable(is_listed, level.costs.cost(code), query.ngram_cost);
            query.extend(n, is_top, is_listed, entry);
            listed.add_if(lane, is_listed);
        });
        listed
    }

    /// The entry in level `n` of an n-gram that may have found no room in the index.
    #[cold]
    fn find_left_out(&self, query: &Query, n: usize) -> Option<u32> {
        let successors = |n: usize| match n {
            0 => Some(Run { start: 0, len: self.word_count() }),
            1 => Some(query.before.last_word.successors),
            _ => Some(self.levels().get(n - 1)?.contexts.get(query.context_entry(n)).successors),
        };
        let (keys, siblings) = (&self.levels().get(n)?.keys, successors(n.checked_sub(1)?)?);
        let rank = query.entry.wrapping_sub(siblings.start);
        keys.find(keys.narrow(successors(n)?, Share::new(rank, siblings.len)), rank)
    }

    fn answer_by_trie(&self, queries: &mut [Query], unigrams: &Level, higher: &[Level]) {
        let mut contexts = [Context::default(); LANES];
        let (mut previous, mut all) = (Context::default(), Lanes::default());
        for (lane, (query, context)) in zip(&mut *queries, &mut contexts).enumerate() {
            query.after.last_word = unigrams.contexts.get(query.word.0);
            *context = select_unpredictable(query.follows, previous, query.before.last_word);
            (query.before.last_word, previous) = (*context, query.after.last_word);
            query.siblings = Run { start: 0, len: unigrams.len };
            all.add_if(lane, true);
        }

        let (mut below, mut with_context, mut wanted) = (unigrams, all, all);
        for (level, n) in zip(higher, 1..) {
            if n > 1 {
                (with_context, wanted) = pass_on_contexts(queries, n);
                with_context.for_each(queries, |_, query| {
                    below.contexts.prefetch_record(query.context_entry(n))
                });
                with_context.for_each(queries, |lane, query| {
                    if let Some(context) = contexts.get_mut(lane) {
                        *context = below.contexts.get(query.context_entry(n));
                    }
                });
            }
            let listed = search(queries, level, (n, n == higher.len()), wanted, &contexts);
            Lanes(with_context.0 & !listed.0).for_each(queries, |lane, query| {
                query.backoff = query.backoff
                    + contexts.get(lane).map_or(Cost::ZERO, |context| context.backoff);
            });
            below = level;
        }
        for query in queries {
            let level = self.levels().get(usize::from(query.ngram_len).wrapping_sub(1));
            query.ngram_cost = level.map_or(Cost::ZERO, |level| level.cost(query.entry));
        }
    }
}

/// Gives each query that follows another its context of `n` words, which the level below has just
/// found. The lanes are those that have such a context, and those of them whose n-gram may be
/// listed, because its suffix is.
#[inline(always)]
fn pass_on_contexts(queries: &mut [Query], n: usize) -> (Lanes, Lanes) {
    let (mut with_context, mut wanted) = (Lanes::default(), Lanes::default());
    let mut previous = (0, 0);
    for (lane, query) in queries.iter_mut().enumerate() {
        let at = n.wrapping_sub(2);
        let (Some(entry), Some(&own)) =
            (query.before.longer.get_mut(at), query.after.longer.get(at))
        else {
            break;
        };
        *entry = select_unpredictable(query.follows, previous.0, *entry);
        let len = select_unpredictable(query.follows, previous.1, query.before.longer_len);
        (query.before.longer_len, previous) = (len, (own, query.after.longer_len));
        let has_context = usize::from(len) > at;
        with_context.add_if(lane, has_context);
        wanted.add_if(lane, has_context & (usize::from(query.ngram_len) == n));
    }
    (with_context, wanted)
}

/// Searches the successors of each context in `level`, and says which n-grams it lists.
#[inline(always)]
fn search(
    queries: &mut [Query],
    level: &Level,
    (n, is_top): (usize, bool),
    wanted: Lanes,
    contexts: &[Context; LANES],
) -> Lanes {
    // An n-gram's key is the rank of its suffix among that suffix's siblings.
    let key = |query: &Query| query.entry.wrapping_sub(query.siblings.start);
    let mut runs = [Run::default(); LANES];
    let mut shares = [Share::default(); LANES];
    let mut long = Lanes::default();
    wanted.for_each(queries, |lane, query| {
        let (Some(run), Some(share), Some(context)) =
            (runs.get_mut(lane), shares.get_mut(lane), contexts.get(lane))
        else {
            return;
        };
        (*run, *share) = (context.successors, Share::new(key(query), query.siblings.len));
        let estimate = share.estimate(*run);
        level.keys.prefetch_guide(*run, estimate);
        let is_long = run.len > 32;
        level.keys.prefetch(select_unpredictable(is_long, 0, run.start));
        long.add_if(lane, is_long);
    });
    long.for_each(queries, |lane, _| {
        let (Some(run), Some(&share)) = (runs.get_mut(lane), shares.get(lane)) else { return };
        *run = level.keys.narrow(*run, share);
        level.keys.prefetch(run.start.wrapping_add(run.len / 2));
    });
    let mut listed = Lanes::default();
    wanted.for_each(queries, |lane, query| {
        let (Some(&run), Some(context)) = (runs.get(lane), contexts.get(lane)) else { return };
        let found = level.keys.find(run, key(query));
        query.extend(n, is_top, found.is_some(), found.unwrap_or(0));
        query.siblings = context.successors;
        level.codes.prefetch(found.unwrap_or(0));
        level.contexts.prefetch_block(found.unwrap_or(0));
        listed.add_if(lane, found.is_some());
    });
    listed
}
