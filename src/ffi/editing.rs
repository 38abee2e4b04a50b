//! What else a keyboard asks about its text: a cursor within it, its spelling, the next letter and Shift.

use core::ffi::c_char;

use super::keyboard::{tebak_keyboard, tebak_tap};
use super::pointers::{self, opened};
use super::status::{Failure, TEBAK_ERROR_RANGE, report, tebak_status};
use super::suggest::{tebak_suggestion, write_suggestions};
use super::tagger::tebak_span;
use crate::keyboard::{NextLetter, Shift};

/// The next letter is a small one.
pub const TEBAK_SHIFT_OFF: u32 = 0;
/// It opens a sentence.
pub const TEBAK_SHIFT_ON: u32 = 1;
/// It goes on with a word in capitals.
pub const TEBAK_SHIFT_LOCKED: u32 = 2;

const _: () = {
    assert!(TEBAK_SHIFT_OFF == Shift::Off as u32 && TEBAK_SHIFT_ON == Shift::On as u32);
    assert!(TEBAK_SHIFT_LOCKED == Shift::Locked as u32);
    assert!(size_of::<tebak_next_letter>() == size_of::<NextLetter>());
};

/// A letter that may be typed next.
#[repr(C)]
pub struct tebak_next_letter {
    /// The Unicode code point of a small letter. A space stands for the end of the word.
    pub letter: u32,
    /// Those of all letters add up to 1.
    pub probability: f32,
}

/// As tebak_keyboard_suggest, for a cursor at the byte offset `cursor` of `text`. Each suggestion replaces
/// the bytes from its `replace_from` to `replace_to`, which takes in all of the word that the cursor
/// touches, and is ranked by the next two words too. None is safe unless the cursor ends its word. The
/// last of `taps` belongs to the character before the cursor. A cursor beyond the text or within a
/// character gives TEBAK_ERROR_RANGE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_suggest_within(
    keyboard: *const tebak_keyboard,
    text: *const c_char,
    text_len: usize,
    cursor: usize,
    taps: *const tebak_tap,
    tap_count: usize,
    out: *mut tebak_suggestion,
    capacity: usize,
    count: *mut usize,
    replace_to: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header. A `Tap` is laid out as a `tebak_tap`.
    report(|| unsafe {
        let (count, end) = (pointers::output(count, 0)?, pointers::output(replace_to, cursor)?);
        let (keyboard, out) = (opened(keyboard)?, pointers::output_array(out, capacity)?);
        let (text, taps) =
            (pointers::text(text, text_len)?, pointers::array(taps.cast(), tap_count)?);
        text.is_char_boundary(cursor).then_some(()).ok_or(Failure(TEBAK_ERROR_RANGE))?;
        let strip = keyboard.suggest_within(text, cursor, taps, capacity);
        *count = write_suggestions(&mut strip.inspect(|own| *end = own.replaces.end), out);
        Ok(())
    })
}

/// Sets `is_right` to 1 if a word is right on its own, else to 0. It is if a model has it, also as an
/// offensive one; if it was learnt or added; or if it is put together as its language allows. So is what
/// no space would correct, such as a number or an address. A name without its capital is not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_accepts(
    keyboard: *const tebak_keyboard,
    word: *const c_char,
    word_len: usize,
    is_right: *mut u8,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let is_right = pointers::output(is_right, 0)?;
        *is_right = opened(keyboard)?.accepts(pointers::text(word, word_len)?).into();
        Ok(())
    })
}

/// Finds the words of `text` that the keyboard does not accept. The first `capacity` go to `out`, and
/// their number to `count`; if that fills it, go on after the last. For a word's corrections, call
/// tebak_keyboard_suggest_within with the cursor at its start.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_misspellings(
    keyboard: *const tebak_keyboard,
    text: *const c_char,
    text_len: usize,
    out: *mut tebak_span,
    capacity: usize,
    count: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let (count, keyboard) = (pointers::output(count, 0)?, opened(keyboard)?);
        let (text, out) = (pointers::text(text, text_len)?, pointers::output_array(out, capacity)?);
        for (slot, word) in out.iter_mut().zip(keyboard.misspellings(text)) {
            slot.write(tebak_span { start: word.start, len: word.len() });
            *count += 1;
        }
        Ok(())
    })
}

/// The likeliest letters to follow `text`. Up to `capacity` go to `out`, best first, and their number to
/// `count`. It reads every word that begins with what is typed, so it takes longest at the start of one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_next_letters(
    keyboard: *const tebak_keyboard,
    text: *const c_char,
    text_len: usize,
    out: *mut tebak_next_letter,
    capacity: usize,
    count: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header. A `NextLetter` is laid out as a `tebak_next_letter`.
    report(|| unsafe {
        let (count, keyboard) = (pointers::output(count, 0)?, opened(keyboard)?);
        let (text, out) =
            (pointers::text(text, text_len)?, pointers::output_array(out.cast(), capacity)?);
        *count = keyboard.next_letters(text, pointers::fill(out, NextLetter::default())).len();
        Ok(())
    })
}

/// Sets `shift` to the TEBAK_SHIFT_* for the cursor at the end of `text`, by the rule that cases the
/// suggestions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_shift(
    keyboard: *const tebak_keyboard,
    text: *const c_char,
    text_len: usize,
    shift: *mut u32,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let shift = pointers::output(shift, TEBAK_SHIFT_OFF)?;
        *shift = opened(keyboard)?.shift(pointers::text(text, text_len)?) as u32;
        Ok(())
    })
}
