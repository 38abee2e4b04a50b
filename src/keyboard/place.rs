//! What the text before the cursor says of the word being typed, to all the models together.

use super::channel::{Residuals, Scatter, fitted};
use super::recent::Recent;
use super::search::{Context, Contexts, Typed};
use super::{Cursor, Keyboard, MAX_MODELS, Tap};
use crate::math::Cost;
use crate::text::Token;
use crate::text::spelling::Buffer;
use crate::text::utf8;

/// Room for a typed word as a model spells it. A longer one is found well enough as it was written.
pub(super) type Respelt = heapless::String<63, u8>;

/// The word being typed, and what it follows.
pub(super) struct Place<'t> {
    pub before: &'t str,
    pub written: &'t str,
    pub opens_sentence: bool,
    /// The word before, if the sentence goes on from it.
    pub last: Option<Token<'t>>,
    /// As [`Recent::before_next`].
    pub after: Option<&'t str>,
}

/// The taps of a text without its last characters, those of `tail`.
pub(super) fn taps_before<'t>(taps: &'t [Tap], tail: &str) -> &'t [Tap] {
    taps.get(..taps.len().saturating_sub(utf8::count(tail))).unwrap_or_default()
}

impl Keyboard<'_> {
    /// Reads the text for each model. One that would split it otherwise than the rest has no part.
    #[inline(never)]
    pub(super) fn locate<'k, 't>(
        &'k self,
        text: &'t str,
        contexts: &mut Contexts<'k>,
    ) -> Place<'t> {
        let (mut written, mut opens_sentence) = ("", false);
        for (model, position) in self.models().iter().zip(0..) {
            // Whether `don'` goes on depends on the words that a model has.
            let cursor = Cursor::after(model, text);
            if position == 0 || cursor.typed.len() > written.len() {
                (written, opens_sentence) = (cursor.typed, cursor.opens_sentence);
                contexts.clear();
            }
            if cursor.typed.len() == written.len() {
                let _ = contexts.push(Context::new(model, position, cursor.state));
            }
        }
        let before = text.get(..text.len() - written.len()).unwrap_or_default();
        let recent = Recent::new(self.splitter(), before);
        let mut weights = [Cost::ZERO; MAX_MODELS];
        recent.weigh(self.models(), &mut weights);
        for context in contexts {
            context.weight =
                weights.get(usize::from(context.position)).copied().unwrap_or_default();
        }
        Place {
            before,
            written,
            opens_sentence,
            last: recent.last().copied(),
            after: recent.before_next(),
        }
    }

    /// The word at `place`, whose last character has the last of `taps`. It is spelt in `buffer`.
    #[inline(never)]
    pub(super) fn typed<'t>(
        &self,
        place: &Place<'t>,
        taps: &'t [Tap],
        buffer: &'t mut Buffer,
    ) -> Typed<'t> {
        let (written, layout) = (place.written, &self.settings.layout);
        let earlier = Residuals::of(place.before, taps_before(taps, written), layout);
        let (offset_weight, deviation_weight) =
            (fitted::OFFSET_WEIGHT.get(), fitted::DEVIATION_WEIGHT.get());
        Typed {
            word: self.spelling(self.splitter(), written, buffer).unwrap_or(written),
            written,
            taps,
            scatter: self.scatter().after(&earlier, offset_weight, deviation_weight),
            opens_sentence: place.opens_sentence,
            neighbour: place.last.as_ref().map(|last| last.text),
        }
    }

    /// How the user's taps scatter, as far as that was learnt.
    pub(super) fn scatter(&self) -> Scatter {
        self.learnt
            .as_ref()
            .and_then(|learnt| learnt.scatter())
            .unwrap_or_else(Scatter::of_stranger)
    }
}
