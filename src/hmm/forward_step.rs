//! One step of the forward algorithm, or of the backward one.
//!
//! `α(t, j)` is the probability of the first `t` observations and of being in `j` after them:
//!
//! ```text
//! α(1, j)       = π(j) b(j, o(1))
//! arrival(t, j) = Σ_i α(t, i) a(i, j)
//! α(t + 1, j)   = arrival(t, j) b(j, o(t + 1))
//! ```
//!
//! The backward algorithm is the same with time reversed: `end` in place of `π`, and `a`
//! transposed. Its `arrival` is then `β`.
//!
//! Rabiner divides `α` by its sum at each step, against underflow. This departs from that twice:
//!
//! - It scales by powers of two, which round nothing and need no logarithm. A step is then one
//!   matrix product in `f32`.
//! - Any scaling rounds away a state that is far below the others, though it may be the only one to
//!   explain a later step. That is harmless if each state that it leads to gets far more from
//!   elsewhere, so a step also works out the next `arrival`, and [checks](super::scaling) it. Where
//!   the check fails, [`Alpha`] holds `f64` logarithms instead, until it passes again.

use core::f64::consts::LN_2;

use super::alpha::{Alpha, Form};
use super::emission_scores::{EmissionScorer, ln_emission, stored_rows};
use super::emissions::Emissions;
use super::error::possible;
use super::model::Direction;
use super::observations::Observation;
use super::scaling::{
    Rescaler, TRUSTED, TransitionStep, exponent_of, linear, power_of_two, zero_is_exact,
};
use super::scratch::Scratch;
use super::viterbi_f64::rescale;
use super::{Error, Model, SymbolId};
use crate::math::floats::{as_f64, as_f64_mut, doubles, float_at, floats, row, set_doubles};
use crate::math::kernels::{Chain, SumProduct, Weigh};
use crate::math::ln::{LN_ZERO, ln_sum};
use crate::math::{F32, F64, Ln};

/// What carries over from step to step, besides `α` itself, which the caller keeps.
pub(super) struct ForwardPass<'a> {
    model: Model<'a>,
    direction: Direction<'a>,
    /// The transposed `direction.ln`.
    ln_arriving: &'a [F32],
    scorer: EmissionScorer<'a>,
    /// The linear form of the last alpha, if that holds logarithms: most sums can still use it.
    linear_copy: &'a mut [F32],
    /// Of the last alpha; `None` before the first step.
    pub form: Option<Form>,
    /// The factor that the last alpha leaves out is e to this, times 2 to `exponents`.
    ln_factor: f64,
    exponents: i64,
    /// The binary exponent of the greatest product in a linear alpha.
    exponent: i32,
}

impl<'a> ForwardPass<'a> {
    pub const ALPHA_ROWS: usize = 2;
    pub const ROWS: usize = EmissionScorer::ROWS + Self::ALPHA_ROWS;

