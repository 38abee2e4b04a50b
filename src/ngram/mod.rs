//! Back-off n-gram models: scores, and the exact best next words.
//!
//! A model lists some n-grams with a probability `p`, and their contexts with a back-off weight
//! `bo`. With `h'` for the context `h` without its first word:
//!
//! ```text
//! P(w | h) = p(h w)            if `h w` is listed
//!          = bo(h) P(w | h')   if not; `bo` is 1 for a context that is not listed
//! ```
//!
//! That is the form of an ARPA file, into which training puts every smoothing method. The core adds
//! *costs*, which are minus log10 in fixed point.
//!
//! # Storage
//!
//! A model is a forward trie with one *level* for each order, and an n-gram is an *entry* of its
//! level. In the code, level `n` has the n-grams of `n + 1` words. The successors of a context are a
//! *run* of entries in word order, so a typed prefix selects part of a run.
//!
//! | To | Start at | Which reads |
//! |---|---|---|
//! | Find a word's id | `words.rs` | `word_index.rs`, or else the sorted vocabulary |
//! | Score a word | `score/by_trie.rs` | `contexts.rs` for a run, `keys.rs` for the entry in it, `codebook.rs` for its cost |
//! | The same, in a model with an index | `score/by_index.rs` | `index.rs`, `hash_table.rs` |
//! | Score many words at once | `batch/` | The same, side by side |
//! | Find the best next words | `predict.rs` | `minima.rs`, to pass over nearly all entries |
//! | Sum the probabilities of a prefix's words | `mass.rs` | The runs that `predict.rs` finds |

pub(crate) mod attributes;
pub(crate) mod batch;
pub(crate) mod codebook;
pub(crate) mod contexts;
pub(crate) mod emoji;
pub(crate) mod hash_table;
pub(crate) mod index;
pub(crate) mod keys;
pub(crate) mod language;
pub(crate) mod letters;
pub(crate) mod level;
mod mass;
pub(crate) mod minima;
pub(crate) mod model;
mod predict;
pub(crate) mod recognise;
mod score;
pub(crate) mod settings;
mod state;
mod top_k;
mod word_id;
pub(crate) mod word_index;
mod words;

pub use attributes::{Shortcut, Usage};
pub use model::Model;
pub use score::ScoredToken;
pub use settings::MAX_ORDER;
pub use state::State;
pub use top_k::Candidate;
pub use word_id::{WordId, WordRange};
