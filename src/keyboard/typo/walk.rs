//! A weighted edit distance from what was typed to every word of a lexicon that is near enough.
//!
//! Sorted words are the leaves of a trie, in order. Each letter of the path has a row of the usual
//! table, which the next word shares as far as it can. Once a row is beyond the limit, the walk
//! skips to the next branch that could be within it.

use super::touches::Touch;
use super::{Lexicon, MAX_DEPTH, MAX_TYPED, Touches, is_vowel};
use crate::keyboard::penalties::{self, Penalty};
use crate::text::fold::{Letter, below, letters};

const MARKS: [Letter; 2] = [b'\'' as Letter, b'-' as Letter];

/// What [`walk`] reports to.
pub(crate) trait Visitor {
    /// The highest penalty that is still of use. It never rises; `None` ends the walk.
    fn limit(&mut self) -> Option<Penalty>;

    /// All that was typed may be this word.
    fn word(&mut self, position: u32, word: &str, penalty: Penalty);

    /// It may be the first `depth` letters of the word at `position`, and of those that follow it.
    fn start(&mut self, position: u32, depth: u8, penalty: Penalty);
}

#[derive(Clone, Copy)]
struct Row {
    /// For the path so far, and each number of typed letters.
    penalties: [Penalty; MAX_TYPED + 1],
    /// No word below this node has a lower one.
    least: Penalty,
    /// The lowest for all the typed letters, here or above.
    least_start: Penalty,
}

impl Row {
    const BEYOND: Self = Self {
        penalties: [Penalty::MAX; MAX_TYPED + 1],
        least: Penalty::MAX,
        least_start: Penalty::MAX,
    };
}

struct Table<'t> {
    touches: &'t [Touch],
    early: Penalty,
    path: [Letter; MAX_DEPTH],
    /// Row `depth` is for that many letters of the path.
    rows: &'t mut [Row; MAX_DEPTH + 1],
}

/// Goes through the words from the first of `bounds` to before the second. `early` is the limit for
/// the first two letters of a word.
#[inline(never)]
pub(crate) fn walk(
    touches: &Touches,
    lexicon: &mut dyn Lexicon,
    bounds: [&[Letter]; 2],
    early: Penalty,
    visitor: &mut dyn Visitor,
) {
    if lexicon.current().1.is_some_and(|word| below(word.as_bytes(), bounds[0]).is_some()) {
        lexicon.skip_to(bounds[0]);
    }
    if lexicon.current().1.is_none_or(|word| below(word.as_bytes(), bounds[1]).is_none()) {
        return;
    }
    let table = &mut Table {
        touches: touches.as_slice(),
        early,
        path: [0; MAX_DEPTH],
        rows: &mut [Row::BEYOND; MAX_DEPTH + 1],
    };
    table.start();
    // How much of the path has its rows.
    let mut known = 0;
    while let (position, Some(word)) = lexicon.current()
        && below(word.as_bytes(), bounds[1]).is_some()
        && let Some(limit) = visitor.limit()
    {
        let (mut depth, mut is_within) = (0, true);
        for letter in letters(word) {
            if depth >= known || table.path.get(depth) != Some(&letter) {
                let Some((whole, is_new_start)) = table.extend(depth, letter, limit) else {
                    is_within = false;
                    break;
                };
                known = depth + 1;
                if is_new_start && whole <= limit {
                    visitor.start(position, known as u8, whole);
                }
            }
            depth += 1;
        }
        if is_within && table.whole(depth) <= limit {
            visitor.word(position, word, table.whole(depth));
        }
        let Some(target) = (if is_within { Some(0) } else { table.next_branch(depth, limit) })
        else {
            return;
        };
        known = if is_within { known } else { target - 1 };
        lexicon.skip_to(table.path.get(..target).unwrap_or_default());
    }
}

