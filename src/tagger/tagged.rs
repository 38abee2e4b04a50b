//! What tagging gives.

use super::TagId;

/// How much to find out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// The likeliest tags for the whole sentence.
    Tags,
    /// Those, each with its posterior probability.
    Probabilities,
}

/// What a word was found to be.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub struct Tagged {
    /// Its tag.
    pub tag: TagId,
    /// The tag's probability given the sentence; 0 with [`Detail::Tags`].
    pub probability: f32,
}
