//! From parameters to a blob.

use std::f64::consts::TAU;

use super::{Emissions, Error, Gaussian, Parameters};
use crate::blob::Kind;
use crate::hmm::emissions::{self, DISCRETE, MIXTURES, VISIBLE};
use crate::hmm::model::{ROWS_PADDING, STATES_TAG, SYMBOLS_TAG, TRANSITIONS_TAG};
use crate::hmm::scaling::FLOOR;
use crate::math::kernels::ROW_STEP;
use crate::train::blob::{container, names};

impl Parameters {
    /// The blob, for [`Model::open`](crate::hmm::Model::open), if the parameters are
    /// [valid](Self::validate).
    pub fn pack(&self) -> Result<Vec<u8>, Error> {
        self.validate()?;
        Ok(self.blob())
    }

    /// For parameters that are known to be valid.
    pub(super) fn blob(&self) -> Vec<u8> {
        let symbols = match &self.emissions {
            Emissions::Discrete { symbols, .. } => &symbols[..],
            _ => &[],
        };
        let sections = [
            (TRANSITIONS_TAG, self.transitions_section()),
            (emissions::TAG, self.emissions_section()),
            (STATES_TAG, names::section(&self.states)),
            (SYMBOLS_TAG, names::section(symbols)),
        ];
        container::blob(Kind::Hmm, sections.into())
    }

    fn transitions_section(&self) -> Vec<u8> {
        let states = self.states.len();
        let padding = states.next_multiple_of(ROW_STEP) - states;
        // Padding must change neither the greatest logarithm nor the least or greatest product.
        let write_ln = |out: &mut Vec<u8>, row: &[f64]| {
            write(out, row.iter().map(|&p| ln(p)).chain(vec![f32::NEG_INFINITY; padding]));
        };
        let write_linear = |out: &mut Vec<u8>, row: &[f64]| {
            write(out, row.iter().chain(vec![&row[states - 1]; padding]).map(|&p| linear(p)));
        };
        let end = self.end.clone().unwrap_or_else(|| vec![1.0; states]);

        let mut out = u32::from(self.end.is_some()).to_le_bytes().to_vec();
        write(&mut out, [least(self.transitions.iter().flatten().chain(&end))]);
        let is_dense = self.transitions.iter().flatten().all(|&p| p >= f64::from(FLOOR));
        out.extend(u32::from(is_dense).to_le_bytes());
        out.extend([0; ROWS_PADDING]);
        write_linear(&mut out, &end);
        for (first, rows) in
            [(&self.start, &self.transitions), (&end, &transposed(&self.transitions))]
        {
            write_ln(&mut out, first);
            rows.iter().for_each(|row| write_ln(&mut out, row));
            rows.iter().for_each(|row| write_linear(&mut out, row));
        }
        let peaks = self.transitions.iter().map(|row| row.iter().copied().fold(0.0, f64::max));
        write_ln(&mut out, &peaks.collect::<Vec<_>>());
        out
    }

    fn emissions_section(&self) -> Vec<u8> {
        match &self.emissions {
            Emissions::Visible => VISIBLE.to_le_bytes().to_vec(),
            Emissions::Discrete { probabilities, .. } => {
                let mut out = DISCRETE.to_le_bytes().to_vec();
                let by_symbol = transposed(probabilities).concat();
                write(&mut out, [least(&by_symbol)]);
                write(&mut out, by_symbol.iter().map(|&p| ln(p)).chain([0.0; ROW_STEP]));
                write(&mut out, by_symbol.iter().map(|&p| linear(p)).chain([0.0; ROW_STEP]));
                out
            }
            Emissions::Mixtures(mixtures) => {
                let (components, dimensions) = self.emissions.mixture_size();
                let mut out =
                    [MIXTURES, dimensions as u32, components as u32].map(u32::to_le_bytes).concat();
                for mixture in mixtures {
                    let unused = Gaussian { weight: 0.0, ..mixture[0].clone() };
                    for gaussian in mixture.iter().chain(vec![&unused; components - mixture.len()])
                    {
                        let ln_spread =
                            |&variance: &f64| libm::log(TAU * f64::from(variance as f32));
                        let ln_peak = -0.5 * gaussian.variance.iter().map(ln_spread).sum::<f64>();
                        write(&mut out, [ln(gaussian.weight), ln_peak as f32]);
                        write(
                            &mut out,
                            gaussian.mean.iter().chain(&gaussian.variance).map(|&x| x as f32),
                        );
                    }
                }
                out
            }
        }
    }
}

fn write(out: &mut Vec<u8>, numbers: impl IntoIterator<Item = f32>) {
    numbers.into_iter().for_each(|number| out.extend(number.to_le_bytes()));
}

pub(super) fn ln(probability: f64) -> f32 {
    libm::log(probability.min(1.0)) as f32
}

pub(super) fn linear(probability: f64) -> f32 {
    if probability > 0.0 { (probability as f32).clamp(FLOOR, 1.0) } else { 0.0 }
}

fn least<'a>(probabilities: impl IntoIterator<Item = &'a f64>) -> f32 {
    probabilities.into_iter().filter(|&&p| p > 0.0).map(|&p| linear(p)).fold(1.0, f32::min)
}

pub(super) fn transposed(rows: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let columns = rows.first().map_or(0, Vec::len);
    (0..columns).map(|column| rows.iter().map(|row| row[column]).collect()).collect()
}
