//! The posteriors of states, `γ`, and of transitions, `ξ`, given a whole sequence.
//!
//! Rabiner has `γ(t, i) ∝ α(t, i) β(t, i)`. Here the forward pass keeps each `α`, and the way back
//! goes from `γ` to `γ`, sharing a state's posterior among its predecessors by what each sent it:
//!
//! ```text
//! γ(T, i)    ∝ α(T, i) end(i)
//! ξ(t, i, j) = α(t, i) a(i, j) γ(t + 1, j) / arrival(t, j)
//! γ(t, i)    = Σ_j ξ(t, i, j)
//! ```
//!
//! That needs no emission a second time, and `β` no scaling of its own. Only probabilities flow, so
//! nothing that matters can underflow.

use super::alpha::{Alpha, Form};
use super::forward_step::ForwardPass;
use super::observations::Steps;
use super::scratch::Scratch;
use super::{Error, Model, Observations};
use crate::math::floats::{float_at, floats, row, set_floats};
use crate::math::kernels::{Product, SumProduct, Weigh};
use crate::math::ln::{LN_ZERO, ln_sum};
use crate::math::{F32, Ln};

/// A posterior below this counts as 0, which keeps the slow subnormal numbers out.
const NEGLIGIBLE: f32 = 1e-30;

/// Hears the results, from the last step to the first.
pub(crate) trait Listener {
    /// Each state's posterior, without padding.
    fn states(&mut self, step: usize, posteriors: &[F32]);

    /// Between two steps, the posterior of going from `i` to `j` is `from[i] * to[j]` times the
    /// transition's probability. `to` is padded.
    fn transitions(&mut self, _from: &[F32], _to: &[F32]) {}

    /// The same for one pair of states, where the numbers are too far apart for that.
    fn transition(&mut self, _from: usize, _to: usize, _posterior: f64) {}
}

/// A finished forward pass over a possible sequence.
pub(crate) struct Smoother<'a> {
    model: &'a Model<'a>,
    alphas: Alphas<'a>,
    pub ln_prob: Ln,
    /// `γ(t + 1)` and `γ(t)`.
    later: &'a mut [F32],
    current: &'a mut [F32],
    /// `γ(t + 1) / arrival(t)`.
    ratios: &'a mut [F32],
}

/// The `α` of every step.
#[derive(Clone, Copy)]
pub(super) struct Alphas<'a> {
    rows: &'a [F32],
    /// For each step, whether its alpha is linear.
    forms: &'a [u8],
    alpha_len: usize,
}

impl<'a> Alphas<'a> {
    pub fn len(&self) -> usize {
        self.forms.len()
    }

    pub fn get(&self, step: usize) -> Alpha<'a> {
        let form = if self.forms.get(step) == Some(&1) { Form::Linear } else { Form::Logs };
        Alpha { form, rows: row(self.rows, step, self.alpha_len) }
    }
}

impl<'a> Smoother<'a> {
    /// The pass, three rows of its own, and for each step an alpha and a byte with its form.
    pub(super) fn scratch_size(model: &Model, steps: usize) -> usize {
        let alphas = steps.saturating_mul(ForwardPass::ALPHA_ROWS);
        Scratch::size(model, alphas.saturating_add(ForwardPass::ROWS + 3), steps)
    }

    pub fn new(
        model: &'a Model<'a>,
        observations: Observations,
        scratch: &'a mut [u8],
    ) -> Result<Self, Error> {
        Self::of_steps(model, Steps::new(model, observations, 0)?, scratch)
    }

    pub fn of_steps(
        model: &'a Model<'a>,
        steps: Steps,
        scratch: &'a mut [u8],
    ) -> Result<Self, Error> {
        let mut scratch = Scratch::new(Self::scratch_size(model, steps.len), scratch)?;
        let mut pass = ForwardPass::forwards(model, &mut scratch)?;
        let (later, current) = (scratch.rows(model, 1)?, scratch.rows(model, 1)?);
        let ratios = scratch.rows(model, 1)?;
        ratios.fill(F32::default());
        let rows = scratch.rows(model, steps.len.saturating_mul(ForwardPass::ALPHA_ROWS))?;
        let forms = scratch.bytes(steps.len)?;

        let alpha_len = ForwardPass::ALPHA_ROWS * model.width();
        let mut step = 0;
        while step < steps.len {
            let (done, rest) = rows.split_at_mut_checked(step * alpha_len).unwrap_or_default();
            let (alpha, rest) = rest.split_at_mut_checked(alpha_len).unwrap_or_default();
            let previous = row(done, step.wrapping_sub(1), alpha_len);
            let form = pass.step(previous, steps.get(step), step + 1 == steps.len, alpha);
            let form = form.ok_or(Error::Impossible { step })?;

            // The chain kernel goes on from a copy of the arrivals, in a row that the way back has
            // no use for yet. It takes no step after one in logarithms, so the form stays the same.
            let arrivals = &mut *current;
            set_floats(arrivals, floats(alpha).skip(model.width()));
            let done = 1 + pass.run_chain(steps.symbols(step + 1..steps.len - 1), arrivals, rest);
            forms
                .get_mut(step..step + done)
                .unwrap_or_default()
                .fill(u8::from(form == Form::Linear));
            step += done;
        }
        let previous = row(rows, steps.len.wrapping_sub(1), alpha_len);
        let ln_prob = pass.ln_prob_with_end(previous, steps.len)?;
        Ok(Self {
            model,
            alphas: Alphas { rows, forms, alpha_len },
            ln_prob,
            later,
            current,
            ratios,
        })
    }

