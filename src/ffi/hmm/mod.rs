//! Hidden Markov models.

mod choose;
mod model;
mod observations;
mod sample;
mod sequence;
mod stream;
