//! Making hidden Markov models: by hand, by counting, or by Baum-Welch.
//!
//! [`from_labelled`], [`from_symbols`] and [`from_vectors`] take one call. A [`Trainer`] has the
//! options, and a [`Shape`] says what to train:
//!
//! ```
//! use tebak::hmm::SymbolId;
//! use tebak::train::hmm::{Emits, Sequence, Shape, Trainer};
//!
//! let symbols = [0, 0, 0, 0, 1, 1, 1, 1, 0, 0, 0, 1, 1, 1].map(SymbolId);
//! let sequences = [Sequence::of_symbols(symbols.to_vec())];
//! let shape = Shape::new(vec!["calm".into(), "busy".into()], Emits::Symbols(vec!["a".into(), "b".into()]));
//! let fit = Trainer::default().fit(&shape, &sequences, |_| {})?;
//! let blob = fit.parameters.pack()?;
//! assert!(fit.objective.0 > 14.0 * 0.5f64.ln());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod expect;
mod maximise;
mod one_call;
mod pack;
mod parameters;
mod sequence;
mod shape;
mod trainer;
mod unpack;
mod validate;

pub use error::Error;
pub use one_call::{from_labelled, from_symbols, from_vectors};
pub use parameters::{Emissions, Gaussian, Parameters};
pub use sequence::Sequence;
pub use shape::{Emits, Shape};
pub use trainer::{Fit, Iteration, Trainer};
