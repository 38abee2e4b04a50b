//! The n best paths, by the list form of Viterbi's algorithm.
//!
//! In place of one `δ(t, j)`, each state keeps the scores of its `n` best paths, its *survivors*,
//! in order. The next step's list for `j` is the first `n` of a merge of all the lists, each with
//! its `ln a(i, j)` added. `ψ` then names a state and a rank in its list.

use super::emission_scores::ln_emission;
use super::observations::Steps;
use super::scratch::Scratch;
use super::viterbi_f64::rescale;
use super::viterbi_step::ViterbiPass;
use super::{Error, MAX_STATES, Model, Observations, StateId, Task};
use crate::math::floats::{float_at, floats, row, row_mut};
use crate::math::{F32, F64, Ln};

/// A survivor of the step before, as `rank * MAX_STATES + state`.
type Link = [u8; 4];

const MAX_PATHS: usize = (u32::MAX as usize / MAX_STATES) + 1;
const DEAD: f64 = f64::NEG_INFINITY;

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

        let mut scratch =
            Scratch::new(self.scratch_size(Task::BestPaths { steps: steps.len, count }), scratch)?;
        let mut viterbi = ViterbiPass::new(self, &mut scratch)?;
        let taken = scratch.rows(self, 1)?;
        let lists = states * count;
        let mut scores: &mut [F64] = scratch.bytes(8 * lists)?.as_chunks_mut().0;
        let mut next: &mut [F64] = scratch.bytes(8 * lists)?.as_chunks_mut().0;
        let links = scratch.words(lists * steps.len)?;

        // Viterbi runs alongside, so that the sums are rounded as its own are, and ties fall alike.
        let mut uses_f64 = false;
        for step in 0..steps.len {
            let (observation, impossible) = (steps.get(step), Error::Impossible { step });
            let mut f32_step = None;
            if !uses_f64 {
                // Nothing reads the scores that it writes, and each merge resets `taken`.
                f32_step = Some(viterbi.step(observation, taken).ok_or(impossible)?);
                uses_f64 = f32_step.take_if(|f32_step| f32_step.needs_f64).is_some();
            }
            let weigh = |state, arrival: f64| match &f32_step {
                Some(f32_step) => {
                    (arrival as f32 + f32_step.factor + float_at(f32_step.weights, state)).into()
                }
                None => arrival + ln_emission(self, observation, state),
            };
            for state in 0..states {
                let list = row_mut(next, state, count);
                list.fill(DEAD.to_le_bytes());
                let links = row_mut(links, step * states + state, count);
                // The first step has one arrival in each state, from π, and no merge.
                let start = (step == 0)
                    .then(|| (float_at(self.forwards.ln_first, state).into(), Link::default()));
                let merged = merge(scores, count, self.ln_into(state), taken, uses_f64);
                let arrivals =
                    start.into_iter().chain(merged.take(if step == 0 { 0 } else { count }));
                for ((slot, link), (arrival, from)) in list.iter_mut().zip(links).zip(arrivals) {
                    (*slot, *link) = (weigh(state, arrival).to_le_bytes(), from);
                }
            }
            if uses_f64 {
                rescale(next, lists).ok_or(impossible)?;
            }
            core::mem::swap(&mut scores, &mut next);
        }

        // One more merge, with the end probabilities, ranks the whole paths.
        let mut found = 0;
        let mut ceiling = f64::INFINITY;
        for (ln_prob, (_, mut link)) in ln_probs.iter_mut().take(count).zip(merge(
            scores,
            count,
            self.ln_end(),
            taken,
            uses_f64,
        )) {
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
    scores: &[F64],
    count: usize,
    ln_factors: &[F32],
    taken: &mut [[u8; 4]],
    uses_f64: bool,
) -> impl Iterator<Item = (f64, Link)> {
    let round = move |sum: f64| if uses_f64 { sum } else { (sum as f32).into() };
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
