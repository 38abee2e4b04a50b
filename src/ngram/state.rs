//! What scoring carries from one word to the next.

use super::MAX_ORDER;
use super::contexts::Context;

/// The words before the next one, as far as the model can use them. The default is no context at
/// all; [`Model::begin`](super::Model::begin) is the start of a sentence.
///
/// A state belongs to the model that made it. With another, it gives meaningless scores.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct State {
    /// The last word as a context. Looking it up a step early hides the wait for memory.
    pub(super) last_word: Context,
    /// The last two words as a bigram's entry, the last three as a trigram's, and so on for as
    /// long as the model lists them. Unused ones are 0.
    pub(super) longer: [u32; MAX_ORDER - 2],
    pub(super) longer_len: u16,
    /// Under stupid backoff, how many words the context has, whether or not the model lists them.
    pub(super) context_len: u16,
}
