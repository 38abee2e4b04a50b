//! From tagged sentences to a blob.

use super::clitics::{self, Clitics};
use super::contexts::Contexts;
use super::corpus::{Corpus, TagCounts};
use super::lexicon::Lexicon;
use super::regression::Regression;
use super::writer::{Factor, Records, table, write_factors};
use super::{Error, Sentence, textbook};
use crate::blob::Kind;
use crate::tagger::clitics::MAX_CLITICS;
use crate::tagger::factor::NAT;
use crate::tagger::model::{
    CLITICS_TAG, CONTEXTS_TAG, FEATURES_TAG, NAMES_TAG, SETTINGS_TAG, TEXTBOOK_TAG, WORDS_TAG,
};
use crate::text::Tokenizer;
use crate::train::blob::{container, names};
use crate::train::{compose_accents, unicode_rules};

/// The blob of a tagger for sentences of `(word, tag)`, by the default [`Trainer`].
///
/// ```
/// let blob = tebak::train::tagger::from_labelled([
///     [("Budi", "PERSON"), ("ke", "O"), ("Bandung", "PLACE")],
///     [("Siti", "PERSON"), ("ke", "O"), ("Medan", "PLACE")],
/// ])?;
/// let tagger = tebak::tagger::Tagger::open(&blob)?;
/// assert_eq!(tagger.tag_words(&["Ani", "ke", "Bogor"]), ["PERSON", "O", "PLACE"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn from_labelled(
    sentences: impl IntoIterator<Item = impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>>,
) -> Result<Vec<u8>, Error> {
    // As the commands read them, and as `Tagger::tag_words` looks them up.
    let composed = |word: &str| compose_accents(unicode_rules::PROSE, word).into_owned();
    let sentences = sentences.into_iter().map(|pairs| {
        Sentence::new(
            pairs.into_iter().map(|(word, tag)| (composed(word.as_ref()), tag.as_ref().to_owned())),
        )
    });
    Trainer::default().train(&sentences.collect::<Vec<_>>())
}

/// How to train a tagger. The same sentences and settings give the same bytes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trainer {
    /// Contexts and spelling features that were seen less often are left out; 2 by default. Raise
    /// it for a smaller model.
    pub min_count: u32,
    /// Endings that the corpus has as tokens of their own, such as `nya` or `n't`, for
    /// [`Tagger::split`](crate::tagger::Tagger::split). They add to those that the sentences
    /// [mark](Sentence::clitics).
    pub clitics: Vec<String>,
    /// Records that the tags are CoNLL-U's XPOS.
    pub xpos: bool,
    /// Makes the textbook tagger instead, with this added to every count.
    pub textbook_add_k: Option<f64>,
}

impl Default for Trainer {
    fn default() -> Self {
        Self { min_count: 2, clitics: Vec::new(), xpos: false, textbook_add_k: None }
    }
}

impl Trainer {
    /// The blob, for [`Tagger::open`](crate::tagger::Tagger::open).
    pub fn train(&self, sentences: &[Sentence]) -> Result<Vec<u8>, Error> {
        let corpus = &Corpus::new(sentences)?;
        let clitics =
            Clitics::learn(corpus, clitics::found_in(sentences).chain(self.clitics.clone()));
        if clitics.names.len() > MAX_CLITICS as usize {
            return Err(Error::TooManyClitics);
        }
        let lexicon = Lexicon { corpus, split: &clitics.split };

        let mut sections = Vec::new();
        let mut priors = vec![0.0; corpus.tags.len()];
        let mut transitions = vec![Factor::default(); corpus.tags.len() + 1];
        let (words, contexts, features) = match self.textbook_add_k {
            Some(add_k) => {
                sections.push((TEXTBOOK_TAG, textbook::blob(corpus, add_k)?));
                (lexicon.usual_tags(), Records::new(), Records::new())
            }
            None => {
                let (contexts, spelling) = rayon::join(
                    || Contexts::count(corpus, self.min_count),
                    || Regression::train(corpus, self.min_count),
                );
                transitions = contexts.transitions();
                priors = (0..corpus.boundary()).map(|tag| contexts.ln_prior(tag)).collect();
                (lexicon.records(&contexts, &spelling), contexts.records(), spelling.records())
            }
        };

        let mut tags = TagCounts::default();
        corpus.sentences.iter().flatten().for_each(|token| tags.add(token.tag));
        let mut settings = [&tags.commonest().to_le_bytes()[..], &[self.xpos.into()]].concat();
        settings
            .extend(priors.iter().flat_map(|nats| ((nats * f64::from(NAT)) as i16).to_le_bytes()));
        write_factors(&mut settings, &transitions, corpus.boundary());
        sections.extend([
            (SETTINGS_TAG, settings),
            (NAMES_TAG, names::section(&corpus.tags)),
            (CLITICS_TAG, names::section(&clitics.names)),
            (WORDS_TAG, table::<2>(words)),
            (CONTEXTS_TAG, table::<1>(contexts)),
            (FEATURES_TAG, table::<1>(features)),
        ]);
        let words = || corpus.words.values().map(|word| word.text);
        let unicode = unicode_rules::suit(Tokenizer::PROSE, words());
        let blob = container::blob(Kind::Tagger, sections);
        Ok(unicode_rules::record(blob, Tokenizer { unicode, ..Tokenizer::PROSE }, words()))
    }
}
