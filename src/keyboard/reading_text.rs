//! The text of a reading.

use super::casing::Casing;
use super::reading::{Kind, Meaning, Reading};
use super::{Keyboard, guard};
use crate::math::Cost;
use crate::ngram::{Model, State, WordId};
use crate::text::spelling::{self, Buffer};
use crate::text::{case, fold};

/// In bytes.
const LEAST_ECHO: usize = 4;
/// A word that costs less than this is too common to be a name of the user's. It had its capital
/// from a title or a list, as `The` and `Buy` do.
pub(super) const COMMON_WORD: Cost = Cost(5 * Cost::DECADE);

/// The word before the hyphen of `typed` with its echo, if what follows the hyphen starts one. An
/// echo may leave out a prefix, as in `berlari-lari`.
#[inline(never)]
pub(super) fn doubled<'b>(typed: &str, out: &'b mut Buffer) -> Option<&'b str> {
    let (stem, rest) = typed.split_at_checked(typed.bytes().position(|byte| byte == b'-')?)?;
    let (begun, mut echo) = (rest.get(1..).filter(|begun| !begun.is_empty())?, stem);
    while !fold::starts_with(echo, begun) {
        echo = Some(guard::after_initial(echo)).filter(|echo| echo.len() >= LEAST_ECHO)?;
    }
    // What is typed of the echo says how it is cased.
    spelling::join(out, &[typed, echo.get(begun.len()..)?])
}

impl Keyboard<'_> {
    /// FNV-1a, without the case that `casing` would hide. In prose, `i` and `I` are one word too.
    pub(super) fn dedup_key(&self, text: &str, casing: Casing) -> u32 {
        let mut hidden = casing.hidden_letters().max(self.splitter().is_prose().into());
        let mut hash = 0x811C_9DC5;
        for letter in text.chars() {
            let shown = if hidden > 0 { case::upper(letter) } else { letter };
            (hash, hidden) =
                ((hash ^ u32::from(shown)).wrapping_mul(0x0100_0193), hidden.saturating_sub(1));
        }
        hash
    }

    /// `meaning` as its parts are spelt in `model`, or in what was learnt.
    #[inline(never)]
    pub(super) fn spell<'b>(
        &self,
        model: &Model,
        meaning: &Meaning,
        out: &'b mut Buffer,
    ) -> Option<&'b str> {
        let (words, mut last_word) = (&mut model.vocabulary.words(), WordId::UNKNOWN);
        out.clear();
        for (kind, id) in meaning.parts() {
            let text = match (kind, kind.affixes()) {
                (_, Some(field)) => model.language().affix(field, id)?.text,
                (Kind::Learnt, _) => self.learnt.as_ref()?.words().at(id as usize)?.key,
                (Kind::Shortcut, _) if model.has_shortcuts() => {
                    out.clear();
                    model.shortcuts(last_word).nth(id as usize)?.text
                }
                _ => {
                    last_word = WordId(id);
                    last_word.spelling(words)?
                }
            };
            let mut letters = text.chars();
            let joint = match kind {
                Kind::Spaced => Some(' '),
                Kind::Hyphenated => Some('-'),
                // Only the first word of a compound keeps its capital.
                Kind::Glued => letters.next().map(case::lower),
                _ => None,
            };
            joint.map_or(Some(()), |joint| spelling::push(out, joint))?;
            out.push_str(letters.as_str()).ok()?;
        }
        Some(out)
    }

    /// The text of a reading of `typed`, in its usual casing.
    pub(super) fn text_of<'b>(
        &self,
        reading: &Reading,
        typed: &str,
        out: &'b mut Buffer,
    ) -> Option<&'b str> {
        let model = self.models().get(usize::from(reading.model))?;
        if let Some((Kind::Doubled, _)) = reading.meaning.last() {
            return doubled(typed, out);
        }
        self.spell(model, &reading.meaning, out)?;
        // The user's own casing wins if they insisted on it, or if it makes a name of a rare word.
        if let Some((learnt, word)) = self.learnt.as_ref().zip(reading.meaning.word())
            && let Ok(own) = learnt.words().find(out)
            && own.key != out.as_str()
            && (own.stats.is_taught()
                || (case::has_capital(own.key)
                    && model.cost(&State::default(), word) > COMMON_WORD))
            && model.vocabulary.find(own.key).is_none()
        {
            return spelling::join(out, &[own.key]);
        }
        Some(out)
    }
}
