//! The words that slips may have turned into what was typed, by one best-first walk over all lexicons.
//!
//! Sorted words are the leaves of a trie, so the words with one prefix are a range: a *branch*. What
//! a reading through a branch costs has two lower bounds, which add up: the least penalty in the
//! prefix's [row](crate::keyboard::channel::Row), and the cost of the range's likeliest word in this
//! context, which the model finds without reading the words. As in A*, the walk always takes up the
//! branch whose bounds, with an estimate for the keystrokes still to be explained, are the least. It
//! passes over any that cannot be of use, and ends when none is left or its steps are spent.
//!
//! Finding a branch in a compressed list is slow, so children are added a few at a time, the likeliest
//! first ([branching](super::branching)), and are priced only when their turn comes.
//! Where a word ends before the keystrokes do, the walk
//! [goes on](super::junctions) in another [segment](super::segment).

use super::frontier::{Branch, Frontier, MAX_SEGMENTS};
use super::parts::softened;
use super::segment::Segment;
use super::{Context, Purpose, Search, Slips};
use crate::keyboard::channel::{Evidence, Penalty, Row, Table, cost, fitted, penalty};
use crate::keyboard::reading::Kind;
use crate::math::Cost;
use crate::ngram::language::Field;
use crate::ngram::{Candidate, State, Usage, WordId};
use crate::text::fold::letters;

/// What a word is taken to cost by what was learnt. A likelier one is mostly a model's word as well.
pub(super) const LEAST_LEARNT: Cost = Cost(7 * Cost::DECADE / 2);

pub(super) struct Walk<'w, 'k> {
    pub search: &'w mut Search<'k>,
    /// The segment whose branch is being taken up: its number, its context, and its words' state.
    pub segment: Segment,
    pub active: u8,
    pub context: &'k Context<'k>,
    pub state: State,
    /// The highest penalty of any reading.
    pub most: Penalty,
    /// Whether only the lower bounds may rule out a branch, and not an estimate.
    pub is_exact: bool,
    pub frontier: &'w mut Frontier<'w>,
    pub table: &'w mut Table<'w>,
}

impl<'k> Search<'k> {
    /// Offers the readings with a penalty up to `most`.
    #[inline(never)]
    pub(super) fn walk(
        &mut self,
        evidence: &Evidence,
        most: Penalty,
        is_exact: bool,
    ) -> Option<()> {
        let (first, rows) = (Segment::first(Kind::Word, 0, Cost::ZERO), &mut [Row::BEYOND; _]);
        let (segments, steps) = (&mut [first; MAX_SEGMENTS], self.steps);
        let walk = &mut Walk {
            context: self.contexts.first()?,
            search: self,
            segment: first,
            active: u8::MAX,
            state: State::default(),
            most,
            is_exact,
            frontier: &mut Frontier::new(segments, steps),
            table: &mut Table::new(evidence, rows),
        };
        walk.begin();
        walk.finish_leader();
        walk.run();
        Some(())
    }
}

/// The promise of a branch whose word has had no slip yet. The rest of it is likelier to be right too
/// than the rest of a word that a slip has led to.
pub(super) fn hopeful(least: Penalty, promise: u16) -> u16 {
    u16::from(least).midpoint(promise)
}

impl Walk<'_, '_> {
    /// Opens each lexicon that a word can start in.
    #[inline(never)]
    fn begin(&mut self) {
        let search = &*self.search;
        let (contexts, typed, purpose) = (search.contexts, search.typed.word, search.purpose);
        let learnt_len = search.user_model.as_ref().map_or(0, |user_model| user_model.words.len());
        for (context, number) in contexts.iter().zip(0..) {
            let first = |kind| Segment::first(kind, number, context.weight);
            self.context = context;
            if let Purpose::Join(len) = purpose {
                // The first word is taken as right, which spares the widest part of the walk.
                let stem = typed.get(..len.into()).unwrap_or_default();
                let words = context.model.vocabulary.starting_with(stem);
                self.open(&first(Kind::Word), words, letters(stem).count());
                continue;
            }
            self.open(&first(Kind::Word), 0..context.model.vocabulary.len(), 0);
            self.open(
                &first(Kind::Elision),
                0..context.language.field(Field::Elisions).len() as u32,
                0,
            );
            if number == 0 {
                self.open(&Segment::first(Kind::Learnt, 0, LEAST_LEARNT), 0..learnt_len, 0);
            }
        }
    }

