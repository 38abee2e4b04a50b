//! What a word list offers in place of a word.

use super::{Context, Purpose, Search, Slips, Standing};
use crate::keyboard::channel::cost;
use crate::keyboard::reading::{Kind, Meaning};
use crate::math::Cost;
use crate::ngram::{Shortcut, Usage};

const MAX_SHORTCUTS: u32 = 8;
/// Where a shortcut ranks from if there is no better reading.
const NO_READING: Cost = Cost(4 * Cost::DECADE);

impl Search<'_> {
    /// A shortcut ranks behind the best reading by its weakness, or first if it replaces a non-word.
    #[inline(never)]
    pub(super) fn offer_shortcuts(&mut self, context: &Context) -> Option<()> {
        let model = context.model;
        let word = model.in_any_case(&context.state, self.typed.word)?;
        let best = self.pool.best().min(self.tally.literal).min(NO_READING);
        let is_non_word =
            model.usage(word) == Usage::NotAWord && self.standing == Standing::Unknown;
        for (shortcut, at) in model.shortcuts(word).zip(0..MAX_SHORTCUTS) {
            let is_offered = |part: &[u8]| {
                let part = str::from_utf8(part).unwrap_or_default();
                let usage = model.in_any_case(&context.state, part).map(|word| model.usage(word));
                (usage != Some(Usage::Offensive) || self.keyboard.settings.allows_offensive)
                    && !self.keyboard.stats(part).is_blocked()
            };
            let weakness = (Shortcut::REPLACES + 1).saturating_sub(shortcut.strength);
            let replaces = is_non_word && weakness <= 1;
            let total = match replaces {
                true => Cost::ZERO.min(best - Cost(2 * Cost::DECADE)),
                false => best + cost(2 * weakness),
            };
            if (replaces || self.purpose == Purpose::Strip)
                && shortcut.text.as_bytes().split(|&byte| byte == b' ').all(is_offered)
            {
                let meaning = Meaning::EMPTY.then(Kind::Word, word.0)?.then(Kind::Shortcut, at)?;
                let slips = Slips { penalty: 0, is_finished: replaces };
                self.offer(meaning, context, shortcut.text, total, slips, true);
            }
        }
        Some(())
    }
}
