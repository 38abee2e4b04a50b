//! A hidden Markov model as plain numbers.

use serde::{Deserialize, Serialize};

/// A hidden Markov model on the heap, as plain probabilities. A probability of 0 forbids.
#[derive(Clone, Debug, PartialEq)]
pub struct Parameters {
    /// The names of the states.
    pub states: Vec<String>,
    /// For each state.
    pub start: Vec<f64>,
    /// From row to column. A row with its end probability sums to 1.
    pub transitions: Vec<Vec<f64>>,
    /// For each state; without them, a sequence may stop anywhere.
    pub end: Option<Vec<f64>>,
    /// What the states emit.
    pub emissions: Emissions,
}

/// What the states of a model emit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Emissions {
    /// Their own names: a Markov chain. It also serves a caller who brings the scores.
    Visible,
    /// Symbols.
    Discrete {
        /// Their names.
        symbols: Vec<String>,
        /// A row for each state. It may sum to less than 1, if it lists only some symbols.
        probabilities: Vec<Vec<f64>>,
    },
    /// Vectors, from a mixture for each state.
    Mixtures(Vec<Vec<Gaussian>>),
}

/// One component of a mixture: a Gaussian with a diagonal covariance.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Gaussian {
    /// Its share of the mixture.
    #[serde(default = "whole")]
    pub weight: f64,
    /// For each dimension.
    pub mean: Vec<f64>,
    /// For each dimension.
    pub variance: Vec<f64>,
}

fn whole() -> f64 {
    1.0
}

impl Parameters {
    pub(super) fn end_of(&self, state: usize) -> f64 {
        self.end.as_ref().map_or(0.0, |end| end[state])
    }
}

impl Emissions {
    /// The most components that a state has, and their dimensions.
    pub(super) fn mixture_size(&self) -> (usize, usize) {
        let Self::Mixtures(mixtures) = self else { return (0, 0) };
        let dimensions = mixtures.iter().flatten().next().map_or(0, |first| first.mean.len());
        (mixtures.iter().map(Vec::len).max().unwrap_or(0), dimensions)
    }
}
