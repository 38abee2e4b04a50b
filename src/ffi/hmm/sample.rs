//! Sampling.

use core::ffi::c_void;

use super::model::tebak_hmm;
use super::observations::{Call, report_ln_prob, tebak_observations};
use crate::ffi::pointers::{self, opened};
use crate::ffi::status::{report, tebak_status};
use crate::hmm::Random;

/// Draws a sequence and its path, until the model ends it or it has `capacity` steps. The same seed
/// gives the same sequence on every processor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_sample_symbols(
    hmm: *const tebak_hmm,
    seed: u64,
    path: *mut u32,
    symbols: *mut u32,
    capacity: usize,
    steps: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let (steps, model) = (pointers::output(steps, 0)?, opened(hmm)?);
        let path = pointers::numbers(path.cast(), capacity)?;
        let symbols = pointers::numbers(symbols.cast(), capacity)?;
        *steps = model.sample_symbols(&mut Random::new(seed), path, symbols)?;
        Ok(())
    })
}

/// tebak_hmm_sample_symbols for a model that emits vectors. `vectors` holds `capacity` of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_sample_vectors(
    hmm: *const tebak_hmm,
    seed: u64,
    path: *mut u32,
    vectors: *mut f32,
    capacity: usize,
    steps: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let (steps, model) = (pointers::output(steps, 0)?, opened(hmm)?);
        let path = pointers::numbers(path.cast(), capacity)?;
        let vectors = pointers::numbers(vectors, capacity.saturating_mul(model.dimensions()))?;
        *steps = model.sample_vectors(&mut Random::new(seed), path, vectors)?;
        Ok(())
    })
}

/// Draws `count` paths, each with its probability given the sequence, and writes them one after the
/// other; then the sequence's likelihood. It needs TEBAK_TASK_POSTERIORS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_hmm_sample_paths(
    hmm: *const tebak_hmm,
    observations: *const tebak_observations,
    seed: u64,
    count: usize,
    scratch: *mut c_void,
    scratch_len: usize,
    paths: *mut u32,
    ln_prob: *mut f64,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    unsafe {
        report_ln_prob(ln_prob, || {
            let call = Call::new(hmm, observations, scratch, scratch_len)?;
            let paths = pointers::numbers(paths.cast(), call.steps.saturating_mul(count))?;
            let mut random = Random::new(seed);
            Ok(call.model.sample_paths(
                call.observations,
                &mut random,
                count,
                call.scratch,
                paths,
            )?)
        })
    }
}