    pub(super) fn alphas(&self) -> Alphas<'a> {
        self.alphas
    }

    /// The way back. It gives the likelihood.
    pub fn run(mut self, listener: &mut impl Listener) -> Ln {
        let (model, states) = (self.model, self.model.state_count());
        for step in (0..self.alphas.len()).rev() {
            let alpha = self.alphas.get(step);
            if step + 1 == self.alphas.len() {
                set_floats(
                    self.current,
                    shares(alpha.ln_times(model, model.ln_end())).map(|share| share as f32),
                );
            } else if alpha.form == Form::Linear {
                self.share_linear(alpha, listener);
            } else {
                self.share_logs(alpha, listener);
            }
            // Rounding must not add up over a million steps.
            let posteriors = self.current.get_mut(..states).unwrap_or_default();
            let scale = 1.0 / sum(posteriors);
            for slot in &mut *posteriors {
                let posterior = f32::from_le_bytes(*slot) * scale;
                *slot = if posterior > NEGLIGIBLE { posterior.min(1.0) } else { 0.0 }.to_le_bytes();
            }
            listener.states(step, posteriors);
            core::mem::swap(&mut self.later, &mut self.current);
        }
        self.ln_prob
    }

    /// From `γ(t + 1)` to `γ(t)`, by one matrix product.
    #[inline]
    fn share_linear(&mut self, alpha: Alpha, listener: &mut impl Listener) {
        let (model, len) = (self.model, self.model.state_count());
        let (weights, arrivals) = alpha.halves();
        // Where nothing arrived, the posterior is 0 too.
        let ratio = |(posterior, arrival): (f32, f32)| posterior / arrival.max(f32::MIN_POSITIVE);
        set_floats(self.ratios, floats(self.later).zip(floats(arrivals)).take(len).map(ratio));
        listener.transitions(weights.get(..len).unwrap_or_default(), self.ratios);

        let (semiring, values) = (SumProduct, self.ratios.get(..len).unwrap_or_default());
        // Σ_j a(i, j) ratio(j) is β, in the scale of α. The ratios have used up γ(t + 1), so it takes
        // that row.
        let beta = &mut *self.later;
        let matrix = model.backwards.linear;
        model.kernel.run(Product { semiring, len, values, matrix, out: beta });
        let out = &mut *self.current;
        model.kernel.run(Weigh { semiring, len, values: beta, factor: 1.0, weights, out });
    }

    /// The same a pair of states at a time, where `α` is in logarithms.
    fn share_logs(&mut self, alpha: Alpha, listener: &mut impl Listener) {
        let model = self.model;
        self.current.fill(F32::default());
        for to in (0..model.state_count()).filter(|&to| float_at(self.later, to) > 0.0) {
            let shares = shares(alpha.ln_times(model, model.ln_into(to)));
            for (from, (slot, share)) in self.current.iter_mut().zip(shares).enumerate() {
                if share > 0.0 {
                    let posterior = share * f64::from(float_at(self.later, to));
                    listener.transition(from, to, posterior);
                    *slot = (f32::from_le_bytes(*slot) + posterior as f32).to_le_bytes();
                }
            }
        }
    }
}

/// The numbers with these logarithms, scaled to sum to 1.
pub(crate) fn shares(logs: impl Iterator<Item = f64> + Clone) -> impl Iterator<Item = f64> + Clone {
    let ln_total = ln_sum(logs.clone());
    logs.map(move |ln| if ln > LN_ZERO { libm::exp(ln - ln_total) } else { 0.0 })
}

/// In four running sums, which do not wait for each other.
#[inline]
fn sum(values: &[F32]) -> f32 {
    let (fours, rest) = values.as_chunks::<4>();
    let mut sums = [floats(rest).sum(), 0.0, 0.0, 0.0];
    for four in fours {
        sums.iter_mut().zip(floats(four)).for_each(|(sum, value)| *sum += value);
    }
    sums.iter().sum()
}
