//! Questions about a whole sequence. `StateId` and `Ln` are laid out as the numbers that they hold.

use core::ffi::c_void;

use super::model::tebak_hmm;
use super::observations::{Call, report_ln_prob, tebak_observations};
use crate::ffi::pointers;
use crate::ffi::status::{report, tebak_status};

/// The natural log likelihood of a sequence of symbols, with its end if the model has end
/// probabilities. The empty sequence is certain in a model without them, and impossible in one with
/// them. An impossible sequence gives TEBAK_ERROR_IMPOSSIBLE; a filter tells at which step. After
/// any failure `ln_prob` is -INFINITY, here and in the other calls.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_forward(
    hmm: *const tebak_hmm,
    symbols: *const u32,
    steps: usize,
    scratch: *mut c_void,
    scratch_len: usize,
    ln_prob: *mut f64,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    unsafe {
        tebak_hmm_likelihood(
            hmm,
            &tebak_observations::of_symbols(symbols, steps),
            scratch,
            scratch_len,
            ln_prob,
        )
    }
}

/// Writes the likeliest path for a sequence of symbols, a state for each step, and its joint
/// probability with the sequence. Ties go to the lowest state, from the last step back. With less
/// scratch memory than TEBAK_TASK_VITERBI, down to TEBAK_TASK_SMALL_VITERBI, it is slower.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_viterbi(
    hmm: *const tebak_hmm,
    symbols: *const u32,
    steps: usize,
    scratch: *mut c_void,
    scratch_len: usize,
    path: *mut u32,
    ln_prob: *mut f64,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    unsafe {
        tebak_hmm_best_path(
            hmm,
            &tebak_observations::of_symbols(symbols, steps),
            scratch,
            scratch_len,
            path,
            ln_prob,
        )
    }
}

/// tebak_hmm_forward for observations of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_likelihood(
    hmm: *const tebak_hmm,
    observations: *const tebak_observations,
    scratch: *mut c_void,
    scratch_len: usize,
    ln_prob: *mut f64,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    unsafe {
        report_ln_prob(ln_prob, || {
            let call = Call::new(hmm, observations, scratch, scratch_len)?;
            Ok(call.model.forward(call.observations, call.scratch)?)
        })
    }
}

/// tebak_hmm_viterbi for observations of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_best_path(
    hmm: *const tebak_hmm,
    observations: *const tebak_observations,
    scratch: *mut c_void,
    scratch_len: usize,
    path: *mut u32,
    ln_prob: *mut f64,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    unsafe {
        report_ln_prob(ln_prob, || {
            let call = Call::new(hmm, observations, scratch, scratch_len)?;
            let path = pointers::numbers(path.cast(), call.steps)?;
            Ok(call.model.viterbi(call.observations, call.scratch, path)?)
        })
    }
}

/// Finds up to `capacity` likeliest paths, best first. They go to `paths` one after the other, which
/// holds `capacity` times the steps; their joint probabilities to `ln_probs`; and their number to
/// `count`. It needs TEBAK_TASK_BEST_PATHS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_best_paths(
    hmm: *const tebak_hmm,
    observations: *const tebak_observations,
    scratch: *mut c_void,
    scratch_len: usize,
    paths: *mut u32,
    ln_probs: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let count = pointers::output(count, 0)?;
        let call = Call::new(hmm, observations, scratch, scratch_len)?;
        let paths = pointers::numbers(paths.cast(), call.steps.saturating_mul(capacity))?;
        let ln_probs = pointers::numbers(ln_probs.cast(), capacity)?;
        *count = call.model.best_paths(call.observations, call.scratch, paths, ln_probs)?;
        Ok(())
    })
}

/// Writes a row of states for each step to `ln_rest`: the log likelihood of all that follows the
/// step, with the end, given the state. It needs TEBAK_TASK_FORWARD.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_backward(
    hmm: *const tebak_hmm,
    observations: *const tebak_observations,
    scratch: *mut c_void,
    scratch_len: usize,
    ln_rest: *mut f64,
    ln_prob: *mut f64,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    unsafe {
        report_ln_prob(ln_prob, || {
            let call = Call::new(hmm, observations, scratch, scratch_len)?;
            let ln_rest = pointers::numbers(ln_rest.cast(), call.table_len())?;
            Ok(call.model.backward(call.observations, call.scratch, ln_rest)?)
        })
    }
}

/// Writes a row for each step: each state's probability, given the whole sequence. It needs
/// TEBAK_TASK_POSTERIORS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_posteriors(
    hmm: *const tebak_hmm,
    observations: *const tebak_observations,
    scratch: *mut c_void,
    scratch_len: usize,
    posteriors: *mut f32,
    ln_prob: *mut f64,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    unsafe {
        report_ln_prob(ln_prob, || {
            let call = Call::new(hmm, observations, scratch, scratch_len)?;
            let posteriors = pointers::numbers(posteriors, call.table_len())?;
            Ok(call.model.posteriors(call.observations, call.scratch, posteriors)?)
        })
    }
}

/// Writes the likeliest state of each step on its own, and the sequence's likelihood. Neighbours may
/// be joined by a forbidden transition. It needs TEBAK_TASK_POSTERIORS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_posterior_path(
    hmm: *const tebak_hmm,
    observations: *const tebak_observations,
    scratch: *mut c_void,
    scratch_len: usize,
    path: *mut u32,
    ln_prob: *mut f64,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    unsafe {
        report_ln_prob(ln_prob, || {
            let call = Call::new(hmm, observations, scratch, scratch_len)?;
            let path = pointers::numbers(path.cast(), call.steps)?;
            Ok(call.model.posterior_path(call.observations, call.scratch, path)?)
        })
    }
}
