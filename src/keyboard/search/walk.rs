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
//! first, and are priced only when their turn comes. Where a word ends before the keystrokes do, the
//! walk [goes on](super::junctions) in another [segment](super::segment).

use super::frontier::{Branch, Frontier, MAX_SEGMENTS};
use super::offering::{raise, softened};
use super::segment::Segment;
use super::{Context, Purpose, Search, Slips};
use crate::keyboard::channel::{Evidence, Penalty, Row, Table, cost, fitted, penalty};
use crate::keyboard::lexicon::{Affixes, Lexicon};
use crate::keyboard::reading::Kind;
use crate::math::Cost;
use crate::ngram::language::Field;
use crate::ngram::{Candidate, State, Usage, WordId};
use crate::text::fold::letters;

/// A branch with no more words than this, or bytes of learnt records, is read word by word.
const FEW_WORDS: u32 = 48;
const FEW_BYTES: u32 = 96;
/// Reading this many words takes about as long as finding a branch or pricing one, which is a step.
const WORDS_A_STEP: u32 = 8;
/// What ranking the words that go on from a prefix counts as.
const STEPS_A_PREFIX: i32 = 3;
/// The children that are added together have promises within this of each other.
const WINDOW: u16 = 20;
/// What a word is taken to cost by what was learnt. A likelier one is mostly a model's word as well.
const LEAST_LEARNT: Cost = Cost(7 * Cost::DECADE / 2);
/// Presses on a pad are taken as right, but for the marks that were left out and the taps' doubts.
const MOST_ON_PAD: Penalty = 24;
/// A join may have this much beyond the least for its space.
const MOST_IN_JOIN: Penalty = 24;

pub(super) struct Walk<'w, 'k> {
    pub search: &'w mut Search<'k>,
    /// The segment whose branch is being taken up: its number, its context, and its words' state.
    pub segment: Segment,
    pub active: u8,
    pub context: &'k Context<'k>,
    state: State,
    /// The highest penalty of any reading.
    pub most: Penalty,
    /// Whether only the lower bounds may rule out a branch, and not an estimate.
    is_exact: bool,
    pub frontier: &'w mut Frontier<'w>,
    pub table: &'w mut Table<'w>,
}

impl<'k> Search<'k> {
    /// Weighs the typed word, and offers its corrections. `None` if it is too long for any.
    #[inline(never)]
    pub fn correct(&mut self) -> Option<()> {
        let (typed, evidence) = (self.typed, &mut Evidence::new());
        let leader = self.contexts.iter().min_by_key(|context| context.weight)?;
        let neighbour = match self.purpose {
            Purpose::Sentence => fitted::NEIGHBOUR_IN_SENTENCE.get(),
            _ => fitted::NEIGHBOUR.get(),
        };
        let layout = &self.keyboard.settings.layout;
        evidence.read_keys(typed.written, (typed.taps, typed.scatter), layout, neighbour)?;
        evidence.read_spelling(leader.language);
        (self.is_tapped, self.literal_penalty) = (evidence.is_tapped, evidence.literal_penalty());
        self.tally.stopped =
            if self.is_tapped { fitted::STOPPED_TAPPED.cost() } else { fitted::STOPPED.cost() };
        if let Purpose::Join(_) = self.purpose {
            // Every reading pays for the space, which the walk would not see until it got there.
            self.prepaid = evidence.prepay_space();
            self.ceiling = self.ceiling - cost(self.prepaid);
            return self.walk(evidence, self.literal_penalty.saturating_add(MOST_IN_JOIN), false);
        }

        self.weigh_literal();
        if self.is_pressed {
            self.walk(evidence, MOST_ON_PAD, true);
        }
        if !self.is_pressed || !self.tally.best.exists() {
            let by_letters = fitted::MOST_A_LETTER.get().saturating_mul(evidence.len() as u8);
            self.walk(evidence, by_letters.saturating_add(fitted::MOST.get()).min(254), false);
        }
        for context in self.contexts.iter().filter(|context| context.model.has_shortcuts()) {
            self.offer_shortcuts(context);
        }
        Some(())
    }

