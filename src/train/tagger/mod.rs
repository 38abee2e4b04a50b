//! Training and evaluating taggers.
//!
//! [`from_labelled`] takes one call. A [`Trainer`] has the options:
//!
//! ```
//! use tebak::tagger::Tagger;
//! use tebak::train::tagger::{Sentence, Trainer};
//!
//! let sentence = Sentence::new([("saya", "PRON"), ("makan", "VERB")]);
//! let blob = Trainer::default().train(&[sentence])?;
//! assert_eq!(Tagger::open(&blob)?.tag_count(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod clitics;
mod contexts;
mod corpus;
mod error;
mod eval;
mod lexicon;
mod regression;
mod settings;
mod textbook;
mod trainer;
mod writer;

pub use corpus::Sentence;
pub use error::Error;
pub use eval::Evaluation;
pub use trainer::{Trainer, from_labelled};
