//! Hidden Markov models as JSON; `docs/hmm.md` has the form.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};

use super::Error;
use super::text::Lines;
use super::text::tidy::tidy;
use crate::text::Tokenizer;
use crate::train::hmm::{Emissions, Gaussian, Parameters};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with states, start and transitions")]
struct Document {
    states: Vec<String>,
    symbols: Option<Vec<String>>,
    start: Vec<f64>,
    transitions: Vec<Vec<f64>>,
    end: Option<Vec<f64>>,
    emissions: Option<Vec<Vec<f64>>>,
    mixtures: Option<Vec<Vec<Component>>>,
}

/// A [`Gaussian`], apart from it so that serde is no part of the crate's interface.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with a mean and a variance")]
struct Component {
    #[serde(default = "whole")]
    weight: f64,
    mean: Vec<f64>,
    variance: Vec<f64>,
}

fn whole() -> f64 {
    1.0
}

fn gaussians(mixture: Vec<Component>) -> Vec<Gaussian> {
    mixture.into_iter().map(|each| Gaussian::new(each.weight, each.mean, each.variance)).collect()
}

fn components(mixture: &[Gaussian]) -> Vec<Component> {
    let component = |Gaussian { weight, mean, variance }| Component { weight, mean, variance };
    mixture.iter().cloned().map(component).collect()
}

/// Reads a model, and [validates](Parameters::validate) it.
pub fn read(lines: Lines) -> Result<Parameters, Error> {
    let mut lines = lines.tidied();
    let mut document: Document = super::json::read(&mut lines)?;
    // An escape may hide what the lines would have had mended.
    for name in document.states.iter_mut().chain(document.symbols.iter_mut().flatten()) {
        let tidied = tidy(Tokenizer::PROSE, name).trim_ascii().to_owned();
        if !tidied.is_empty() {
            *name = tidied;
        }
    }
    let Document { states, start, transitions, end, .. } = document;
    let emissions = match (document.symbols, document.emissions, document.mixtures) {
        (None, None, None) => Emissions::Visible,
        (Some(symbols), Some(probabilities), None) => {
            Emissions::Discrete { symbols, probabilities }
        }
        (None, None, Some(mixtures)) => {
            Emissions::Mixtures(mixtures.into_iter().map(gaussians).collect())
        }
        _ => {
            let cause = "expected \"symbols\" with \"emissions\", or \"mixtures\", or none of them for a visible chain";
            return Err(lines.error_at(0, cause));
        }
    };
    let parameters = Parameters { states, start, transitions, end, emissions };
    parameters.validate().map_err(|error| lines.error_at(0, error))?;
    Ok(parameters)
}

/// Writes a model, with a line for each state's row.
pub fn write(parameters: &Parameters, mut out: impl Write) -> io::Result<()> {
    let mut fields = vec![("states", line(&parameters.states)?)];
    if let Emissions::Discrete { symbols, .. } = &parameters.emissions {
        fields.push(("symbols", line(symbols)?));
    }
    fields.extend([
        ("start", line(&parameters.start)?),
        ("transitions", rows(&parameters.transitions)?),
    ]);
    if let Some(end) = &parameters.end {
        fields.push(("end", line(end)?));
    }
    match &parameters.emissions {
        Emissions::Visible => {}
        Emissions::Discrete { probabilities, .. } => {
            fields.push(("emissions", rows(probabilities)?))
        }
        Emissions::Mixtures(mixtures) => {
            let mixtures: Vec<_> = mixtures.iter().map(|mixture| components(mixture)).collect();
            fields.push(("mixtures", rows(&mixtures)?))
        }
    }
    let fields: Vec<_> =
        fields.iter().map(|(name, value)| format!("  \"{name}\": {value}")).collect();
    writeln!(out, "{{\n{}\n}}", fields.join(",\n"))
}

fn line(value: &impl Serialize) -> io::Result<String> {
    Ok(serde_json::to_string(value)?)
}

fn rows(rows: &[impl Serialize]) -> io::Result<String> {
    let lines: Vec<_> = rows.iter().map(line).collect::<Result<_, _>>()?;
    Ok(format!("[\n    {}\n  ]", lines.join(",\n    ")))
}
