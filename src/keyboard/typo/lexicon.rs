//! Sorted words, as the walk goes through them.

use core::cmp::Ordering;

use super::{Letter, letters};
use crate::text::vocabulary::Words;

/// A place in a list of words that is sorted by folded spelling. It only moves forward.
pub(crate) trait Lexicon {
    /// The word at the place, with its position; `None` at the end.
    fn current(&self) -> Option<(u32, &str)>;

    /// Moves on by at least one word, to the first that is not below `target`.
    fn skip_to(&mut self, target: &[Letter]);

    /// The position that [`skip_to`](Self::skip_to) would reach.
    fn position_of(&self, target: &[Letter]) -> u32;
}

/// `None` unless `word` is below `target`. Otherwise, how many of its bytes show that it is, where
/// its end counts as one.
#[inline]
pub(crate) fn cmp_letters(word: &[u8], target: &[Letter]) -> Option<usize> {
    for (at, wanted) in target.iter().enumerate() {
        match word
            .get(at)
            .map(|byte| (byte.is_ascii(), Letter::from(byte.to_ascii_lowercase()).cmp(wanted)))
        {
            Some((true, Ordering::Equal)) => {}
            Some((true, Ordering::Greater)) => return None,
            None | Some((true, Ordering::Less)) => return Some(at + 1),
            Some((false, _)) => {
                let is_below = letters(str::from_utf8(word).ok()?).lt(target.iter().copied());
                return is_below.then_some(word.len() + 1);
            }
        }
    }
    None
}

impl Lexicon for Words<'_> {
    fn current(&self) -> Option<(u32, &str)> {
        self.last()
    }

    fn skip_to(&mut self, target: &[Letter]) {
        self.skip_while(target.len(), |word| cmp_letters(word, target));
    }

    fn position_of(&self, target: &[Letter]) -> u32 {
        let mut ahead = self.clone();
        ahead.skip_to(target);
        ahead.last_index()
    }
}
