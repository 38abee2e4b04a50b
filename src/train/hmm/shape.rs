//! A model before training: its states, what they emit, and where they may go.

use super::sequence::DataMoments;
use super::{Emissions, Error, Gaussian, Parameters, Sequence};
use crate::hmm::{MAX_STATES, Random, StateId};

/// What kind of model to train.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Shape {
    /// The names of the states.
    pub states: Vec<String>,
    /// What they emit.
    pub emits: Emits,
    /// A sequence starts in the first state, and each state leads only to itself and the next.
    pub left_to_right: bool,
    /// Learn end probabilities. From left to right, only the last state may end.
    pub ends: bool,
}

/// What the states of a [`Shape`] emit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Emits {
    /// Their own names: a Markov chain.
    States,
    /// These symbols.
    Symbols(Vec<String>),
    /// Vectors.
    Vectors {
        /// The numbers in a vector.
        dimensions: usize,
        /// The Gaussians in each state's mixture.
        components: usize,
    },
}

impl Shape {
    /// Every state may follow every other, and there are no end probabilities.
    pub fn new(states: Vec<String>, emits: Emits) -> Self {
        Self { states, emits, left_to_right: false, ends: false }
    }

    /// Parameters to start from, in which all that the shape allows is possible. They are random,
    /// with a leaning to stay in a state, unless they are `even`: for data that has labels.
    pub(super) fn start(
        &self,
        sequences: &[Sequence],
        even: bool,
        random: &mut Random,
    ) -> Result<Parameters, Error> {
        let count = check_state_count(self.states.len())?;
        let allowed = |is_next: bool| if is_next || !self.left_to_right { 1.0 } else { 0.0 };
        let mut weight = || if even { 1.0 } else { 0.1 + random.uniform() };
        let mut end = Vec::new();
        let mut row = |from: usize| {
            let mut row: Vec<_> =
                (0..count).map(|to| allowed(to == from || to == from + 1) * weight()).collect();
            row[from] += if even { 0.0 } else { row.iter().sum() };
            row.push(if self.ends { allowed(from + 1 == count) * 0.1 } else { 0.0 });
            let mut row = normalised(row);
            end.extend(row.pop());
            row
        };
        let transitions = (0..count).map(&mut row).collect();
        let emissions = match self.emits {
            Emits::States => Emissions::Visible,
            Emits::Symbols(ref symbols) => {
                let probabilities =
                    (0..count).map(|_| normalised(symbols.iter().map(|_| weight()).collect()));
                Emissions::Discrete {
                    symbols: symbols.clone(),
                    probabilities: probabilities.collect(),
                }
            }
            Emits::Vectors { dimensions, components } => {
                Emissions::Mixtures(self.mixtures(sequences, dimensions, components, random))
            }
        };
        let start = normalised((0..count).map(|state| allowed(state == 0)).collect());
        let parameters = Parameters {
            states: self.states.clone(),
            start,
            transitions,
            end: self.ends.then_some(end),
            emissions,
        };
        parameters.validate().map(|()| parameters)
    }

    /// Gaussians as wide as the data, centred on vectors that lie far apart, as in k-means++. A state
    /// draws from its own steps where labels, or a left-to-right order, say which those are.
    fn mixtures(
        &self,
        sequences: &[Sequence],
        dimensions: usize,
        components: usize,
        random: &mut Random,
    ) -> Vec<Vec<Gaussian>> {
        let (count, data) = (self.states.len(), DataMoments::of(sequences, dimensions));
        let mut points = Vec::new();
        for sequence in sequences {
            let steps = sequence.steps(dimensions);
            for (step, (vector, label)) in sequence.vectors(dimensions).enumerate() {
                let in_order = self.left_to_right.then(|| StateId((step * count / steps) as u32));
                if vector.iter().all(|value| value.is_finite()) {
                    points.push((vector, label.or(in_order), f64::INFINITY));
                }
            }
        }
        let mut gaussian = |state: StateId| {
            let has_own = points.iter().any(|point| point.1 == Some(state));
            // The least weight keeps a point eligible when all have been drawn.
            let weight = |&(_, owner, distance): &(_, _, f64)| {
                if has_own && owner != Some(state) { 0.0 } else { distance.clamp(1e-9, 1e9) }
            };
            let chosen = random.choose(points.iter().map(weight)).map(|chosen| points[chosen].0);
            let mean: Vec<f64> = chosen
                .map_or(data.mean.clone(), |vector| vector.iter().map(|&x| x.into()).collect());
            for (vector, _, distance) in &mut points {
                let axes = vector.iter().zip(&mean).zip(&data.variance);
                let squares = axes.map(|((&x, mean), variance)| {
                    (f64::from(x) - mean) * (f64::from(x) - mean) / variance
                });
                *distance = distance.min(squares.sum());
            }
            Gaussian { weight: 1.0 / components as f64, mean, variance: data.variance.clone() }
        };
        (0..count as u32)
            .map(|state| (0..components).map(|_| gaussian(StateId(state))).collect())
            .collect()
    }
}

pub(super) fn check_state_count(count: usize) -> Result<usize, Error> {
    let invalid = || format!("there are {count} states; a model has from 1 to {MAX_STATES}");
    (1..=MAX_STATES).contains(&count).then_some(count).ok_or_else(|| Error::Invalid(invalid()))
}

fn normalised(mut weights: Vec<f64>) -> Vec<f64> {
    let total: f64 = weights.iter().sum();
    weights.iter_mut().for_each(|weight| *weight /= total);
    weights
}
