//! Emoji for the last word.

use super::casing::{Casing, Conventions};
use super::recent::Recent;
use super::{Keyboard, Suggestion, SuggestionKind};
use crate::math::Cost;
use crate::ngram::WordId;
use crate::text::Spelling;
use crate::text::spelling::Short;

impl Keyboard<'_> {
    /// An emoji for the word that `text` ends in, which it replaces, or to follow that word and its
    /// space. Those of the first model that has any count.
    #[inline(never)]
    pub(super) fn emoji(&self, text: &str, rank: usize) -> Option<Suggestion> {
        let word = *Recent::new(self.splitter(), text).last()?;
        let start = match text.get(word.start + word.text.len()..)? {
            "" => word.start,
            " " => text.len(),
            _ => return None,
        };
        let [spelt, small] = &mut [const { Short::new() }; 2];
        let spelt = self.spelling(self.prose(), word.text, spelt)?;
        let is_allowed = |text: &&str| !self.stats(text).is_blocked();
        let (model, emoji) = self.models().iter().enumerate().find_map(|(position, model)| {
            let keyword = Casing::Small.apply(spelt, Conventions::of(model, spelt), small)?;
            let mut all = model.emoji(keyword).filter(is_allowed).peekable();
            all.peek().is_some().then(|| (position, all.nth(rank)))
        })?;
        Some(Suggestion {
            text: Spelling::new(emoji?)?,
            replaces: start..text.len(),
            kind: SuggestionKind::Emoji,
            is_safe: false,
            needs_space: false,
            model,
            word: WordId::UNKNOWN,
            cost: Cost::NEVER,
        })
    }
}
