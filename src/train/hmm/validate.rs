//! Whether parameters are those of a model.

use std::collections::HashSet;

use super::{Emissions, Error, Gaussian, Parameters};
use crate::hmm::MAX_STATES;
use crate::text::MAX_WORD_LEN;
use crate::text::vocabulary::MAX_WORDS;

/// However short its figures, a row's sum may be off by no more than this.
const MOST_ROUNDING: f64 = 0.025;
/// However long, it may be off by this: they may have been `f32`s.
const LEAST_ROUNDING: f64 = 1e-5;

type Checked = Result<(), String>;

impl Parameters {
    /// Checks the names, the lengths and the sums. A sum may be off by what rounding its figures
    /// explains, taking each to have at least two decimals: three of 0.33 make a row.
    pub fn validate(&self) -> Result<(), Error> {
        self.check().map_err(Error::Invalid)
    }

    fn check(&self) -> Checked {
        let states = self.states.len();
        names("state", &self.states, MAX_STATES)?;
        at_most_one(&self.start, states)
            .map_err(|cause| format!("the start probabilities {cause}"))?;
        if let Some(end) = &self.end {
            probabilities(end, states).map_err(|cause| format!("the end probabilities {cause}"))?;
            if end.iter().all(|&end| end == 0.0) {
                return Err("the end probabilities are all 0, so no sequence could end".into());
            }
        }
        self.each_row("transitions", &self.transitions, |state, row| {
            probabilities(row, states)?;
            let row = [&row[..], &[self.end_of(state)]].concat();
            match (row.iter().sum::<f64>(), self.end.is_some()) {
                (sum, _) if (sum - 1.0).abs() < rounding(&row) => Ok(()),
                (sum, true) => {
                    Err(format!("sum to {} with its end probability, not 1", short(sum)))
                }
                (sum, false) => Err(format!("sum to {}, not 1", short(sum))),
            }
        })?;
        match &self.emissions {
            Emissions::Visible => Ok(()),
            Emissions::Discrete { symbols, probabilities } => {
                names("symbol", symbols, MAX_WORDS as usize)?;
                self.each_row("emissions", probabilities, |_, row| at_most_one(row, symbols.len()))
            }
            Emissions::Mixtures(mixtures) => self.each_row("Gaussians", mixtures, |_, mixture| {
                let weights: Vec<_> = mixture.iter().map(|gaussian| gaussian.weight).collect();
                at_most_one(&weights, weights.len())
                    .map_err(|cause| format!("have weights that {cause}"))?;
                mixture.iter().try_for_each(|each| gaussian(each, self.emissions.mixture_size().1))
            }),
        }
    }

    fn each_row<T>(&self, what: &str, rows: &[T], check: impl Fn(usize, &T) -> Checked) -> Checked {
        if rows.len() != self.states.len() {
            return Err(format!(
                "the {what} have {} rows for {} states",
                rows.len(),
                self.states.len()
            ));
        }
        rows.iter().zip(&self.states).enumerate().try_for_each(|(state, (row, name))| {
            check(state, row).map_err(|cause| format!("the {what} of state {name:?} {cause}"))
        })
    }
}

fn names(what: &str, names: &[String], most: usize) -> Checked {
    if !(1..=most).contains(&names.len()) {
        return Err(format!("there are {} {what}s; a model has from 1 to {most}", names.len()));
    }
    let mut seen = HashSet::new();
    for name in names {
        if name.len() > MAX_WORD_LEN || name.contains('\0') {
            return Err(format!("a {what}'s name has over {MAX_WORD_LEN} bytes, or a NUL"));
        }
        if !seen.insert(name) {
            return Err(format!("the {what} {name:?} is listed twice"));
        }
    }
    Ok(())
}

fn probabilities(row: &[f64], len: usize) -> Checked {
    if row.len() != len {
        return Err(format!("are {} numbers, not {len}", row.len()));
    }
    match row.iter().find(|value| !(0.0..=1.0 + LEAST_ROUNDING).contains(*value)) {
        Some(value) => Err(format!("hold {value}, which is no probability")),
        None => Ok(()),
    }
}

fn at_most_one(row: &[f64], len: usize) -> Checked {
    probabilities(row, len)?;
    match row.iter().sum::<f64>() {
        0.0 => Err("sum to 0".into()),
        sum if sum > 1.0 + LEAST_ROUNDING && sum - 1.0 >= rounding(row) => {
            Err(format!("sum to {}, more than 1", short(sum)))
        }
        _ => Ok(()),
    }
}

/// Half a unit in the last place of each figure, together.
fn rounding(row: &[f64]) -> f64 {
    let half_unit = |&value: &f64| {
        let fits = |scale: &f64| ((value * scale).round() - value * scale).abs() < 1e-9;
        [1e2, 1e3, 1e4, 1e5, 1e6].into_iter().find(fits).map_or(0.0, |scale| 0.5001 / scale)
    };
    let total: f64 = row.iter().filter(|&&value| value > 0.0).map(half_unit).sum();
    total.clamp(LEAST_ROUNDING, MOST_ROUNDING)
}

fn short(sum: f64) -> f64 {
    (sum * 1e6).round() / 1e6
}

fn gaussian(gaussian: &Gaussian, dimensions: usize) -> Checked {
    if dimensions == 0 || gaussian.mean.len() != dimensions || gaussian.variance.len() != dimensions
    {
        return Err(format!("must each have {} means and variances", dimensions.max(1)));
    }
    if let Some(mean) = gaussian.mean.iter().find(|&&mean| !(mean as f32).is_finite()) {
        return Err(format!("have the mean {mean}, beyond a 32-bit float"));
    }
    match gaussian
        .variance
        .iter()
        .find(|&&variance| !(variance > 0.0 && (variance as f32).is_normal()))
    {
        Some(variance) => {
            Err(format!("have the variance {variance}; it must be above 0, within a 32-bit float"))
        }
        None => Ok(()),
    }
}
