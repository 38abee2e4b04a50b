//! Sorted words, as the walk goes through them.

use super::MAX_DEPTH;
use crate::text::fold::{Letter, letters};
use crate::text::vocabulary::Words;

/// A place in a list of words that is sorted by folded spelling. It only moves forward.
pub(crate) trait Lexicon {
    /// The position of the place, with its word unless that is the end.
    fn current(&self) -> (u32, Option<&str>);

    /// Moves on by at least one word, to the first that is not below `target`.
    fn skip_to(&mut self, target: &[Letter]);
}

impl Lexicon for Words<'_> {
    fn current(&self) -> (u32, Option<&str>) {
        (self.position(), self.current())
    }

    fn skip_to(&mut self, target: &[Letter]) {
        self.skip_to(target);
    }
}

/// Moves past the words that share `depth` letters with the current one, and gives that position.
pub(crate) fn skip_run(lexicon: &mut dyn Lexicon, depth: usize) -> u32 {
    let mut path = [0; MAX_DEPTH];
    let target = path.get_mut(..depth).unwrap_or_default();
    let mut own = letters(lexicon.current().1.unwrap_or_default());
    for (at, letter) in target.iter_mut().enumerate() {
        *letter = own.next().unwrap_or(0).saturating_add((at + 1 == depth).into());
    }
    drop(own);
    lexicon.skip_to(target);
    lexicon.current().0
}
