//! The words that a swipe may stand for, by a best-first walk over all lexicons.
//!
//! It is [the walk for slips](super::walk) with other evidence. A branch is the words with one prefix,
//! and carries the [`Path`] of that prefix's keys. Its estimate is the trace's outlook for those
//! plus the cost of its likeliest word, which is only found when its turn comes.
//!
//! On a sloppy trace every outlook is too hopeful, and the walk would try every prefix before it went
//! on. So each stretch of the trace has a quota of branches, as in a beam search. And no one guess
//! of what the rest of a trace will cost suits every writer, so there are two walks. The first expects
//! a sloppy trace, and soon finds words that bound the second, which expects a neat one.

use super::Search;
use super::pricing::Pricer;
use super::queue::{Keyed, Queue};
use super::segment::Segment;
use super::walk::LEAST_LEARNT;
use super::{Context, Pool};
use crate::keyboard::channel::fitted;
use crate::keyboard::channel::trace::{Path, Route, STRETCHES, Trace};
use crate::keyboard::lexicon::Lexicon;
use crate::keyboard::reading::{Kind, Meaning, Reading};
use crate::keyboard::scratch::{Scratch, plain_struct};
use crate::math::Cost;
use crate::ngram::language::{Affix, Field};
use crate::ngram::{Candidate, Usage, WordId};
use crate::text::fold::{Letter, letters};

/// In folded letters.
const MAX_DEPTH: usize = 48;
/// Finding a branch or pricing one is a step.
const MAX_STEPS: i32 = 12_000;
const FEW_WORDS: u32 = 2;
const UNPRICED: u32 = u32::MAX;
const LEARNT: u8 = u8::MAX;
const NO_ELISION: u8 = u8::MAX;

plain_struct! {
    struct Branch {
        /// The positions of its words, and that of the likeliest or [`UNPRICED`].
        start: u32,
        end: u32,
        likeliest: u32,
        /// No word of it costs less than this, without the trace; and what that is expected to add.
        cost: Cost,
        outlook: Cost,
        path: Path,
        /// The id of an elision that comes before its words.
        elision: u8,
        /// How far along the trace it has come.
        stretch: u8,
        depth: u8,
        /// The position of its context, or [`LEARNT`].
        lexicon: u8,
    }
}

impl Keyed for Branch {
    fn key(&self) -> Cost {
        self.cost + self.outlook
    }
}

/// The scratch memory that the walk needs, which is for a few dozen branches. More finds more.
pub(in crate::keyboard) const LEAST_ROOM: usize = 64 * size_of::<Branch>();

struct Walk<'w, 'k> {
    pricer: Pricer<'w, 'k>,
    trace: &'w Trace<'w>,
    queue: Queue<'w, Branch>,
    pool: Pool<'w>,
    steps: i32,
    /// That of the branch that was expanded last. The next is often its child, and goes on from it.
    route: Route,
    /// How many more branches may be expanded at each stretch of the trace.
    room: [u8; STRETCHES],
}

impl Search<'_> {
    /// Puts the best readings of `trace` into `slots`. Nothing may be typed, and its own pool has one slot.
    #[inline(never)]
    pub fn swipe(
        &mut self,
        trace: &mut Trace,
        scratch: &mut Scratch,
        slots: &mut [Reading],
    ) -> Option<()> {
        let room = scratch.take_rest()?;
        for (rate, quota) in [
            (&fitted::SWIPE_TO_GO_SLOPPY, &fitted::SWIPE_QUOTA_SLOPPY),
            (&fitted::SWIPE_TO_GO, &fitted::SWIPE_QUOTA),
        ] {
            trace.expect(rate);
            let walk = &mut Walk {
                pricer: Pricer(self),
                trace,
                queue: Queue::new(room),
                pool: Pool::new(slots),
                steps: MAX_STEPS,
                route: Route::START,
                room: [quota.get(); STRETCHES],
            };
            walk.begin();
            while let Some(branch) = walk.queue.pop()
                && branch.key() < walk.limit()
                && walk.steps > 0
            {
                walk.take_up(&branch);
            }
        }
        Some(())
    }
}

