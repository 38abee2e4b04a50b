//! Suggestions from text.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::lm::{TEBAK_WORD_SIZE, tebak_lm};
use super::pointers::{self, opened};
use super::status::{report, tebak_status};
use crate::keyboard::{Suggestion, SuggestionKind, suggest};

/// The next word, of which nothing is typed.
pub const TEBAK_PREDICTION: u8 = 0;
/// It begins with what was typed, or is that.
pub const TEBAK_COMPLETION: u8 = 1;
/// It changes what was typed.
pub const TEBAK_CORRECTION: u8 = 2;
/// An emoji for the last word, if the options ask for them. A space never applies it.
pub const TEBAK_EMOJI: u8 = 3;
/// A word that a swipe may stand for.
pub const TEBAK_SWIPE: u8 = 4;
/// The letter under a swipe that never left its key, to be typed as any tap is.
pub const TEBAK_LETTER: u8 = 5;

const _: () = {
    assert!(TEBAK_PREDICTION == SuggestionKind::Prediction as u8);
    assert!(TEBAK_COMPLETION == SuggestionKind::Completion as u8);
    assert!(TEBAK_CORRECTION == SuggestionKind::Correction as u8);
    assert!(TEBAK_EMOJI == SuggestionKind::Emoji as u8);
    assert!(TEBAK_SWIPE == SuggestionKind::Swipe as u8);
    assert!(TEBAK_LETTER == SuggestionKind::Letter as u8);
};

/// A word to offer.
#[repr(C)]
pub struct tebak_suggestion {
    /// The model's word; TEBAK_WORD_UNKNOWN for a learnt word, a shortcut or two words.
    pub word: u32,
    /// What it is ranked by: its probability in its context, times that of any slip.
    pub log10_prob: f32,
    /// The suggestion replaces the caller's text from this byte to the end.
    pub replace_from: usize,
    /// The length of `text`, without its NUL.
    pub text_len: usize,
    /// TEBAK_PREDICTION, TEBAK_COMPLETION, TEBAK_CORRECTION or TEBAK_EMOJI; of a swipe, TEBAK_SWIPE or
    /// TEBAK_LETTER.
    pub kind: u8,
    /// 1 if a space should apply it without asking, else 0. Only the first of a strip can have 1.
    pub is_safe: u8,
    /// The position of its model among the keyboard's.
    pub model: u8,
    /// 1 if a space goes before it, as it does before a swiped word that follows another, else 0.
    pub needs_space: u8,
    /// These are 0.
    pub reserved: [u8; 4],
    /// What to insert, cased for its place, with a terminating NUL.
    pub text: [c_char; TEBAK_WORD_SIZE],
}

/// Suggests words for the cursor at the end of `text`: completions of its last word or, after a
/// space or a mark, the next word. Up to `capacity` go to `out`, best first, and their number to
/// `count`. This neither corrects nor learns, and links a fraction of a tebak_keyboard's code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_lm_suggest(
    lm: *const tebak_lm,
    text: *const c_char,
    text_len: usize,
    out: *mut tebak_suggestion,
    capacity: usize,
    count: *mut usize,
) -> tebak_status {
    report(|| {
        // SAFETY: the conventions of the header.
        let (count, model, text, out) = unsafe {
            let (text, out) =
                (pointers::text(text, text_len), pointers::output_array(out, capacity));
            (pointers::output(count, 0)?, opened(lm)?, text?, out?)
        };
        *count = write_suggestions(&mut suggest(model, text), out);
        Ok(())
    })
}

/// Fills as much of `out` as there are suggestions for, and says how much that is.
#[inline(never)]
pub(super) fn write_suggestions(
    suggestions: &mut dyn Iterator<Item = Suggestion>,
    out: &mut [MaybeUninit<tebak_suggestion>],
) -> usize {
    let mut count = 0;
    for (slot, suggestion) in out.iter_mut().zip(suggestions) {
        let slot = slot.write(tebak_suggestion {
            word: suggestion.word.0,
            log10_prob: suggestion.cost.log10_f32(),
            replace_from: suggestion.replaces.start,
            text_len: suggestion.text.len(),
            kind: suggestion.kind as u8,
            is_safe: suggestion.is_safe.into(),
            model: suggestion.model as u8,
            needs_space: suggestion.needs_space.into(),
            reserved: [0; 4],
            text: [0; TEBAK_WORD_SIZE],
        });
        for (slot, byte) in slot.text.iter_mut().zip(suggestion.text.bytes()) {
            *slot = byte as c_char;
        }
        count += 1;
    }
    count
}
