//! Taking up one branch of the walk: reading its words if they are few, or else finding its children.

use super::frontier::Branch;
use super::walk::{Walk, hopeful};
use super::{Purpose, Slips};
use crate::keyboard::channel::{Penalty, cost, fitted, penalty, raise};
use crate::keyboard::lexicon::{Affixes, Lexicon};
use crate::keyboard::reading::Kind;
use crate::math::Cost;
use crate::ngram::WordId;
use crate::text::fold::letters;

/// A branch with no more words than this, or bytes of learnt records, is read word by word.
const FEW_WORDS: u32 = 28;
const FEW_BYTES: u32 = 96;
/// Finding a branch or pricing one is a step. It takes about as long as this many cells of the table,
/// and passing over a word as the second.
const CELLS_A_STEP: usize = 64;
const CELLS_A_WORD: usize = 12;
/// What ranking the words that go on from a prefix counts as.
const STEPS_A_PREFIX: i32 = 3;
/// The children that are added together have promises within this of each other.
const WINDOW: u16 = 14;
/// A part after the first may have this much of its own.
const ONE_SLIP: Penalty = 48;
/// On a pad nearly all whole words come before those that go on, or a rare one could not be typed.
const UNFINISHED_ON_PAD: Penalty = 112;

impl Walk<'_, '_> {
    /// The highest penalty that a reading through `branch` can afford.
    fn limit(&self, branch: &Branch) -> Penalty {
        let most = if self.segment.at > 0 {
            self.segment.least_penalty().saturating_add(ONE_SLIP)
        } else {
            Penalty::MAX
        };
        penalty(self.search.bound() - branch.cost).min(most).min(self.most)
    }

    /// Whether it is read word by word, as a list of affixes always is.
    fn is_small(&self, branch: &Branch) -> bool {
        let few = if self.segment.kind == Kind::Learnt { FEW_BYTES } else { FEW_WORDS };
        branch.end - branch.start <= few || self.segment.kind.affixes().is_some()
    }

    pub(super) fn take_up(&mut self, branch: &Branch) -> Option<()> {
        if let Some(field) = self.segment.kind.affixes() {
            self.read(branch, &mut Affixes { language: self.context.language, field, at: 0 })
        } else if self.segment.kind == Kind::Learnt {
            self.read(branch, &mut self.search.user_model.as_ref()?.words.cursor(branch.start))
        } else {
            self.take_up_words(branch)
        }
    }

    /// Its cursor is kept off the stack of the learnt words, which go deeper.
    #[inline(never)]
    fn take_up_words(&mut self, branch: &Branch) -> Option<()> {
        let words = &mut self.context.model.vocabulary.words();
        words.seek(branch.start);
        self.read(branch, words)
    }

    /// Counts the table's work as steps. If they are spent, the branch goes back, and stays open.
    fn may_go_on(&mut self, branch: &Branch) -> bool {
        self.search.steps -= (self.table.work / CELLS_A_STEP) as i32;
        self.table.work %= CELLS_A_STEP;
        if self.search.steps <= 0 {
            self.push(branch);
        }
        self.search.steps > 0
    }

    /// Offers each word of a small branch, finished or not. Of a large one it offers only the words
    /// that end there, which come first, and then adds the children.
    #[inline(never)]
    fn read(&mut self, branch: &Branch, lexicon: &mut dyn Lexicon) -> Option<()> {
        let most = if self.is_small(branch) { usize::MAX } else { branch.depth.into() };
        while self.may_go_on(branch) {
            let (position, text) = lexicon.current();
            let text = text.filter(|_| position < branch.end)?;
            let (depth, is_whole) = self.table.follow(text, most, self.limit(branch));
            if most < usize::MAX && !is_whole {
                return if depth == most { self.add_children(branch, lexicon) } else { None };
            }
            if is_whole && branch.done == 0 {
                self.arrive(branch, position, text, depth);
            }
            // Its shorter prefixes were offered with the branches above.
            let mut penalty = Penalty::MAX;
            for depth in usize::from(branch.depth).max(1)..depth + usize::from(!is_whole) {
                penalty = penalty.min(self.as_start(branch, depth).unwrap_or(Penalty::MAX));
            }
            let is_start = penalty < Penalty::MAX;
            if is_start {
                self.offer(position, text, Slips::start(penalty));
            }
            self.table.work += if is_whole || is_start { CELLS_A_STEP } else { CELLS_A_WORD };
            // The words that share a hopeless letter are passed over.
            lexicon.skip_to(if is_whole || is_start { &[] } else { self.table.past(depth) });
        }
        Some(())
    }

    /// Adds the children of the next [`WINDOW`], and puts the branch back for the others.
    #[inline(never)]
    fn add_children(&mut self, branch: &Branch, lexicon: &mut dyn Lexicon) -> Option<()> {
        let depth = usize::from(branch.depth);
        let letters_next = self.table.branches(depth, self.limit(branch));
        let from = branch.done.max(self.table.row(depth).promise);
        let window = branch.done..from.saturating_add(WINDOW);
        while let (start, Some(text)) = lexicon.current()
            && start < branch.end
        {
            self.may_go_on(branch).then_some(())?;
            let letter = letters(text).nth(depth)?;
            let Some(wanted) = letters_next.next(letter, &window) else { break };
            self.search.steps -= 1;
            if wanted != letter {
                lexicon.skip_to(self.table.target(depth, wanted));
                continue;
            }
            let row = *self.table.extend(depth, letter)?;
            lexicon.skip_to(self.table.past(depth));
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
                (child.promise, child.guess) = (hopeful(child.least, child.promise), 0);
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
        let penalty = if search.is_pressed {
            own.saturating_add(UNFINISHED_ON_PAD)
        } else {
            raise(own, unfinished)
        };
        let is_of_use = own <= self.most
            && branch.cost + cost(penalty) < search.bound().min(search.pool.worst());
        (search.purpose == Purpose::Strip && is_new && is_of_use && !is_completion)
            .then_some(penalty)
    }

    /// Offers the likeliest words of a large branch as unfinished, when it was first taken up.
    #[inline(never)]
    pub(super) fn offer_all(&mut self, branch: &Branch) -> Option<()> {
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
    pub(super) fn part(&self, position: u32) -> Option<(u32, Cost)> {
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
                self.search.propose(&self.segment, (id, text), own, slips)
            }
        }
    }
}
