//! A hidden Markov model's states, for Graphviz to draw.

use std::io::{self, Write};

use crate::train::hmm::{Emissions, Parameters};

/// The likeliest symbols, or the first means, that a state's box shows.
const SHOWN: usize = 4;

/// Writes the states and each transition that is not forbidden, in the DOT language.
pub fn write_dot(parameters: &Parameters, mut out: impl Write) -> io::Result<()> {
    writeln!(out, "digraph hmm {{\n  rankdir=LR;\n  node [shape=box, style=rounded];")?;
    writeln!(out, "  start [shape=plaintext];")?;
    if parameters.end.is_some() {
        writeln!(out, "  end [shape=plaintext];")?;
    }
    for (state, name) in parameters.states.iter().enumerate() {
        let lines = [name.clone()].into_iter().chain(emitted(&parameters.emissions, state));
        let label = lines.map(|line| escape(&line)).collect::<Vec<_>>().join("\\n");
        writeln!(out, "  s{state} [label=\"{label}\"];")?;
    }
    let mut edge = |from: &str, to: &str, probability: f64| match probability {
        0.0 => Ok(()),
        _ => writeln!(out, "  {from} -> {to} [label=\"{}\"];", short(probability)),
    };
    for (state, row) in parameters.transitions.iter().enumerate() {
        let node = format!("s{state}");
        edge("start", &node, parameters.start[state])?;
        row.iter()
            .enumerate()
            .try_for_each(|(to, &probability)| edge(&node, &format!("s{to}"), probability))?;
        edge(&node, "end", parameters.end.as_ref().map_or(0.0, |end| end[state]))?;
    }
    writeln!(out, "}}")
}

fn emitted(emissions: &Emissions, state: usize) -> Vec<String> {
    match emissions {
        Emissions::Visible => Vec::new(),
        Emissions::Discrete { symbols, probabilities } => {
            let mut row: Vec<_> =
                probabilities[state].iter().zip(symbols).filter(|(p, _)| **p > 0.0).collect();
            row.sort_by(|left, right| right.0.total_cmp(left.0));
            row.iter().take(SHOWN).map(|&(&p, symbol)| format!("{symbol}: {}", short(p))).collect()
        }
        Emissions::Mixtures(mixtures) => {
            let means = mixtures[state].iter().take(SHOWN).map(|gaussian| {
                let mean: Vec<_> =
                    gaussian.mean.iter().take(SHOWN).map(|&mean| short(mean)).collect();
                format!(
                    "mean {}{}",
                    mean.join(", "),
                    if gaussian.mean.len() > SHOWN { ", …" } else { "" }
                )
            });
            means.collect()
        }
    }
}

/// Three significant digits.
fn short(number: f64) -> String {
    let rounded: f64 = format!("{number:.2e}").parse().unwrap_or(number);
    if rounded == 0.0 || (1e-4..1e6).contains(&rounded.abs()) {
        format!("{rounded}")
    } else {
        format!("{rounded:e}")
    }
}

/// Graphviz reads both backslash escapes and HTML entities in a label.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
        .replace(char::is_control, " ")
}