impl Table<'_> {
    fn start(&mut self) {
        let mut sum: Penalty = 0;
        let extras = [0].into_iter().chain(self.touches.iter().map(|touch| touch.extra));
        for (penalty, extra) in self.rows[0].penalties.iter_mut().zip(extras) {
            sum = sum.saturating_add(extra);
            *penalty = sum;
        }
        self.rows[0].least = 0;
    }

    /// The penalty of all that was typed, for `depth` letters of the path.
    fn whole(&self, depth: usize) -> Penalty {
        let row = self.rows.get(depth);
        row.and_then(|row| row.penalties.get(self.touches.len())).copied().unwrap_or(Penalty::MAX)
    }

    /// The limit for the letter that follows `depth` others.
    fn limit_at(&self, depth: usize, limit: Penalty) -> Penalty {
        let deeper = penalties::A_LETTER_DEEPER.saturating_mul(depth.saturating_sub(1) as u8);
        self.early.saturating_add(deeper).min(limit)
    }

    fn previous(&self, depth: usize) -> Letter {
        self.path.get(depth.wrapping_sub(1)).copied().unwrap_or(0)
    }

    /// Puts `letter` after `depth` letters of the path. Gives its [`whole`](Self::whole), and
    /// whether that is the lowest on the path; `None` if nothing below is within `limit`.
    fn extend(&mut self, depth: usize, letter: Letter, limit: Penalty) -> Option<(Penalty, bool)> {
        let (previous, limit_here) = (self.previous(depth), self.limit_at(depth, limit));
        *self.path.get_mut(depth)? = letter;
        let (done, [row, ..]) = self.rows.split_at_mut_checked(depth + 1)? else { return None };
        let above = done.last()?;
        let twice_above = done.get(depth.wrapping_sub(1)).unwrap_or(&Row::BEYOND);

        let at_start = if depth == 0 { penalties::AT_START } else { 0 };
        let dropped = at_start
            + match letter {
                _ if letter == previous => penalties::DROPPED_DOUBLE,
                _ if letter == MARKS[0] || letter == MARKS[1] => penalties::DROPPED_MARK,
                _ if is_vowel(letter) => penalties::DROPPED_VOWEL,
                _ => penalties::DROPPED,
            };
        let mut left = above.penalties[0].saturating_add(dropped);
        let mut least = left;
        row.penalties[0] = left;
        // The typed letter before this one, and the two rows where that had not been typed yet.
        let (mut typed_before, mut before_swap, mut before_half_swap) =
            (0, Penalty::MAX, Penalty::MAX);
        let cells = row.penalties.iter_mut().zip(&above.penalties).skip(1);
        let diagonals = above.penalties.iter().zip(&twice_above.penalties);
        for ((touch, (cell, &up)), (&diagonal, &higher)) in
            self.touches.iter().zip(cells).zip(diagonals)
        {
            left = left.saturating_add(touch.extra).min(up.saturating_add(dropped));
            if diagonal <= limit {
                left =
                    left.min(diagonal.saturating_add(
                        touch.penalty(letter).min(penalties::ANY_LETTER + at_start),
                    ));
            }
            if touch.typed() == previous && typed_before == letter {
                left = left.min(before_swap.saturating_add(penalties::SWAP));
            }
            if touch.typed() == letter {
                least = least.min(before_half_swap.saturating_add(penalties::SWAP));
            }
            (*cell, least) = (left, least.min(left));
            (typed_before, before_swap, before_half_swap) = (touch.typed(), higher, diagonal);
        }
        (row.least, row.least_start) = (least, above.least_start.min(left));
        (least <= limit_here).then_some((left, left < above.least_start))
    }

    /// Moves the path from its letter at `depth` to the next branch that could be within `limit`,
    /// and gives its new length.
    fn next_branch(&mut self, depth: usize, limit: Penalty) -> Option<usize> {
        (0..=depth.min(MAX_DEPTH - 1)).rev().find_map(|depth| {
            *self.path.get_mut(depth)? = self.next_letter(depth, self.limit_at(depth, limit))?;
            Some(depth + 1)
        })
    }

    fn next_letter(&self, depth: usize, limit: Penalty) -> Option<Letter> {
        let (row, after) = (self.rows.get(depth)?, *self.path.get(depth)?);
        let room = limit.checked_sub(row.least)?;
        let at_start = if depth == 0 { penalties::AT_START } else { 0 };
        if room
            >= penalties::DROPPED.min(penalties::DROPPED_VOWEL).min(penalties::ANY_LETTER)
                + at_start
        {
            return after.checked_add(1);
        }

        let mut next = None;
        let mut consider = |letter: Letter, so_far: Penalty, penalty: Penalty| {
            if letter > after
                && so_far.saturating_add(penalty) <= limit
                && next.is_none_or(|next| letter < next)
            {
                next = Some(letter);
            }
        };
        let previous = self.previous(depth);
        consider(previous, row.least, penalties::DROPPED_DOUBLE);
        consider(MARKS[0], row.least, penalties::DROPPED_MARK);
        consider(MARKS[1], row.least, penalties::DROPPED_MARK);
        let above = self.rows.get(depth.wrapping_sub(1)).unwrap_or(&Row::BEYOND);
        let cells = row.penalties.iter().zip(&above.penalties);
        for (at, (touch, (&so_far, &higher))) in self.touches.iter().zip(cells).enumerate() {
            let following = self.touches.get(at + 1).map_or(0, Touch::typed);
            if following == previous {
                consider(touch.typed(), higher, penalties::SWAP);
            }
            if so_far <= limit {
                consider(following, so_far, penalties::SWAP);
                for (&letter, &penalty) in touch.letters.iter().zip(&touch.penalties) {
                    if penalty <= limit - so_far {
                        consider(letter, so_far, penalty);
                    }
                }
            }
        }
        next
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::keyboard::Layout;
    use crate::ngram::Model;

    /// A list of one word, which leaves nothing to skip.
    struct Alone<'w>(u32, Option<&'w str>);

    impl Lexicon for Alone<'_> {
        fn current(&self) -> (u32, Option<&str>) {
            (self.0, self.1)
        }

        fn skip_to(&mut self, _: &[Letter]) {
            self.1 = None;
        }
    }

    struct Found(Penalty, Vec<(u32, Penalty)>);

    impl Visitor for Found {
        fn limit(&mut self) -> Option<Penalty> {
            Some(self.0)
        }

        fn word(&mut self, position: u32, _: &str, penalty: Penalty) {
            self.1.push((position, penalty));
        }

        fn start(&mut self, _: u32, _: u8, _: Penalty) {}
    }

    #[test]
    fn skipping_misses_no_word_that_trying_each_one_finds() {
        let model = Model::open(include_bytes!("../../../models/en.tbk")).unwrap();
        let all: [&[Letter]; 2] = [&[], &[Letter::MAX]];
        for (typed, limit) in [("teh", 60), ("dont", 90), ("acomodate", 130), ("ebcause", 70)] {
            let mut touches = Touches::new();
            touches.read(typed, &[], &Layout::QWERTY, penalties::NEIGHBOUR).unwrap();
            let (mut skipping, mut each) = (Found(limit, vec![]), Found(limit, vec![]));
            let words = &mut model.vocabulary.words();
            while words.advance() {
                walk(
                    &touches,
                    &mut Alone(words.position(), words.current()),
                    all,
                    limit,
                    &mut each,
                );
            }
            words.seek(0);
            walk(&touches, words, all, limit, &mut skipping);
            assert!(!each.1.is_empty() && skipping.1 == each.1, "{typed}");
        }
    }
}
