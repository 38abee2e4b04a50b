//! The user's dictionary.

use core::ffi::c_char;

use super::keyboard::tebak_keyboard;
use super::learnt::learnt;
use super::pointers::{self, opened, opened_mut};
use super::status::{Failure, TEBAK_ERROR_BUFFER, TEBAK_ERROR_RANGE, report, tebak_status};

/// An entry of the user's dictionary. Its texts have no NUL, and last until the keyboard changes.
#[repr(C)]
pub struct tebak_dictionary_entry {
    /// The word or the phrase; null after the last entry.
    pub text: *const c_char,
    /// Its length.
    pub text_len: usize,
    /// What stands for it.
    pub shortcut: *const c_char,
    /// Its length; 0 for none.
    pub shortcut_len: usize,
    /// The language that an imported file gave it, which is only kept for export.
    pub language: *const c_char,
    /// Its length; 0 for none.
    pub language_len: usize,
}

/// Adds a word or a phrase of 1 to 200 bytes to the user's dictionary, which is saved with what was
/// learnt. It is suggested from now on, never corrected, and never fades. Typing `shortcut`, of 0 to 48
/// bytes, puts it at the head of the strip. A control character or another length gives
/// TEBAK_ERROR_RANGE, and a memory that is full of blocked and pinned words TEBAK_ERROR_BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_dictionary_add(
    keyboard: *mut tebak_keyboard,
    text: *const c_char,
    text_len: usize,
    shortcut: *const c_char,
    shortcut_len: usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let learnt = learnt(opened_mut(keyboard)?)?;
        Ok(learnt.add(pointers::text(text, text_len)?, pointers::text(shortcut, shortcut_len)?)?)
    })
}

/// Takes a word or a phrase out of the dictionary, in any case, with its shortcuts and all that was
/// learnt of it. If it is not there, the status is TEBAK_ERROR_RANGE. `text` may be that of an entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_dictionary_remove(
    keyboard: *mut tebak_keyboard,
    text: *const c_char,
    text_len: usize,
) -> tebak_status {
    // SAFETY: the conventions of the header. The text is copied before the memory that it may lie in
    // is borrowed.
    report(|| unsafe {
        opened(keyboard)?;
        let text = crate::text::Spelling::new(pointers::text(text, text_len)?);
        let learnt = learnt(opened_mut(keyboard)?)?;
        text.filter(|text| learnt.remove(text)).map(drop).ok_or(Failure(TEBAK_ERROR_RANGE))
    })
}

/// Lists the dictionary, in the order of its shortcuts. Set `place` to 0, and call this until the
/// entry's `text` is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_dictionary_next(
    keyboard: *const tebak_keyboard,
    place: *mut usize,
    entry: *mut tebak_dictionary_entry,
) -> tebak_status {
    let of = |parts: [Option<&str>; 3]| {
        let [(text, text_len), (shortcut, shortcut_len), (language, language_len)] =
            parts.map(|part| {
                part.map_or((core::ptr::null(), 0), |own| (own.as_ptr().cast(), own.len()))
            });
        tebak_dictionary_entry { text, text_len, shortcut, shortcut_len, language, language_len }
    };
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let (out, keyboard) = (pointers::output(entry, of([None; 3]))?, opened(keyboard)?);
        let place = pointers::output(place, *pointers::input(place)?)?;
        if let Some(own) = keyboard.learnt.as_ref().and_then(|own| own.next_in_dictionary(place)) {
            *out = of([own.text, own.shortcut, own.language].map(Some));
        }
        Ok(())
    })
}

/// Adds each entry of `text`. It is as Gboard exports it, with a shortcut, a text and a language on each
/// line and tabs between, or has a word or a phrase on each line. After a failure nothing has changed.
/// With TEBAK_ERROR_RANGE, `bad_line` is the line that is no entry, counted from 1; otherwise it is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_dictionary_import(
    keyboard: *mut tebak_keyboard,
    text: *const c_char,
    text_len: usize,
    bad_line: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let (bad_line, learnt) = (pointers::output(bad_line, 0)?, learnt(opened_mut(keyboard)?)?);
        learnt.import(pointers::text(text, text_len)?).map(drop).map_err(|error| {
            *bad_line = error.line.unwrap_or(0);
            error.cause.into()
        })
    })
}

/// Writes the dictionary in the form that tebak_dictionary_import and Gboard read. `out`, `capacity` and
/// `out_len` are as for tebak_keyboard_correct.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_dictionary_export(
    keyboard: *const tebak_keyboard,
    out: *mut c_char,
    capacity: usize,
    out_len: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let (len, keyboard) = (pointers::output(out_len, 0)?, opened(keyboard)?);
        let out = pointers::output_array(out.cast::<u8>(), capacity)?;
        let learnt = keyboard.learnt.as_ref().ok_or(Failure(TEBAK_ERROR_BUFFER))?;
        pointers::write_pieces(out, len, |write| learnt.export(write))
    })
}
