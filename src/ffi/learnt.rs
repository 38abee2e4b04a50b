//! What a keyboard learns.

use core::ffi::{c_char, c_void};

use super::keyboard::{tebak_keyboard, tebak_tap};
use super::pointers::{self, opened, opened_mut};
use super::status::{Failure, TEBAK_ERROR_BUFFER, TEBAK_ERROR_RANGE, report, tebak_status};
use crate::keyboard::{Keyboard, Learnt, Standing};

/// A pair, or a word that a model knows: it ranks higher.
pub const TEBAK_LEARNT_KNOWN: u32 = 0;
/// A new word that needs more uses.
pub const TEBAK_LEARNT_PENDING: u32 = 1;
/// A new word that is suggested, and not corrected.
pub const TEBAK_LEARNT_NEW: u32 = 2;
/// A word that is never suggested.
pub const TEBAK_LEARNT_BLOCKED: u32 = 3;
/// A word or a phrase of the user's dictionary. It never fades.
pub const TEBAK_LEARNT_PINNED: u32 = 4;

const _: () = {
    assert!(
        TEBAK_LEARNT_KNOWN == Standing::Known as u32 && TEBAK_LEARNT_NEW == Standing::New as u32
    );
    assert!(TEBAK_LEARNT_PENDING == Standing::Pending as u32);
    assert!(TEBAK_LEARNT_BLOCKED == Standing::Blocked as u32);
    assert!(TEBAK_LEARNT_PINNED == Standing::Pinned as u32);
};

/// A word or a pair that was learnt. Its texts have no NUL, and last until the keyboard changes.
#[repr(C)]
pub struct tebak_learnt_entry {
    /// The word; null after the last entry.
    pub word: *const c_char,
    /// Its length.
    pub word_len: usize,
    /// In a pair, the word before it, which is empty for the start of a sentence. Otherwise null.
    pub after: *const c_char,
    /// Its length.
    pub after_len: usize,
    /// The uses, less what has faded.
    pub uses: f32,
    /// A TEBAK_LEARNT_*.
    pub standing: u32,
}

/// A keyboard without memory has no room for anything.
pub(super) fn learnt<'k>(
    keyboard: &'k mut Keyboard<'static>,
) -> Result<&'k mut Learnt<'static>, Failure> {
    keyboard.learnt.as_mut().ok_or(Failure(TEBAK_ERROR_BUFFER))
}

unsafe fn with_text(
    keyboard: *mut tebak_keyboard,
    text: *const c_char,
    text_len: usize,
    change: fn(&mut Keyboard<'static>, &str) -> Result<(), Failure>,
) -> tebak_status {
    // SAFETY: the caller's promise.
    report(|| unsafe { change(opened_mut(keyboard)?, pointers::text(text, text_len)?) })
}

/// Learns the last word of `text`, and that it follows the one before. Call it once for each word,
/// when the user finishes it or takes a suggestion. Numbers and addresses are not learnt.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_learn(
    keyboard: *mut tebak_keyboard,
    text: *const c_char,
    text_len: usize,
) -> tebak_status {
    let learn = |keyboard: &mut Keyboard, text: &str| {
        keyboard.learn(text);
        Ok(())
    };
    // SAFETY: the conventions of the header.
    unsafe { with_text(keyboard, text, text_len, learn) }
}

/// As tebak_keyboard_learn, and learns where the user's taps fall round the keys, which later
/// corrections allow for. `taps` are as for tebak_keyboard_suggest. Pass those of a corrected word
/// too, if it has kept its length: they say the most.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_learn_with_taps(
    keyboard: *mut tebak_keyboard,
    text: *const c_char,
    text_len: usize,
    taps: *const tebak_tap,
    tap_count: usize,
) -> tebak_status {
    // SAFETY: the conventions of the header. A `Tap` is laid out as a `tebak_tap`.
    report(|| unsafe {
        let (keyboard, text) = (opened_mut(keyboard)?, pointers::text(text, text_len)?);
        keyboard.learn_with_taps(text, pointers::array(taps.cast(), tap_count)?);
        Ok(())
    })
}

/// As tebak_keyboard_learn, for a text whose last word the user has just put back after a
/// correction. That word is learnt at once, and never corrected again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_undo_correction(
    keyboard: *mut tebak_keyboard,
    text: *const c_char,
    text_len: usize,
) -> tebak_status {
    let undo = |keyboard: &mut Keyboard, text: &str| {
        keyboard.undo_correction(text);
        Ok(())
    };
    // SAFETY: the conventions of the header.
    unsafe { with_text(keyboard, text, text_len, undo) }
}

