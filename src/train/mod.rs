//! Making models on a host: counting, smoothing, pruning, packing and evaluation.
//!
//! ```
//! use tebak::train::{Corpus, PackOptions, Quiet};
//! use tebak::{keyboard::suggest, ngram::Model, text::Tokenizer};
//!
//! let mut corpus = Corpus::new(Tokenizer::Prose);
//! corpus.add_text("Terima kasih banyak. Terima kasih, Budi.")?;
//! let estimate = corpus.count(3, &Quiet)?.modified_kneser_ney(&Quiet);
//! let blob = estimate.pack(&PackOptions::default(), &Quiet)?;
//!
//! let model = Model::open(&blob)?;
//! assert_eq!(suggest(&model, "terima ").next().unwrap().text, "kasih");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod backoff;
mod budget;
mod casing;
mod compose;
mod corpus;
mod counts;
mod error;
mod eval;
pub mod hmm;
mod kneser_ney;
pub(crate) mod listing;
mod pack;
mod progress;
mod prune;
pub mod tagger;
mod traffic;
mod trie;
mod unpack;
mod word_numbers;

pub use backoff::BackoffModel;
pub(crate) use backoff::LOG10_ZERO;
pub use compose::compose_accents;
pub use corpus::Corpus;
pub use counts::Counts;
pub use error::Error;
pub use eval::Evaluation;
pub use pack::{Bits, PackOptions};
pub use progress::{Progress, Quiet};
