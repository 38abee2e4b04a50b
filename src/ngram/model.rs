//! Opening an n-gram blob.

use core::fmt;
use core::mem::ManuallyDrop;

use super::attributes::{Attributes, SHORTCUTS_TAG, STOP_WORDS_TAG, USAGES_TAG};
use super::index::Index;
use super::level::{self, Level};
use super::settings::{self, Settings};
use super::word_index::WordIndex;
use super::{MAX_ORDER, WordId};
use crate::blob::container::Tag;
use crate::blob::{Blob, Error, Kind, Reader};
use crate::text::vocabulary::{self, Vocabulary};
use crate::text::{Tokenizer, unicode};

#[rustfmt::skip]
const TAGS: &[Tag] = &[
    settings::TAG, vocabulary::TAG, USAGES_TAG, SHORTCUTS_TAG, STOP_WORDS_TAG, unicode::TAG,
    level::tag(1), level::tag(2), level::tag(3), level::tag(4),
    level::tag(5), level::tag(6), level::tag(7), level::tag(8),
];

/// An n-gram model that borrows its blob. It is immutable, so threads may share it.
///
/// ```
/// use tebak::ngram::{Candidate, Model};
/// # let bytes = &std::fs::read("models/en.tbk")?;
/// let model = Model::open(bytes)?;
/// let mut state = model.begin();
/// model.score(&mut state, model.word_id("thank"));
///
/// let mut slots = [Candidate::default(); 3];
/// let best = model.predict(&state, "", &mut slots);
/// assert_eq!(model.word(best[0].word()).unwrap(), "you");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Model<'a> {
    pub(super) blob: Blob<'a>,
    pub(crate) settings: Settings,
    pub(crate) attributes: Attributes<'a>,
    pub(crate) vocabulary: Vocabulary<'a>,
    pub(crate) word_index: WordIndex<'a>,
    pub(super) index: Index<'a>,
    /// They need no destructor, and one would keep the blob borrowed to the end of a scope.
    levels: ManuallyDrop<heapless::Vec<Level<'a>, MAX_ORDER>>,
}

impl<'a> Model<'a> {
    /// Checks the header, the bounds and the dimensions, in constant time. After this alone, a
    /// damaged blob may give wrong answers but does no other harm; [`verify`](Self::verify) finds it.
    pub fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut model = Self::empty();
        model.read(bytes).map(|()| model)
    }

    /// Room for [`read`](Self::read), which fills it where it lies: a model is larger than some stacks.
    #[inline(always)]
    pub(crate) fn empty() -> Self {
        Self {
            blob: Blob::EMPTY,
            settings: Settings {
                order: 0,
                tokenizer: Tokenizer::PRETOKENIZED,
                stupid_backoff: None,
            },
            attributes: Attributes::default(),
            vocabulary: Vocabulary::default(),
            word_index: WordIndex::default(),
            index: Index::default(),
            levels: ManuallyDrop::new(heapless::Vec::new()),
        }
    }

    pub(crate) fn read(&mut self, bytes: &'a [u8]) -> Result<(), Error> {
        self.blob = Blob::open(bytes)?;
        let reader = &mut Reader::new(self.blob, Kind::Ngram, TAGS);
        self.settings = Settings::parse(reader.section(settings::TAG));
        self.settings.tokenizer.unicode = reader.find_extra(unicode::TAG);
        self.vocabulary = Vocabulary::parse(reader.section(vocabulary::TAG));
        let order = self.settings.order;
        for n in 1..order.min(MAX_ORDER as u8) + 1 {
            let level = Level::parse(reader.section(level::tag(n)), n, order);
            reader.require(n > 1 || level.len == self.word_count(), "word count");
            let _ = self.levels.push(level);
        }
        self.attributes.read(reader);
        self.word_index.read(reader, self.vocabulary.len().wrapping_add(WordId::MARKERS));
        self.index.read(reader, &self.levels);
        reader.finish()
    }

    /// Reads the whole blob and compares its checksum.
    pub fn verify(&self) -> Result<(), Error> {
        self.blob.verify()
    }

    /// The length of the longest n-grams, from 1 to [`MAX_ORDER`].
    pub fn order(&self) -> usize {
        self.settings.order.into()
    }

    /// How the model's text is split.
    pub fn tokenizer(&self) -> Tokenizer {
        self.settings.tokenizer
    }

    /// Whether the scores are probabilities. Those of stupid backoff only rank words.
    pub fn gives_probabilities(&self) -> bool {
        self.settings.stupid_backoff.is_none()
    }

    /// The number of word ids, the three markers included.
    pub fn word_count(&self) -> u32 {
        self.vocabulary.len().wrapping_add(WordId::MARKERS)
    }

    /// The number of n-grams of each order, unigrams first.
    pub fn ngram_counts(&self) -> impl Iterator<Item = u32> {
        self.levels().iter().map(|level| level.len)
    }

    #[inline]
    pub(crate) fn levels(&self) -> &[Level<'a>] {
        &self.levels
    }
}

impl fmt::Debug for Model<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Model")
            .field("order", &self.order())
            .field("word_count", &self.word_count())
            .field("tokenizer", &self.tokenizer())
            .finish_non_exhaustive()
    }
}
