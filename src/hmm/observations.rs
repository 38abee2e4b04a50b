//! What was seen.

use core::ops::Range;

use super::{Error, Model, SymbolId};
use crate::math::floats::row;

/// A sequence of observations.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Observations<'a> {
    /// One symbol a step, for a discrete model or a visible chain.
    Symbols(&'a [SymbolId]),
    /// [`Model::dimensions`] numbers a step, for a model of Gaussian mixtures.
    Vectors(&'a [f32]),
    /// The caller's own natural log score for each state at each step, from a neural network,
    /// say. They replace the emissions of any model. Minus infinity rules a state out.
    Scores(&'a [f32]),
}

impl Observations<'_> {
    /// How many symbols or numbers there are.
    pub fn numbers(&self) -> usize {
        match self {
            Self::Symbols(symbols) => symbols.len(),
            Self::Vectors(numbers) | Self::Scores(numbers) => numbers.len(),
        }
    }
}

/// The observation of one step.
#[derive(Clone, Copy)]
pub(crate) enum Observation<'a> {
    Symbol(SymbolId),
    Vector(&'a [f32]),
    Scores(&'a [f32]),
}

/// Observations that suit a model.
#[derive(Clone, Copy)]
pub(crate) struct Steps<'a> {
    observations: Observations<'a>,
    /// In place of them, symbols in unaligned memory.
    stored: &'a [[u8; 4]],
    numbers_per_step: usize,
    pub len: usize,
}

impl<'a> Steps<'a> {
    /// Checks all of them first, so that bad input is never taken for an impossible sequence.
    /// Errors count their steps from `first_step`.
    pub fn new(
        model: &Model,
        observations: Observations<'a>,
        first_step: usize,
    ) -> Result<Self, Error> {
        let (numbers, numbers_per_step, floor) = match observations {
            Observations::Symbols(_) if model.dimensions() > 0 => {
                return Err(Error::WrongObservations);
            }
            Observations::Symbols(symbols) => {
                let count = model.symbol_count();
                return match symbols.iter().position(|symbol| symbol.0 as usize >= count) {
                    Some(step) => {
                        Err(Error::UnknownSymbol { step: first_step.saturating_add(step) })
                    }
                    None => Ok(Self {
                        observations,
                        stored: &[],
                        numbers_per_step: 1,
                        len: symbols.len(),
                    }),
                };
            }
            Observations::Vectors(numbers) => (numbers, model.dimensions(), f32::MIN),
            Observations::Scores(numbers) => (numbers, model.state_count(), f32::NEG_INFINITY),
        };
        if numbers_per_step == 0 || numbers.len() % numbers_per_step != 0 {
            return Err(Error::WrongObservations);
        }
        match numbers.iter().position(|number| !(floor..=f32::MAX).contains(number)) {
            Some(at) => {
                Err(Error::NotFinite { step: first_step.saturating_add(at / numbers_per_step) })
            }
            None => Ok(Self {
                observations,
                stored: &[],
                numbers_per_step,
                len: numbers.len() / numbers_per_step,
            }),
        }
    }

    /// Little-endian symbols that the model has.
    pub fn of_stored_symbols(stored: &'a [[u8; 4]]) -> Self {
        Self {
            observations: Observations::Symbols(&[]),
            stored,
            numbers_per_step: 1,
            len: stored.len(),
        }
    }

    /// The symbols of these steps; none if the observations are not symbols.
    #[inline]
    pub fn symbols(&self, steps: Range<usize>) -> &'a [SymbolId] {
        match self.observations {
            Observations::Symbols(all) => all.get(steps).unwrap_or_default(),
            _ => &[],
        }
    }

    #[inline]
    pub fn get(&self, step: usize) -> Observation<'a> {
        let numbers = |all| row(all, step, self.numbers_per_step);
        match self.observations {
            Observations::Symbols(all) => {
                Observation::Symbol(all.get(step).copied().unwrap_or_else(|| {
                    SymbolId(self.stored.get(step).map_or(0, |&bytes| u32::from_le_bytes(bytes)))
                }))
            }
            Observations::Vectors(all) => Observation::Vector(numbers(all)),
            Observations::Scores(all) => Observation::Scores(numbers(all)),
        }
    }
}