/// Drops what was learnt of a word, in any case, with its pairs, and takes it out of the dictionary.
/// It can be learnt again, and a model's word is still suggested. A block stays. What is not one word
/// of at most 96 bytes gives TEBAK_ERROR_RANGE, and a keyboard without memory TEBAK_ERROR_BUFFER, here
/// and in the calls below.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_forget(
    keyboard: *mut tebak_keyboard,
    word: *const c_char,
    word_len: usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    unsafe {
        with_text(keyboard, word, word_len, |keyboard, word| Ok(learnt(keyboard)?.forget(word)?))
    }
}

/// Never offers a word again, in any case or as a correction. It can still be typed. If the memory
/// is full of blocked and pinned words, the status is TEBAK_ERROR_BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_block(
    keyboard: *mut tebak_keyboard,
    word: *const c_char,
    word_len: usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    unsafe {
        with_text(keyboard, word, word_len, |keyboard, word| Ok(learnt(keyboard)?.block(word)?))
    }
}

/// Lifts a block.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_unblock(
    keyboard: *mut tebak_keyboard,
    word: *const c_char,
    word_len: usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    unsafe {
        with_text(keyboard, word, word_len, |keyboard, word| Ok(learnt(keyboard)?.unblock(word)?))
    }
}

/// Drops all that was learnt, blocks and the dictionary too, and wipes the memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_clear(keyboard: *mut tebak_keyboard) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| learnt(unsafe { opened_mut(keyboard) }?).map(Learnt::clear))
}

/// Lists what was learnt: the pairs, then the words. Set `place` to 0, and call this until the
/// entry's `word` is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_next_learnt(
    keyboard: *const tebak_keyboard,
    place: *mut usize,
    entry: *mut tebak_learnt_entry,
) -> tebak_status {
    let null = core::ptr::null();
    let end = tebak_learnt_entry {
        word: null,
        word_len: 0,
        after: null,
        after_len: 0,
        uses: 0.0,
        standing: 0,
    };
    report(|| {
        // SAFETY: the conventions of the header.
        let (out, keyboard, place) = unsafe {
            (
                pointers::output(entry, end)?,
                opened(keyboard)?,
                pointers::output(place, *pointers::input(place)?)?,
            )
        };
        if let Some(entry) = keyboard.learnt.as_ref().and_then(|learnt| learnt.next_entry(place)) {
            *out = tebak_learnt_entry {
                word: entry.word.as_ptr().cast(),
                word_len: entry.word.len(),
                after: entry.after.map_or(null, |after| after.as_ptr().cast()),
                after_len: entry.after.map_or(0, str::len),
                uses: entry.uses,
                standing: entry.standing as u32,
            };
        }
        Ok(())
    })
}

/// Gives the bytes to store. They lie in the keyboard's memory, and last until it changes. They hold
/// words as text, so they serve with any model.
///
/// Never write them over the only earlier save: replace a file by renaming, or take turns between
/// two places and ask tebak_newest_save which to load.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_save(
    keyboard: *mut tebak_keyboard,
    save: *mut *const c_void,
    save_len: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let (len, save) =
            (pointers::output(save_len, 0)?, pointers::output(save, core::ptr::null())?);
        let bytes = learnt(opened_mut(keyboard)?)?.save();
        (*save, *len) = (bytes.as_ptr().cast(), bytes.len());
        Ok(())
    })
}

/// Replaces all that was learnt with a copy of a save, which must lie outside the keyboard's memory.
/// After a failure nothing has changed; TEBAK_ERROR_BUFFER says that the memory is too small for it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_load(
    keyboard: *mut tebak_keyboard,
    save: *const c_void,
    save_len: usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe { Ok(learnt(opened_mut(keyboard)?)?.load(pointers::blob(save, save_len)?)?) })
}

/// Which of two places holds the later save that is whole: 0 or 1. Load that, and write the next
/// save to the other. If neither holds one, the status is TEBAK_ERROR_RANGE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_newest_save(
    first: *const c_void,
    first_len: usize,
    second: *const c_void,
    second_len: usize,
    newest: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let newest = pointers::output(newest, 0)?;
        let saves = [
            pointers::array(first.cast(), first_len)?,
            pointers::array(second.cast(), second_len)?,
        ];
        *newest = Learnt::newest(saves).ok_or(Failure(TEBAK_ERROR_RANGE))?;
        Ok(())
    })
}
