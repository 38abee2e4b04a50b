//! What a keyboard makes of a word that the user has settled on.

use super::engine::valid_word;
use super::learnt::Use;
use super::recent::Recent;
use super::{Keyboard, guard};
use crate::ngram::State;
use crate::text::{Spelling, Tokenizer, case};

impl Keyboard<'_> {
    /// Learns the last word of `text`, and that it follows the one before. Call it once for each
    /// word, when the user finishes it or takes a suggestion. Numbers and addresses are not learnt.
    pub fn learn(&mut self, text: &str) {
        self.add_use(text, false);
    }

    /// As [`learn`](Self::learn), for a text whose last word the user has just put back after a
    /// correction. That word is learnt at once, and never corrected again.
    pub fn undo_correction(&mut self, text: &str) {
        self.add_use(text, true);
    }

    fn add_use(&mut self, text: &str, is_taught: bool) -> Option<()> {
        self.learnt.as_ref().filter(|_| self.settings.learns)?;
        let mut recent = Recent::new(self.tokenizer().and(Some(Tokenizer::PROSE))?, text);
        let token = recent.pop()?;
        let (before, rest) = text.split_at_checked(token.start)?;
        let written = Tokenizer::PROSE.spell(token.text).filter(|word| guard::is_plain(word))?;
        if !guard::is_correctable(
            before,
            &written,
            rest.get(token.text.len()..)?,
            &self.settings.layout,
        ) {
            return None;
        }

        let known = self.models().iter().find_map(|model| {
            let lookup = |text: &str| model.word(valid_word(model, &State::default(), text)?);
            // The first letter of a sentence says nothing about case.
            let small = token.opens_sentence.then(|| written.clone().with_initial(case::lower));
            lookup(small.as_deref().unwrap_or(&written))
        });
        let is_new = known.is_none();
        let last = recent.last().map(|last| last.text);
        let is_shouted =
            guard::is_in_capitals(&written) && (!is_new || last.is_some_and(guard::is_in_capitals));
        let has_own_capital = written.chars().skip(1).any(case::is_capital);
        let usual = match known {
            Some(known) => known,
            None if is_shouted => Spelling::collect(written.chars().map(case::lower))?,
            None if token.opens_sentence && !has_own_capital => {
                written.clone().with_initial(case::lower)
            }
            None => written.clone(),
        };
        let is_suspect = is_new
            && self.facts(&written) == Default::default()
            && self.would_correct(text.get(..token.start + token.text.len())?);

        let after = recent.before_next().and_then(|word| Tokenizer::PROSE.spell(word));
        let used = Use {
            usual: &usual,
            written: Some(written.as_str()).filter(|_| !token.opens_sentence && !is_shouted),
            after: after.as_deref(),
            is_new,
            is_suspect,
            is_taught,
        };
        self.learnt.as_mut()?.add_use(&used, self.settings.uses_to_learn).ok()
    }

    /// Whether the last word of `text` looks like a slip, even if corrections are off.
    fn would_correct(&mut self, text: &str) -> bool {
        let corrects = core::mem::replace(&mut self.settings.corrects, true);
        let is_slip = self.suggest(text, &[], 3).is_slip();
        self.settings.corrects = corrects;
        is_slip
    }
}
