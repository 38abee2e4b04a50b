//! How a reading compares with what was typed, and its way into the pool and the tally.

use super::segment::GUESSED_FORM;
use super::{Context, Search, Slips, Standing};
use crate::blob::HAS_EXTRAS;
use crate::keyboard::casing::{Casing, Conventions};
use crate::keyboard::channel::{Penalty, cost, fitted};
use crate::keyboard::decision::Likeness;
use crate::keyboard::guard;
use crate::keyboard::reading::{Kind, Meaning, Reading};
use crate::math::Cost;
use crate::ngram::language::Number;
use crate::text::spelling::Short;
use crate::text::{case, fold};

/// An accent that was typed, and that the word lacks; and one that was left off.
const LOST_ACCENT: Penalty = 40;
pub(super) const ADDED_ACCENT: Penalty = 2;
/// In bytes.
const LONG_FORM: usize = 8;
/// A model whose rarest words cost this much has nearly all the forms of its words.
const ALL_FORMS: Penalty = 112;
/// What a form is let off that is just what was typed, as a right word is owed more.
const EXACT_FORM: Cost = Cost(Cost::DECADE / 2);

impl Search<'_> {
    /// `total` is without the slips. What may not be shown still counts against the other readings.
    #[inline(never)]
    pub(super) fn offer(
        &mut self,
        meaning: Meaning,
        context: &Context,
        text: &str,
        total: Cost,
        slips: Slips,
        is_shown: bool,
    ) -> Option<()> {
        let (typed, settings) = (self.typed.word, &self.keyboard.settings);
        let (mut likeness, mut penalty, mut may_replace) =
            (Likeness::Other, slips.penalty, is_shown);
        let (kind, is_small) = (meaning.last()?.0, !text.starts_with(case::is_capital));
        let is_alike = slips.is_finished && fold::eq(text, typed);
        if is_alike {
            likeness = self.likeness(context, text);
        }
        if let Some(lost) = lost_accent(typed, text).filter(|_| settings.corrects) {
            penalty = penalty.saturating_add(LOST_ACCENT);
            // A letter with a key of its own is as easily hit as any. Any other accent was meant, and
            // a word that only has more of them than the model's is right.
            if !settings.layout.has_key(lost) {
                (may_replace, likeness) = (false, if is_alike { Likeness::Same } else { likeness });
            }
        } else if is_alike && likeness == Likeness::Other {
            // Where it has a key, leaving it off one right word to make another is a slip like any.
            let is_slip = HAS_EXTRAS
                && self.standing != Standing::Unknown
                && lost_accent(text, typed).is_some_and(|added| settings.layout.has_key(added));
            penalty = penalty.saturating_add(if is_slip { LOST_ACCENT } else { ADDED_ACCENT });
        }
        let is_part_of_typed =
            text.len() < typed.len() && (fold::starts_with(typed, text) || typed.ends_with(text));
        may_replace &= match likeness {
            Likeness::Same => false,
            // `Iphone` would become `IPhone`.
            Likeness::OtherCase if case::has_capital(guard::after_initial(typed)) => {
                guard::is_shift_held(typed)
            }
            Likeness::OtherCase => {
                self.casing != Casing::Capitalised || !is_small || !case::has_capital(text)
            }
            // A right word is no slip for a longer one that it is the start of.
            Likeness::Other if self.standing != Standing::Unknown && !is_alike => {
                !fold::starts_with(text, typed)
            }
            // Only taps or its length can vouch for a slip in a form that may be no word at all.
            Likeness::Other => {
                self.is_tapped
                    || typed.len() >= LONG_FORM
                    || !matches!(kind, Kind::Clitic | Kind::Glued)
                    || slips.penalty < GUESSED_FORM
            }
        };
        if likeness == Likeness::Other && slips.is_finished && !is_alike {
            // A capital within a sentence speaks against a word that has none.
            if is_small && self.is_name() {
                penalty = penalty.saturating_add(fitted::SMALL_FOR_CAPITAL.get());
            }
            // A word with letters before or after it may be a form that the model lacks, the more so
            // the fewer words the model has. A doubled letter is no affix.
            if is_part_of_typed && slips.penalty > fitted::DOUBLED.get() && !self.is_tapped {
                let rarest = context.language.number(Number::Rarest).unwrap_or(ALL_FORMS);
                penalty = penalty.saturating_add(ALL_FORMS.saturating_sub(rarest) / 4 * 3);
            }
        }
        let (cost, dedup_key) = (total + cost(penalty), self.dedup_key(text));
        let reading = Reading {
            meaning,
            cost,
            dedup_key,
            model: context.position,
            penalty,
            takes_two: false,
            may_replace,
        };
        if slips.is_finished {
            let is_form = likeness != Likeness::Other && kind.makes_form();
            self.tally.add(
                &Reading { cost: if is_form { cost - EXACT_FORM } else { cost }, ..reading },
                likeness,
            );
        } else {
            self.tally.add_unfinished(&reading);
        }
        if is_shown {
            // The pool's readings replace a word only by being another.
            self.pool.offer(Reading {
                may_replace: may_replace && likeness == Likeness::Other,
                ..reading
            });
        }
        Some(())
    }

    /// For a `text` that folds as the typed word does.
    #[inline(never)]
    fn likeness(&self, context: &Context, text: &str) -> Likeness {
        let (typed, buffer) = (self.typed.word, &mut Short::new());
        // A small letter at the start of a sentence is the typist's choice.
        let shown =
            Casing::of(typed, false).apply(text, Conventions::of(context.model, typed), buffer);
        let shown = shown.unwrap_or(text);
        if shown == typed || text == typed {
            Likeness::Same
        } else if shown.chars().map(case::lower).eq(typed.chars().map(case::lower)) {
            Likeness::OtherCase
        } else {
            Likeness::Other
        }
    }

    pub(super) fn dedup_key(&self, text: &str) -> u32 {
        self.keyboard.dedup_key(text, self.casing)
    }
}

/// A letter with an accent, or an accent on its own, that was typed and that `word` lacks.
fn lost_accent(typed: &str, word: &str) -> Option<char> {
    typed.chars().find(|&typed| {
        !typed.is_ascii()
            && fold::first(typed) != Some(case::lower(typed))
            && !word.chars().any(|own| case::same_letter(typed, own))
    })
}
