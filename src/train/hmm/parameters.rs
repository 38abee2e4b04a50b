//! A hidden Markov model as plain numbers.

/// A hidden Markov model on the heap, as plain probabilities. A probability of 0 forbids.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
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
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gaussian {
    /// Its share of the mixture.
    pub weight: f64,
    /// For each dimension.
    pub mean: Vec<f64>,
    /// For each dimension.
    pub variance: Vec<f64>,
}

impl Gaussian {
    /// `mean` and `variance` have a number for each dimension.
    pub fn new(weight: f64, mean: Vec<f64>, variance: Vec<f64>) -> Self {
        Self { weight, mean, variance }
    }
}

impl Parameters {
    /// A model without end probabilities. Nothing is checked until [`validate`](Self::validate) or
    /// [`pack`](Self::pack).
    ///
    /// ```
    /// use tebak::train::hmm::{Emissions, Parameters};
    ///
    /// let states = vec!["sun".into(), "rain".into()];
    /// let transitions = vec![vec![0.9, 0.1], vec![0.5, 0.5]];
    /// let blob = Parameters::new(states, vec![1.0, 0.0], transitions, Emissions::Visible).pack()?;
    /// assert_eq!(tebak::hmm::Model::open(&blob)?.state_count(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(
        states: Vec<String>,
        start: Vec<f64>,
        transitions: Vec<Vec<f64>>,
        emissions: Emissions,
    ) -> Self {
        Self { states, start, transitions, end: None, emissions }
    }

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
