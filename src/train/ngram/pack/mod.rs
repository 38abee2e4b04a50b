//! Writing blobs: each file here mirrors the core's reader of the same part.

mod attributes;
mod contexts;
mod index;
mod keys;
mod level;
mod phrases;
mod quantise;
mod vocabulary;
mod word_index;

pub use quantise::Bits;
pub use word_index::WordIndex;

use super::Error;
use super::metadata::Metadata;
use super::spill::Source;
use super::trie::Node;
use crate::blob::Kind;
use crate::ngram::{self, WordId};
use crate::train::blob::container;
use crate::train::{EmojiKeywords, LanguageTag, keyboard, unicode_rules};

/// How to pack a model.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PackOptions {
    /// The precision of probabilities and back-offs: by default 8 bits, 6 in a higher order of
    /// 100,000 n-grams or more, and fewer still to fit a size.
    pub bits: Option<Bits>,
    /// The most bytes that the blob may take. Words and n-grams are pruned to fit.
    pub max_size: Option<u64>,
    /// Adds an index, which gives the same scores sooner on 64-bit processors, for about three times
    /// the bytes.
    pub fast: bool,
    /// Words that pruning must leave in the vocabulary, in whatever case and accents it has them.
    pub keep_words: Vec<String>,
    /// Words that are [`Hidden`](ngram::Usage::Hidden), in any case: never suggested.
    pub hidden_words: Vec<String>,
    /// Words that are [`Offensive`](ngram::Usage::Offensive), in any case.
    pub offensive_words: Vec<String>,
    /// Settles what the words leave in doubt about their language: its capitals, what attaches to a
    /// word, and its layout. A model that is packed again keeps its own by default.
    pub language: Option<LanguageTag>,
    /// A model that is packed again keeps its own for all other words. They take at most a 32nd of
    /// `max_size`.
    pub emoji: EmojiKeywords,
}

/// A model whose levels are read in order, from memory or from disk.
pub(super) struct ModelView<'a> {
    pub metadata: &'a Metadata,
    pub words: &'a [String],
    pub levels: Vec<LevelView<'a>>,
}

pub(super) struct LevelView<'a> {
    pub nodes: Source<'a, Node>,
    pub log10_probs: Source<'a, f32>,
    /// `None` at the highest order.
    pub log10_backoffs: Option<Source<'a, f32>>,
}

/// How many bytes go to other things than the n-grams. Each choice adds to the one before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Priority {
    /// Even what the model knows of its language is left out, and its emoji.
    Bare,
    Size,
    /// The levels get guides, which make scoring quicker for about 3% more bytes.
    Guides,
    /// The words get an index, if that is small beside the rest or the model is to be fast.
    Speed,
}

/// The rest of a blob is at least this many times its word index. That leaves out word lists, which
/// an index would make three times as large.
const LEAST_REST_TO_WORD_INDEX: usize = 3;

pub(super) fn blob(
    model: &ModelView,
    options: &PackOptions,
    bits: Option<Bits>,
    priority: Priority,
) -> Result<Vec<u8>, Error> {
    let level = |n| Ok((ngram::level::tag(n as u8 + 1), level::section(model, n, bits, priority)?));
    let (words, levels) = rayon::join(
        || vocabulary::section(&model.words[WordId::MARKERS as usize..]),
        || (0..model.levels.len()).map(level).collect::<Result<Vec<_>, Error>>(),
    );
    let mut sections = vec![
        (ngram::settings::TAG, attributes::settings(model)),
        (crate::text::vocabulary::TAG, words),
    ];
    sections.extend(levels?);
    sections.extend(attributes::sections(model, options));
    let tag = options.language.as_ref().or(model.metadata.language.as_ref());
    if priority > Priority::Bare && (model.metadata.tokenizer.is_prose() || tag.is_some()) {
        let log10_probs = model.levels[0].log10_probs.collect(|log10_prob| log10_prob)?;
        let words = model.words.iter().map(String::as_str).zip(log10_probs.iter().copied());
        sections.push((ngram::language::TAG, keyboard::section(words, tag)));
    }
    let inherited = &model.metadata.emoji;
    if priority > Priority::Bare && !(options.emoji.is_empty() && inherited.is_empty()) {
        let log10_probs = model.levels[0].log10_probs.collect(|log10_prob| log10_prob)?;
        let words = model.words.iter().map(String::as_str).zip(log10_probs.iter().copied());
        let lines = options.emoji.section(inherited, words, options.max_size);
        sections.extend((!lines.is_empty()).then_some((ngram::emoji::TAG, lines)));
    }
    let rest: usize = sections.iter().map(|(_, bytes)| bytes.len()).sum();
    let is_small = WordIndex::section_len(model.words.len()) <= rest / LEAST_REST_TO_WORD_INDEX;
    if priority == Priority::Speed && (options.fast || is_small) {
        sections
            .extend(WordIndex::section(model.words).map(|bytes| (ngram::word_index::TAG, bytes)));
    }
    let blob = container::blob(Kind::Ngram, sections);
    let words = model.words.iter().map(String::as_str);
    let blob = unicode_rules::record(blob, model.metadata.tokenizer, words);
    if !options.fast || model.levels.len() == 1 {
        return Ok(blob);
    }
    let packed = ngram::Model::open(&blob).expect("it was just written");
    let index = index::section(model, packed.levels())?;
    Ok(container::with_section(blob, ngram::index::TAG, false, index))
}
