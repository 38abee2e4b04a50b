//! What a shortcut of the user's dictionary stands for.

use super::casing::Casing;
use super::learnt::MAX_SHORTCUT_LEN;
use super::reading::{Kind, Meaning, Reading};
use super::reading_text::COMMON_WORD;
use super::search::Pool;
use super::{Autocorrect, Keyboard, MAX_SUGGESTIONS};
use crate::math::Cost;
use crate::ngram::{State, Usage};
use crate::text::{case, plain};

impl Keyboard<'_> {
    /// Where the longest shortcut starts that `text` ends in. One may hold any marks, as `@@` does, so
    /// it goes by blanks and not by words.
    pub(super) fn shortcut_start(&self, text: &str) -> Option<usize> {
        let learnt = self.learnt.as_ref().filter(|learnt| learnt.has_shortcuts())?;
        let parts = |own: char| own.is_whitespace() || matches!(plain(own), '(' | '[' | '"');
        (text.len().saturating_sub(MAX_SHORTCUT_LEN)..text.len()).find(|&start| {
            text.split_at_checked(start).is_some_and(|(before, shortcut)| {
                before.chars().next_back().is_none_or(parts)
                    && learnt.expansions(shortcut).next().is_some()
            })
        })
    }

    /// Puts the texts of `shortcut` at the head of `slots`, and says whether a space should apply the
    /// first.
    pub(super) fn expand(&self, shortcut: &str, casing: Casing, slots: &mut [Reading]) -> bool {
        let Some(learnt) = &self.learnt else { return false };
        let (mut pool, mut first, mut is_alone) = (Pool::new(slots), None, true);
        let ahead = pool.best().min(Cost::ZERO) - Cost(MAX_SUGGESTIONS as i32);
        for (record, rank) in learnt.expansions(shortcut).zip(0..MAX_SUGGESTIONS as i32) {
            // One text may be listed for several languages.
            is_alone &= case::eq_ignoring_case(first.get_or_insert(record.key), record.key);
            let meaning = Meaning::EMPTY.then(Kind::Learnt, record.place.start as u32);
            pool.offer(Reading {
                meaning: meaning.unwrap_or(Meaning::EMPTY),
                cost: ahead + Cost(rank),
                dedup_key: self.dedup_key(record.key, casing),
                ..Reading::NONE
            });
        }
        // A shortcut that is a common word too would be replaced wherever that was meant.
        let is_common = self.models().iter().any(|model| {
            model.in_any_case(&State::default(), shortcut).is_some_and(|word| {
                model.usage(word) != Usage::NotAWord
                    && model.cost(&State::default(), word) < COMMON_WORD
            })
        });
        self.settings.autocorrect != Autocorrect::Off
            && is_alone
            && !is_common
            && !learnt.stats(shortcut).is_taught()
    }
}
