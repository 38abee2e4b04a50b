//! Suggestions from text.

use core::ffi::c_char;

use super::lm::{TEBAK_WORD_SIZE, tebak_lm};
use super::pointers::{self, opened};
use super::status::{report, tebak_status};
use crate::keyboard::suggest;

/// A word to offer.
#[repr(C)]
pub struct tebak_suggestion {
    /// The model's word.
    pub word: u32,
    /// Its probability in its context.
    pub log10_prob: f32,
    /// The suggestion replaces the caller's text from this byte to the end.
    pub replace_from: usize,
    /// The length of `text`, without its NUL.
    pub text_len: usize,
    /// What to insert, cased for its place, with a terminating NUL.
    pub text: [c_char; TEBAK_WORD_SIZE],
}

/// Suggests words for the cursor at the end of `text`: completions of its last word or, after a
/// space or a mark, the next word. Up to `capacity` go to `out`, best first, and their number to
/// `count`.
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
        for (slot, suggestion) in out.iter_mut().zip(suggest(model, text)) {
            let slot = slot.write(tebak_suggestion {
                word: suggestion.word.0,
                log10_prob: suggestion.log10_prob.0 as f32,
                replace_from: suggestion.replaces.start,
                text_len: suggestion.text.len(),
                text: [0; TEBAK_WORD_SIZE],
            });
            for (slot, byte) in slot.text.iter_mut().zip(suggestion.text.bytes()) {
                *slot = byte as c_char;
            }
            *count += 1;
        }
        Ok(())
    })
}
