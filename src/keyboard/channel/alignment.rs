//! A weighted edit distance from what was typed to the start of a word, after Damerau and Levenshtein.
//!
//! Each letter of the word, its *path*, has a row of the usual table. With `D[d][t]` the least penalty
//! for `d` letters of the path and `t` keystrokes:
//!
//! ```text
//! D[d][t] = min( D[d-1][t-1] + the keystroke as that letter,   D[d-1][t] + the letter dropped,
//!                D[d][t-1]   + the keystroke as an extra one,  D[d-2][t-2] + the two swapped )
//! ```
//!
//! The next word keeps the rows of the letters that it shares.

use super::evidence::Touch;
use super::fitted::{self, Penalty};
use super::{Evidence, MAX_DEPTH, MAX_TYPED};
use crate::text::fold::{Letter, letters};

/// How many letters may be named as likelier than any other to come next.
const MAX_LIKELY: usize = 20;

#[derive(Clone, Copy)]
pub(crate) struct Row {
    /// For the path so far, and each number of keystrokes.
    penalties: [Penalty; MAX_TYPED + 1],
    /// No word that goes on from here has a lower one.
    pub least: Penalty,
    /// The one for all the keystrokes.
    pub whole: Penalty,
    /// The least of a penalty plus what the keystrokes after it are expected to add.
    pub promise: u16,
}

impl Row {
    pub const BEYOND: Self = Self {
        penalties: [Penalty::MAX; MAX_TYPED + 1],
        least: Penalty::MAX,
        whole: Penalty::MAX,
        promise: u16::MAX,
    };

    fn at(&self, keystrokes: usize) -> Penalty {
        self.penalties.get(keystrokes).copied().unwrap_or(Penalty::MAX)
    }
}

/// What `left` keystrokes that no letter explains yet are expected to add to a reading's cost.
fn to_go(left: usize) -> u16 {
    left as u16 * u16::from(fitted::TO_GO.get())
}

/// Room for a table's rows. It is lent, since firmware's stack has no room for a copy.
pub(crate) type Rows = [Row; MAX_DEPTH + 1];

pub(crate) struct Table<'e> {
    pub evidence: &'e Evidence,
    /// How many cells were filled, for the caller to count and reset.
    pub work: usize,
    /// How much of the path has its rows.
    known: usize,
    path: [Letter; MAX_DEPTH],
    /// Row `depth` is for that many letters of the path.
    rows: &'e mut Rows,
}

impl<'e> Table<'e> {
    #[inline(always)]
    pub fn new(evidence: &'e Evidence, rows: &'e mut Rows) -> Self {
        Self { evidence, work: 0, known: 0, path: [0; MAX_DEPTH], rows }
    }

    /// Starts a word, after `at` keystrokes with the first of `penalties` or after one more with the
    /// second.
    pub fn start(&mut self, at: usize, penalties: [Penalty; 2]) {
        let (touches, row) = (self.evidence.touches(), &mut self.rows[0]);
        (*row, self.known) = (Row::BEYOND, 0);
        let (mut penalty, mut after_joint) = (penalties[0], penalties[1]);
        for typed in at..touches.len() + 1 {
            row.penalties.get_mut(typed).into_iter().for_each(|cell| *cell = penalty);
            row.whole = penalty;
            let extra = touches.get(typed).map_or(0, |touch| touch.extra);
            (penalty, after_joint) = (penalty.saturating_add(extra).min(after_joint), Penalty::MAX);
        }
        (self.rows[0].least, self.rows[0].promise) = self.outlook(at, penalties);
    }

    /// The least penalty and the promise that [`start`](Self::start) would give its row.
    pub fn outlook(&self, at: usize, [direct, after_joint]: [Penalty; 2]) -> (Penalty, u16) {
        let promise =
            |penalty, at| u16::from(penalty) + to_go(self.evidence.len().saturating_sub(at));
        (direct.min(after_joint), promise(direct, at).min(promise(after_joint, at + 1)))
    }

    pub fn row(&self, depth: usize) -> &Row {
        self.rows.get(depth).unwrap_or(&Row::BEYOND)
    }

    /// Makes the path that of `word`, up to `most` letters and for as long as it stays within
    /// `limit`. Gives how many letters that is, and whether they are the whole word.
    #[inline(never)]
    pub fn follow(&mut self, word: &str, most: usize, limit: Penalty) -> (usize, bool) {
        let mut depth = 0;
        for letter in letters(word) {
            if depth >= most || self.extend(depth, letter).is_none_or(|row| row.least > limit) {
                return (depth, false);
            }
            depth += 1;
        }
        (depth, true)
    }

    /// The first `depth` letters of the path and then `letter`, which has no row until it is
    /// [extended](Self::extend).
    pub fn target(&mut self, depth: usize, letter: Letter) -> &[Letter] {
        self.known = self.known.min(depth);
        self.path.get_mut(depth).into_iter().for_each(|own| *own = letter);
        self.path.get(..depth + 1).unwrap_or_default()
    }

