//! Streams.

use core::ffi::c_void;

use super::model::tebak_hmm;
use super::observations::{report_ln_prob, tebak_observations};
use crate::ffi::pointers::{self, Opaque, opened, opened_mut};
use crate::ffi::status::{report, tebak_status};
use crate::hmm::{Decoder, Filter};

/// The forward algorithm on a stream of any length. Its state lies partly in its scratch memory, so
/// a copy is not a second filter.
#[repr(C)]
pub struct tebak_hmm_filter {
    opaque: [usize; 128],
    opaque_alignment: u64,
}

impl Opaque for tebak_hmm_filter {
    type Value = Filter<'static>;
    const TAG: usize = 0x6668_4254;
}

/// Viterbi on a stream of any length. As with a filter, a copy is not a second one.
#[repr(C)]
pub struct tebak_hmm_decoder {
    opaque: [usize; 128],
}

impl Opaque for tebak_hmm_decoder {
    type Value = Decoder<'static>;
    const TAG: usize = 0x6468_4254;
}

/// Starts a filter, or starts it again. It keeps `scratch`, of TEBAK_TASK_FORWARD, and the model's
/// blob, for as long as it is used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_filter_start(
    hmm: *const tebak_hmm,
    scratch: *mut c_void,
    scratch_len: usize,
    filter: *mut tebak_hmm_filter,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        pointers::open(
            filter,
            || Ok(opened(hmm)?.filter(pointers::scratch(scratch, scratch_len)?)?),
        )
    })
}

/// Takes any number of steps. An impossible one is not taken, nor are those after it:
/// tebak_hmm_filter_steps is then its number, and the stream may go on with others.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_filter_push(
    filter: *mut tebak_hmm_filter,
    observations: *const tebak_observations,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let filter = opened_mut(filter)?;
        Ok(filter.push(pointers::input(observations)?.borrow(filter.model())?)?)
    })
}

/// How many steps were taken. It stops at SIZE_MAX, though the stream goes on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_filter_steps(filter: *const tebak_hmm_filter) -> usize {
    // SAFETY: the conventions of the header.
    unsafe { opened(filter) }.map_or(0, Filter::steps)
}

/// The log likelihood that a sequence starts with the steps so far.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_filter_ln_prob(filter: *const tebak_hmm_filter) -> f64 {
    // SAFETY: the conventions of the header.
    unsafe { opened(filter) }.map_or(f64::NAN, |filter| filter.ln_prob().0)
}

/// The log likelihood that the steps so far are a whole sequence, as tebak_hmm_forward gives it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_filter_finish(
    filter: *const tebak_hmm_filter,
    ln_prob: *mut f64,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    unsafe { report_ln_prob(ln_prob, || Ok(opened(filter)?.ln_prob_with_end()?)) }
}

/// Writes each state's probability at the last step, given the steps so far. Before the first, these
/// are the start probabilities.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_filter_states(
    filter: *const tebak_hmm_filter,
    probs: *mut f32,
    capacity: usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe { Ok(opened(filter)?.states(pointers::numbers(probs, capacity)?)?) })
}

/// Writes each symbol's probability at the next step. What they leave of 1 is the chance that the
/// sequence ends instead.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_filter_next_symbols(
    filter: *mut tebak_hmm_filter,
    probs: *mut f32,
    capacity: usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe { Ok(opened_mut(filter)?.next_symbols(pointers::numbers(probs, capacity)?)?) })
}

/// Starts a decoder, which reads each step's state off the best path `lag` steps later. It keeps
/// `scratch`, of TEBAK_TASK_DECODER, and the model's blob, for as long as it is used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_decoder_start(
    hmm: *const tebak_hmm,
    lag: usize,
    scratch: *mut c_void,
    scratch_len: usize,
    decoder: *mut tebak_hmm_decoder,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        pointers::open(decoder, || {
            Ok(opened(hmm)?.decoder(lag, pointers::scratch(scratch, scratch_len)?)?)
        })
    })
}

/// Takes exactly one step, and writes the state of the step `lag` before it, or UINT32_MAX while there
/// is none. An impossible step is not taken: tebak_hmm_decoder_steps is then its number, and the
/// stream may go on. With a short lag, two states in a row may be joined by a forbidden transition.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_decoder_push(
    decoder: *mut tebak_hmm_decoder,
    observation: *const tebak_observations,
    state: *mut u32,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let (state, decoder) = (pointers::output(state, u32::MAX)?, opened_mut(decoder)?);
        let decided = decoder.push(pointers::input(observation)?.borrow(decoder.model())?)?;
        *state = decided.map_or(u32::MAX, |decided| decided.0);
        Ok(())
    })
}

/// How many steps were taken. It stops at SIZE_MAX, though the stream goes on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_decoder_steps(decoder: *const tebak_hmm_decoder) -> usize {
    // SAFETY: the conventions of the header.
    unsafe { opened(decoder) }.map_or(0, Decoder::steps)
}

/// Writes the states that are not decided yet, at most `lag`, as if the sequence ended here, and
/// their number. They obey the end probabilities. The stream is left as it was.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_decoder_finish(
    decoder: *const tebak_hmm_decoder,
    path: *mut u32,
    capacity: usize,
    count: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let (count, decoder) = (pointers::output(count, 0)?, opened(decoder)?);
        *count = decoder.finish(pointers::numbers(path.cast(), capacity)?)?.len();
        Ok(())
    })
}