impl<'k> Walk<'_, 'k> {
    /// A reading that costs this much is of no use.
    fn bound(&self) -> Cost {
        self.pool.worst().min(self.pool.best() + fitted::SWIPE_BEAM.cost())
    }

    /// The same for an estimate, which may be too gloomy.
    fn limit(&self) -> Cost {
        self.bound() + fitted::SWIPE_HOPE.cost()
    }

    /// Learnt words go by the first language.
    fn context(&self, branch: &Branch) -> Option<&'k Context<'k>> {
        let contexts = self.pricer.0.contexts;
        contexts.get(usize::from(branch.lexicon)).or(contexts.first())
    }

    fn elision(&self, branch: &Branch) -> Option<Affix<'k>> {
        let id = Some(branch.elision).filter(|&id| id != NO_ELISION)?;
        self.context(branch)?.language.affix(Field::Elisions, id.into())
    }

    fn segment(&self, branch: &Branch) -> Option<Segment> {
        let context = self.context(branch)?;
        let first = Segment::first(Kind::Word, branch.lexicon, context.weight);
        let Some(elision) = self.elision(branch) else {
            return Some(first);
        };
        let before = Meaning::EMPTY.then(Kind::Elision, branch.elision.into())?;
        Some(Segment { before, kind: Kind::Elided, cost: first.cost + elision.cost, ..first })
    }

    /// The keys of `text`, after those of the branch's elision.
    fn path_of(&self, branch: &Branch, text: &str) -> Option<Path> {
        let language = self.context(branch)?.language;
        let parts = [self.elision(branch).map_or("", |own| own.text), text];
        parts.iter().try_fold(Path::EMPTY, |path, part| {
            self.trace.spell(path, part, language, &branch.path)
        })
    }

    fn has_room(&self, branch: &Branch) -> bool {
        self.room.get(usize::from(branch.stretch)) > Some(&0)
    }

    fn push(&mut self, branch: &Branch) {
        if branch.start < branch.end && branch.key() < self.limit() && self.has_room(branch) {
            self.queue.push(branch);
        }
    }

    fn by_route(&self, branch: &Branch, route: &Route) -> Branch {
        let (outlook, stretch) = (self.trace.outlook(route), route.stretch() as u8);
        Branch { outlook, path: route.path, stretch, ..*branch }
    }

    /// Opens each model's words, alone and after each elision, and what was learnt.
    fn begin(&mut self) {
        let root = Branch {
            start: 0,
            end: self.pricer.0.user_model.as_ref().map_or(0, |own| own.words.len()),
            likeliest: 0,
            cost: LEAST_LEARNT,
            outlook: Cost::ZERO,
            path: Path::EMPTY,
            stretch: 0,
            elision: NO_ELISION,
            depth: 0,
            lexicon: LEARNT,
        };
        self.push(&root);
        for (context, lexicon) in self.pricer.0.contexts.iter().zip(0..) {
            let end = context.model.vocabulary.len();
            let words = Branch { end, likeliest: UNPRICED, cost: context.weight, lexicon, ..root };
            self.push(&words);
            let mut elision = 0;
            for affix in context.language.affixes(Field::Elisions) {
                let branch = Branch { elision, cost: context.least_unlisted(), ..words };
                if let Some(path) = self.path_of(&branch, "").filter(|_| elision < NO_ELISION)
                    && let Some(route) = self.trace.follow(&Route::START, &path)
                {
                    self.push(&self.by_route(&branch, &route));
                }
                elision = affix.end.try_into().unwrap_or(NO_ELISION);
            }
        }
    }

    fn take_up(&mut self, branch: &Branch) -> Option<()> {
        self.has_room(branch).then_some(())?;
        if branch.likeliest == UNPRICED {
            return self.price(branch);
        }
        // A word with one way to go on takes no room from the others.
        *self.room.get_mut(usize::from(branch.stretch))? -=
            u8::from(branch.end - branch.start > FEW_WORDS);
        if branch.lexicon == LEARNT {
            let learnt = self.pricer.0.user_model.as_ref()?.words;
            return self.expand(branch, &mut learnt.cursor(branch.start));
        }
        let words = &mut self.context(branch)?.model.vocabulary.words();
        words.seek(branch.start);
        self.expand(branch, words)
    }

    /// Puts the branch back with the cost of its own likeliest word.
    #[inline(never)]
    fn price(&mut self, branch: &Branch) -> Option<()> {
        let (context, segment) = (self.context(branch)?, self.segment(branch)?);
        let words = WordId::from_index(branch.start)..WordId::from_index(branch.end);
        let (state, slot) = (segment.state(context), &mut [Candidate::default()]);
        self.steps -= 1;
        let best =
            context.model.predict_after(&state, &words, Usage::Offensive, None, slot).first()?;
        let (cost, likeliest) = (segment.total(context, best.cost), best.word.index()?);
        self.push(&Branch { cost, likeliest, ..*branch });
        Some(())
    }

    /// Offers the words that end at the branch, which come first, and adds its children.
    #[inline(never)]
    fn expand(&mut self, branch: &Branch, lexicon: &mut dyn Lexicon) -> Option<()> {
        let (depth, trace, language) =
            (usize::from(branch.depth), self.trace, self.context(branch)?.language);
        let (route, prefix) = (&trace.follow(&self.route, &branch.path)?, &mut [0; MAX_DEPTH]);
        self.route = route.clone();
        prefix.iter_mut().zip(letters(lexicon.current().1?)).for_each(|(slot, own)| *slot = own);
        while let (start, Some(text)) = lexicon.current()
            && start < branch.end
            && self.steps > 0
        {
            self.steps -= 1;
            let Some(letter) = letters(text).nth(depth) else {
                self.arrive(branch, route, start, text);
                lexicon.skip_to(&[]);
                continue;
            };
            // The child's words end where those with the next letter begin.
            *prefix.get_mut(depth)? = Letter::checked_add(letter, 1)?;
            lexicon.skip_to(prefix.get(..=depth)?);
            let end = lexicon.current().0.min(branch.end);
            let is_priced = branch.lexicon == LEARNT || (start..end).contains(&branch.likeliest);
            let likeliest = if is_priced { branch.likeliest } else { UNPRICED };
            let child = Branch { start, end, likeliest, depth: branch.depth + 1, ..*branch };
            trace.branch(branch.path, letter, language, &mut |path| {
                let Some(longer) = trace.follow(route, &path) else { return };
                let child = &self.by_route(&child, &longer);
                if depth == 0 || child.key() < branch.key() + fitted::SWIPE_STEP.cost() {
                    self.push(child);
                }
            });
        }
        Some(())
    }

    /// At the end of a word: it may be all of the trace, or be followed by a clitic.
    #[inline(never)]
    fn arrive(&mut self, branch: &Branch, route: &Route, position: u32, text: &str) -> Option<()> {
        let (context, trace) = (self.context(branch)?, self.trace);
        let may_end = trace.finish(route).is_some_and(|own| branch.cost + own < self.bound());
        let least_form = context.least_unlisted().max(branch.cost) + fitted::SWIPE_FORM.cost();
        let may_go_on = branch.lexicon != LEARNT && least_form + branch.outlook < self.bound();
        (may_end || may_go_on).then_some(())?;
        // The branch's own route may have gone by the key of another accent.
        let route = trace.follow(route, &self.path_of(branch, text)?)?;
        if branch.lexicon == LEARNT {
            let reading = self.pricer.learnt(text);
            return self.offer(reading, &route);
        }
        let (segment, word) = (self.segment(branch)?, WordId::from_index(position));
        let own = context.model.cost(&segment.state(context), word);
        let reading = self.pricer.part(&segment, (word.0, text), own);
        self.offer(reading, &route);

        // What may not be shown has no forms either.
        (may_go_on && reading.is_some()).then_some(())?;
        let (before, mut id) = (segment.before.then(segment.kind, word.0)?, 0);
        let stem = &Segment { before, kind: Kind::Clitic, cost: segment.cost + own, ..segment };
        for clitic in context.language.affixes(Field::Clitics) {
            let total = stem.total(context, clitic.cost) + fitted::SWIPE_FORM.cost();
            if total + trace.outlook(&route) < self.bound()
                // No word has two possessives.
                && !(text.contains('\'') && clitic.text.starts_with('\''))
                && let Some(path) =
                    trace.spell(route.path, clitic.text, context.language, &branch.path)
                && trace.may_end(&path)
                && let Some(longer) = trace.follow(&route, &path)
                && trace.finish(&longer).is_some_and(|own| total + own < self.bound())
            {
                let reading = self.pricer.part(stem, (id, clitic.text), clitic.cost);
                self.offer(reading.map(|own| Reading { cost: total, ..own }), &longer);
            }
            (id, self.steps) = (clitic.end, self.steps - 1);
        }
        Some(())
    }

    fn offer(&mut self, reading: Option<Reading>, route: &Route) -> Option<()> {
        let cost = reading?.cost + self.trace.finish(route)?;
        self.pool.offer(Reading { cost, ..reading? });
        Some(())
    }
}
