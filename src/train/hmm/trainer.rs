//! Baum-Welch, which is EM for hidden Markov models.
//!
//! An iteration finds [the expected counts](super::expect) of what the model does on the data, and
//! then [the parameters](super::maximise) that make those likeliest. The likelihood never falls,
//! but it may settle on a local maximum; hence the restarts. Counting from labels is the case in
//! which nothing is hidden.

use super::expect::{Numbered, expect};
use super::maximise::Prior;
use super::sequence::DataMoments;
use super::{Emits, Error, Parameters, Sequence, Shape};
use crate::hmm::Random;
use crate::math::Ln;

/// The least pseudo-count in the model that semi-supervised training starts from. What the few
/// labelled sequences lack must stay possible, or the others could not teach it.
const STARTING_ADD_K: f64 = 0.1;

/// How to train. Sequences with labels keep them; the states of the others are hidden. Empty
/// sequences are skipped. The result does not depend on the number of threads.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trainer {
    /// The most iterations of one run; 100 by default.
    pub iterations: usize,
    /// A run ends when an iteration gains less than this share of the objective; 1e-7 by default.
    pub tolerance: f64,
    /// Added to the count of each start, transition, end, symbol and mixture component that is not
    /// forbidden; 0 by default. Above 0, the result is the MAP estimate under a Dirichlet prior.
    pub add_k: f64,
    /// Each Gaussian also sees this many vectors that are spread as all the data is; 0 by default.
    pub gaussian_prior: f64,
    /// No variance falls below this share of the data's own; 1e-6 by default.
    pub variance_floor: f64,
    /// How many random starts [`fit`](Self::fit) tries; 1 by default.
    pub restarts: usize,
    /// Of the random starts; 0 by default.
    pub seed: u64,
}

impl Default for Trainer {
    fn default() -> Self {
        Self {
            iterations: 100,
            tolerance: 1e-7,
            add_k: 0.0,
            gaussian_prior: 0.0,
            variance_floor: 1e-6,
            restarts: 1,
            seed: 0,
        }
    }
}

/// The state of a run, as it goes.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Iteration {
    /// Which start this is, from 0.
    pub restart: usize,
    /// How many iterations are done; 0 is the starting model.
    pub done: usize,
    /// The likelihood of the sequences and their labels, times the prior. It never falls in a run.
    pub objective: Ln,
}

/// A trained model.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fit {
    /// The model.
    pub parameters: Parameters,
    /// As [`Iteration::objective`].
    pub objective: Ln,
}

impl Trainer {
    /// Trains a model of this shape from random starts, and gives the best. If only some sequences
    /// have labels, a run starts from the counts of those.
    pub fn fit(
        &self,
        shape: &Shape,
        sequences: &[Sequence],
        mut watch: impl FnMut(Iteration),
    ) -> Result<Fit, Error> {
        let dimensions =
            if let Emits::Vectors { dimensions, .. } = shape.emits { dimensions } else { 0 };
        let (numbered, prior) = (numbered(sequences)?, self.prior(sequences, dimensions)?);
        let labelled: Vec<_> =
            numbered.iter().copied().filter(|(_, sequence)| sequence.labels.is_some()).collect();

        let mut random = Random::new(self.seed);
        let mut best: Option<Fit> = None;
        for restart in 0..self.restarts.max(1) {
            let mut start = shape.start(sequences, !labelled.is_empty(), &mut random)?;
            if (1..numbered.len()).contains(&labelled.len()) {
                // The prior keeps a Gaussian with few labels from being a spike.
                let smoothed = Prior {
                    add_k: self.add_k.max(STARTING_ADD_K),
                    gaussian_count: self.gaussian_prior.max(STARTING_ADD_K),
                    data: prior.data.clone(),
                    ..prior
                };
                start = smoothed.maximise(&start, &expect(&start, &labelled, true)?);
            }
            let fit = self.run(start, &numbered, &prior, &mut |done, objective| {
                watch(Iteration { restart, done, objective })
            })?;
            best = best.filter(|best| best.objective >= fit.objective).or(Some(fit));
        }
        best.ok_or(Error::NoObservations)
    }

    /// Trains on from `start`. What that forbids stays forbidden.
    pub fn refine(
        &self,
        start: &Parameters,
        sequences: &[Sequence],
        mut watch: impl FnMut(Iteration),
    ) -> Result<Fit, Error> {
        start.validate()?;
        let numbered = numbered(sequences)?;
        let prior = self.prior(sequences, start.emissions.mixture_size().1)?;
        self.run(start.without_excess(), &numbered, &prior, &mut |done, objective| {
            watch(Iteration { restart: 0, done, objective })
        })
    }

    fn prior(&self, sequences: &[Sequence], dimensions: usize) -> Result<Prior, Error> {
        if ![self.add_k, self.gaussian_prior, self.variance_floor]
            .iter()
            .all(|value| (0.0..=1e12).contains(value))
        {
            return Err(Error::Invalid(
                "priors and the variance floor must be from 0 to 1e12".into(),
            ));
        }
        Ok(Prior {
            add_k: self.add_k,
            gaussian_count: self.gaussian_prior,
            variance_floor: self.variance_floor,
            data: DataMoments::of(sequences, dimensions),
        })
    }

    fn run(
        &self,
        start: Parameters,
        sequences: &Numbered,
        prior: &Prior,
        watch: &mut dyn FnMut(usize, Ln),
    ) -> Result<Fit, Error> {
        let mut counts = expect(&start, sequences, self.iterations > 0)?;
        let mut fit = Fit {
            objective: Ln(counts.ln_likelihood + prior.ln_density(&start)),
            parameters: start,
        };
        watch(0, fit.objective);
        for done in 1..=self.iterations {
            let parameters = prior.maximise(&fit.parameters, &counts);
            counts = expect(&parameters, sequences, done < self.iterations)?;
            let objective = Ln(counts.ln_likelihood + prior.ln_density(&parameters));
            let gain = objective.0 - fit.objective.0;
            // An iteration cannot lose, except to rounding when there is nothing left to gain.
            if gain < 0.0 {
                break;
            }
            fit = Fit { parameters, objective };
            watch(done, objective);
            if gain <= self.tolerance * objective.0.abs() {
                break;
            }
        }
        Ok(fit)
    }
}

/// The sequences that are not empty, with their positions.
fn numbered(sequences: &[Sequence]) -> Result<Vec<(usize, &Sequence)>, Error> {
    let steps =
        sequences.iter().enumerate().filter(|(_, sequence)| sequence.observations().numbers() > 0);
    Some(steps.collect::<Vec<_>>()).filter(|all| !all.is_empty()).ok_or(Error::NoObservations)
}
