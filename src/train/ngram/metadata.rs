//! What a model records besides its n-grams.

use std::collections::{BTreeMap, BTreeSet};

use crate::ngram::Usage;
use crate::text::Tokenizer;
use crate::train::{EmojiKeywords, LanguageTag};

/// Words go by their spellings, so that pruning and mixing leave these as they are.
#[derive(Clone, Debug)]
pub(crate) struct Metadata {
    pub tokenizer: Tokenizer,
    /// The log10 of the factor of stupid backoff, if that is the method.
    pub stupid_backoff: Option<f32>,
    pub usages: BTreeMap<String, Usage>,
    /// For a word, each text with its strength.
    pub shortcuts: BTreeMap<String, BTreeMap<String, u8>>,
    /// In small letters.
    pub stop_words: BTreeSet<String>,
    pub language: Option<LanguageTag>,
    pub emoji: EmojiKeywords,
}

impl Metadata {
    pub fn new(tokenizer: Tokenizer) -> Self {
        Self {
            tokenizer,
            stupid_backoff: None,
            usages: BTreeMap::new(),
            shortcuts: BTreeMap::new(),
            stop_words: BTreeSet::new(),
            language: None,
            emoji: EmojiKeywords::default(),
        }
    }
}
