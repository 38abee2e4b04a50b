//! Opening an n-gram blob.

use core::fmt;

use super::WordId;
use super::level::{self, Level};
use super::notes::{Notes, SHORTCUTS_TAG, STOP_WORDS_TAG, USAGES_TAG};
use super::settings::{self, Settings};
use crate::blob::{Blob, Error, Kind};
use crate::text::Tokenizer;
use crate::text::vocabulary::{self, Vocabulary};

/// The most words in an n-gram.
pub const MAX_ORDER: usize = 8;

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
    blob: Blob<'a>,
    pub(crate) settings: Settings,
    pub(crate) notes: Notes<'a>,
    pub(crate) vocabulary: Vocabulary<'a>,
    levels: [Level<'a>; MAX_ORDER],
}

impl<'a> Model<'a> {
    /// Checks the header, the bounds and the dimensions, in constant time. After this alone, a
    /// damaged blob may give wrong answers but does no other harm; [`verify`](Self::verify) finds it.
    pub fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let blob = Blob::open(bytes)?;
        blob.expect(Kind::Ngram, |tag| {
            matches!(tag, settings::TAG | vocabulary::TAG | [b'G', b'R', b'M', b'1'..=b'8'])
                || matches!(tag, USAGES_TAG | SHORTCUTS_TAG | STOP_WORDS_TAG)
        })?;

        let settings = Settings::parse(blob.read(settings::TAG, "settings")?)?;
        let order = settings.order;
        let vocabulary = Vocabulary::parse(blob.read(vocabulary::TAG, "vocabulary")?)?;
        let mut levels = [Level::default(); MAX_ORDER];
        for (level, n) in levels.iter_mut().zip(1..=order) {
            *level = Level::parse(blob.read(level::tag(n), "order")?, n, order)?;
        }
        if levels[0].len != vocabulary.len() + WordId::MARKERS {
            return Err(Error::Malformed("word count"));
        }
        Ok(Self { blob, settings, notes: Notes::parse(&blob)?, vocabulary, levels })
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
        self.levels[0].len
    }

    /// The number of n-grams of each order, unigrams first.
    pub fn ngram_counts(&self) -> impl Iterator<Item = u32> {
        self.levels().iter().map(|level| level.len)
    }

    #[inline]
    pub(crate) fn levels(&self) -> &[Level<'a>] {
        self.levels.get(..self.order()).unwrap_or_default()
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
