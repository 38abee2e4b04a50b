//! The probability of each state at each step, given the whole sequence.

use super::smoother::{Listener, Smoother};
use super::{Error, Model, Observations, StateId};
use crate::math::floats::{floats, row_mut};
use crate::math::{F32, Ln};

/// Posteriors this close are a tie: their sums were rounded in different orders.
const TIE: f32 = 1.0 - 1e-6;

struct Table<'a>(&'a mut [f32]);

impl Listener for Table<'_> {
    fn states(&mut self, step: usize, posteriors: &[F32]) {
        let slots = row_mut(self.0, step, posteriors.len()).iter_mut();
        slots.zip(floats(posteriors)).for_each(|(slot, posterior)| *slot = posterior);
    }
}

struct Likeliest<'a>(&'a mut [StateId]);

impl Listener for Likeliest<'_> {
    fn states(&mut self, step: usize, posteriors: &[F32]) {
        let greatest = floats(posteriors).fold(0.0, f32::max);
        let state = floats(posteriors).position(|posterior| posterior >= greatest * TIE);
        if let Some(slot) = self.0.get_mut(step) {
            *slot = StateId(state.unwrap_or(0) as u32);
        }
    }
}

impl Model<'_> {
    /// Writes a row of probabilities for each step, one for each state, and gives the likelihood.
    /// It needs the memory of [`Task::Posteriors`](super::Task::Posteriors).
    pub fn posteriors(
        &self,
        observations: Observations,
        scratch: &mut [u8],
        out: &mut [f32],
    ) -> Result<Ln, Error> {
        let smoother = Smoother::new(self, observations, scratch)?;
        let len = smoother.alphas().len() * self.state_count();
        Ok(smoother.run(&mut Table(out.get_mut(..len).ok_or(Error::OutputTooSmall)?)))
    }

    /// Writes the likeliest state of each step on its own, and gives the sequence's likelihood. That
    /// makes the fewest errors, but two neighbours may be joined by a forbidden transition. Ties go
    /// to the lowest state. It needs the memory of [`Task::Posteriors`](super::Task::Posteriors).
    pub fn posterior_path(
        &self,
        observations: Observations,
        scratch: &mut [u8],
        path: &mut [StateId],
    ) -> Result<Ln, Error> {
        let smoother = Smoother::new(self, observations, scratch)?;
        let path = path.get_mut(..smoother.alphas().len()).ok_or(Error::OutputTooSmall)?;
        Ok(smoother.run(&mut Likeliest(path)))
    }
}