    #[inline(never)]
    fn walk(&mut self, evidence: &Evidence, most: Penalty, is_exact: bool) -> Option<()> {
        let (first, rows) = (Segment::first(Kind::Word, 0, Cost::ZERO), &mut [Row::BEYOND; _]);
        let segments = &mut [first; MAX_SEGMENTS];
        let walk = &mut Walk {
            context: self.contexts.first()?,
            search: self,
            segment: first,
            active: u8::MAX,
            state: State::default(),
            most,
            is_exact,
            frontier: &mut Frontier::new(segments),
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
fn hopeful(least: Penalty, promise: u16) -> u16 {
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
            if !context.language.field(Field::Elisions).is_empty() {
                self.open(&first(Kind::Elision), 0..u32::MAX, 0);
            }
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
        self.search.offer_part(&segment, (word.0, text), own, Slips::whole(penalty))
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
            guess: 0,
            depth: depth as u8,
            segment: 0,
        };
        if self.is_of_use(&root) {
            self.frontier.open(segment, root, self.active);
        }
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

    fn push(&mut self, &(mut branch): &Branch) {
        // A branch's likeliest word is mostly a short one, and no guide to what a long one costs.
        if !self.is_faultless(&branch) {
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

    /// The highest penalty that a reading through `branch` can afford.
    fn limit(&self, branch: &Branch) -> Penalty {
        penalty(self.search.bound() - branch.cost).min(self.most)
    }

    /// Whether it is read word by word, as a list of affixes always is.
    fn is_small(&self, branch: &Branch) -> bool {
        let few = if self.segment.kind == Kind::Learnt { FEW_BYTES } else { FEW_WORDS };
        branch.end - branch.start <= few || self.segment.kind.affixes().is_some()
    }

    #[inline(never)]
    fn take_up(&mut self, branch: &Branch) -> Option<()> {
        let context = self.context;
        let (mut words, mut affixes, mut records);
        let lexicon: &mut dyn Lexicon = if let Some(field) = self.segment.kind.affixes() {
            affixes = Affixes { language: context.language, field, at: 0 };
            &mut affixes
        } else if self.segment.kind == Kind::Learnt {
            records = self.search.user_model.as_ref()?.words.cursor(branch.start);
            &mut records
        } else {
            words = context.model.vocabulary.words();
            words.seek(branch.start);
            &mut words
        };
        if self.is_small(branch) {
            self.read_through(branch, lexicon)
        } else {
            self.add_children(branch, lexicon)
        }
    }

    /// Offers each word of a small branch, finished or not.
    #[inline(never)]
    fn read_through(&mut self, branch: &Branch, lexicon: &mut dyn Lexicon) -> Option<()> {
        // A damaged list of affixes may seem longer than any.
        for count in 1..u32::from(u8::MAX) {
            let (position, text) = lexicon.current();
            let text = text.filter(|_| position < branch.end)?;
            let (depth, is_whole) = self.table.follow(text, usize::MAX, self.limit(branch));
            if is_whole {
                self.arrive(branch, position, text, depth);
            }
            // Its shorter prefixes were offered with the branches above.
            let mut penalty = Penalty::MAX;
            for depth in usize::from(branch.depth).max(1)..depth + usize::from(!is_whole) {
                penalty = penalty.min(self.as_start(branch, depth).unwrap_or(Penalty::MAX));
            }
            if penalty < Penalty::MAX {
                self.offer(position, text, Slips::start(penalty));
            }
            self.search.steps -= i32::from(count.is_multiple_of(WORDS_A_STEP));
            lexicon.skip_to(&[]);
        }
        Some(())
    }

    /// Adds the children of the next [`WINDOW`], and puts the branch back for the others.
    #[inline(never)]
    fn add_children(&mut self, branch: &Branch, lexicon: &mut dyn Lexicon) -> Option<()> {
        let depth = usize::from(branch.depth);
        self.table.follow(lexicon.current().1?, depth, Penalty::MAX);
        let letters_next = self.table.branches(depth, self.limit(branch));
        let from = branch.done.max(self.table.row(depth).promise);
        let window = branch.done..from.saturating_add(WINDOW);
        while let (start, Some(text)) = lexicon.current()
            && start < branch.end
        {
            if self.search.steps <= 0 {
                self.push(branch);
                return None;
            }
            // The words that end here come first.
            let Some(letter) = letters(text).nth(depth) else {
                if branch.done == 0 {
                    self.arrive(branch, start, text, depth);
                }
                self.search.steps -=
                    i32::from(self.segment.kind == Kind::Learnt || start > branch.start);
                lexicon.skip_to(&[]);
                continue;
            };
            let Some(wanted) = letters_next.next(letter, &window) else { break };
            self.search.steps -= 1;
            if wanted != letter {
                lexicon.skip_to(self.table.target(depth, wanted));
                continue;
            }
            let row = *self.table.extend(depth, letter)?;
            lexicon.skip_to(self.table.target(depth, letter.saturating_add(1)));
            let end = lexicon.current().0.min(branch.end);
            let mut child =
                Branch { start, end, least: row.least, promise: row.promise, done: 0, ..*branch };
            (child.depth, child.guess) = (child.depth + 1, 0);
            if self.segment.kind != Kind::Learnt && !(start..end).contains(&branch.likeliest) {
                // The best of a few words is mostly rarer than the best of many.
                let fewer = Cost::of_one_in(branch.end - branch.start)
                    - Cost::of_one_in(end.saturating_sub(start));
                (child.likeliest, child.guess) = (Branch::UNPRICED, penalty(fewer));
            }
            if child.least <= self.segment.least_penalty() {
                child.promise = hopeful(child.least, child.promise);
            }
            self.push(&child);
        }
        let promise = letters_next.best_from(window.end)?;
        self.push(&Branch { promise, done: promise, ..*branch });
        Some(())
    }

    /// The penalty if all that was typed is the first `depth` letters of a longer word, where that
    /// is of use and new.
    fn as_start(&self, branch: &Branch, depth: usize) -> Option<Penalty> {
        let (own, search) = (self.table.row(depth).whole, &*self.search);
        // After an elision, a word may have no letter yet.
        let is_new = match depth {
            0 => {
                self.segment.kind == Kind::Elided
                    && usize::from(self.segment.at) == self.table.evidence.len()
            }
            _ => own < self.table.row(depth - 1).whole,
        };
        let is_completion =
            matches!(self.segment.kind, Kind::Word | Kind::Learnt) && self.table.is_typed(depth);
        let unfinished = fitted::UNFINISHED.get();
        let penalty =
            if search.is_pressed { own.saturating_add(unfinished) } else { raise(own, unfinished) };
        let is_of_use = own <= self.most
            && branch.cost + cost(penalty) < search.bound().min(search.pool.worst());
        (search.purpose == Purpose::Strip && is_new && is_of_use && !is_completion)
            .then_some(penalty)
    }

    /// Offers the likeliest words of a large branch as unfinished, when it was first taken up.
    #[inline(never)]
    fn offer_all(&mut self, branch: &Branch) -> Option<()> {
        let is_first_time = branch.done == 0 && !self.is_small(branch);
        let penalty = self.as_start(branch, branch.depth.into()).filter(|_| is_first_time)?;
        self.search.steps -= STEPS_A_PREFIX;
        if self.segment.kind == Kind::Learnt {
            let learnt = self.search.user_model.as_ref()?.words;
            self.search
                .offer_records(learnt.between(branch.start as usize, branch.end as usize), penalty);
            return Some(());
        }
        let words = WordId::from_index(branch.start)..WordId::from_index(branch.end);
        self.search.offer_words(&self.segment, &self.state, &words, penalty)
    }

    /// At the end of a word of `depth` letters: it may be all that was typed, or the first part of it.
    fn arrive(&mut self, branch: &Branch, position: u32, text: &str, depth: usize) {
        let whole = self.table.row(depth).whole;
        if whole <= self.limit(branch) {
            self.offer(position, text, Slips::whole(whole));
        }
        self.go_on(branch, position, text, depth);
    }

    /// The id of the part at `position` of the segment's lexicon, and what it costs there.
    pub fn part(&self, position: u32) -> Option<(u32, Cost)> {
        let word = WordId::from_index(position);
        match self.segment.kind.affixes() {
            Some(field) => Some((position, self.context.language.affix(field, position)?.cost)),
            None => Some((word.0, self.context.model.cost(&self.state, word))),
        }
    }

    fn offer(&mut self, position: u32, text: &str, slips: Slips) -> Option<()> {
        match self.segment.kind {
            // These are no end of a word.
            Kind::Elision | Kind::Link => None,
            Kind::Learnt => {
                let user_model = self.search.user_model.as_ref()?;
                let record =
                    user_model.words.at(position as usize).filter(|own| own.may_be_offered())?;
                self.search.wants(user_model.cost(&record), slips).then_some(())?;
                self.search.steps -= STEPS_A_PREFIX;
                self.search.offer_learnt(text, slips)
            }
            _ => {
                let (id, own) = self.part(position)?;
                self.search.offer_part(&self.segment, (id, text), own, slips)
            }
        }
    }
}
