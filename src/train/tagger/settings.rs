//! The constants of training. One set serves every corpus: it was chosen on the development splits
//! of two Indonesian, two English and one Dutch tag set.

/// How a factor of context is estimated and weighed.
#[derive(Clone, Copy)]
pub(super) struct Estimate {
    /// Witten-Bell's pseudo-counts for each different outcome that was seen.
    pub smoothing: f64,
    /// The power of the factor. The factors overlap in what they know, so it is below 1.
    pub weight: f64,
}

impl Estimate {
    /// The ratio itself, for use as the broader estimate of another.
    pub const fn unweighted(self) -> Self {
        Self { weight: 1.0, ..self }
    }
}

pub(super) const AFTER_TAG: Estimate = Estimate { smoothing: 1.0, weight: 0.9 };
pub(super) const AFTER_TAGS: Estimate = Estimate { smoothing: 10.0, ..AFTER_TAG };
pub(super) const AFTER_WORD_AND_TAGS: Estimate = Estimate { smoothing: 5.0, weight: 0.7 };
pub(super) const AROUND_WORD: Estimate = Estimate { smoothing: 4.0, weight: 0.8 };
pub(super) const WORD_PAIR: Estimate = Estimate { smoothing: 5.0, weight: 0.6 };
/// How many words are part of contexts.
pub(super) const COMMON_WORDS: usize = 200;

/// The power of `p(tag | word)`.
pub(super) const EMISSION_WEIGHT: f64 = 1.2;
/// A known word's spelling counts as this many uses of it.
pub(super) const SPELLING_COUNT: f64 = 0.5;
/// A tag that a word never had is a candidate within this many nats of its commonest.
pub(super) const CANDIDATE_BEAM: f64 = 4.2;
/// The same for a tag that it did have. Beyond that, it is as a rule a slip of the corpus.
pub(super) const SEEN_CANDIDATE_BEAM: f64 = 6.0;

/// The regression learns from words seen at most this often.
pub(super) const RARE: f64 = 20.0;
pub(super) const EPOCHS: usize = 5;
pub(super) const LEARNING_RATE: f32 = 0.15;
/// The L2 penalty.
pub(super) const DECAY: f32 = 0.3;
/// A feature with this many examples' worth also speaks against the tags that it never had.
pub(super) const DENSE_FEATURE: f32 = 500.0;
/// A smaller weight is not stored.
pub(super) const LEAST_WEIGHT: f32 = 0.14;

/// The most clitics that are taken from those that the sentences mark.
pub(super) const FOUND_CLITICS: usize = 32;
/// Each must be at least one in this many of them, and have two characters. That leaves out typos,
/// such as the `s` of `its`, which would come off every plural.
pub(super) const RAREST_CLITIC: usize = 100;
