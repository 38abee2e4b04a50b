//! Scores from an n-gram model: of a word, of a batch of words, and of a text.

use core::ffi::c_char;
use core::iter::zip;

use super::lm::{tebak_lm, tebak_lm_state};
use super::pointers::{self, opened};
use super::status::{Failure, TEBAK_ERROR_BUFFER, TEBAK_ERROR_RANGE, report, tebak_status};
use crate::ngram::batch::{Batch, LANES};
use crate::ngram::{State, WordId};

/// A token of a text, with what the model makes of it.
#[repr(C)]
pub struct tebak_scored_token {
    /// The offset of its first byte in the text.
    pub start: usize,
    /// Its length in bytes; 0 at the end of a sentence.
    pub len: usize,
    /// The word that it was taken for; TEBAK_WORD_END at the end of a sentence.
    pub word: u32,
    /// Its probability after the tokens before it.
    pub log10_prob: f32,
    /// The length of the longest n-gram that ends in the word and that the model lists, from 1 up.
    /// `<s>` counts as a word of it.
    pub ngram_len: u8,
    /// 1 if the model lacks the word, else 0.
    pub is_unknown: u8,
    /// These are 0.
    pub reserved: [u8; 6],
}

/// What a `tebak_lm_state` holds.
#[repr(C)]
struct PaddedState {
    state: State,
    unused: [u8; size_of::<tebak_lm_state>() - size_of::<State>()],
}

/// Sets `state` to the start of a sentence.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_lm_begin(lm: *const tebak_lm, state: *mut tebak_lm_state) {
    // SAFETY: the conventions of the header; a `State` fits, and is only numbers.
    unsafe {
        if let Ok(model) = opened(lm)
            && let Ok(state) = pointers::output(state, tebak_lm_state { opaque: [0; 16] })
        {
            *state.opaque.as_mut_ptr().cast() = model.begin();
        }
    }
}

/// The log10 probability of `word` after `state`, which moves on past it. Score TEBAK_WORD_END to
/// finish a sentence.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_lm_score(
    lm: *const tebak_lm,
    state: *mut tebak_lm_state,
    word: u32,
) -> f32 {
    // SAFETY: the conventions of the header; a `State` fits, and is only numbers.
    match unsafe { (opened(lm), state.cast::<State>().as_mut()) } {
        (Ok(model), Some(state)) if word < model.word_count() => {
            model.advance(state, WordId(word)).log10_f32()
        }
        _ => f32::NAN,
    }
}

/// The log10 probability of all the sentences of `text`, each with its end. The text is split as
/// the model's training text was.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_lm_score_text(
    lm: *const tebak_lm,
    text: *const c_char,
    text_len: usize,
    log10_prob: *mut f64,
) -> tebak_status {
    report(|| {
        // SAFETY: the conventions of the header.
        let (log10_prob, model, text) = unsafe {
            (pointers::output(log10_prob, f64::NAN)?, opened(lm)?, pointers::text(text, text_len)?)
        };
        *log10_prob = model.score_text(text).0;
        Ok(())
    })
}

/// Advances each of `count` states by its word, and gives the very numbers that as many calls of
/// tebak_lm_score would, but sooner, since their waits for memory overlap. Batches of 64 gain all
/// that there is to gain. An id out of range gets NaN and leaves its state alone; the others are
/// still scored, and the status is TEBAK_ERROR_RANGE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_lm_score_batch(
    lm: *const tebak_lm,
    states: *mut tebak_lm_state,
    words: *const u32,
    count: usize,
    log10_probs: *mut f32,
) -> tebak_status {
    report(|| {
        // SAFETY: the conventions of the header.
        let (model, states, words, log10_probs) = unsafe {
            (
                opened(lm)?,
                pointers::numbers(states.cast::<PaddedState>(), count)?,
                pointers::array(words, count)?,
                pointers::numbers(log10_probs, count)?,
            )
        };
        let (batch, mut outcome) = (&mut Batch::default(), Ok(()));
        let chunks = zip(states.chunks_mut(LANES), words.chunks(LANES));
        for ((states, words), log10_probs) in chunks.zip(log10_probs.chunks_mut(LANES)) {
            let pairs = zip(&*states, words).map(|(padded, &word)| (&padded.state, WordId(word)));
            model.score_pairs(batch, pairs);
            for (lane, ((padded, &word), log10_prob)) in
                zip(states, words).zip(log10_probs).enumerate()
            {
                if word < model.word_count() {
                    batch.state_after(lane, &mut padded.state);
                    *log10_prob = batch.costs[lane].log10_f32();
                } else {
                    (outcome, *log10_prob) = (Err(Failure(TEBAK_ERROR_RANGE)), f32::NAN);
                }
            }
        }
        outcome
    })
}

/// Gives each token that tebak_lm_score_text adds up, with the end of each sentence. They go to
/// `out`, and their number to `token_count`. With too little room, the status is TEBAK_ERROR_BUFFER,
/// `out` has the first `capacity` of them, and `token_count` is still the number of all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_lm_score_tokens(
    lm: *const tebak_lm,
    text: *const c_char,
    text_len: usize,
    out: *mut tebak_scored_token,
    capacity: usize,
    token_count: *mut usize,
) -> tebak_status {
    report(|| {
        // SAFETY: the conventions of the header.
        let (token_count, model, text, out) = unsafe {
            let (text, out) =
                (pointers::text(text, text_len), pointers::output_array(out, capacity));
            (pointers::output(token_count, 0)?, opened(lm)?, text?, out?)
        };
        for scored in &mut model.score_tokens_of([text]) {
            if let Some(slot) = out.get_mut(*token_count) {
                slot.write(tebak_scored_token {
                    start: scored.token.start,
                    len: scored.token.text.len(),
                    word: scored.word.0,
                    log10_prob: scored.log10_prob.0 as f32,
                    ngram_len: scored.ngram_len as u8,
                    is_unknown: scored.is_unknown().into(),
                    reserved: [0; 6],
                });
            }
            *token_count += 1;
        }
        if *token_count <= capacity { Ok(()) } else { Err(Failure(TEBAK_ERROR_BUFFER)) }
    })
}
