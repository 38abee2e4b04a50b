//! Observations of any kind, and the arguments that every call on a whole sequence has.

use core::ffi::c_void;

use super::model::tebak_hmm;
use crate::Ln;
use crate::ffi::pointers::{self, opened};
use crate::ffi::status::{Failure, TEBAK_ERROR_OBSERVATIONS, report, tebak_status};
use crate::hmm::{Model, Observations};

/// Each step is a `uint32_t` symbol.
pub const TEBAK_SYMBOLS: u32 = 1;
/// Each step is tebak_hmm_dimensions floats.
pub const TEBAK_VECTORS: u32 = 2;
/// Each step is a float for each state: the caller's own natural log score, in place of the
/// model's emissions. -INFINITY rules a state out.
pub const TEBAK_SCORES: u32 = 3;

/// A sequence of observations.
#[repr(C)]
pub struct tebak_observations {
    /// TEBAK_SYMBOLS, TEBAK_VECTORS or TEBAK_SCORES.
    pub kind: u32,
    /// The steps, one after the other.
    pub values: *const c_void,
    /// How many steps.
    pub steps: usize,
}

impl tebak_observations {
    pub(super) fn of_symbols(symbols: *const u32, steps: usize) -> Self {
        Self { kind: TEBAK_SYMBOLS, values: symbols.cast(), steps }
    }

    /// `values` must hold the steps of `model`.
    pub(super) unsafe fn borrow<'a>(&self, model: &Model) -> Result<Observations<'a>, Failure> {
        // SAFETY: the caller's promise. A `SymbolId` is a `u32`.
        unsafe {
            let numbers =
                |each: usize| pointers::array(self.values.cast(), self.steps.saturating_mul(each));
            match self.kind {
                TEBAK_SYMBOLS => {
                    pointers::array(self.values.cast(), self.steps).map(Observations::Symbols)
                }
                TEBAK_VECTORS => numbers(model.dimensions()).map(Observations::Vectors),
                TEBAK_SCORES => numbers(model.state_count()).map(Observations::Scores),
                _ => Err(Failure(TEBAK_ERROR_OBSERVATIONS)),
            }
        }
    }
}

pub(super) struct Call<'a> {
    pub model: &'a Model<'static>,
    pub observations: Observations<'a>,
    pub steps: usize,
    pub scratch: &'a mut [u8],
}

impl Call<'_> {
    /// The pointers must follow the conventions of the header.
    pub unsafe fn new(
        hmm: *const tebak_hmm,
        observations: *const tebak_observations,
        scratch: *mut c_void,
        scratch_len: usize,
    ) -> Result<Self, Failure> {
        // SAFETY: the caller's promise.
        unsafe {
            let (model, observations) = (opened(hmm)?, pointers::input(observations)?);
            let scratch = pointers::scratch(scratch, scratch_len)?;
            Ok(Self {
                model,
                observations: observations.borrow(model)?,
                steps: observations.steps,
                scratch,
            })
        }
    }

    /// The numbers in a table with a row of states for each step.
    pub fn table_len(&self) -> usize {
        self.steps.saturating_mul(self.model.state_count())
    }
}

/// Runs `body` and stores its result, which after any failure is minus infinity.
pub(super) unsafe fn report_ln_prob(
    ln_prob: *mut f64,
    body: impl FnOnce() -> Result<Ln, Failure>,
) -> tebak_status {
    report(|| {
        // SAFETY: the caller's promise.
        let ln_prob = unsafe { pointers::output(ln_prob, f64::NEG_INFINITY) }?;
        *ln_prob = body()?.0;
        Ok(())
    })
}