    /// The [`target`](Self::target) that follows all words with `depth + 1` letters of the path.
    pub fn past(&mut self, depth: usize) -> &[Letter] {
        self.target(depth, self.previous(depth + 1).saturating_add(1))
    }

    /// Whether the first `depth` letters of the path are just those that were typed.
    pub fn is_typed(&self, depth: usize) -> bool {
        let touches = self.evidence.touches();
        depth == touches.len()
            && touches.iter().zip(&self.path).all(|(touch, &own)| touch.typed() == own)
    }

    fn previous(&self, depth: usize) -> Letter {
        self.path.get(depth.wrapping_sub(1)).copied().unwrap_or(0)
    }

    /// Puts `letter` after `depth` letters of the path, and gives its row.
    pub fn extend(&mut self, depth: usize, letter: Letter) -> Option<&Row> {
        if depth < self.known && self.path.get(depth) == Some(&letter) {
            return self.rows.get(depth + 1);
        }
        let (previous, touches) = (self.previous(depth), self.evidence.touches());
        *self.path.get_mut(depth)? = letter;
        (self.known, self.work) = (depth + 1, self.work + touches.len() + 2);
        let (done, [row, ..]) = self.rows.split_at_mut_checked(depth + 1)? else { return None };
        let above = done.last()?;
        let twice_above = done.get(depth.wrapping_sub(1)).unwrap_or(&Row::BEYOND);

        let at_start = if depth == 0 { fitted::AT_START.get() } else { 0 };
        let (dropped, swap) =
            (at_start + self.evidence.dropped(previous, letter), fitted::SWAP.get());
        let mut left = above.penalties[0].saturating_add(dropped);
        let (mut least, mut untyped) = (left, touches.len());
        let mut promise = u16::from(left) + to_go(untyped);
        row.penalties[0] = left;
        // The keystroke before this one, and the two rows where that had not been typed yet.
        let (mut typed_before, mut before_swap, mut before_half_swap) =
            (0, Penalty::MAX, Penalty::MAX);
        let cells = row.penalties[1..].iter_mut().zip(&above.penalties[1..]);
        let diagonals = above.penalties.iter().zip(&twice_above.penalties);
        for ((touch, (cell, &up)), (&diagonal, &higher)) in touches.iter().zip(cells).zip(diagonals)
        {
            left = left.saturating_add(touch.extra).min(up.saturating_add(dropped));
            if diagonal < left {
                let own = touch.penalty(letter).min(touch.other.saturating_add(at_start));
                left = left.min(diagonal.saturating_add(own));
            }
            if touch.typed() == previous && typed_before == letter {
                left = left.min(before_swap.saturating_add(swap));
            }
            // This letter may be the first of two that were swapped, which only the next row shows.
            let half_swap = if touch.typed() == letter { before_half_swap } else { Penalty::MAX };
            let hopeful = left.min(half_swap.saturating_add(swap));
            (*cell, least, untyped) = (left, least.min(hopeful), untyped - 1);
            promise = promise.min(u16::from(hopeful) + to_go(untyped));
            (typed_before, before_swap, before_half_swap) = (touch.typed(), higher, diagonal);
        }
        (row.least, row.whole, row.promise) = (least, left, promise);
        Some(row)
    }

    /// Where a word that has `depth` letters most likely ends, if more was typed after it: the number
    /// of keystrokes, and their penalty.
    pub fn likeliest_end(&self, depth: usize) -> (usize, Penalty) {
        let (len, row) = (self.evidence.len(), self.row(depth));
        let (mut best, mut least) = ((0, Penalty::MAX), u16::MAX);
        for at in 1..len {
            let promise = u16::from(row.at(at)) + to_go(len - at);
            if promise < least {
                (best, least) = ((at, row.at(at)), promise);
            }
        }
        best
    }

    /// What may follow `depth` letters of the path within `limit`.
    #[inline(never)]
    pub fn branches(&self, depth: usize, limit: Penalty) -> Branches {
        let mut branches = Branches { likely: heapless::Vec::new(), any: u16::MAX };
        let (row, above) = (self.row(depth), self.row(depth.wrapping_sub(1)));
        let (touches, previous) = (self.evidence.touches(), self.previous(depth));
        let at_start = if depth == 0 { fitted::AT_START.get() } else { 0 };
        let least_dropped = fitted::DROPPED_VOWEL.get().min(fitted::DROPPED.get());
        let mut consider =
            |letter: Option<Letter>, so_far: Penalty, penalty: Penalty, left: usize| {
                let penalty = so_far.saturating_add(penalty);
                if penalty <= limit {
                    // Trying every letter takes many steps, and few of them lead anywhere.
                    let delay = if letter.is_none() { fitted::ANY_LETTER_DELAY.get() } else { 0 };
                    branches.add(letter, u16::from(penalty) + to_go(left) + u16::from(delay));
                }
            };
        for at in 0..touches.len() + 1 {
            let (so_far, left, touch) = (row.at(at), touches.len() - at, touches.get(at));
            let following = touches.get(at + 1).map(Touch::typed);
            if let Some(touch) = touch.filter(|_| following == Some(previous)) {
                consider(
                    Some(touch.typed()),
                    above.at(at),
                    fitted::SWAP.get(),
                    left.saturating_sub(2),
                );
            }
            if so_far > limit {
                continue;
            }
            consider(None, so_far, least_dropped + at_start, left);
            for letter in [previous, b'\''.into(), b'-'.into()] {
                consider(
                    Some(letter),
                    so_far,
                    self.evidence.dropped(previous, letter) + at_start,
                    left,
                );
            }
            let Some(touch) = touch else { break };
            consider(None, so_far, touch.other.saturating_add(at_start), left - 1);
            if following.is_some() {
                consider(following, so_far, fitted::SWAP.get(), left.saturating_sub(2));
            }
            for (&letter, &penalty) in touch.letters.iter().zip(&touch.penalties) {
                consider(Some(letter), so_far, penalty, left - 1);
            }
        }
        branches
    }
}

