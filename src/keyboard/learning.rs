//! What a keyboard makes of a word that the user has settled on.

use core::ops::Range;

use super::casing::{Casing, Conventions};
use super::channel::Residuals;
use super::learnt::{Use, WordStats};
use super::place::taps_before;
use super::reading::Reading;
use super::recent::Recent;
use super::{Keyboard, Tap, guard};
use crate::ngram::recognise::Difference;
use crate::ngram::{State, Usage};
use crate::text::spelling::{self, Short};
use crate::text::{Split, Token, is_digit, is_letter};

/// How many taps the user's scatter counts as against those of a new word. It follows a change of
/// grip within some twenty words.
const SETTLED_TAPS: u8 = 100;

/// The last word of a text, if it may be learnt.
struct Settled<'t> {
    token: Token<'t>,
    /// The word before it, and that as [`Recent::before_next`].
    last: Option<&'t str>,
    after: Option<&'t str>,
    /// Nothing was learnt of it yet, and no model has it.
    is_unseen: bool,
}

impl Keyboard<'_> {
    /// Learns the last word of `text`, and that it follows the one before. Call it once for each
    /// word, when the user finishes it or takes a suggestion. Numbers and addresses are not learnt.
    pub fn learn(&mut self, text: &str) {
        self.add_use(text, false);
    }

    /// As [`learn`](Self::learn), and learns where the user's taps fall round the keys, which later
    /// corrections allow for. The last of `taps` belongs to the last character of `text`, and so on
    /// back. Pass those of a corrected word too, if it has kept its length: they say the most.
    pub fn learn_with_taps(&mut self, text: &str, taps: &[Tap]) {
        if let Some(word) = self.add_use(text, false) {
            self.add_taps(text, word, taps);
        }
    }

    #[inline(never)]
    fn add_taps(&mut self, text: &str, word: Range<usize>, taps: &[Tap]) -> Option<()> {
        let taps = taps_before(taps, text.get(word.end..)?);
        let residuals = Residuals::of(text.get(word)?, taps, &self.settings.layout);
        let scatter = self.scatter().after(&residuals, SETTLED_TAPS, SETTLED_TAPS);
        self.learnt.as_mut().filter(|_| !residuals.is_empty())?.set_scatter(scatter)
    }

    /// As [`learn`](Self::learn), for a text whose last word the user has just put back after a
    /// correction. That word is learnt at once, and never corrected again.
    pub fn undo_correction(&mut self, text: &str) {
        self.add_use(text, true);
    }

    /// Gives the bytes of the word, if it was learnt. The three steps keep their buffers apart, since
    /// the search needs all the stack there is.
    fn add_use(&mut self, text: &str, is_taught: bool) -> Option<Range<usize>> {
        self.learnt
            .as_ref()
            .filter(|_| self.settings.learns && self.splitter().split != Split::Characters)?;
        let word = self.settled(text)?;
        let text = text.get(..word.token.start + word.token.text.len())?;
        let is_suspect =
            word.is_unseen && self.search(text, &[], true, &mut [Reading::NONE; 3]).is_slip;
        self.store(text, &word, is_suspect, is_taught).map(|()| word.token.start..text.len())
    }

    #[inline(never)]
    fn settled<'t>(&self, text: &'t str) -> Option<Settled<'t>> {
        let mut recent = Recent::new(self.prose(), text);
        let (token, buffer) = (recent.pop()?, &mut Short::new());
        let (before, rest) = text.split_at_checked(token.start)?;
        let written = self.spelling(self.prose(), token.text, buffer)?;
        let after = rest.get(token.text.len()..)?;
        (guard::is_plain(written)
            && guard::is_correctable(before, written, after, &self.settings.layout))
        .then(|| Settled {
            token,
            last: recent.last().map(|last| last.text),
            after: recent.before_next(),
            is_unseen: self.stats(written) == WordStats::default() && !self.knows(written),
        })
    }

    #[inline(never)]
    fn store(
        &mut self,
        text: &str,
        word: &Settled,
        is_suspect: bool,
        is_taught: bool,
    ) -> Option<()> {
        let [written, usual, after] = &mut [const { Short::new() }; 3];
        let written = self.spelling(self.prose(), word.token.text, written)?;
        // A capital says something only after a word or a comma: not after a stop, a colon, an
        // opening quote or an emoji.
        let previous = text.get(..word.token.start)?.trim_ascii_end().chars().next_back();
        let is_within = !word.token.opens_sentence
            && previous
                .is_some_and(|last| is_letter(last) || is_digit(last) || matches!(last, ',' | '.'));

        let is_new = !self.models().iter().any(|model| {
            match model.closest(&State::default(), written, !is_within) {
                Some((Difference::None | Difference::Case, id))
                    if model.usage(id) != Usage::NotAWord =>
                {
                    id.spelling(&mut model.vocabulary.words())
                        .and_then(|own| spelling::join(usual, &[own]))
                        .is_some()
                }
                _ => false,
            }
        });
        let is_shouted = guard::is_in_capitals(written)
            && (!is_new || word.last.is_some_and(guard::is_in_capitals));
        if is_new {
            let is_small = is_shouted || (!is_within && !guard::is_abbreviation(written, None));
            let conventions = Conventions::of(self.models().first()?, "");
            if is_small { Casing::Small } else { Casing::Usual }.apply(
                written,
                conventions,
                usual,
            )?;
        }
        // A word that was not learnt itself, such as a password, must not be kept in a pair.
        let after = word.after.and_then(|word| self.spelling(self.prose(), word, after));
        let after = after.filter(|after| after.is_empty() || self.stats(after).was_used());
        let written = Some(written).filter(|_| is_within && !is_shouted);
        let used = Use { usual, written, after, is_new, is_suspect, is_taught };
        self.learnt.as_mut()?.add_use(&used, self.settings.uses_to_learn).ok()
    }
}
