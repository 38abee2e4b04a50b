//! Opening a model, its names, and the memory that it needs.

use core::ffi::{c_char, c_void};

use crate::ffi::pointers::{self, Opaque, opened};
use crate::ffi::status::{report, tebak_status};
use crate::hmm::{Model, StateId, SymbolId, Task};

/// An open hidden Markov model. It never changes, so threads may share it, and there is nothing to
/// close. States and symbols are numbered from 0, in the order of the model's lists.
#[repr(C)]
pub struct tebak_hmm {
    opaque: [usize; 96],
}

impl Opaque for tebak_hmm {
    type Value = Model<'static>;
    const TAG: usize = 0x6D68_4254;
}

/// What scratch memory is for: one of the TEBAK_TASK numbers.
pub type tebak_task = u32;

/// The likelihood, the backward pass, a filter, and choosing: the same for any length.
pub const TEBAK_TASK_FORWARD: tebak_task = 0;
/// The best path at its fastest: four bytes a state and step.
pub const TEBAK_TASK_VITERBI: tebak_task = 1;
/// The same path in the least memory: one byte a state and step, or two beyond 256 states.
pub const TEBAK_TASK_SMALL_VITERBI: tebak_task = 2;
/// A decoder, whose lag is `steps`.
pub const TEBAK_TASK_DECODER: tebak_task = 3;
/// Posteriors, the posterior path, and sampled paths.
pub const TEBAK_TASK_POSTERIORS: tebak_task = 4;
/// The best `count` paths.
pub const TEBAK_TASK_BEST_PATHS: tebak_task = 5;

/// Opens a model, in constant time. As with tebak_lm_open, the blob must stay where it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_open(
    hmm: *mut tebak_hmm,
    blob: *const c_void,
    blob_len: usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe { pointers::open(hmm, || Ok(Model::open(pointers::blob(blob, blob_len)?)?)) })
}

/// The number of states.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_state_count(hmm: *const tebak_hmm) -> usize {
    // SAFETY: the conventions of the header.
    unsafe { opened(hmm) }.map_or(0, Model::state_count)
}

/// The number of symbols; 0 if the model emits vectors. A visible chain's symbols are its states.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_symbol_count(hmm: *const tebak_hmm) -> usize {
    // SAFETY: the conventions of the header.
    unsafe { opened(hmm) }.map_or(0, Model::symbol_count)
}

/// The numbers in a vector; 0 if the model emits symbols.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_dimensions(hmm: *const tebak_hmm) -> usize {
    // SAFETY: the conventions of the header.
    unsafe { opened(hmm) }.map_or(0, Model::dimensions)
}

/// The number of the state with exactly this name, or UINT32_MAX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_state_id(
    hmm: *const tebak_hmm,
    name: *const c_char,
    name_len: usize,
) -> u32 {
    // SAFETY: the conventions of the header.
    let find = || unsafe { opened(hmm).ok()?.state_id(pointers::text(name, name_len).ok()?) };
    find().map_or(u32::MAX, |state| state.0)
}

/// The number of the symbol with exactly this name, or UINT32_MAX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_symbol_id(
    hmm: *const tebak_hmm,
    name: *const c_char,
    name_len: usize,
) -> u32 {
    // SAFETY: the conventions of the header.
    let find = || unsafe { opened(hmm).ok()?.symbol_id(pointers::text(name, name_len).ok()?) };
    find().map_or(u32::MAX, |symbol| symbol.0)
}

/// Copies a state's name, as tebak_lm_word_text does a word.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_state_name(
    hmm: *const tebak_hmm,
    state: u32,
    text: *mut c_char,
    capacity: usize,
    text_len: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        pointers::copy_text(
            opened(hmm).map(|hmm| hmm.state_name(StateId(state))),
            text,
            capacity,
            text_len,
        )
    })
}

/// Copies a symbol's name, as tebak_lm_word_text does a word.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_symbol_name(
    hmm: *const tebak_hmm,
    symbol: u32,
    text: *mut c_char,
    capacity: usize,
    text_len: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        pointers::copy_text(
            opened(hmm).map(|hmm| hmm.symbol_name(SymbolId(symbol))),
            text,
            capacity,
            text_len,
        )
    })
}

/// The bytes of scratch memory that are enough for tebak_hmm_forward and tebak_hmm_viterbi on a
/// sequence of `steps`; SIZE_MAX if no memory could be. The size for one step does for forward at
/// any length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_scratch_size(hmm: *const tebak_hmm, steps: usize) -> usize {
    let size = |model: &Model| {
        model.scratch_size(Task::Forward).max(model.scratch_size(Task::Viterbi { steps }))
    };
    // SAFETY: the conventions of the header.
    unsafe { opened(hmm) }.map_or(0, size)
}

/// The bytes of scratch memory that one task needs; SIZE_MAX if no memory could hold them. Only
/// TEBAK_TASK_BEST_PATHS looks at `count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_task_scratch_size(
    hmm: *const tebak_hmm,
    task: tebak_task,
    steps: usize,
    count: usize,
) -> usize {
    let task = match task {
        TEBAK_TASK_FORWARD => Task::Forward,
        TEBAK_TASK_VITERBI => Task::Viterbi { steps },
        TEBAK_TASK_SMALL_VITERBI => Task::SmallViterbi { steps },
        TEBAK_TASK_DECODER => Task::Decoder { lag: steps },
        TEBAK_TASK_POSTERIORS => Task::Posteriors { steps },
        TEBAK_TASK_BEST_PATHS => Task::BestPaths { steps, count },
        _ => return 0,
    };
    // SAFETY: the conventions of the header.
    unsafe { opened(hmm) }.map_or(0, |model| model.scratch_size(task))
}
