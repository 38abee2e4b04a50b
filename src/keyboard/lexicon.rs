//! Lists of words, as the search goes through them.

use crate::ngram::language::{Field, Language};
use crate::text::fold::Letter;
use crate::text::vocabulary::Words;

/// A place in a list of words that is sorted by folded spelling. It only moves forward.
pub(super) trait Lexicon {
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

/// One field of affixes. They are few and unsorted, and so are only read one by one.
pub(super) struct Affixes<'a> {
    pub language: Language<'a>,
    pub field: Field,
    pub at: u32,
}

impl Lexicon for Affixes<'_> {
    fn current(&self) -> (u32, Option<&str>) {
        (self.at, self.language.affix(self.field, self.at).map(|affix| affix.text))
    }

    fn skip_to(&mut self, _: &[Letter]) {
        self.at = self.language.affix(self.field, self.at).map_or(u32::MAX, |affix| affix.end);
    }
}
