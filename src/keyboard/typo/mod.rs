//! The noisy channel: which words of a sorted list a typist may have meant, and how likely each slip
//! is.

mod lexicon;
mod touches;
mod walk;

pub(super) use lexicon::{Lexicon, skip_run};
pub(super) use touches::Touches;
pub(super) use walk::{Visitor, walk};

use crate::text::fold::Letter;

/// Longer words are not corrected.
const MAX_TYPED: usize = 22;
const MAX_DEPTH: usize = MAX_TYPED + 3;

fn is_vowel(letter: Letter) -> bool {
    u8::try_from(letter)
        .is_ok_and(|letter| matches!(letter, b'a' | b'e' | b'i' | b'o' | b'u' | b'y'))
}