    pub fn forwards(model: &Model<'a>, scratch: &mut Scratch<'a>) -> Result<Self, Error> {
        Ok(Self {
            model: model.clone(),
            direction: model.forwards,
            ln_arriving: model.backwards.ln,
            scorer: EmissionScorer::new(model, scratch)?,
            linear_copy: scratch.rows(model, Self::ALPHA_ROWS)?,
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

    /// Writes the alpha that follows `previous`, or gives `None` and changes nothing else if no
    /// state can explain the observation. With `may_end`, the alpha must serve for the end
    /// probabilities too.
    #[inline]
    pub fn step(
        &mut self,
        previous: &[F32],
        observation: Observation,
        may_end: bool,
        alpha: &mut [F32],
    ) -> Option<Form> {
        let Self { model, direction, scorer, .. } = self;
        let scores = scorer.linear(model, observation);
        let transition = TransitionStep { model, direction, may_end };
        if self.form == Some(Form::Linear) {
            // α = arrival × b, scaled so that the greatest arrival is about 1.
            model.kernel.run(Weigh {
                semiring: SumProduct,
                len: model.state_count(),
                values: previous.get(model.width()..)?,
                factor: power_of_two(-self.exponent),
                weights: scores.linear,
                out: alpha,
            });
            if let Some(exponent) = transition.product(alpha, scores.least) {
                self.ln_factor += scores.ln_factor;
                self.exponents += i64::from(self.exponent);
                self.exponent = exponent;
                return self.form;
            }
        }

        // It is the first step, or the check failed, now or before: take the step in logarithms.
        // Kernels leave a linear alpha at different scales, which must not show in the rounding.
        let exponent = if self.form == Some(Form::Linear) { self.exponent } else { 0 };
        let arrivals = Arrivals {
            scale: power_of_two(-exponent),
            model,
            direction,
            ln_arriving: self.ln_arriving,
            linear_copy: self.linear_copy,
            form: self.form,
            previous,
        };
        let best = arrivals.times_emissions(observation, as_f64_mut(alpha))?;
        let least = linear(doubles(as_f64(alpha)).take(model.state_count()), self.linear_copy);
        self.ln_factor += best;
        self.exponents += i64::from(exponent);
        self.form = Some(Form::Logs);
        // If the states have drawn together again, the next step can be a fast one.
        if let Some(exponent) = transition.product(self.linear_copy, least) {
            alpha.iter_mut().zip(&*self.linear_copy).for_each(|(slot, value)| *slot = *value);
            (self.form, self.exponent) = (Some(Form::Linear), exponent);
        }
        self.form
    }

    /// Takes as many of `symbols` as the [`Chain`] kernel can in one call, and says how many. None
    /// of them may be the last step. `product` is the `arrival` row of the last `α`, and becomes
    /// that of the new last. Each whole `α` goes to `alphas`, for as long as that has room.
    #[inline]
    pub fn run_chain(
        &mut self,
        symbols: &[SymbolId],
        product: &mut [F32],
        alphas: &mut [F32],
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
            alphas,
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

    /// The log of the factor that the last alpha leaves out.
    pub fn ln_factor(&self) -> f64 {
        self.ln_factor + self.exponents as f64 * LN_2
    }

    /// The likelihood of a whole sequence of `steps` steps, whose last alpha is `last`.
    pub fn ln_prob_with_end(&self, last: &[F32], steps: usize) -> Result<Ln, Error> {
        let model = &self.model;
        let ln_ending = match self.form {
            None => model.ln_empty(),
            Some(form) => ln_sum(Alpha { form, rows: last }.ln_times(model, model.ln_end())),
        };
        possible(self.ln_factor() + ln_ending, steps)
    }

    /// The log weight that flows into `state` from the last alpha, which is `previous`.
    pub fn ln_arrival(&self, previous: &[F32], state: usize) -> f64 {
        let Self { model, direction, ln_arriving, linear_copy, form, .. } = self;
        Arrivals { model, direction, ln_arriving, linear_copy, form: *form, previous, scale: 1.0 }
            .ln(state)
    }
}

/// The weights that flow out of the last alpha, as exact logarithms.
struct Arrivals<'p> {
    model: &'p Model<'p>,
    direction: &'p Direction<'p>,
    ln_arriving: &'p [F32],
    linear_copy: &'p [F32],
    form: Option<Form>,
    previous: &'p [F32],
    /// The factor for a linear alpha.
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
            // Most sums of the linear copy are sound. Only the others need a logarithm a term.
            Some(form @ Form::Logs) => match float_at(self.linear_copy, width + state) {
                product if product >= TRUSTED => libm::log(product.into()),
                _ => {
                    let alpha = Alpha { form, rows: self.previous };
                    ln_sum(alpha.ln_times(self.model, row(self.ln_arriving, state, width)))
                }
            },
        }
    }

    /// Writes an alpha of logarithms whose greatest is 0, and gives what was taken off them.
    #[inline(never)]
    fn times_emissions(&self, observation: Observation, alpha: &mut [F64]) -> Option<f64> {
        let states = self.model.state_count();
        let weigh = |state| match ln_emission(self.model, observation, state) {
            // A state that cannot emit this needs no sum.
            LN_ZERO => LN_ZERO,
            score => self.ln(state) + score,
        };
        set_doubles(alpha, (0..states).map(weigh));
        rescale(alpha, states)
    }
}
