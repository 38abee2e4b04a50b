//! From the entries of a list to a model.

use std::collections::BTreeMap;

use crate::formats::error::quote;
use crate::ngram::WordId;
use crate::text::{MAX_WORD_LEN, Tokenizer};
use crate::train::ngram::BackoffModel;
use crate::train::ngram::backoff::to_log10;
use crate::train::ngram::link::{LinkError, Linker, Listing, Values};
use crate::train::ngram::metadata::Metadata;
use crate::train::ngram::word_numbers::WordNumbers;
use crate::train::{Quiet, unicode_rules};

/// The successors of one word leave at least this much to the other words.
const LEAST_BACKOFF_MASS: f64 = 0.1;

pub(super) struct Entries {
    words: WordNumbers,
    /// By word number: a count, or in the end a probability.
    pub weights: Vec<f64>,
    /// For a word, the probability of each successor.
    pub successors: BTreeMap<usize, BTreeMap<usize, f64>>,
    /// Whether successors must be likelier than any other word, as they are if they were ranked.
    pub successors_lead: bool,
    pub metadata: Metadata,
}

impl Default for Entries {
    fn default() -> Self {
        Self {
            words: WordNumbers::default(),
            weights: vec![0.0; WordId::MARKERS as usize],
            successors: BTreeMap::new(),
            successors_lead: false,
            metadata: Metadata::new(Tokenizer::PROSE),
        }
    }
}

impl Entries {
    /// The number of a word, which is added with a weight of 0 if it is new.
    pub fn number(&mut self, word: &str) -> Result<usize, String> {
        if word.contains('\t') {
            return Err(format!("the word {} holds a tab", quote(word)));
        }
        let spelling = Tokenizer::PROSE.spell(word);
        let spelling = spelling.filter(|word| !word.is_empty()).ok_or_else(|| {
            format!("a word must have 1 to {MAX_WORD_LEN} bytes, unlike {}", quote(word))
        })?;
        let number = match WordId::of_marker(&spelling.to_ascii_lowercase()) {
            Some(marker) => marker.0,
            None => self.words.get_or_add(&spelling).map_err(|error| error.to_string())?,
        };
        self.weights.resize(self.words.len(), 0.0);
        Ok(number as usize)
    }

    /// The number of a word that has been added.
    pub fn find(&self, word: &str) -> Option<usize> {
        self.words.get(&Tokenizer::PROSE.spell(word)?).map(|number| number as usize)
    }

    pub fn spelling(&self, number: usize) -> String {
        self.words.spelling(number as u32).to_owned()
    }

    /// A word or marker without a count is taken to be a tenth as common as the rarest that has one.
    pub fn counts_to_frequencies(&mut self) {
        let least = self.weights.iter().copied().filter(|&count| count > 0.0).fold(1.0, f64::min);
        self.weights.iter_mut().for_each(|count| *count = count.max(least / 10.0));
        self.weights[WordId::BEGIN.0 as usize] = 0.0;
        let total: f64 = self.weights.iter().sum();
        self.weights.iter_mut().for_each(|count| *count /= total);
    }

    pub fn into_model(self) -> Result<BackoffModel, String> {
        if self.weights.len() == WordId::MARKERS as usize {
            return Err("the list has no words".into());
        }
        let values = |prob: f64| Values { log10_prob: to_log10(prob), log10_backoff: 0.0 };
        let mut unigrams: Vec<_> = self.weights.iter().map(|&prob| values(prob)).collect();
        let likeliest =
            self.weights[WordId::MARKERS as usize..].iter().copied().fold(0.0, f64::max);

        let mut bigrams = Vec::new();
        for (&word, successors) in &self.successors {
            let sum: f64 = successors.values().sum();
            let scale = ((1.0 - LEAST_BACKOFF_MASS) / sum).min(1.0);
            bigrams.extend(
                successors
                    .iter()
                    .map(|(&next, prob)| ([word as u32, next as u32], values(prob * scale))),
            );

            let lower: f64 = successors.keys().map(|&next| self.weights[next]).sum();
            let mut backoff = (1.0 - sum * scale) / (1.0 - lower).max(LEAST_BACKOFF_MASS);
            if self.successors_lead {
                let last = successors.values().copied().fold(1.0, f64::min) * scale;
                backoff = backoff.min(0.8 * last / likeliest);
            }
            unigrams[word].log10_backoff = to_log10(backoff);
        }
        let mut model =
            link(&self.words, &unigrams, &bigrams).map_err(|_| "the list is too long")?;
        model.metadata = self.metadata;
        model.metadata.tokenizer.unicode =
            unicode_rules::bear_on(Tokenizer::PROSE, self.words.iter().map(String::as_str));
        Ok(model.with_prose_tokenizer())
    }
}

/// The `unigrams` are by word number.
fn link(
    words: &WordNumbers,
    unigrams: &[Values],
    bigrams: &[([u32; 2], Values)],
) -> Result<BackoffModel, LinkError> {
    let mut listing = Listing::default();
    unigrams.iter().zip(0..).for_each(|(&values, number)| listing.add_unigram(number, values));
    let mut linker = Linker::new(words, listing)?;
    if !bigrams.is_empty() {
        let (numbers, values): (Vec<_>, Vec<_>) = bigrams.iter().copied().unzip();
        linker.start_level();
        linker.finish_level(linker.list(numbers.as_flattened(), &values))?;
    }
    Ok(linker.into_model(&Quiet))
}
