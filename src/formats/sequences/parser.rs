//! From the text of steps to the numbers of symbols and states.

use indexmap::IndexSet;

use super::record::{Record, Text};
use super::roles::Steps;
use crate::formats::error::quote;
use crate::formats::text::tidy::tidy;
use crate::hmm::{Model, StateId, SymbolId};
use crate::text::Tokenizer;
use crate::train::hmm::Sequence;
use crate::train::{compose_accents, unicode_rules};

/// What is wrong with a line. It names the step, counted from 0.
#[derive(Debug, thiserror::Error)]
#[error("{cause} at step {step}")]
pub struct Error {
    step: usize,
    cause: String,
}

/// Turns lines into sequences, and names into numbers.
///
/// ```
/// let mut parser = tebak::formats::sequences::Parser::of_symbols();
/// let sequence = parser.labelled("R/S1 W/S1 R/S2")?;
/// assert_eq!(sequence.steps(0), 3);
/// assert_eq!(parser.symbols(), ["R", "W"]);
/// # Ok::<(), tebak::formats::sequences::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Parser {
    symbols: IndexSet<String>,
    states: IndexSet<String>,
    /// `None` for symbols; 0 until the first vector.
    dimensions: Option<usize>,
    /// The names are a model's, and no others are known.
    is_closed: bool,
}

impl Parser {
    /// Numbers the symbols and states as they first appear.
    pub fn of_symbols() -> Self {
        Self::default()
    }

    /// Takes the dimensions from the first vector, and numbers the states as they first appear.
    pub fn of_vectors() -> Self {
        Self { dimensions: Some(0), ..Self::default() }
    }

    /// Accepts only what `model` knows.
    pub fn of_model(model: &Model) -> Self {
        let symbols = (0..).map_while(|id| model.symbol_name(SymbolId(id)));
        let states = (0..).map_while(|id| model.state_name(StateId(id)));
        Self {
            symbols: symbols.map(String::from).collect(),
            states: states.map(String::from).collect(),
            dimensions: Some(model.dimensions()).filter(|&dimensions| dimensions > 0),
            is_closed: true,
        }
    }

    /// A line of observations.
    pub fn unlabelled(&mut self, line: &str) -> Result<Sequence, Error> {
        self.observations(tidy(Tokenizer::PROSE, line).split_ascii_whitespace())
    }

    /// A line of `observation/state`.
    pub fn labelled(&mut self, line: &str) -> Result<Sequence, Error> {
        let (line, mut observations, mut labels) =
            (tidy(Tokenizer::PROSE, line), Vec::new(), Vec::new());
        for (step, token) in line.split_ascii_whitespace().enumerate() {
            let parts = token
                .rsplit_once('/')
                .filter(|(seen, state)| !seen.is_empty() && !state.is_empty());
            let cause = || format!("expected observation/state, found {}", quote(token));
            let (observation, state) = parts.ok_or_else(|| Error { step, cause: cause() })?;
            observations.push(observation);
            labels.push(StateId(number(&mut self.states, self.is_closed, "state", state, step)?));
        }
        Ok(self.observations(observations.into_iter())?.labelled(labels))
    }

    /// A sequence of a file in any form, with its labels if it is to be `labelled`.
    pub fn record(&mut self, record: &Record, labelled: bool) -> Result<Sequence, Error> {
        let refuse = |cause: &str| Err(Error { step: 0, cause: cause.into() });
        match &record.text {
            Text::Line(line) if labelled => self.labelled(line),
            Text::Line(line) => self.unlabelled(line),
            Text::Letters(_) if labelled => refuse("FASTA has no label"),
            Text::Letters(letters) => {
                // A model may have been trained on small letters.
                let is_small = self.is_closed
                    && !self.symbols.iter().any(|name| name.contains(char::is_uppercase));
                let small = is_small.then(|| letters.to_ascii_lowercase());
                let letters = small.as_ref().unwrap_or(letters);
                self.observations((0..letters.len()).map(|at| &letters[at..=at]))
            }
            Text::Rows { width, cells, labels } => {
                let cells: Vec<_> = cells.split_terminator('\t').collect();
                let steps: Vec<_> = cells.chunks(*width).map(|step| step.join(",")).collect();
                let sequence = self.observations(steps.iter().map(String::as_str))?;
                if !labelled {
                    return Ok(sequence);
                }
                let state = |(step, name)| {
                    number(&mut self.states, self.is_closed, "state", name, step).map(StateId)
                };
                Ok(sequence.labelled(
                    labels
                        .split_terminator('\t')
                        .enumerate()
                        .map(state)
                        .collect::<Result<_, _>>()?,
                ))
            }
        }
    }

    /// The symbols so far, by number.
    pub fn symbols(&self) -> Vec<String> {
        self.symbols.iter().cloned().collect()
    }

    /// The states so far, by number.
    pub fn states(&self) -> Vec<String> {
        self.states.iter().cloned().collect()
    }

    /// The numbers in a vector; 0 for symbols, and before the first vector.
    pub fn dimensions(&self) -> usize {
        self.dimensions.unwrap_or(0)
    }

    /// What it takes a step for.
    pub fn steps(&self) -> Steps {
        self.dimensions.map_or(Steps::Symbols, |count| Steps::Vectors((count > 0).then_some(count)))
    }

    fn observations<'t>(
        &mut self,
        tokens: impl Iterator<Item = &'t str>,
    ) -> Result<Sequence, Error> {
        let Some(dimensions) = &mut self.dimensions else {
            let symbol = |(step, token)| {
                number(&mut self.symbols, self.is_closed, "symbol", token, step).map(SymbolId)
            };
            return tokens
                .enumerate()
                .map(symbol)
                .collect::<Result<_, _>>()
                .map(Sequence::of_symbols);
        };
        let mut numbers = Vec::new();
        for (step, token) in tokens.enumerate() {
            let finite =
                |field: &str| field.parse::<f32>().ok().filter(|number| number.is_finite());
            let vector: Option<Vec<_>> =
                if token.contains(';') || (*dimensions == 1 && self.is_closed) {
                    token.replace(',', ".").split(';').map(finite).collect()
                } else {
                    token.split(',').map(finite).collect()
                };
            let vector = vector.unwrap_or_default();
            if vector.is_empty() || (*dimensions != 0 && vector.len() != *dimensions) {
                let expected = match *dimensions {
                    0 => "numbers joined by commas".into(),
                    1 => "a number".into(),
                    count => format!("{count} numbers joined by commas"),
                };
                return Err(Error {
                    step,
                    cause: format!("expected {expected}, found {}", quote(token)),
                });
            }
            *dimensions = vector.len();
            numbers.extend(vector);
        }
        Ok(Sequence::of_vectors(numbers))
    }
}

fn number(
    names: &mut IndexSet<String>,
    is_closed: bool,
    what: &str,
    name: &str,
    step: usize,
) -> Result<u32, Error> {
    // A released model's names may be composed only in part, so a name is first looked for as it came.
    let composed = || compose_accents(unicode_rules::PROSE, name);
    match names.get_index_of(name).or_else(|| names.get_index_of(&*composed())) {
        Some(number) => Ok(number as u32),
        None if is_closed => Err(Error { step, cause: format!("unknown {what} {}", quote(name)) }),
        None => Ok(names.insert_full(composed().into_owned()).0 as u32),
    }
}
