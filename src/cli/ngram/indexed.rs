//! Finding words quickly in a model that was stored without a word index.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use tebak::ngram;
use tebak::train::ngram::WordIndex;

/// A model that gets a word index, if it has none, once there has been enough text to repay that.
pub struct Indexed<'a> {
    model: ngram::Model<'a>,
    text_len: AtomicUsize,
    index: OnceLock<Option<WordIndex>>,
}

impl<'a> Indexed<'a> {
    /// To index a word takes about as long as to search for the words of this many bytes.
    const TEXT_LEN_A_WORD: usize = 4;

    pub fn new(model: ngram::Model<'a>) -> Self {
        Self { model, text_len: AtomicUsize::new(0), index: OnceLock::new() }
    }

    /// The model to read `text` with. Its answers are the same either way.
    pub fn for_text(&self, text: &str) -> ngram::Model<'_> {
        let text_len = self.text_len.fetch_add(text.len(), Relaxed).saturating_add(text.len());
        let repays = text_len / Self::TEXT_LEN_A_WORD >= self.model.word_count() as usize;
        match repays.then(|| self.index.get_or_init(|| WordIndex::of(&self.model))) {
            Some(Some(index)) => index.attach(&self.model),
            _ => self.model.clone(),
        }
    }
}
