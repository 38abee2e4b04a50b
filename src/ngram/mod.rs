//! Back-off n-gram models: scores, and the exact best next words.
//!
//! A model is a forward trie with one level for each order. The successors of a context
//! lie together in word order, so a typed prefix selects a run of them.

pub(crate) mod batch;
mod best;
pub(crate) mod codebook;
pub(crate) mod contexts;
pub(crate) mod index;
pub(crate) mod keys;
pub(crate) mod level;
pub(crate) mod minima;
pub(crate) mod model;
pub(crate) mod notes;
mod predict;
mod recognise;
mod score;
mod sentences;
pub(crate) mod settings;
pub(crate) mod table;
mod word_id;
pub(crate) mod word_index;
mod words;

pub use best::Candidate;
pub use model::Model;
pub use notes::{Shortcut, Usage};
pub use score::State;
pub use sentences::ScoredToken;
pub use settings::MAX_ORDER;
pub use word_id::{WordId, WordRange};
