//! The maximisation step: the parameters that best explain the counts, with the prior.
//!
//! These are Rabiner's re-estimation formulas. A row of probabilities is its counts, each plus
//! `add_k`, over their sum. A Gaussian gets the mean and the variance of the vectors, each weighted
//! by its posterior. The priors make it a MAP estimate, and are 0 by default.

use std::f64::consts::TAU;

use super::expect::Counts;
use super::sequence::DataMoments;
use super::{Emissions, Gaussian, Parameters};

/// A Gaussian with less than this count has too little behind it to move.
const LEAST_COUNT: f64 = 1e-10;

/// What is believed before any data. A probability of 0 gets nothing from it, and so stays 0.
pub(super) struct Prior {
    /// Added to each count: a Dirichlet prior of `add_k + 1`.
    pub add_k: f64,
    /// Each Gaussian also sees this many vectors that are spread as all the data is.
    pub gaussian_count: f64,
    pub variance_floor: f64,
    pub data: DataMoments,
}

impl Prior {
    /// The log density of the prior, up to a constant.
    pub fn ln_density(&self, parameters: &Parameters) -> f64 {
        let mut probabilities: Vec<&[f64]> = vec![&parameters.start];
        probabilities
            .extend(parameters.transitions.iter().chain(&parameters.end).map(Vec::as_slice));
        let mut gaussians: Vec<&Gaussian> = Vec::new();
        match &parameters.emissions {
            Emissions::Visible => {}
            Emissions::Discrete { probabilities: rows, .. } => {
                probabilities.extend(rows.iter().map(Vec::as_slice))
            }
            Emissions::Mixtures(mixtures) => gaussians.extend(mixtures.iter().flatten()),
        }
        let mut total = 0.0;
        if self.add_k > 0.0 {
            let all = probabilities
                .into_iter()
                .flatten()
                .chain(gaussians.iter().map(|each| &each.weight));
            total += self.add_k * all.filter(|&&p| p > 0.0).map(|&p| libm::log(p)).sum::<f64>();
        }
        for gaussian in gaussians {
            for (axis, (mean, variance)) in gaussian.mean.iter().zip(&gaussian.variance).enumerate()
            {
                let (_, square) = self.moments(axis, *mean);
                total -=
                    0.5 * self.gaussian_count * (libm::log(TAU * variance) + square / variance);
            }
        }
        total
    }

    /// The mean offset of the prior's vectors from `centre`, and its mean square.
    fn moments(&self, axis: usize, centre: f64) -> (f64, f64) {
        let offset = self.data.mean[axis] - centre;
        (offset, self.data.variance[axis] + offset * offset)
    }

    pub fn maximise(&self, old: &Parameters, counts: &Counts) -> Parameters {
        let states = old.states.len();
        let mut new = old.clone();
        self.row(&mut new.start, counts.start.iter().copied());
        for (state, row) in new.transitions.iter_mut().enumerate() {
            // Ending is one more place to go.
            row.push(old.end_of(state));
            self.row(
                row,
                counts.transitions[state * states..][..states]
                    .iter()
                    .copied()
                    .chain([counts.end[state]]),
            );
            if let (Some(ending), Some(end)) = (row.pop(), &mut new.end) {
                end[state] = ending;
            }
        }
        match &mut new.emissions {
            Emissions::Visible => {}
            Emissions::Discrete { probabilities, .. } => {
                for (state, row) in probabilities.iter_mut().enumerate() {
                    self.row(row, counts.emissions[state..].iter().copied().step_by(states));
                }
            }
            Emissions::Mixtures(mixtures) => {
                let len = 1 + 2 * self.data.mean.len();
                for (mixture, sums) in mixtures
                    .iter_mut()
                    .zip(counts.emissions.chunks(counts.emissions.len() / states))
                {
                    let mut weights: Vec<_> =
                        mixture.iter().map(|gaussian| gaussian.weight).collect();
                    self.row(&mut weights, sums.iter().copied().step_by(len));
                    for ((gaussian, weight), sums) in
                        mixture.iter_mut().zip(weights).zip(sums.chunks(len))
                    {
                        gaussian.weight = weight;
                        self.gaussian(gaussian, sums);
                    }
                }
            }
        }
        new
    }

    /// A row without any count stays as it is.
    fn row(&self, row: &mut [f64], counts: impl Iterator<Item = f64>) {
        let allowed = |(&old, count): (&f64, f64)| if old > 0.0 { count + self.add_k } else { 0.0 };
        let counts: Vec<f64> = row.iter().zip(counts).map(allowed).collect();
        let total: f64 = counts.iter().sum();
        if total.is_normal() {
            row.iter_mut().zip(counts).for_each(|(slot, count)| *slot = count / total);
        }
    }

    /// The sums are of offsets from the stored mean, so a large mean costs the variance no digits.
    fn gaussian(&self, gaussian: &mut Gaussian, sums: &[f64]) {
        let count = sums[0] + self.gaussian_count;
        if count < LEAST_COUNT {
            return;
        }
        let dimensions = gaussian.mean.len();
        for (axis, (mean, variance)) in
            gaussian.mean.iter_mut().zip(&mut gaussian.variance).enumerate()
        {
            let centre = f64::from(*mean as f32);
            let (prior_offset, prior_square) = self.moments(axis, centre);
            let offset = (sums[1 + axis] + self.gaussian_count * prior_offset) / count;
            let square = (sums[1 + dimensions + axis] + self.gaussian_count * prior_square) / count;
            // Raising a variance that starts below the floor could lower the likelihood.
            let floor = self.data.floor(axis, self.variance_floor).min(*variance);
            *mean = (centre + offset).clamp(f32::MIN.into(), f32::MAX.into());
            *variance = (square - offset * offset).max(floor).min(f32::MAX.into());
        }
    }
}

impl Parameters {
    /// Scales down each row that typed figures have left above 1. Otherwise the first iteration,
    /// which gives rows of exactly 1, could lower the likelihood.
    pub(super) fn without_excess(&self) -> Self {
        fn scale_down<'a>(row: impl IntoIterator<Item = &'a mut f64>) {
            let mut row: Vec<_> = row.into_iter().collect();
            let total = row.iter().map(|p| **p).sum::<f64>().max(1.0);
            row.iter_mut().for_each(|p| **p /= total);
        }
        let mut new = self.clone();
        scale_down(&mut new.start);
        for (state, row) in new.transitions.iter_mut().enumerate() {
            scale_down(row.iter_mut().chain(new.end.as_mut().map(|end| &mut end[state])));
        }
        match &mut new.emissions {
            Emissions::Visible => {}
            Emissions::Discrete { probabilities, .. } => {
                probabilities.iter_mut().for_each(scale_down)
            }
            Emissions::Mixtures(mixtures) => {
                mixtures.iter_mut().for_each(|mixture| {
                    scale_down(mixture.iter_mut().map(|each| &mut each.weight))
                });
            }
        }
        new
    }
}
