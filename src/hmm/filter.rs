//! The forward algorithm, whole or on a stream: [its step](super::forward_step), again and again.
//!
//! The likelihood is `Σ_i α(T, i) end(i)`. Only the last `α` is kept, and scaled to sum to 1 it is
//! the *filtered* distribution of the current state.

use super::alpha::Form;
use super::emissions::Emissions;
use super::forward_step::ForwardPass;
use super::observations::Steps;
use super::scratch::Scratch;
use super::{Error, Model, Observations, Task};
use crate::math::floats::{as_f64, doubles, floats, row, set_floats};
use crate::math::ln::ln_sum;
use crate::math::{F32, Ln};

impl<'a> Model<'a> {
    /// The likelihood of a whole sequence, with its end if the model has end probabilities. The
    /// empty sequence is certain in a model without them, and impossible in one with them.
    pub fn forward(&self, observations: Observations, scratch: &mut [u8]) -> Result<Ln, Error> {
        let mut filter = self.filter(scratch)?;
        filter.take(observations, false)?;
        filter.ln_prob_with_end()
    }

    /// Starts the forward algorithm on a stream, in the memory of [`Task::Forward`].
    pub fn filter(&self, scratch: &'a mut [u8]) -> Result<Filter<'a>, Error> {
        let mut scratch = Scratch::new(self.scratch_size(Task::Forward), scratch)?;
        Ok(Filter {
            pass: ForwardPass::forwards(self, &mut scratch)?,
            alpha: scratch.rows(self, ForwardPass::ALPHA_ROWS)?,
            spare: scratch.rows(self, ForwardPass::ALPHA_ROWS)?,
            steps: 0,
        })
    }
}

/// The forward algorithm on a stream of any length, in memory that does not grow.
///
/// ```
/// use tebak::hmm::{Model, Observations, SymbolId};
/// # let json = include_str!("../../examples/urns.json");
/// # let lines = tebak::formats::Lines::new("urns.json", json.as_bytes())?;
/// # let blob = tebak::formats::hmm_json::read(lines)?.pack()?;
/// let mut scratch = [0; 512];
/// let mut filter = Model::open(&blob)?.filter(&mut scratch)?;
/// let mut states = [0.0; 2];
/// for symbol in [0, 1, 2] {
///     filter.push(Observations::Symbols(&[SymbolId(symbol)]))?;
///     filter.states(&mut states)?;
/// }
/// assert!((states[0] - 0.478723).abs() < 1e-6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Filter<'a> {
    pass: ForwardPass<'a>,
    alpha: &'a mut [F32],
    /// Where a step writes, so that an impossible one leaves `alpha` as it was. Between steps it is free.
    spare: &'a mut [F32],
    steps: usize,
}

impl Filter<'_> {
    /// Takes any number of steps. An impossible one is not taken, nor are those after it, and the
    /// stream may go on with others. After any other error, none was taken.
    pub fn push(&mut self, observations: Observations) -> Result<(), Error> {
        self.take(observations, true)
    }

    /// If the stream `outlives_errors`, any step may turn out to be its last.
    fn take(&mut self, observations: Observations, outlives_errors: bool) -> Result<(), Error> {
        let steps = Steps::new(self.pass.model(), observations, self.steps)?;
        let mut step = 0;
        while step < steps.len {
            // A chain leaves `α` without its first row, which a stream would need after an error.
            if !outlives_errors {
                let product = self.alpha.get_mut(self.pass.model().width()..).unwrap_or_default();
                let done =
                    self.pass.run_chain(steps.symbols(step..steps.len - 1), product, &mut []);
                (step, self.steps) = (step + done, self.steps + done);
            }
            let may_end = outlives_errors || step + 1 == steps.len;
            let taken = self.pass.step(self.alpha, steps.get(step), may_end, self.spare);
            taken.ok_or(Error::Impossible { step: self.steps })?;
            core::mem::swap(&mut self.alpha, &mut self.spare);
            (step, self.steps) = (step + 1, self.steps.saturating_add(1));
        }
        Ok(())
    }

    /// The model that it runs.
    pub fn model(&self) -> &Model<'_> {
        self.pass.model()
    }

    /// How many steps were taken. It stops at `usize::MAX`, though the stream goes on.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The likelihood that a sequence starts with the steps so far.
    pub fn ln_prob(&self) -> Ln {
        Ln(self.pass.ln_factor() + self.ln_total())
    }

    /// The likelihood that the steps so far are a whole sequence, as [`Model::forward`] gives it.
    pub fn ln_prob_with_end(&self) -> Result<Ln, Error> {
        self.pass.ln_prob_with_end(self.alpha, self.steps)
    }

    /// Writes the probability of each state at the last step, given the steps so far. Before the
    /// first, these are the start probabilities.
    pub fn states(&self, out: &mut [f32]) -> Result<(), Error> {
        let model = self.pass.model();
        let out = out.get_mut(..model.state_count()).ok_or(Error::OutputTooSmall)?;
        let mut write = |values: &mut dyn Iterator<Item = f64>| {
            out.iter_mut().zip(values).for_each(|(slot, value)| *slot = value as f32);
        };
        match self.pass.form {
            None => write(&mut floats(model.forwards.ln_first).map(f64::from).map(libm::exp)),
            Some(Form::Logs) => write(&mut doubles(as_f64(self.alpha)).map(libm::exp)),
            Some(Form::Linear) => write(&mut floats(self.alpha).map(f64::from)),
        }
        let total: f32 = out.iter().sum();
        out.iter_mut().for_each(|slot| *slot /= total);
        Ok(())
    }

    /// Writes the probability of each symbol at the next step. What they leave of 1 is the chance
    /// that the sequence ends instead.
    pub fn next_symbols(&mut self, out: &mut [f32]) -> Result<(), Error> {
        let (model, ln_total) = (self.pass.model(), self.ln_total());
        let states = model.state_count();
        // p(o) = Σ_j arrival(j) b(j, o), with α scaled to sum to 1.
        let arrival = |state| libm::exp(self.pass.ln_arrival(self.alpha, state) - ln_total) as f32;
        set_floats(self.spare, (0..states).map(arrival));
        let arrivals = floats(self.spare).take(states);

        let out = out.get_mut(..model.symbol_count()).ok_or(Error::OutputTooSmall)?.iter_mut();
        match model.emissions {
            Emissions::Visible => out.zip(arrivals).for_each(|(slot, arrival)| *slot = arrival),
            Emissions::Discrete { linear, .. } => out.enumerate().for_each(|(symbol, slot)| {
                let emissions = floats(row(linear, symbol, states));
                *slot = arrivals
                    .clone()
                    .zip(emissions)
                    .map(|(arrival, emission)| arrival * emission)
                    .sum();
            }),
            Emissions::Mixtures(_) => return Err(Error::WrongObservations),
        }
        Ok(())
    }

    /// The log of the sum of the last alpha.
    fn ln_total(&self) -> f64 {
        let states = self.pass.model().state_count();
        match self.pass.form {
            None => 0.0,
            Some(Form::Logs) => ln_sum(doubles(as_f64(self.alpha)).take(states)),
            Some(Form::Linear) => libm::log(floats(self.alpha).take(states).map(f64::from).sum()),
        }
    }
}
