//! The n best paths: Viterbi with a sorted list of survivors in each state.

use super::emitter::{Emitter, ln_emission};
use super::observations::Steps;
use super::precise::is_far;
use super::scratch::Scratch;
use super::{Error, MAX_STATES, Model, Observations, StateId, Task};
use crate::math::floats::{float_at, floats, row, row_mut};
use crate::math::{F32, Ln};

/// A survivor of the step before, as `rank * MAX_STATES + state`.
type Link = [u8; 4];

const MAX_PATHS: usize = (u32::MAX as usize / MAX_STATES) + 1;
const DEAD: f64 = f64::NEG_INFINITY;

/// An `f64` score, and how sums of scores are rounded.
type Score = [u8; 8];
type Round = fn(f64) -> f64;

impl Model<'_> {
    /// Finds the likeliest paths, best first: as many as `ln_probs` has room for, up to 2^20, or as
    /// are possible. Writes them one after the other to `paths`, and gives their number. The first is
    /// that of [`viterbi`](Self::viterbi). It needs the memory of [`Task::BestPaths`].
    pub fn best_paths(
        &self,
        observations: Observations,
        scratch: &mut [u8],
        paths: &mut [StateId],
        ln_probs: &mut [Ln],
    ) -> Result<usize, Error> {
        let steps = Steps::new(self, observations, 0)?;
        let (states, count) = (self.state_count(), ln_probs.len().min(MAX_PATHS));
        if paths.len() < steps.len.saturating_mul(count) {
            return Err(Error::OutputTooSmall);
        }
        let Some(first_ln_prob) = ln_probs.first_mut() else { return Ok(0) };
        if steps.len == 0 {
            *first_ln_prob = self.ln_joint(steps, &[])?;
            return Ok(1);
        }

        let mut scratch = Scratch::new(self, Task::BestPaths { steps: steps.len, count }, scratch)?;
        let mut emitter = Emitter::new(self, &mut scratch)?;
        let taken = scratch.rows(self, 1)?.get_mut(..states).unwrap_or_default();
        let lists = states * count;
        let mut scores: &mut [Score] = scratch.bytes(8 * lists)?.as_chunks_mut().0;
        let mut next: &mut [Score] = scratch.bytes(8 * lists)?.as_chunks_mut().0;
        let links = scratch.words(lists * steps.len)?;

        // The same sums as Viterbi's, so that ties fall alike: in `f32` until a state is far behind.
        let mut round: Round = |sum| (sum as f32).into();
        let mut is_precise = false;
        for step in 0..steps.len {
            let mut best = if step == 0 { 0.0 } else { DEAD };
            for state in 0..states {
                let list = row_mut(next, state, count);
                list.fill(DEAD.to_le_bytes());
                let links = row_mut(links, step * states + state, count);
                let start = (step == 0)
                    .then(|| (float_at(self.forwards.ln_first, state).into(), Link::default()));
                let merged = merge(scores, count, self.ln_into(state), taken, round);
                let arrivals =
                    start.into_iter().chain(merged.take(if step == 0 { 0 } else { count }));
                for ((slot, link), (score, from)) in list.iter_mut().zip(links).zip(arrivals) {
                    (*slot, *link, best) = (score.to_le_bytes(), from, best.max(score));
                }
            }
            let emissions = emitter.ln(self, steps.get(step));
            let leader = |state| {
                row(next, state, count).first().map_or(DEAD, |score| f64::from_le_bytes(*score))
            };
            if (0..states)
                .any(|state| is_far((leader(state) - best) as f32 + float_at(emissions, state)))
            {
                (round, is_precise) = (|sum| sum, true);
            }
            for state in 0..states {
                let emission = if is_precise {
                    ln_emission(self, steps.get(step), state)
                } else {
                    float_at(emissions, state).into()
                };
                for slot in row_mut(next, state, count) {
                    *slot = round(round(f64::from_le_bytes(*slot) - best) + emission).to_le_bytes();
                }
            }
            if !next.iter().any(|score| f64::from_le_bytes(*score).is_finite()) {
                return Err(Error::Impossible { step });
            }
            core::mem::swap(&mut scores, &mut next);
        }

        let mut found = 0;
        let mut ceiling = f64::INFINITY;
        for (ln_prob, (_, mut link)) in
            ln_probs.iter_mut().take(count).zip(merge(scores, count, self.ln_end(), taken, round))
        {
            let path = row_mut(paths, found, steps.len);
            for (step, slot) in path.iter_mut().enumerate().rev() {
                let (rank, state) = (
                    u32::from_le_bytes(link) as usize / MAX_STATES,
                    u32::from_le_bytes(link) as usize % MAX_STATES,
                );
                *slot = StateId(state as u32);
                link =
                    row(links, step * states + state, count).get(rank).copied().unwrap_or_default();
            }
            // Paths that tie in `f32` must not come out of order in `f64`.
            ceiling = ceiling.min(self.ln_joint(steps, path)?.0);
            *ln_prob = Ln(ceiling);
            found += 1;
        }
        if found == 0 { Err(Error::Impossible { step: steps.len - 1 }) } else { Ok(found) }
    }
}

/// The survivors of all states, each with its state's entry of `ln_factors`, best first. `taken`
/// counts those of each state that have gone by.
fn merge(
    scores: &[Score],
    count: usize,
    ln_factors: &[F32],
    taken: &mut [[u8; 4]],
    round: Round,
) -> impl Iterator<Item = (f64, Link)> {
    taken.fill([0; 4]);
    core::iter::from_fn(move || {
        let (mut best, mut best_state) = (DEAD, usize::MAX);
        for (state, (rank, ln_factor)) in taken.iter().zip(floats(ln_factors)).enumerate() {
            let score = row(scores, state, count).get(u32::from_le_bytes(*rank) as usize);
            let score = score
                .map_or(DEAD, |score| round(f64::from_le_bytes(*score) + f64::from(ln_factor)));
            if score > best {
                (best, best_state) = (score, state);
            }
        }
        let slot = taken.get_mut(best_state)?;
        let rank = u32::from_le_bytes(*slot);
        *slot = (rank + 1).to_le_bytes();
        Some((best, (rank * MAX_STATES as u32 + best_state as u32).to_le_bytes()))
    })
}
