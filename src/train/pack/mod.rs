//! Writing blobs: each file here mirrors the core's reader of the same part.

pub(super) mod container;
mod contexts;
mod level;
pub(super) mod names;
mod phrases;
mod quantise;
mod vocabulary;
pub(super) mod writer;

use rayon::prelude::*;

use super::{BackoffModel, Error, Progress, budget};
use crate::blob::Kind;
use crate::ngram::{self, WordId};
pub use quantise::Bits;

/// How to pack a model.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PackOptions {
    /// The precision of probabilities and back-offs.
    pub bits: Bits,
    /// The most bytes that the blob may take. Words and n-grams are pruned to fit.
    pub max_size: Option<u64>,
    /// Words that pruning must leave in the vocabulary, in whatever case and accents it has them.
    pub keep_words: Vec<String>,
}

impl BackoffModel {
    /// The blob, for [`Model::open`](crate::ngram::Model::open). The same model and options give
    /// the same bytes.
    pub fn pack(&self, options: &PackOptions, progress: &dyn Progress) -> Result<Vec<u8>, Error> {
        progress.stage("packing");
        let Some(max_size) = options.max_size else {
            return Ok(blob(self, options.bits, Priority::Speed));
        };
        let fits = |blob: &Vec<u8>| blob.len() as u64 <= max_size;
        let small = blob(self, options.bits, Priority::Size);
        if !fits(&small) {
            return budget::fit(self, options, (max_size, small.len() as u64), progress);
        }
        Ok(Some(blob(self, options.bits, Priority::Speed)).filter(fits).unwrap_or(small))
    }
}

/// Whether the levels get guides, which make scoring quicker for about 3% more bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Priority {
    Speed,
    Size,
}

pub(super) fn blob(model: &BackoffModel, bits: Bits, priority: Priority) -> Vec<u8> {
    let order = model.trie.order();
    let level = |n| (ngram::level::tag(n as u8 + 1), level::section(model, n, bits, priority));
    let (words, levels) = rayon::join(
        || vocabulary::section(&model.trie.words[WordId::MARKERS as usize..]),
        || (0..order).into_par_iter().map(level).collect::<Vec<_>>(),
    );
    let mut sections = vec![
        (ngram::model::SETTINGS_TAG, vec![order as u8, model.tokenizer as u8]),
        (crate::text::vocabulary::TAG, words),
    ];
    sections.extend(levels);
    container::blob(Kind::Ngram, &sections)
}
