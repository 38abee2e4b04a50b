//! Part-of-speech tags, or any other labels of words.
//!
//! ```
//! use tebak::tagger::{Detail, Tagged, Tagger};
//! # let bytes = &std::fs::read("models/id-pos.tbk")?;
//! let tagger = Tagger::open(bytes)?;
//! let mut scratch = [0; 2048];
//! let mut tagged = [Tagged::default(); 3];
//! tagger.tag(&["Budi", "menendang", "bola"], Detail::Tags, &mut scratch, &mut tagged)?;
//! assert_eq!(tagged.map(|word| tagger.tag_name(word.tag).unwrap()), ["NNP", "VB", "NN"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # The model
//!
//! It is a trigram hidden Markov model over tags, with further factors. A sentence's score is the
//! sum, over its words, of an *edge* score for a tag given the two before it. `column.rs` finds the
//! few tags that a word may have, `edges.rs` scores three of them in a row, `viterbi.rs` finds the
//! best path, and `posteriors.rs` the probability of each tag on it. `tag.rs` is the way in, and
//! cuts a long sentence into windows.

pub(crate) mod clitics;
mod column;
pub(crate) mod edges;
pub(crate) mod factor;
pub(crate) mod key;
pub(crate) mod model;
mod posteriors;
pub(crate) mod spelling;
pub(crate) mod table;
mod tag;
mod tagged;
#[cfg(test)]
mod tests;
mod textbook;
mod viterbi;
mod window;

pub use clitics::Split;
pub use model::{MAX_TAGS, TagId, Tagger};
pub use tag::Error;
pub use tagged::{Detail, Tagged};