/// The letters that may come next, each with about the promise that its row would have.
pub(crate) struct Branches {
    likely: heapless::Vec<(Letter, u16), MAX_LIKELY, u8>,
    /// That of any other letter.
    any: u16,
}

impl Branches {
    /// `None` stands for any letter.
    #[inline(never)]
    fn add(&mut self, letter: Option<Letter>, promise: u16) {
        if promise >= self.any {
            return;
        }
        let own = self.likely.iter_mut().find(|own| Some(own.0) == letter);
        if let Some(own) = own {
            own.1 = own.1.min(promise);
        } else if letter.is_none_or(|letter| self.likely.push((letter, promise)).is_err()) {
            // A letter that finds no room is reached as one of all the others.
            self.any = promise;
        }
    }

    /// The first letter from `letter` on whose promise is within `window`.
    pub fn next(&self, letter: Letter, window: &core::ops::Range<u16>) -> Option<Letter> {
        let likely = self.likely.iter().filter(|own| own.1 < self.any);
        if window.contains(&self.any) {
            let is_done = likely.clone().any(|own| own.0 == letter && own.1 < window.start);
            return letter.checked_add(is_done.into());
        }
        likely.filter(|own| own.0 >= letter && window.contains(&own.1)).map(|own| own.0).min()
    }

    /// The best promise that is not below `from`.
    pub fn best_from(&self, from: u16) -> Option<u16> {
        let likely = self.likely.iter().map(|own| own.1).filter(|&promise| promise >= from);
        Some(likely.fold(self.any, u16::min)).filter(|&best| best >= from && best < u16::MAX)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::keyboard::Layout;
    use crate::keyboard::channel::Scatter;
    use crate::ngram::Model;

    /// The recurrence as it is written, from the end.
    fn distance(evidence: &Evidence, word: &[Letter], typed: &[Touch]) -> u32 {
        let at_start = if word.len() == 1 { fitted::AT_START.get().into() } else { 0 };
        let mut ways = Vec::from_iter((word.is_empty() && typed.is_empty()).then_some(0));
        if let [rest @ .., touch] = typed {
            ways.push(distance(evidence, word, rest) + u32::from(touch.extra));
        }
        if let [stem @ .., letter] = word {
            let dropped = evidence.dropped(stem.last().copied().unwrap_or(0), *letter);
            ways.push(distance(evidence, stem, typed) + u32::from(dropped) + at_start);
            if let [rest @ .., touch] = typed {
                let own = u32::from(touch.penalty(*letter)).min(u32::from(touch.other) + at_start);
                ways.push(distance(evidence, stem, rest) + own);
            }
        }
        if let ([stem @ .., first, second], [rest @ .., one, other]) = (word, typed)
            && (*first, *second) == (other.typed(), one.typed())
        {
            ways.push(distance(evidence, stem, rest) + u32::from(fitted::SWAP.get()));
        }
        ways.into_iter().min().unwrap()
    }

    proptest::proptest! {
        #[test]
        fn the_table_follows_the_recurrence_and_rules_out_no_letter_that_leads_somewhere(
            typed in "[aestw']{1,5}", words in proptest::collection::vec("[aestd']{1,5}", 3),
        ) {
            let model = Model::open(include_bytes!("../../../models/en.tbk")).unwrap();
            let (mut evidence, mut rows) = (Evidence::new(), [Row::BEYOND; _]);
            evidence.read_keys(&typed, (&[], Scatter::of_stranger()), &Layout::QWERTY, 40);
            evidence.read_spelling(model.language(), false);
            let mut table = Table::new(&evidence, &mut rows);
            table.start(0, [0, Penalty::MAX]);
            for word in words {
                let (path, (depth, _)) = (Vec::from_iter(letters(&word)), table.follow(&word, usize::MAX, Penalty::MAX));
                let whole = table.row(depth).whole;
                assert_eq!(u32::from(whole), distance(&evidence, &path, evidence.touches()).min(255));
                for (at, &letter) in path.iter().enumerate().filter(|_| whole < Penalty::MAX) {
                    assert!(table.row(at + 1).least <= whole);
                    assert_eq!(table.branches(at, whole).next(letter, &(0..u16::MAX)), Some(letter));
                }
            }
        }
    }
}
