//! Back-off n-gram models: scores, and the exact best next words.
//!
//! A model is a forward trie with one level for each order. The successors of a context
//! lie together in word order, so a typed prefix selects a run of them.

pub(crate) mod attributes;
pub(crate) mod batch;
pub(crate) mod codebook;
pub(crate) mod contexts;
pub(crate) mod hash_table;
pub(crate) mod index;
pub(crate) mod keys;
pub(crate) mod level;
pub(crate) mod minima;
pub(crate) mod model;
mod predict;
mod recognise;
mod score;
pub(crate) mod settings;
mod top_k;
mod word_id;
pub(crate) mod word_index;
mod words;

pub use attributes::{Shortcut, Usage};
pub use model::Model;
pub use score::{ScoredToken, State};
pub use settings::MAX_ORDER;
pub use top_k::Candidate;
pub use word_id::{WordId, WordRange};
