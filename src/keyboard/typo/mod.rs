//! The noisy channel: which words of a sorted list a typist may have meant, and how likely each slip
//! is.

mod lexicon;
mod touches;
mod walk;

pub(super) use lexicon::{Lexicon, cmp_letters};
pub(super) use touches::Touches;
pub(super) use walk::{Visitor, walk};

use crate::text::fold;

/// A folded character. All beyond the Basic Multilingual Plane count as its last.
pub(super) type Letter = u16;

/// Longer words are not corrected.
const MAX_TYPED: usize = 24;

fn letters(text: &str) -> impl Iterator<Item = Letter> {
    fold::chars(text).map(|letter| Letter::try_from(letter).unwrap_or(Letter::MAX))
}

fn is_vowel(letter: Letter) -> bool {
    u8::try_from(letter)
        .is_ok_and(|letter| matches!(letter, b'a' | b'e' | b'i' | b'o' | b'u' | b'y'))
}
