//! A random model and sequence, with all of its paths listed.

use std::ops::RangeBounds;

use tebak::hmm::{Observations, Random, StateId, SymbolId};
use tebak::train::hmm::{Emissions, Gaussian, Parameters};

const LN_ZERO: f64 = f64::NEG_INFINITY;

#[track_caller]
pub fn close(found: f64, expected: f64) {
    assert!(
        found == expected || (found - expected).abs() <= 1e-5 * expected.abs().max(1.0),
        "found {found}, expected {expected}"
    );
}

fn ln_sum(terms: impl Iterator<Item = f64>) -> f64 {
    let terms: Vec<_> = terms.filter(|&term| term > LN_ZERO).collect();
    let greatest = terms.iter().copied().fold(LN_ZERO, f64::max);
    greatest + terms.iter().map(|term| (term - greatest).exp()).sum::<f64>().ln()
}

fn below(random: &mut Random, bound: usize) -> usize {
    (random.uniform() * bound as f64) as usize
}

/// Rows that are dense, or have zeros, or also have entries far below the range of an `f32`.
fn row(random: &mut Random, style: usize, len: usize) -> Vec<f64> {
    let mut weight = |_| match below(random, 3) {
        0 if style > 0 => 0.0,
        1 if style > 1 => 10f64.powf(-60.0 * random.uniform()),
        _ => 0.01 + random.uniform(),
    };
    let mut row: Vec<_> = (0..len).map(&mut weight).collect();
    row[below(random, len)] = 1.0;
    let total: f64 = row.iter().sum();
    row.iter().map(|weight| weight / total).collect()
}

enum Values {
    Symbols(Vec<SymbolId>),
    Vectors(Vec<f32>),
    Scores(Vec<f32>),
}

pub struct Case {
    pub parameters: Parameters,
    pub steps: usize,
    values: Values,
    /// `[step][state]`
    ln_emissions: Vec<Vec<f64>>,
    /// `paths[len]` is each path of that length with its probability, before any end.
    paths: Vec<Vec<(Vec<StateId>, f64)>>,
}

impl Case {
    pub fn random(states: usize, random: &mut Random) -> Self {
        let most_steps = match states {
            0..=3 => 7,
            4..=8 => 4,
            9..=24 => 3,
            _ => 2,
        };
        let steps = if below(random, 4) == 0 { below(random, most_steps) } else { most_steps };
        let (style, has_end) = (below(random, 3), below(random, 2) == 0);
        let mut transitions: Vec<_> =
            (0..states).map(|_| row(random, style, states + usize::from(has_end))).collect();
        if has_end {
            transitions[0] = row(random, 0, states + 1);
        }
        let end = has_end.then(|| transitions.iter_mut().filter_map(Vec::pop).collect());
        let (emissions, values, ln_emissions) = match below(random, 6) {
            0 => Self::scores(random, style, states, steps),
            1 => Self::vectors(random, states, steps),
            2 => {
                let symbols: Vec<_> = (0..steps).map(|_| below(random, states)).collect();
                let certain = |&symbol: &usize| {
                    (0..states).map(|state| f64::from(state == symbol).ln()).collect()
                };
                (Emissions::Visible, Self::symbols(&symbols), symbols.iter().map(certain).collect())
            }
            _ => {
                let probabilities: Vec<_> = (0..states).map(|_| row(random, style, 3)).collect();
                let symbols: Vec<_> = (0..steps).map(|_| below(random, 3)).collect();
                let ln = symbols
                    .iter()
                    .map(|&symbol| probabilities.iter().map(|row| row[symbol].ln()).collect())
                    .collect();
                (
                    Emissions::Discrete {
                        symbols: ["a", "b", "c"].map(String::from).into(),
                        probabilities,
                    },
                    Self::symbols(&symbols),
                    ln,
                )
            }
        };
        let names = (0..states).map(|state| state.to_string()).collect();
        let mut parameters =
            Parameters::new(names, row(random, style, states), transitions, emissions);
        parameters.end = end;
        let mut case =
            Self { parameters, steps, values, ln_emissions, paths: vec![vec![(Vec::new(), 0.0)]] };
        for step in 0..steps {
            let longer = case.paths[step].iter().flat_map(|(path, ln)| {
                let case = &case;
                (0..states).map(move |state| {
                    (
                        [&path[..], &[StateId(state as u32)]].concat(),
                        ln + case.ln_step(step, path.last(), state),
                    )
                })
            });
            let longer = longer.filter(|path| path.1 > LN_ZERO).collect();
            case.paths.push(longer);
        }
        case
    }

    fn symbols(symbols: &[usize]) -> Values {
        Values::Symbols(symbols.iter().map(|&symbol| SymbolId(symbol as u32)).collect())
    }

    fn scores(
        random: &mut Random,
        style: usize,
        states: usize,
        steps: usize,
    ) -> (Emissions, Values, Vec<Vec<f64>>) {
        let scores =
            |_| row(random, style, states).iter().map(|p| f64::from(p.ln() as f32 + 3.0)).collect();
        let ln: Vec<Vec<f64>> = (0..steps).map(scores).collect();
        (
            Emissions::Visible,
            Values::Scores(ln.concat().iter().map(|&score| score as f32).collect()),
            ln,
        )
    }

