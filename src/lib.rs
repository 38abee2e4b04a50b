//! Next-word prediction and sequence labelling from a model that stays where it lies, in flash or
//! in a mapped file.
//!
//! ```
//! # let bytes = &std::fs::read("models/en.tbk")?;
//! let model = tebak::ngram::Model::open(bytes)?;
//! let best = tebak::keyboard::suggest(&model, "See you tomo").next().unwrap();
//! assert_eq!(best.text, "tomorrow");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Layers
//!
//! Imports point only down this list.
//!
//! | Module | Job | Feature |
//! |---|---|---|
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
