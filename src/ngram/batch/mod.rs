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

mod by_index;
mod by_trie;
mod lanes;

use core::hint::select_unpredictable;
use core::iter::zip;

pub(crate) use lanes::{LANES, Lanes, PerLane};

use super::contexts::Context;
use super::{MAX_ORDER, Model, State, WordId};
use crate::math::{Cost, Log10};

/// Up to [`LANES`] words to score, each after a state, and then what was found.
#[derive(Default)]
pub(crate) struct Batch {
    /// They must be in range.
    pub words: PerLane<WordId>,
    pub costs: PerLane<Cost>,
    len: usize,
    /// The model's orders above its bigrams.
    longer_orders: usize,
    /// The lanes that were given a state. Any other gets what the lane before it leaves.
    given: Lanes,
    before: States,
    after: States,
}

/// The fields of a [`State`] for each lane.
#[derive(Default)]
struct States {
    last_words: PerLane<Context>,
    /// The n-grams that end the context, bigrams first. After a word, they go up to the highest
    /// order, which is one more than a state keeps.
    ngrams: [Ngrams; MAX_ORDER - 1],
    context_lens: PerLane<u16>,
}

/// An n-gram of one order for each lane.
#[derive(Default)]
struct Ngrams {
    listed: Lanes,
    /// Only those of the listed lanes mean anything.
    entries: PerLane<u32>,
}

impl States {
    #[inline(always)]
    fn read(&self, lane: usize, longer_orders: usize, state: &mut State) {
        // Field by field: a copy of a whole state would stall on the parts just written.
        (state.last_word, state.context_len) = (self.last_words[lane], self.context_lens[lane]);
        (state.longer, state.longer_len) = Default::default();
        for (entry, ngrams) in zip(&mut state.longer, &self.ngrams).take(longer_orders) {
            let is_listed = ngrams.listed.has(lane);
            *entry = select_unpredictable(is_listed, ngrams.entries[lane], 0);
            state.longer_len += u16::from(is_listed);
        }
    }
}

impl Ngrams {
    /// Gives each lane that `follows` the n-gram that was `found` to end at the lane before it.
    #[inline(always)]
    fn pass_on(&mut self, found: &Self, follows: Lanes) {
        let passed = found.listed.following() & follows;
        for lane in passed {
            self.entries[lane] = found.entries[lane.wrapping_sub(1)];
        }
        self.listed = self.listed | passed;
    }
}

impl Batch {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Makes ready for `len` words of `model`.
    #[inline(always)]
    pub fn reset(&mut self, model: &Model, len: usize) {
        (self.len, self.longer_orders) = (len.min(LANES), model.order().saturating_sub(2));
        self.given = Lanes::default();
        self.before.ngrams.iter_mut().for_each(|ngrams| ngrams.listed = Lanes::default());
    }

    /// Gives a lane the state before its word. The first lane needs one.
    #[inline(always)]
    pub fn give_state(&mut self, lane: usize, state: &State) {
        let before = &mut self.before;
        self.given.add_if(lane, true);
        (before.last_words[lane], before.context_lens[lane]) = (state.last_word, state.context_len);
        for (n, (&entry, ngrams)) in zip(&state.longer, &mut before.ngrams).enumerate() {
            if n == self.longer_orders {
                break;
            }
            ngrams.entries[lane] = entry;
            ngrams.listed.add_if(lane, n < state.longer_len.into());
        }
    }

    #[inline(always)]
    pub fn state_before(&self, lane: usize, state: &mut State) {
        self.before.read(lane, self.longer_orders, state);
    }

    #[inline(always)]
    pub fn state_after(&self, lane: usize, state: &mut State) {
        self.after.read(lane, self.longer_orders, state);
    }

    /// The length of the longest listed n-gram that ends in a lane's word.
    #[inline(always)]
    pub fn ngram_len(&self, lane: usize) -> usize {
        let orders = self.after.ngrams.iter().take(self.longer_orders + 1);
        1 + orders.filter(|ngrams| ngrams.listed.has(lane)).count()
    }

    /// Finds the costs and the states.
    pub fn score(&mut self, model: &Model) {
        match model.levels() {
            [] => return,
            [unigrams] => {
                for lane in 0..self.len {
                    self.costs[lane] = unigrams.cost(self.words[lane].0);
                    // Without contexts, a word leaves the state as it is.
                    (self.after.last_words[lane], self.after.context_lens[lane]) =
                        (self.before.last_words[lane], self.before.context_lens[lane]);
                }
                return;
            }
            _ if model.index.is_present() => self.score_by_index(model),
            _ => self.score_by_trie(model),
        }
        if model.settings.stupid_backoff.is_some() {
            self.add_stupid_backoff(model);
        }
    }

    #[inline(always)]
    fn follows(&self) -> Lanes {
        Lanes::below(self.len) & !self.given
    }

    /// Finds the last word of a lane's context, and keeps its own `word` as the next lane's context.
    #[inline(always)]
    fn pass_on_word(&mut self, lane: usize, word: Context) -> Context {
        self.after.last_words[lane] = word;
        let (given, previous) =
            (&self.before.last_words[lane], &self.after.last_words[lane.wrapping_sub(1)]);
        let context = *select_unpredictable(self.given.has(lane), given, previous);
        self.before.last_words[lane] = context;
        context
    }

    fn add_stupid_backoff(&mut self, model: &Model) {
        let mut state = State::default();
        for lane in 0..self.len {
            if !self.given.has(lane) {
                self.before.context_lens[lane] = self.after.context_lens[lane.wrapping_sub(1)];
            }
            self.state_before(lane, &mut state);
            let (backoff, context_len) = model.stupid_backoff_and_len(&state, self.longer_orders);
            (self.costs[lane], self.after.context_lens[lane]) =
                (self.costs[lane] + backoff, context_len);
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
        let batch = &mut Batch::default();
        let chunks = zip(states.chunks_mut(LANES), words.chunks(LANES));
        for ((states, words), log10_probs) in chunks.zip(log10_probs.chunks_mut(LANES)) {
            self.score_pairs(batch, zip(&*states, words.iter().copied()));
            for (lane, (state, log10_prob)) in (0..batch.len).zip(zip(states, log10_probs)) {
                batch.state_after(lane, state);
                *log10_prob = batch.costs[lane].log10();
            }
        }
        count
    }

    /// Scores at most [`LANES`] words, each after a state of its own.
    #[inline(always)]
    pub(crate) fn score_pairs<'s>(
        &self,
        batch: &mut Batch,
        pairs: impl ExactSizeIterator<Item = (&'s State, WordId)>,
    ) {
        batch.reset(self, pairs.len());
        for (lane, (state, word)) in pairs.enumerate() {
            batch.words[lane] = self.or_unknown(word);
            self.index.prefetch_unigram(word);
            batch.give_state(lane, state);
        }
        batch.score(self);
    }
}
