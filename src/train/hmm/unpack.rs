//! From a blob back to parameters.

use super::pack::{linear, ln, transposed};
use super::{Emissions, Error, Gaussian, Parameters};
use crate::hmm::{Model, StateId, SymbolId, emissions};
use crate::math::F32;
use crate::math::floats::floats;

impl Parameters {
    /// The parameters of `model`, each with the fewest digits that pack to the same number: 0.3
    /// comes back as 0.3. One with more digits than the blob holds may pack a unit in the last
    /// place apart. It fails if the blob is damaged so that they are not valid.
    pub fn unpack(model: &Model) -> Result<Self, Error> {
        let (states, width) = (model.state_count(), model.width());
        let name = |name: Option<&str>| name.unwrap_or_default().to_owned();
        let rows = |ln: &[F32], linear: &[F32], stride: usize, count: usize| -> Vec<Vec<f64>> {
            let row = |(ln, linear): (&[F32], &[F32])| {
                floats(ln)
                    .zip(floats(linear))
                    .take(states)
                    .map(|(ln, linear)| probability(ln, Some(linear)))
                    .collect()
            };
            ln.chunks(stride).zip(linear.chunks(stride)).take(count).map(row).collect()
        };
        let emissions = match model.emissions {
            emissions::Emissions::Visible => Emissions::Visible,
            emissions::Emissions::Discrete { ln, linear, .. } => Emissions::Discrete {
                symbols: (0..model.symbol_count() as u32)
                    .map(|id| name(model.symbol_name(SymbolId(id))))
                    .collect(),
                probabilities: transposed(&rows(ln, linear, states, model.symbol_count())),
            },
            emissions::Emissions::Mixtures(mixtures) => {
                let mixture = |state| {
                    mixtures
                        .of_state(state)
                        .filter(|each| each.ln_weight.is_finite())
                        .map(gaussian)
                        .collect()
                };
                Emissions::Mixtures((0..states).map(mixture).collect())
            }
        };
        let parameters = Self {
            states: (0..states as u32).map(|id| name(model.state_name(StateId(id)))).collect(),
            start: floats(model.forwards.ln_first)
                .take(states)
                .map(|ln| probability(ln, None))
                .collect(),
            transitions: rows(model.forwards.ln, model.forwards.linear, width, states),
            end: model.has_end().then(|| rows(model.ln_end(), model.end, width, 1).concat()),
            emissions,
        };
        parameters.validate().map(|()| parameters)
    }
}

fn gaussian(stored: emissions::Gaussian) -> Gaussian {
    let decimal = |number: f32| number.to_string().parse().unwrap_or(f64::NAN);
    Gaussian {
        weight: probability(stored.ln_weight, None),
        mean: floats(stored.mean).map(decimal).collect(),
        variance: floats(stored.variance).map(decimal).collect(),
    }
}

/// The shortest decimal that gives the stored logarithm, and the stored linear form if there is one.
fn probability(stored_ln: f32, stored_linear: Option<f32>) -> f64 {
    let from_ln = libm::exp(stored_ln.into());
    // Whichever of the two is the more precise lies within the other's rounding, as a rule.
    let guesses = |digits| {
        let both = stored_linear.map(f64::from).into_iter().chain([from_ln]);
        both.filter_map(move |guess| format!("{guess:.digits$e}").parse::<f64>().ok())
    };
    let packs_alike = |&guess: &f64| {
        guess <= 1.0
            && ln(guess) == stored_ln
            && stored_linear.is_none_or(|stored| linear(guess) == stored)
    };
    (0..12).flat_map(guesses).find(packs_alike).unwrap_or(from_ln)
}