    /// Offers the likeliest completion as a finished word whose last letters were dropped. While it
    /// leads, hardly another can be applied, and the walk need not look as far as that.
    #[inline(never)]
    fn finish_leader(&mut self) -> Option<()> {
        let leader = self.search.pool.readings().next()?;
        let number = self.search.contexts.iter().position(|own| own.position == leader.model)?;
        let (word, context) = (leader.meaning.word()?, self.search.contexts.get(number)?);
        let words = &mut context.model.vocabulary.words();
        let text = word.spelling(words)?;
        self.table.start(0, self.segment.penalties);
        let (depth, _) = self.table.follow(text, usize::MAX, Penalty::MAX);
        let penalty = Some(self.table.row(depth).whole).filter(|&own| own <= self.most)?;
        let (segment, own) = (
            Segment::first(Kind::Word, number as u8, context.weight),
            context.model.cost(&context.state, word),
        );
        self.search.propose(&segment, (word.0, text), own, Slips::whole(penalty))
    }

    /// Adds a segment in the present context, for `words` that share `depth` letters.
    #[inline(never)]
    pub fn open(&mut self, segment: &Segment, words: core::ops::Range<u32>, depth: usize) {
        let (least, promise) =
            self.table.outlook(usize::from(segment.at) + depth, segment.penalties);
        let is_priced = !segment.kind.is_word();
        let root = Branch {
            start: words.start,
            end: words.end,
            likeliest: if is_priced { 0 } else { Branch::UNPRICED },
            cost: segment.total(self.context, Cost::ZERO),
            least,
            promise: hopeful(least, promise),
            done: 0,
            guess: self.delay(segment),
            depth: depth as u8,
            segment: 0,
        };
        if self.is_of_use(&root) {
            self.frontier.open(segment, root, self.active);
        }
    }

    /// What follows the end of a word is seldom the answer, and takes steps for each letter of it.
    fn delay(&self, segment: &Segment) -> Penalty {
        let left = (self.table.evidence.len() as u8 - segment.at).clamp(3, 6) - 3;
        if segment.at > 0 { left * fitted::JUNCTION_DELAY.get() } else { 0 }
    }

    /// Whether a branch is just what was typed so far, for which any estimate is too gloomy.
    fn is_faultless(&self, branch: &Branch) -> bool {
        branch.done == 0 && branch.least <= self.search.literal_penalty
    }

    fn is_of_use(&self, branch: &Branch) -> bool {
        let bound = self.search.bound();
        branch.start < branch.end
            && branch.least <= self.most
            && branch.cost + cost(branch.least) < bound
            && (self.is_exact
                || self.is_faultless(branch)
                || branch.estimate() < bound + fitted::HOPE.cost())
    }

    pub fn push(&mut self, &(mut branch): &Branch) {
        if self.segment.at > 0 {
            branch.guess = branch.guess.max(self.delay(&self.segment));
        } else if !self.is_faultless(&branch) {
            // Its likeliest word is mostly a short one, and no guide to what a long one costs.
            let by_length =
                fitted::LEAST_A_LETTER.get().saturating_mul(self.table.evidence.len() as u8);
            let expected = cost(by_length.min(fitted::LEAST_LONG_WORD.get()));
            branch.guess = branch.guess.max(penalty(expected - branch.cost));
        }
        let branch = &branch;
        if self.is_of_use(branch) {
            self.frontier.push(branch);
        }
    }

    fn run(&mut self) {
        while let Some(branch) = self.frontier.pop() {
            if !self.is_of_use(&branch) {
                continue;
            }
            if self.search.steps <= 0 {
                // An exact walk answers for every branch, and another for the most promising.
                let open = if self.is_exact {
                    branch.cost + cost(branch.least)
                } else {
                    branch.estimate()
                };
                self.search.tally.open = self.search.tally.open.min(open);
                continue;
            }
            self.search.steps -= 1;
            self.activate(branch.segment);
            if branch.likeliest == Branch::UNPRICED {
                self.price(&branch);
            } else {
                self.take_up(&branch);
                self.offer_all(&branch);
            }
        }
        self.search.tally.open = self.search.tally.open.min(self.frontier.dropped);
    }

    #[inline(never)]
    fn activate(&mut self, number: u8) -> Option<()> {
        if number != self.active {
            (self.segment, self.active) = (*self.frontier.segment(number)?, number);
            self.context = self.search.contexts.get(usize::from(self.segment.context))?;
            self.state = self.segment.state(self.context);
            self.table.start(self.segment.at.into(), self.segment.penalties);
        }
        Some(())
    }

    /// Puts the branch back with the cost of its own likeliest word.
    #[inline(never)]
    fn price(&mut self, branch: &Branch) -> Option<()> {
        let (words, slot) = (
            WordId::from_index(branch.start)..WordId::from_index(branch.end),
            &mut [Candidate::default()],
        );
        let best = self
            .context
            .model
            .predict_after(&self.state, &words, Usage::Hidden, None, slot)
            .first()?;
        let own = if self.is_exact || self.segment.kind != Kind::Word {
            best.cost
        } else {
            softened(best.cost)
        };
        let cost = self.segment.total(self.context, own);
        self.push(&Branch { cost, likeliest: best.word.index()?, guess: 0, ..*branch });
        Some(())
    }
}
