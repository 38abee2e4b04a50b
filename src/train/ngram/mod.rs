//! Making n-gram models: counting, smoothing, pruning, packing and evaluation.
//!
//! [`from_text`] takes one call. A [`Corpus`] takes text in pieces, and options:
//!
//! ```
//! use tebak::train::Quiet;
//! use tebak::train::ngram::{Corpus, TrainOptions};
//! use tebak::{keyboard::suggest, ngram::Model, text::Tokenizer};
//!
//! let mut corpus = Corpus::new(Tokenizer::PROSE);
//! corpus.add_text("Terima kasih banyak. Terima kasih, Budi.")?;
//! let mut options = TrainOptions::default();
//! options.pack.max_size = Some(64 << 10);
//! let blob = corpus.train(&options, &Quiet)?;
//!
//! let model = Model::open(&blob)?;
//! assert_eq!(suggest(&model, "terima ").next().unwrap().text, "kasih");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # From text to a blob
//!
//! | Folder | Job |
//! |---|---|
//! | `count/` | Chooses the vocabulary, and counts n-grams by sorting them |
//! | `smooth/` | Turns counts into probabilities and back-offs |
//! | `link/` | In place of those two, builds a model from n-grams that a file lists |
//! | `prune/` | Drops the least useful words and n-grams, to fit a size |
//! | `pack/` | Quantises, and writes the sections |
//! | `spill/` | Keeps the long arrays of all these on disk, once memory runs out |
//!
//! `build.rs` runs them in turn. Throughout, level `n` holds the n-grams of `n + 1` words.

pub(crate) mod backoff;
mod build;
mod count;
mod error;
mod eval;
pub(crate) mod link;
pub(crate) mod metadata;
mod mix;
mod options;
mod pack;
mod prune;
mod size_defaults;
mod smooth;
mod smoothing_method;
mod spill;
mod trie;
mod unpack;
pub(crate) mod word_numbers;

pub use backoff::BackoffModel;
pub(crate) use backoff::LOG10_ZERO;
pub use build::from_text;
pub use count::{Corpus, Counts, DEFAULT_MEMORY};
pub use error::Error;
pub use eval::Evaluation;
pub use mix::Mixture;
pub use options::TrainOptions;
#[doc(hidden)]
pub use pack::WordIndex;
pub use pack::{Bits, PackOptions};
pub use smoothing_method::Smoothing;
