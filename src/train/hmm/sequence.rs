//! Training data.

use crate::hmm::{Observations, StateId, SymbolId};

/// A sequence of observations on the heap, perhaps with the state of each step.
#[derive(Clone, Debug, PartialEq)]
pub struct Sequence {
    values: Values,
    pub(super) labels: Option<Vec<StateId>>,
}

#[derive(Clone, Debug, PartialEq)]
enum Values {
    Symbols(Vec<SymbolId>),
    Vectors(Vec<f32>),
}

impl Sequence {
    /// One symbol a step.
    pub fn of_symbols(symbols: Vec<SymbolId>) -> Self {
        Self { values: Values::Symbols(symbols), labels: None }
    }

    /// The vectors of the steps, one after the other.
    pub fn of_vectors(numbers: Vec<f32>) -> Self {
        Self { values: Values::Vectors(numbers), labels: None }
    }

    /// The sequence with a state for each step, which training takes as given.
    pub fn labelled(self, labels: Vec<StateId>) -> Self {
        Self { labels: Some(labels), ..self }
    }

    /// The observations, for a [`Model`](crate::hmm::Model).
    pub fn observations(&self) -> Observations<'_> {
        match &self.values {
            Values::Symbols(symbols) => Observations::Symbols(symbols),
            Values::Vectors(numbers) => Observations::Vectors(numbers),
        }
    }

    /// The number of steps, if a vector has `dimensions` numbers.
    pub fn steps(&self, dimensions: usize) -> usize {
        match &self.values {
            Values::Symbols(symbols) => symbols.len(),
            Values::Vectors(numbers) => numbers.len() / dimensions.max(1),
        }
    }

    /// Each step's vector with its label; nothing for symbols.
    pub(super) fn vectors(
        &self,
        dimensions: usize,
    ) -> impl Iterator<Item = (&[f32], Option<StateId>)> + Clone {
        let numbers = if let Values::Vectors(numbers) = &self.values { &numbers[..] } else { &[] };
        let label = |step| self.labels.as_ref().and_then(|labels| labels.get(step).copied());
        numbers
            .chunks_exact(dimensions.max(1))
            .enumerate()
            .map(move |(step, vector)| (vector, label(step)))
    }
}

/// The mean and variance of all the vectors, in each dimension.
#[derive(Clone, Debug)]
pub(super) struct DataMoments {
    pub mean: Vec<f64>,
    /// Never below [`least_variance`](Self::least_variance).
    pub variance: Vec<f64>,
}

impl DataMoments {
    /// Passes over numbers that are not finite: the first pass over the sequences reports them.
    pub fn of(sequences: &[Sequence], dimensions: usize) -> Self {
        let axis = |axis: usize| {
            let vectors = sequences.iter().flat_map(|sequence| sequence.vectors(dimensions));
            let values = vectors
                .map(|(vector, _)| f64::from(vector[axis]))
                .filter(|value| value.is_finite());
            let count = values.clone().count().max(1) as f64;
            let mean = values.clone().sum::<f64>() / count;
            let variance = values.map(|value| (value - mean) * (value - mean)).sum::<f64>() / count;
            // A channel that never moved gives no scale. Too small a one would let it drown the
            // others as soon as it does move.
            let variance = if variance > 0.0 { variance } else { (mean * mean).max(1.0) };
            (mean, variance.clamp(Self::least_variance(mean), f32::MAX.into()))
        };
        let (mean, variance) = (0..dimensions).map(axis).unzip();
        Self { mean, variance }
    }

    /// A little more than the rounding of a mean to an `f32`.
    fn least_variance(mean: f64) -> f64 {
        (mean * mean * 1e-12).clamp(1e-30, 1e30)
    }

    /// The least variance that training gives a Gaussian: `share` of the data's.
    pub fn floor(&self, axis: usize, share: f64) -> f64 {
        (self.variance[axis] * share).clamp(Self::least_variance(self.mean[axis]), f32::MAX.into())
    }
}
