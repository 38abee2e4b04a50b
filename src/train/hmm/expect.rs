//! The expectation step: how often each start, transition and emission was used.
//!
//! With the posteriors `γ` and `ξ` of [the smoother](crate::hmm::smoother), summed over all
//! sequences:
//!
//! ```text
//! start(i)         = γ(1, i)
//! transition(i, j) = Σ_t ξ(t, i, j)
//! emission(i, o)   = Σ_t γ(t, i), over the steps that show o
//! end(i)           = γ(T, i)
//! ```
//!
//! `ξ(t, i, j)` is `a(i, j)` times a number of `i` and one of `j`. So no `ξ` is ever formed: the
//! outer products of those numbers are summed as matrix products, and `a` is multiplied in at the
//! end. Labels are posteriors of 0 and 1.

use rayon::prelude::*;

use super::{Error, Parameters, Sequence};
use crate::hmm::emissions::Emissions;
use crate::hmm::observations::{Observation, Steps};
use crate::hmm::smoother::{Listener, Smoother, shares};
use crate::hmm::{self, Model, StateId, Task};
use crate::math::F32;
use crate::math::floats::floats;
use crate::math::kernels::{Product, SumProduct};

/// The sequences are split into about this many batches, whatever the number of threads, and the
/// batches' counts are added in order. So the sums never depend on the threads.
const BATCHES: usize = 32;
/// A batch has at least this many steps, to be worth its tables.
const LEAST_BATCH_STEPS: usize = 4096;
/// The steps whose transitions are summed in `f32`, by the vector kernel.
const BLOCK: usize = 128;

/// Expected counts, as flat tables.
#[derive(Clone)]
pub(super) struct Counts {
    pub ln_likelihood: f64,
    pub start: Vec<f64>,
    pub end: Vec<f64>,
    /// `[from][to]`
    pub transitions: Vec<f64>,
    /// `[symbol][state]` or, for mixtures, `[state][component]` of a count, then each dimension's
    /// sum of offsets from the mean, then of their squares.
    pub emissions: Vec<f64>,
}

impl Counts {
    fn new(parameters: &Parameters) -> Self {
        let states = parameters.states.len();
        let (components, dimensions) = parameters.emissions.mixture_size();
        let per_state = match &parameters.emissions {
            super::Emissions::Discrete { symbols, .. } => symbols.len(),
            _ => components * (1 + 2 * dimensions),
        };
        Self {
            ln_likelihood: 0.0,
            start: vec![0.0; states],
            end: vec![0.0; states],
            transitions: vec![0.0; states * states],
            emissions: vec![0.0; states * per_state],
        }
    }

    fn add(&mut self, other: &Self) {
        self.ln_likelihood += other.ln_likelihood;
        add(&mut self.start, other.start.iter().copied());
        add(&mut self.end, other.end.iter().copied());
        add(&mut self.transitions, other.transitions.iter().copied());
        add(&mut self.emissions, other.emissions.iter().copied());
    }
}

#[inline]
fn add(sums: &mut [f64], terms: impl Iterator<Item = impl Into<f64>>) {
    sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term.into());
}

/// Sequences with their positions, which errors name.
pub(super) type Numbered<'a> = [(usize, &'a Sequence)];

/// The counts of all the sequences or, without `wants_counts`, just their likelihood.
pub(super) fn expect(
    parameters: &Parameters,
    sequences: &Numbered,
    wants_counts: bool,
) -> Result<Counts, Error> {
    let blob = parameters.blob();
    let model = Model::open(&blob).expect("valid parameters give a valid blob");
    let steps = |(_, sequence): &(usize, &Sequence)| sequence.steps(model.dimensions());
    let batch_steps = (sequences.iter().map(steps).sum::<usize>() / BATCHES)
        .max(LEAST_BATCH_STEPS.max(model.symbol_count()));
    let mut filled = 0;
    let batches = sequences.split_inclusive(|sequence| {
        filled = if filled >= batch_steps { 0 } else { filled } + steps(sequence);
        filled >= batch_steps
    });

    let count_batch = |batch: &&Numbered| {
        let mut counter = BatchCounter::new(&model, parameters);
        for &(index, sequence) in *batch {
            counter
                .count(sequence, wants_counts)
                .map_err(|cause| Error::Sequence { index, cause })?;
        }
        Ok(counter.finish())
    };
    let mut total = Counts::new(parameters);
    // A few batches at a time, since each has tables as large as the model.
    for wave in batches.collect::<Vec<_>>().chunks(2 * rayon::current_num_threads()) {
        for counts in wave.par_iter().map(count_batch).collect::<Vec<_>>() {
            total.add(&counts?);
        }
    }
    Ok(total)
}

struct BatchCounter<'a> {
    model: &'a Model<'a>,
    counts: Counts,
    scratch: Vec<u8>,
    products: OuterProducts,
}

impl<'a> BatchCounter<'a> {
    fn new(model: &'a Model<'a>, parameters: &Parameters) -> Self {
        Self {
            model,
            counts: Counts::new(parameters),
            scratch: Vec::new(),
            products: OuterProducts::new(model),
        }
    }

    fn count(&mut self, sequence: &Sequence, wants_counts: bool) -> Result<(), hmm::Error> {
        let (model, observations) = (self.model, sequence.observations());
        let steps = Steps::new(model, observations, 0)?;
        let size = model
            .scratch_size(Task::Posteriors { steps: steps.len })
            .max(model.scratch_size(Task::Forward));
        self.scratch.resize(size.max(self.scratch.len()), 0);
        let mut counter = SequenceCounter {
            model,
            steps,
            counts: &mut self.counts,
            products: &mut self.products,
        };
        let ln_prob = match &sequence.labels {
            Some(labels) => counter.labels(labels).and_then(|()| model.ln_joint(steps, labels))?,
            None if wants_counts => {
                Smoother::new(model, observations, &mut self.scratch)?.run(&mut counter)
            }
            None => model.forward(observations, &mut self.scratch)?,
        };
        self.counts.ln_likelihood += ln_prob.0;
        Ok(())
    }

