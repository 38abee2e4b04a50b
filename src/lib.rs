//! Next-word prediction and sequence labelling from a model that stays where it lies, in flash or
//! in a mapped file.
//!
//! A model is a *blob* of bytes, which `open` borrows. With the `std` feature, which is on by default,
//! the common cases take one call each.
//!
//! **Predict words** with an n-gram model of your own text:
//!
//! ```
//! let blob = tebak::train::ngram::from_text("See you tomorrow. Thank you very much.")?;
//! let model = tebak::ngram::Model::open(&blob)?;
//! assert_eq!(tebak::keyboard::suggest(&model, "See you t").next().unwrap().text, "tomorrow");
//! assert!(model.score_text("Thank you very much.") > model.score_text("Much very you thank."));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! **Decode a sequence** with a hidden Markov model:
//!
//! ```
//! let days = [[("walk", "sunny"), ("shop", "sunny"), ("clean", "rainy"), ("shop", "rainy")]];
//! let blob = tebak::train::hmm::from_labelled(days)?;
//! let (path, _) = tebak::hmm::Model::open(&blob)?.decode(&["walk", "clean", "shop"])?;
//! assert_eq!(path, ["sunny", "rainy", "rainy"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! **Tag a sentence**, with parts of speech or any other labels:
//!
//! ```
//! let blob = tebak::train::tagger::from_labelled([
//!     [("Budi", "PERSON"), ("ke", "O"), ("Bandung", "PLACE")],
//!     [("Siti", "PERSON"), ("ke", "O"), ("Medan", "PLACE")],
//! ])?;
//! let tagged = tebak::tagger::Tagger::open(&blob)?.tag_text("Ani ke Bogor");
//! assert_eq!(tagged, [("Ani", "PERSON"), ("ke", "O"), ("Bogor", "PLACE")]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Each module below shows its options, and how to do without a heap.
//!
//! # Layers
//!
//! Imports point only down this list.
//!
//! | Module | Job | Feature |
//! |---|---|---|
//! | `allocating` | The core's calls that allocate their own scratch memory, such as `decode` | `std` |
//! | `formats` | Corpora, counts, word lists, ARPA, JSON, tagged text and C arrays | `std` |
//! | `train` | Counting, smoothing, mixing, pruning, Baum-Welch, packing into blobs, evaluation | `std` |
//! | `ffi` | The C functions of `tebak.h` | `ffi` |
//! | [`keyboard`] | Text in, suggestions out; correction and learning | |
//! | [`tagger`] | Words or raw text in, tags out | |
//! | [`ngram`] | Scoring and top-k, on word ids | |
//! | [`hmm`] | Forward, Viterbi and posteriors, in the caller's memory | |
//! | [`text`] | Tokenising, folding, the vocabulary | |
//! | [`Blob`], [`Log10`], [`Ln`] | The container; log-space numbers and vector kernels | |
//!
//! The layers without a feature are the core: with `default-features = false` they are `no_std`,
//! and they never allocate, recurse or panic, whatever the blob or the text.
//!
//! # Stability
//!
//! Later releases keep all that these pages show. Items that are hidden from them serve the `tebak`
//! command and the tests, and are no part of that promise.

#![cfg_attr(not(any(feature = "std", test)), no_std)]
// The host modules opt out of these; for the core they are part of the promise above.
#![cfg_attr(
    not(test),
    deny(clippy::indexing_slicing, clippy::string_slice, clippy::unwrap_used),
    deny(clippy::expect_used, clippy::panic, clippy::unreachable)
)]

mod blob;
pub mod hmm;
pub mod keyboard;
mod math;
pub mod ngram;
pub mod tagger;
pub mod text;

#[cfg(feature = "std")]
#[allow(clippy::expect_used)]
mod allocating;

#[cfg(feature = "ffi")]
#[expect(unsafe_code)]
mod ffi;

#[cfg(feature = "std")]
#[allow(clippy::indexing_slicing, clippy::string_slice, clippy::expect_used)]
pub mod formats;
#[cfg(feature = "std")]
#[allow(clippy::indexing_slicing, clippy::string_slice, clippy::expect_used)]
pub mod train;

pub use blob::{Blob, Error, FORMAT_VERSION, Kind, Section};
pub use math::{Ln, Log10};
