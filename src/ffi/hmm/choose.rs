//! The likeliest of several models, or of several sequences.

use core::ffi::c_void;

use super::model::tebak_hmm;
use super::observations::{report_ln_prob, tebak_observations};
use crate::Ln;
use crate::ffi::pointers::{self, opened};
use crate::ffi::status::{Failure, TEBAK_ERROR_IMPOSSIBLE, TEBAK_ERROR_OBSERVATIONS, tebak_status};
use crate::hmm::likeliest_model;

fn store(best: Option<(usize, Ln)>, position: &mut usize) -> Result<Ln, Failure> {
    let (found, ln_prob) = best.ok_or(Failure(TEBAK_ERROR_IMPOSSIBLE))?;
    *position = found;
    Ok(ln_prob)
}

/// Finds which of an array of `count` models makes the sequence likeliest; of equals, the first. They
/// must number their symbols alike, and `scratch` must do for the TEBAK_TASK_FORWARD of each. If
/// none can explain it, the status is TEBAK_ERROR_IMPOSSIBLE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_likeliest_model(
    hmms: *const tebak_hmm,
    count: usize,
    observations: *const tebak_observations,
    scratch: *mut c_void,
    scratch_len: usize,
    best: *mut usize,
    ln_prob: *mut f64,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    unsafe {
        report_ln_prob(ln_prob, || {
            let (best, hmms) = (pointers::output(best, 0)?, pointers::array(hmms, count)?);
            let observations = pointers::input(observations)?;
            // Each model must take the values for an array of the same length.
            let mut agreed = None;
            for hmm in hmms {
                let own = observations.borrow(opened(hmm)?)?;
                if agreed.replace(own).is_some_and(|other| other.numbers() != own.numbers()) {
                    return Err(Failure(TEBAK_ERROR_OBSERVATIONS));
                }
            }
            let observations = agreed.ok_or(Failure(TEBAK_ERROR_IMPOSSIBLE))?;
            let models = hmms.iter().filter_map(|hmm| opened(hmm).ok());
            store(
                likeliest_model(models, observations, pointers::scratch(scratch, scratch_len)?)?,
                best,
            )
        })
    }
}

/// Finds the likeliest of an array of `count` sequences; of equals, the first. If all are impossible,
/// so is the status. It needs TEBAK_TASK_FORWARD.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_likeliest_sequence(
    hmm: *const tebak_hmm,
    sequences: *const tebak_observations,
    count: usize,
    scratch: *mut c_void,
    scratch_len: usize,
    best: *mut usize,
    ln_prob: *mut f64,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    unsafe {
        report_ln_prob(ln_prob, || {
            let (best, model) = (pointers::output(best, 0)?, opened(hmm)?);
            let sequences =
                pointers::array(sequences, count)?.iter().map(|each| each.borrow(model));
            sequences.clone().try_for_each(|each| each.map(drop))?;
            let scratch = pointers::scratch(scratch, scratch_len)?;
            store(model.likeliest_sequence(sequences.flatten(), scratch)?, best)
        })
    }
}