    fn finish(mut self) -> Counts {
        self.products.flush(self.model);
        let states = self.model.state_count();
        let rows = self.model.forwards.linear.chunks(self.model.width());
        // The a(i, j) that every ξ(t, i, j) has as a factor.
        let probabilities = rows.flat_map(|row| floats(row).take(states));
        add(
            &mut self.counts.transitions,
            self.products.sums.iter().zip(probabilities).map(|(sum, p)| sum * f64::from(p)),
        );
        self.counts
    }
}

/// The sum over steps of the outer products `from[i] * to[j]`, done a block of steps at a time as
/// matrix products.
struct OuterProducts {
    steps: usize,
    /// `[state][step]`
    from: Vec<F32>,
    /// `[step][state]`, padded.
    to: Vec<F32>,
    /// `[from][to]`
    sums: Vec<f64>,
}

impl OuterProducts {
    fn new(model: &Model) -> Self {
        let (states, zeros) = (model.state_count(), |len| vec![F32::default(); len]);
        Self {
            steps: 0,
            from: zeros(states * BLOCK),
            to: zeros(BLOCK * model.width()),
            sums: vec![0.0; states * states],
        }
    }

    fn flush(&mut self, model: &Model) {
        let len = model.state_count();
        let mut out = vec![F32::default(); model.width()];
        for (from, sums) in self.from.chunks(BLOCK).zip(self.sums.chunks_mut(len)) {
            let values = &from[..self.steps];
            model.kernel.run(Product {
                semiring: SumProduct,
                len,
                values,
                matrix: &self.to,
                out: &mut out,
            });
            add(sums, floats(&out));
        }
        self.steps = 0;
    }
}

/// Counts one sequence.
struct SequenceCounter<'a> {
    model: &'a Model<'a>,
    steps: Steps<'a>,
    counts: &'a mut Counts,
    products: &'a mut OuterProducts,
}

impl SequenceCounter<'_> {
    fn labels(&mut self, labels: &[StateId]) -> Result<(), hmm::Error> {
        let mut certain = vec![F32::default(); self.model.state_count()];
        if labels.len() != self.steps.len
            || labels.iter().any(|label| label.0 as usize >= certain.len())
        {
            return Err(hmm::Error::WrongObservations);
        }
        for (step, label) in labels.iter().enumerate() {
            certain[label.0 as usize] = 1f32.to_le_bytes();
            self.states(step, &certain);
            certain[label.0 as usize] = F32::default();
        }
        labels
            .windows(2)
            .for_each(|pair| self.transition(pair[0].0 as usize, pair[1].0 as usize, 1.0));
        Ok(())
    }
}

impl Listener for SequenceCounter<'_> {
    #[inline]
    fn states(&mut self, step: usize, posteriors: &[F32]) {
        let counts = &mut *self.counts;
        if step == 0 {
            add(&mut counts.start, floats(posteriors));
        }
        if step + 1 == self.steps.len {
            add(&mut counts.end, floats(posteriors));
        }
        match (self.model.emissions, self.steps.get(step)) {
            (Emissions::Discrete { .. }, Observation::Symbol(symbol)) => {
                add(
                    &mut counts.emissions[symbol.0 as usize * posteriors.len()..],
                    floats(posteriors),
                );
            }
            (Emissions::Mixtures(mixtures), Observation::Vector(vector)) => {
                let per_state = counts.emissions.len() / posteriors.len();
                let states =
                    counts.emissions.chunks_mut(per_state).zip(floats(posteriors)).enumerate();
                for (state, (sums, posterior)) in
                    states.filter(|(_, (_, posterior))| *posterior > 0.0)
                {
                    // The state's posterior is shared among its components by their weighted
                    // densities.
                    let shares = shares(
                        mixtures.of_state(state).map(|each| each.ln_weighted_density(vector)),
                    );
                    let components =
                        sums.chunks_mut(1 + 2 * vector.len()).zip(mixtures.of_state(state));
                    for ((sums, gaussian), share) in components.zip(shares) {
                        let weight = f64::from(posterior) * share;
                        let offsets = vector
                            .iter()
                            .zip(floats(gaussian.mean))
                            .map(|(&x, mean)| f64::from(x) - f64::from(mean));
                        sums[0] += weight;
                        add(&mut sums[1..], offsets.clone().map(|offset| weight * offset));
                        add(
                            &mut sums[1 + vector.len()..],
                            offsets.map(|offset| weight * offset * offset),
                        );
                    }
                }
            }
            _ => {}
        }
    }

    #[inline]
    fn transitions(&mut self, from: &[F32], to: &[F32]) {
        let products = &mut *self.products;
        products.from[products.steps..]
            .iter_mut()
            .step_by(BLOCK)
            .zip(from)
            .for_each(|(slot, value)| *slot = *value);
        products.to[products.steps * to.len()..][..to.len()].copy_from_slice(to);
        products.steps += 1;
        if products.steps == BLOCK {
            products.flush(self.model);
        }
    }

    fn transition(&mut self, from: usize, to: usize, posterior: f64) {
        self.counts.transitions[from * self.model.state_count() + to] += posterior;
    }
}