    fn vectors(
        random: &mut Random,
        states: usize,
        steps: usize,
    ) -> (Emissions, Values, Vec<Vec<f64>>) {
        let pair = |random: &mut Random, least: f64| {
            [0; 2].map(|_| least + below(random, 32) as f64 / 8.0).to_vec()
        };
        let mixture = |random: &mut Random| {
            let components = 1 + below(random, 3);
            let weights = row(random, 0, components).into_iter();
            weights
                .map(|weight| Gaussian::new(weight, pair(random, -2.0), pair(random, 0.0625)))
                .collect()
        };
        let mixtures: Vec<Vec<_>> = (0..states).map(|_| mixture(random)).collect();
        let vectors: Vec<_> = (0..steps).map(|_| pair(random, -2.0)).collect();
        let density = |each: &Gaussian, vector: &[f64]| {
            let axis = |d: usize| {
                (-(vector[d] - each.mean[d]).powi(2) / (2.0 * each.variance[d])).exp()
                    / (std::f64::consts::TAU * each.variance[d]).sqrt()
            };
            each.weight * axis(0) * axis(1)
        };
        let ln = |vector: &Vec<f64>| {
            mixtures
                .iter()
                .map(|mixture| mixture.iter().map(|each| density(each, vector)).sum::<f64>().ln())
                .collect()
        };
        let ln = vectors.iter().map(ln).collect();
        (
            Emissions::Mixtures(mixtures),
            Values::Vectors(vectors.concat().iter().map(|&x| x as f32).collect()),
            ln,
        )
    }

    pub fn observations(&self, steps: impl RangeBounds<usize>) -> Observations<'_> {
        let first = (0..self.steps).find(|step| steps.contains(step)).unwrap_or(0);
        let end = first + (0..self.steps).filter(|step| steps.contains(step)).count();
        let states = self.parameters.states.len();
        match &self.values {
            Values::Symbols(symbols) => Observations::Symbols(&symbols[first..end]),
            Values::Vectors(numbers) => Observations::Vectors(&numbers[2 * first..2 * end]),
            Values::Scores(numbers) => Observations::Scores(&numbers[states * first..states * end]),
        }
    }

    fn ln_step(&self, step: usize, from: Option<&StateId>, to: usize) -> f64 {
        let row = from
            .map_or(&self.parameters.start, |from| &self.parameters.transitions[from.0 as usize]);
        row[to].ln() + self.ln_emissions[step][to]
    }

    fn ln_end(&self, last: Option<&StateId>) -> f64 {
        self.parameters
            .end
            .as_ref()
            .map_or(0.0, |end| last.map_or(LN_ZERO, |last| end[last.0 as usize].ln()))
    }

    pub fn ln_joint(&self, path: &[StateId]) -> f64 {
        let steps = (0..path.len())
            .map(|step| self.ln_step(step, path[..step].last(), path[step].0 as usize));
        steps.sum::<f64>() + self.ln_end(path.last())
    }

    /// The possible paths of `len` steps.
    fn listed(&self, len: usize, ended: bool) -> impl Iterator<Item = (&[StateId], f64)> {
        let paths = self.paths[len].iter().map(move |(path, ln)| {
            (&path[..], ln + if ended { self.ln_end(path.last()) } else { 0.0 })
        });
        paths.filter(|path| path.1 > LN_ZERO)
    }

    pub fn ln_likelihood(&self) -> f64 {
        ln_sum(self.listed(self.steps, true).map(|path| path.1))
    }

    pub fn impossible_at(&self) -> Option<usize> {
        let died = (0..self.steps).find(|&step| self.paths[step + 1].is_empty());
        died.or(self
            .listed(self.steps, true)
            .next()
            .is_none()
            .then(|| self.steps.saturating_sub(1)))
    }

    pub fn ranked(&self) -> Vec<f64> {
        let mut all: Vec<_> = self.listed(self.steps, true).map(|path| path.1).collect();
        all.sort_by(|a, b| b.total_cmp(a));
        all
    }

    pub fn best_of(&self, len: usize, ended: bool, keep: impl Fn(&[StateId]) -> bool) -> f64 {
        self.listed(len, ended)
            .filter(|path| keep(path.0))
            .map(|path| path.1)
            .fold(LN_ZERO, f64::max)
    }

    /// The total of the paths, and the share of it that goes through each state at `step`.
    fn shares(&self, len: usize, ended: bool, step: usize) -> (f64, Vec<f64>) {
        let total = ln_sum(self.listed(len, ended).map(|path| path.1));
        let mut shares = vec![0.0; self.parameters.states.len()];
        self.listed(len, ended)
            .for_each(|(path, ln)| shares[path[step].0 as usize] += (ln - total).exp());
        (total, shares)
    }

    pub fn filtered(&self, step: usize) -> (f64, Vec<f64>) {
        self.shares(step + 1, false, step)
    }

    pub fn posteriors(&self, step: usize) -> Vec<f64> {
        self.shares(self.steps, true, step).1
    }

    /// The sum over all ways to go on from `state` at `step`.
    pub fn ln_rest(&self, step: usize, state: usize) -> f64 {
        let from = Some(&StateId(state as u32));
        if step + 1 == self.steps {
            return self.ln_end(from);
        }
        ln_sum(
            (0..self.parameters.states.len())
                .map(|to| self.ln_step(step + 1, from, to) + self.ln_rest(step + 1, to)),
        )
    }
}
