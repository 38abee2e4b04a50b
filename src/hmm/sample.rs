//! Drawing sequences from a model, and paths from a posterior.

use super::emissions::Emissions;
use super::smoother::{Smoother, shares};
use super::{Error, Model, Observations, Random, StateId, SymbolId};
use crate::math::Ln;
use crate::math::floats::{float_at, floats, row, row_mut};

fn probability(ln: f32) -> f64 {
    libm::exp(ln.into())
}

impl Model<'_> {
    /// Draws a sequence of symbols with its path, and gives its length. It goes on until the model
    /// ends it or `path` is full. `symbols` must be as long as `path`.
    pub fn sample_symbols(
        &self,
        random: &mut Random,
        path: &mut [StateId],
        symbols: &mut [SymbolId],
    ) -> Result<usize, Error> {
        let symbols = symbols.get_mut(..path.len()).ok_or(Error::OutputTooSmall)?;
        if self.dimensions() > 0 {
            return Err(Error::WrongObservations);
        }
        self.sample(random, path, &mut |random, step, state| {
            let symbol = match self.emissions {
                Emissions::Discrete { linear, .. } => {
                    let emission =
                        |symbol| float_at(linear, symbol * self.state_count() + state).into();
                    random.choose((0..self.symbol_count()).map(emission))?
                }
                _ => state,
            };
            *symbols.get_mut(step)? = SymbolId(symbol as u32);
            Some(())
        })
    }

    /// As [`sample_symbols`](Self::sample_symbols), for a model that emits vectors. `vectors` must
    /// hold [`dimensions`](Self::dimensions) numbers for each place of `path`.
    pub fn sample_vectors(
        &self,
        random: &mut Random,
        path: &mut [StateId],
        vectors: &mut [f32],
    ) -> Result<usize, Error> {
        let Emissions::Mixtures(mixtures) = self.emissions else {
            return Err(Error::WrongObservations);
        };
        if vectors.len() < path.len().saturating_mul(mixtures.dimensions) {
            return Err(Error::OutputTooSmall);
        }
        self.sample(random, path, &mut |random, step, state| {
            let weights = mixtures.of_state(state).map(|gaussian| probability(gaussian.ln_weight));
            let gaussian = mixtures.of_state(state).nth(random.choose(weights)?)?;
            let axes = floats(gaussian.mean).zip(floats(gaussian.variance));
            for (slot, (mean, variance)) in
                row_mut(vectors, step, mixtures.dimensions).iter_mut().zip(axes)
            {
                *slot = (f64::from(mean) + libm::sqrt(variance.into()) * random.normal()) as f32;
            }
            Some(())
        })
    }

    fn sample(
        &self,
        random: &mut Random,
        path: &mut [StateId],
        emit: &mut dyn FnMut(&mut Random, usize, usize) -> Option<()>,
    ) -> Result<usize, Error> {
        let states = self.state_count();
        let (mut ln_next, mut end) = (self.forwards.ln_first, 0.0);
        for (step, slot) in path.iter_mut().enumerate() {
            let choices = floats(ln_next).take(states).map(probability).chain([end]);
            let state = random.choose(choices).ok_or(Error::Impossible { step })?;
            if state == states {
                return Ok(step);
            }
            *slot = StateId(state as u32);
            emit(random, step, state).ok_or(Error::Impossible { step })?;
            ln_next = row(self.forwards.ln, state, self.width());
            if self.has_end() {
                end = float_at(self.end, state).into();
            }
        }
        Ok(path.len())
    }

    /// Draws `count` paths, each with its probability given the sequence, and writes them one after
    /// the other. Gives the sequence's likelihood. It needs the memory of
    /// [`Task::Posteriors`](super::Task::Posteriors).
    pub fn sample_paths(
        &self,
        observations: Observations,
        random: &mut Random,
        count: usize,
        scratch: &mut [u8],
        paths: &mut [StateId],
    ) -> Result<Ln, Error> {
        let smoother = Smoother::new(self, observations, scratch)?;
        let alphas = smoother.alphas();
        let mut paths =
            paths.get_mut(..count.saturating_mul(alphas.len())).ok_or(Error::OutputTooSmall)?;
        while let Some(path) = paths.split_off_mut(..alphas.len()).filter(|path| !path.is_empty()) {
            // Forward filtering, backward sampling: p(q(t) = i | q(t + 1)) ∝ α(t, i) a(i, q(t +
            // 1)).
            let mut ln_onwards = self.ln_end();
            for (step, slot) in path.iter_mut().enumerate().rev() {
                let chosen = random.choose(shares(alphas.get(step).ln_times(self, ln_onwards)));
                let state = chosen.ok_or(Error::Impossible { step })?;
                (*slot, ln_onwards) = (StateId(state as u32), self.ln_into(state));
            }
        }
        Ok(smoother.ln_prob)
    }
}
