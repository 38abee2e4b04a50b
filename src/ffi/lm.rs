//! N-gram models.

use core::ffi::{c_char, c_void};

use super::pointers::{self, Opaque, opened};
use super::status::{report, tebak_status};
use crate::ngram::{Candidate, Model, State, WordId};

/// The id of `<unk>`, which stands for every word that a model lacks.
pub const TEBAK_WORD_UNKNOWN: u32 = 0;
/// The id of `<s>`, the start of a sentence.
pub const TEBAK_WORD_BEGIN: u32 = 1;
/// The id of `</s>`, the end of a sentence.
pub const TEBAK_WORD_END: u32 = 2;
/// The bytes that hold any word with its terminating NUL.
pub const TEBAK_WORD_SIZE: usize = 256;

const _: () = {
    assert!(TEBAK_WORD_UNKNOWN == WordId::UNKNOWN.0);
    assert!(TEBAK_WORD_BEGIN == WordId::BEGIN.0 && TEBAK_WORD_END == WordId::END.0);
    assert!(TEBAK_WORD_SIZE == crate::text::MAX_WORD_LEN + 1);
    assert!(size_of::<State>() <= size_of::<tebak_lm_state>());
    assert!(align_of::<State>() == align_of::<tebak_lm_state>());
    assert!(size_of::<Candidate>() == size_of::<tebak_candidate>());
    assert!(align_of::<Candidate>() == align_of::<tebak_candidate>());
};

/// An open n-gram model. It never changes, so threads may share it, and there is nothing to close.
#[repr(C)]
pub struct tebak_lm {
    opaque: [usize; 344],
}

impl Opaque for tebak_lm {
    type Value = Model<'static>;
    const TAG: usize = 0x6D6C_4254;
}

/// The words before the next one. It may be copied. All zeros is no context at all.
#[repr(C)]
pub struct tebak_lm_state {
    pub(super) opaque: [u32; 16],
}

/// A possible next word.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct tebak_candidate {
    /// Its id.
    pub word: u32,
    /// What tebak_lm_score would give it.
    pub log10_prob: f32,
}

/// Opens a model, in constant time. The blob is not copied: it must stay where it is, unchanged,
/// for as long as `lm` is used. A damaged blob that opens may give wrong answers, but does no other
/// harm; tebak_verify finds it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_lm_open(
    lm: *mut tebak_lm,
    blob: *const c_void,
    blob_len: usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        pointers::open_in_place(lm, |place| {
            let model = place.write(Model::empty());
            model.read(pointers::blob(blob, blob_len)?)?;
            Ok(model)
        })
    })
}

/// The length of the model's longest n-grams, from 1 to 8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_lm_order(lm: *const tebak_lm) -> usize {
    // SAFETY: the conventions of the header.
    unsafe { opened(lm) }.map_or(0, Model::order)
}

/// The number of word ids, which count from 0 and include the three markers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_lm_word_count(lm: *const tebak_lm) -> usize {
    // SAFETY: the conventions of the header.
    unsafe { opened(lm) }.map_or(0, |model| model.word_count() as usize)
}

/// The id of the word or marker with exactly this spelling; TEBAK_WORD_UNKNOWN for any other.
/// A null `word` gives UINT32_MAX, even with a length of 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_lm_word_id(
    lm: *const tebak_lm,
    word: *const c_char,
    word_len: usize,
) -> u32 {
    // SAFETY: the conventions of the header.
    let (Ok(model), Ok(word)) = (unsafe { (opened(lm), pointers::blob(word.cast(), word_len)) })
    else {
        return u32::MAX;
    };
    model.indexed_word_id(word).unwrap_or_else(|| search_word_id(model, word)).0
}

/// A call of its own, so that a lookup in the index saves no registers for it.
#[cfg_attr(not(target_os = "none"), inline(never))]
fn search_word_id(model: &Model, word: &[u8]) -> WordId {
    pointers::word(word).map_or(WordId::UNKNOWN, |word| model.search_word_id(word))
}

/// Copies a word's spelling and a NUL to `text`, and its length without the NUL to `text_len`.
/// TEBAK_WORD_SIZE bytes are always enough. With too few, the status is TEBAK_ERROR_BUFFER, `text`
/// is untouched, and `text_len` is still the word's length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_lm_word_text(
    lm: *const tebak_lm,
    word: u32,
    text: *mut c_char,
    capacity: usize,
    text_len: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        match opened(lm) {
            Ok(model) => {
                let words = &mut model.vocabulary.words();
                let spelling = WordId(word).unchecked_spelling(words).map(pointers::word);
                pointers::copy_text(spelling.transpose(), text, capacity, text_len)
            }
            Err(failure) => pointers::copy_text(Err(failure), text, capacity, text_len),
        }
    })
}

/// Finds the likeliest words after `state` that begin with `prefix`, whatever their case and
/// accents. Up to `capacity` go to `out`, best first, and their number to `count`. Of equals, the
/// lower id leads. No marker is offered, and no word that the model hides or marks as offensive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_lm_predict(
    lm: *const tebak_lm,
    state: *const tebak_lm_state,
    prefix: *const c_char,
    prefix_len: usize,
    out: *mut tebak_candidate,
    capacity: usize,
    count: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header. The two kinds of candidate are each two 32-bit
    // numbers, so `out` serves as the search's memory and is then converted in place.
    report(|| unsafe {
        let (count, model) = (pointers::output(count, 0)?, opened(lm)?);
        let state = pointers::input(state.cast::<State>())?;
        let prefix = pointers::word(pointers::array(prefix.cast(), prefix_len)?)?;
        let slots = pointers::output_array(out.cast::<Candidate>(), capacity)?;
        let slots = pointers::fill(slots, Candidate::default());
        *count = model.predict(state, prefix, slots).len();
        for slot in slots.iter_mut().take(*count) {
            let candidate =
                tebak_candidate { word: slot.word.0, log10_prob: slot.cost.log10_f32() };
            *core::ptr::from_mut(slot).cast() = candidate;
        }
        Ok(())
    })
}
