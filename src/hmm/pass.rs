//! One step of the forward or the backward algorithm, fast and yet exact.
//!
//! A step leaves a *record* of each state's weight. While it can, a record holds plain `f32`s that
//! are rescaled by powers of two, and a step is one matrix product without any logarithm. A state
//! far below the others may then be rounded away. That is harmless if every state that it leads to
//! gets far more from elsewhere, so each step checks its product. Where the check fails, the record
//! holds `f64` logarithms instead, until the check passes again.

use core::f64::consts::LN_2;

use super::emissions::Emissions;
use super::emitter::{Emitter, ln_emission, stored_rows};
use super::error::possible;
use super::linear::{Check, Rescaler, TRUSTED, exponent_of, linear, power_of_two, zero_is_exact};
use super::model::Direction;
use super::observations::Observation;
use super::precise::rescale;
use super::record::{Form, Record};
use super::scratch::Scratch;
use super::{Error, Model, SymbolId};
use crate::math::floats::{doubles, float_at, floats, row, set_doubles};
use crate::math::kernels::{Chain, SumProduct, Weigh};
use crate::math::ln::{LN_ZERO, ln_sum};
use crate::math::{F32, Ln};

pub(super) struct Pass<'a> {
    model: Model<'a>,
    direction: Direction<'a>,
    /// The transposed `direction.ln`.
    ln_arriving: &'a [F32],
    emitter: Emitter<'a>,
    /// The linear form of the last record, if that holds logarithms: most sums can still use it.
    attempt: &'a mut [F32],
    /// Of the last record; `None` before the first step.
    pub form: Option<Form>,
    /// The factor that the last record leaves out is e to this, times 2 to `exponents`.
    ln_factor: f64,
    exponents: i64,
    /// The binary exponent of the greatest product in a linear record.
    exponent: i32,
}

impl<'a> Pass<'a> {
    pub const RECORD_ROWS: usize = 2;
    pub const ROWS: usize = Emitter::ROWS + Self::RECORD_ROWS;

    pub fn forwards(model: &Model<'a>, scratch: &mut Scratch<'a>) -> Result<Self, Error> {
        Ok(Self {
            model: model.clone(),
            direction: model.forwards,
            ln_arriving: model.backwards.ln,
            emitter: Emitter::new(model, scratch)?,
            attempt: scratch.rows(model, Self::RECORD_ROWS)?,
            form: None,
            ln_factor: 0.0,
            exponents: 0,
            exponent: 0,
        })
    }

    pub fn backwards(model: &Model<'a>, scratch: &mut Scratch<'a>) -> Result<Self, Error> {
        let pass = Self::forwards(model, scratch)?;
        Ok(Self { direction: model.backwards, ln_arriving: model.forwards.ln, ..pass })
    }

