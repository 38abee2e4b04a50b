//! Taggers.

use core::ffi::{c_char, c_void};

use super::pointers::{self, Opaque, opened};
use super::status::{Failure, TEBAK_ERROR_BUFFER, TEBAK_ERROR_RANGE, report, tebak_status};
use crate::tagger::{Detail, TagId, Tagged, Tagger};
use crate::text::TokenKind;

/// An open tagger. It never changes, so threads may share it, and there is nothing to close.
#[repr(C)]
pub struct tebak_tagger {
    opaque: [usize; 160],
}

impl Opaque for tebak_tagger {
    type Value = Tagger<'static>;
    const TAG: usize = 0x6774_4254;
}

/// A word, as a part of a text.
#[repr(C)]
pub struct tebak_span {
    /// The offset of its first byte.
    pub start: usize,
    /// Its length in bytes.
    pub len: usize,
}

/// What a word was found to be.
#[repr(C)]
pub struct tebak_tagged {
    /// Its tag, numbered from 0.
    pub tag: u32,
    /// The tag's probability given the sentence; 0 without TEBAK_TAG_PROBABILITIES.
    pub probability: f32,
}

const _: () = assert!(size_of::<tebak_tagged>() == size_of::<Tagged>());

/// A flag: also find each tag's probability, which takes more time and memory.
pub const TEBAK_TAG_PROBABILITIES: u32 = 1;

fn detail(flags: u32) -> Result<Detail, Failure> {
    match flags {
        0 => Ok(Detail::Tags),
        TEBAK_TAG_PROBABILITIES => Ok(Detail::Probabilities),
        _ => Err(Failure(TEBAK_ERROR_RANGE)),
    }
}

/// Opens a tagger, in constant time. As with tebak_lm_open, the blob must stay where it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_tagger_open(
    tagger: *mut tebak_tagger,
    blob: *const c_void,
    blob_len: usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        pointers::open(tagger, || Ok(Tagger::open(pointers::blob(blob, blob_len)?)?))
    })
}

/// The number of tags.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_tagger_tag_count(tagger: *const tebak_tagger) -> usize {
    // SAFETY: the conventions of the header.
    unsafe { opened(tagger) }.map_or(0, Tagger::tag_count)
}

/// Copies a tag's name, as tebak_lm_word_text does a word.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_tagger_tag_name(
    tagger: *const tebak_tagger,
    tag: u32,
    text: *mut c_char,
    capacity: usize,
    text_len: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let name = opened(tagger).map(|tagger| tagger.tag_name(TagId(tag)));
        pointers::copy_text(name, text, capacity, text_len)
    })
}

/// Finds the words of the first sentence of raw text, split as the tagger's corpus was. They go to
/// `words` and their number to `count`, which is 0 if the text has none. The next sentence starts
/// `consumed` bytes in. A sentence of more than `capacity` words is cut there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_tagger_split(
    tagger: *const tebak_tagger,
    text: *const c_char,
    text_len: usize,
    words: *mut tebak_span,
    capacity: usize,
    count: *mut usize,
    consumed: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let (count, consumed) = (pointers::output(count, 0)?, pointers::output(consumed, 0)?);
        let (tagger, text) = (opened(tagger)?, pointers::text(text, text_len)?);
        let words =
            Some(pointers::output_array(words, capacity)?).filter(|words| !words.is_empty());
        let mut slots = words.ok_or(Failure(TEBAK_ERROR_BUFFER))?.iter_mut();
        *consumed = text.len();
        for token in tagger.split(text) {
            let Some(slot) = slots.next().filter(|_| token.kind != TokenKind::SentenceEnd) else {
                *consumed = token.start;
                break;
            };
            slot.write(tebak_span { start: token.start, len: token.text.len() });
            *count += 1;
        }
        Ok(())
    })
}

/// The bytes of scratch memory that tag a sentence of `words` at once, with these flags.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_tagger_scratch_size(
    tagger: *const tebak_tagger,
    words: usize,
    flags: u32,
) -> usize {
    // SAFETY: the conventions of the header.
    let size = || Ok::<_, Failure>(unsafe { opened(tagger) }?.scratch_size(words, detail(flags)?));
    size().unwrap_or(0)
}

/// Tags a sentence of `count` words, which are parts of `text`, into as many places of `out`. One
/// that is longer than `scratch` allows is tagged in overlapping windows, of at least 18 words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_tagger_tag(
    tagger: *const tebak_tagger,
    text: *const c_char,
    text_len: usize,
    words: *const tebak_span,
    count: usize,
    flags: u32,
    scratch: *mut c_void,
    scratch_len: usize,
    out: *mut tebak_tagged,
) -> tebak_status {
    // SAFETY: the conventions of the header. A `Tagged` is laid out as a `tebak_tagged`, and each
    // word is found to be UTF-8 before it is used.
    report(|| unsafe {
        let (tagger, words) = (opened(tagger)?, pointers::array(words, count)?);
        // Only the words are checked, so that a sentence costs the same in a text of any length.
        let text = pointers::array(text.cast::<u8>(), text_len)?;
        let bytes = |span: &tebak_span| text.get(span.start..)?.get(..span.len);
        for span in words {
            let word = bytes(span).ok_or(Failure(TEBAK_ERROR_RANGE))?;
            if !word.is_ascii() {
                pointers::text(word.as_ptr().cast(), word.len())?;
            }
        }
        let word = |position| {
            str::from_utf8_unchecked(words.get(position).and_then(bytes).unwrap_or_default())
        };
        let (scratch, out) =
            (pointers::scratch(scratch, scratch_len)?, pointers::numbers(out.cast(), count)?);
        tagger
            .tag_each(&word, detail(flags)?, scratch, out)
            .map_err(|_| Failure(TEBAK_ERROR_BUFFER))
    })
}
