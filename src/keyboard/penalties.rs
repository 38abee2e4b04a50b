//! How unlikely each slip is, and how far the search looks for one.
//!
//! The numbers were fitted together, on half of a list of misspellings and on development text, both
//! clean and with simulated taps.

use crate::math::Cost;

/// Minus a log10, in sixteenths.
pub(super) type Penalty = u8;

pub(super) fn cost(penalty: Penalty) -> Cost {
    Cost(i32::from(penalty) * (Cost::DECADE / 16))
}

/// As much of `cost` as a penalty holds.
pub(super) fn penalty(cost: Cost) -> Penalty {
    (cost.0 / (Cost::DECADE / 16)).clamp(0, 254) as Penalty
}

// One letter for another.
/// The next key, without a tap: in the strip, and in a sentence, whose context can vouch for it.
pub(super) const NEIGHBOUR: Penalty = 44;
pub(super) const NEIGHBOUR_IN_SENTENCE: Penalty = 32;
/// What a key adds to that for each squared key width further.
pub(super) const FURTHER: Penalty = 22;
/// For each squared key width that a key is further from the tap than the nearest one.
pub(super) const TAP: Penalty = 48;
pub(super) const VOWEL_FOR_VOWEL: Penalty = 40;
/// Added if it is the first vowel, which is mostly stressed, or one of the two is `u`.
pub(super) const CLEAR_VOWEL: Penalty = 10;
pub(super) const SOUNDS_ALIKE: Penalty = 54;
pub(super) const ANY_LETTER: Penalty = 70;
pub(super) const SWAP: Penalty = 32;
/// An accent that was typed, and that the word lacks.
pub(super) const ACCENT: Penalty = 24;

// A letter that was not typed.
pub(super) const DROPPED_MARK: Penalty = 10;
pub(super) const DROPPED_DOUBLE: Penalty = 27;
pub(super) const DROPPED_VOWEL: Penalty = 38;
pub(super) const DROPPED: Penalty = 42;

// A letter too many.
pub(super) const DOUBLED: Penalty = 32;
pub(super) const EXTRA_E: Penalty = 38;
pub(super) const EXTRA_VOWEL: Penalty = 46;
/// Next to the key before or after it.
pub(super) const EXTRA_NEIGHBOUR: Penalty = 52;
pub(super) const EXTRA: Penalty = 60;

/// Added to a dropped, extra or unrelated letter at the start of a word, where they are rare.
pub(super) const AT_START: Penalty = 24;
/// Added to an extra consonant at the end.
pub(super) const AT_END: Penalty = 12;
pub(super) const MISSING_SPACE: Penalty = 66;
pub(super) const STRAY_SPACE: Penalty = 56;
/// A correction that the typist has not finished either.
pub(super) const UNFINISHED: Penalty = 52;
/// Any correction, when what was typed is the start of a word too.
pub(super) const NEEDLESS: Penalty = 2;
/// What a word costs beyond this counts only half against correcting to it.
pub(super) const RARE: Penalty = 80;

// A word that no model knows is meant as it stands.
pub(super) const UNKNOWN: Penalty = 64;
pub(super) const UNKNOWN_LETTER: Penalty = 11;
/// What a capital at the start of a sentence takes off that: it may be a name.
pub(super) const MAYBE_NAME: Penalty = 16;
/// How far a correction must lead the next reading to be applied without asking.
pub(super) const SAFE_LEAD: Penalty = 4;
/// Added to a change of a known word, in text without a word that is plainly a slip.
pub(super) const REAL_WORD: Penalty = 24;
/// The same in text with one.
pub(super) const REAL_WORD_AMONG_SLIPS: Penalty = 4;
/// The most that the end of a sentence counts.
pub(super) const ODD_END: Penalty = 40;

// The search.
/// What a corrected word is taken to cost at least, when deciding whether to look for it.
pub(super) const LEAST_WORD: Penalty = 12;
pub(super) const LEAST_A_LETTER: Penalty = 4;
/// The first pass looks this far.
pub(super) const ONE_SLIP: Penalty = 60;
/// Nothing is looked for that is this much worse than the best.
pub(super) const BEAM: Penalty = 54;
/// The start of a word has the most branches. So its first two letters may have only this much, and
/// each further one adds the next.
pub(super) const EARLY: Penalty = 70;
pub(super) const A_LETTER_DEEPER: Penalty = 10;
/// A whole word may have this much, and more for each letter typed.
pub(super) const MOST: Penalty = 30;
pub(super) const MOST_A_LETTER: Penalty = 12;

// Against the models, which have a weight of 1.
pub(super) const LEARNT_WORD: Penalty = 16;
pub(super) const LEARNT_PAIR: Penalty = 8;
/// A word that was used just now, whose chance then falls as one over the words since.
pub(super) const JUST_USED: Penalty = 20;
