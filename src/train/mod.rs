//! Making models on a host: [n-gram models](ngram), [hidden Markov models](hmm) and
//! [taggers](tagger). Each gives a blob for the core's module of the same name.

mod accents;
mod blob;
mod emoji;
pub mod hmm;
mod keyboard;
pub mod ngram;
mod progress;
mod share;
pub mod tagger;
pub(crate) mod unicode_rules;

pub use accents::compose_accents;
pub(crate) use emoji::Bond;
pub use emoji::EmojiKeywords;
pub use keyboard::LanguageTag;
#[doc(no_inline)]
pub use ngram::{
    BackoffModel, Bits, Corpus, Counts, DEFAULT_MEMORY, Error, Evaluation, Mixture, PackOptions,
    Smoothing, TrainOptions,
};
pub use progress::{Progress, Quiet};