    pub fn model(&self) -> &Model<'a> {
        &self.model
    }

    /// Writes the record that follows `previous`, or gives `None` and changes nothing else if no
    /// state can explain the observation. With `may_end`, the record must serve for the end
    /// probabilities too.
    #[inline]
    pub fn step(
        &mut self,
        previous: &[F32],
        observation: Observation,
        may_end: bool,
        record: &mut [F32],
    ) -> Option<Form> {
        let Self { model, direction, emitter, .. } = self;
        let scores = emitter.linear(model, observation);
        let check = Check { model, direction, may_end };
        if self.form == Some(Form::Linear) {
            model.kernel.run(Weigh {
                semiring: SumProduct,
                len: model.state_count(),
                values: previous.get(model.width()..)?,
                factor: power_of_two(-self.exponent),
                weights: scores.linear,
                out: record,
            });
            if let Some(exponent) = check.product(record, scores.least) {
                self.ln_factor += scores.ln_factor;
                self.exponents += i64::from(self.exponent);
                self.exponent = exponent;
                return self.form;
            }
        }

        // Kernels leave a linear record at different scales, which must not show in the rounding.
        let exponent = if self.form == Some(Form::Linear) { self.exponent } else { 0 };
        let arrivals = Arrivals {
            scale: power_of_two(-exponent),
            model,
            direction,
            ln_arriving: self.ln_arriving,
            attempt: self.attempt,
            form: self.form,
            previous,
        };
        let best = arrivals.weigh(observation, record)?;
        let least = linear(doubles(record).take(model.state_count()), self.attempt);
        self.ln_factor += best;
        self.exponents += i64::from(exponent);
        self.form = Some(Form::Logs);
        if let Some(exponent) = check.product(self.attempt, least) {
            record.iter_mut().zip(&*self.attempt).for_each(|(slot, value)| *slot = *value);
            (self.form, self.exponent) = (Some(Form::Linear), exponent);
        }
        self.form
    }

    /// Takes as many of `symbols` as the fast kernel can, and says how many. None of them may be the
    /// last step. `product` is the second row of the last record, and becomes that of the new last.
    /// Whole records go to `records`, for as long as it has room.
    #[inline]
    pub fn hurry(
        &mut self,
        symbols: &[SymbolId],
        product: &mut [F32],
        records: &mut [F32],
    ) -> usize {
        let model = &self.model;
        let (Emissions::Discrete { linear, least, .. }, Some(Form::Linear), false) =
            (model.emissions, self.form, symbols.is_empty())
        else {
            return 0;
        };
        let mut links = Rescaler {
            zero_is_exact: zero_is_exact(model, least),
            exponent: self.exponent,
            exponents: 0,
            records,
        };
        let done = model.kernel.run(Chain {
            semiring: SumProduct,
            len: model.state_count(),
            matrix: self.direction.linear,
            peaks: &[],
            rows: stored_rows(linear, model.state_count(), symbols),
            product,
            factor: power_of_two(-self.exponent),
            links: &mut links,
        });
        if done > 0 {
            self.exponent = exponent_of(floats(product).fold(0.0, f32::max));
            self.exponents += links.exponents;
        }
        done
    }

    /// The log of the factor that the last record leaves out.
    pub fn ln_factor(&self) -> f64 {
        self.ln_factor + self.exponents as f64 * LN_2
    }

    /// The likelihood of a whole sequence of `steps` steps, whose last record is `last`.
    pub fn ln_prob_with_end(&self, last: &[F32], steps: usize) -> Result<Ln, Error> {
        let model = &self.model;
        let ln_ending = match self.form {
            None => model.ln_empty(),
            Some(form) => ln_sum(Record { form, rows: last }.ln_times(model, model.ln_end())),
        };
        possible(self.ln_factor() + ln_ending, steps)
    }

    /// The log weight that flows into `state` from the last record, which is `previous`.
    pub fn ln_arrival(&self, previous: &[F32], state: usize) -> f64 {
        let Self { model, direction, ln_arriving, attempt, form, .. } = self;
        Arrivals { model, direction, ln_arriving, attempt, form: *form, previous, scale: 1.0 }
            .ln(state)
    }
}

/// The weights that flow out of the last record, as exact logarithms.
struct Arrivals<'p> {
    model: &'p Model<'p>,
    direction: &'p Direction<'p>,
    ln_arriving: &'p [F32],
    attempt: &'p [F32],
    form: Option<Form>,
    previous: &'p [F32],
    /// The factor for a linear record.
    scale: f32,
}

impl Arrivals<'_> {
    fn ln(&self, state: usize) -> f64 {
        let width = self.model.width();
        match self.form {
            None => float_at(self.direction.ln_first, state).into(),
            Some(Form::Linear) => {
                libm::log((self.scale * float_at(self.previous, width + state)).into())
            }
            Some(form @ Form::Logs) => match float_at(self.attempt, width + state) {
                product if product >= TRUSTED => libm::log(product.into()),
                _ => {
                    let record = Record { form, rows: self.previous };
                    ln_sum(record.ln_times(self.model, row(self.ln_arriving, state, width)))
                }
            },
        }
    }

    /// Writes a record of logarithms whose greatest is 0, and gives what was taken off them.
    #[inline(never)]
    fn weigh(&self, observation: Observation, record: &mut [F32]) -> Option<f64> {
        let states = self.model.state_count();
        let weigh = |state| match ln_emission(self.model, observation, state) {
            LN_ZERO => LN_ZERO,
            score => self.ln(state) + score,
        };
        set_doubles(record, (0..states).map(weigh));
        rescale(record, states)
    }
}
