//! The backward algorithm: `β(t, i)` is the probability of all that follows step `t`, given state
//! `i`.
//!
//! ```text
//! β(T, i) = end(i)
//! β(t, i) = Σ_j a(i, j) b(j, o(t + 1)) β(t + 1, j)
//! ```
//!
//! That is [the forward step](super::forward_step) with time reversed. Posteriors do without it:
//! see [`smoother`](super::smoother).

use super::forward_step::ForwardPass;
use super::observations::Steps;
use super::scratch::Scratch;
use super::{Error, Model, Observations, Task};
use crate::math::Ln;
use crate::math::floats::row_mut;

impl Model<'_> {
    /// Writes a row of states for each step: the likelihood of all that follows the step, with the
    /// end, given the state. Gives the likelihood of the sequence. It needs the memory of
    /// [`Task::Forward`].
    pub fn backward(
        &self,
        observations: Observations,
        scratch: &mut [u8],
        out: &mut [Ln],
    ) -> Result<Ln, Error> {
        let (steps, states) = (Steps::new(self, observations, 0)?, self.state_count());
        if out.len() < steps.len.saturating_mul(states) {
            return Err(Error::OutputTooSmall);
        }
        // Only a forward pass can say at which step an impossible sequence dies.
        let ln_prob = self.forward(observations, scratch)?;

        let mut scratch = Scratch::new(self.scratch_size(Task::Forward), scratch)?;
        let mut pass = ForwardPass::backwards(self, &mut scratch)?;
        let mut weights = scratch.rows(self, ForwardPass::ALPHA_ROWS)?;
        let mut spare = scratch.rows(self, ForwardPass::ALPHA_ROWS)?;
        for step in (0..steps.len).rev() {
            // β is what arrives at a step, before its own emission.
            for (state, slot) in row_mut(out, step, states).iter_mut().enumerate() {
                *slot = Ln(pass.ln_factor() + pass.ln_arrival(weights, state));
            }
            pass.step(weights, steps.get(step), false, spare).ok_or(Error::Impossible { step })?;
            core::mem::swap(&mut weights, &mut spare);
        }
        Ok(ln_prob)
    }
}
