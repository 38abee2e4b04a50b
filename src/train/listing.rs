//! From n-grams listed in any order, perhaps with gaps, to a model.

use rayon::prelude::*;

use super::backoff::LOG10_ZERO;
use super::traits::Traits;
use super::trie::{Node, Trie};
use super::word_numbers::WordNumbers;
use super::{BackoffModel, Error, Progress};
use crate::ngram::{MAX_ORDER, WordId};
use crate::text::Tokenizer;

/// What KenLM gives the unknown word in a model without one.
const LOG10_MISSING_UNKNOWN: f32 = -100.0;

/// Word numbers, with 0 in the places beyond the order.
pub(crate) type Key = [u32; MAX_ORDER];

#[derive(Clone, Copy)]
pub(crate) struct Listed {
    pub words: Key,
    /// NaN in a gap, until it is worked out.
    pub log10_prob: f32,
    pub log10_backoff: f32,
    /// Where it was listed.
    pub line: u64,
}

#[derive(Default)]
pub(crate) struct Listing {
    pub words: WordNumbers,
    pub levels: Vec<Vec<Listed>>,
}

pub(crate) enum ListingError {
    /// One n-gram with different values, at these two lines.
    Conflict {
        first: u64,
        second: u64,
    },
    Limit(Error),
}

impl Listing {
    /// A missing context or suffix is added with the probability that backing off gives it, which
    /// changes no score.
    pub fn into_model(mut self, progress: &dyn Progress) -> Result<BackoffModel, ListingError> {
        self.add_markers(progress);
        let (mut trie, ids) = Trie::of_words(self.words.into_vec());
        let mut levels = self.levels;
        for level in &mut levels {
            level.par_iter_mut().for_each(|ngram| {
                ngram.words = ngram.words.map(|number| ids[number as usize].0);
            });
            sort_and_merge(level)?;
        }

        let mut gaps = 0;
        for n in (1..levels.len()).rev() {
            let (below, above) = levels.split_at_mut(n);
            gaps += fill_gaps(&mut below[n - 1], &above[0], n);
        }
        if gaps > 0 {
            progress.warn(&format!(
                "some n-grams lack their prefix or suffix; added {gaps} at their backed-off \
                 probability"
            ));
        }
        if levels.iter().any(|level| level.len() >= u32::MAX as usize) {
            return Err(ListingError::Limit(Error::TooMany("n-grams of one order")));
        }

        for n in 1..levels.len() {
            let (below, above) = levels.split_at_mut(n);
            trie.levels.push(link(&below[n - 1], &mut above[0], n));
        }
        let values = |value: fn(&Listed) -> f32| {
            levels.iter().map(|level| level.iter().map(value).collect()).collect()
        };
        Ok(BackoffModel {
            traits: Traits::new(Tokenizer::PRETOKENIZED),
            trie,
            log10_probs: values(|ngram| ngram.log10_prob),
            log10_backoffs: values(|ngram| ngram.log10_backoff),
        })
    }

    fn add_markers(&mut self, progress: &dyn Progress) {
        for (spelling, id) in WordId::MARKER_SPELLINGS.into_iter().zip(0..) {
            if self.levels[0].iter().any(|unigram| unigram.words[0] == id) {
                continue;
            }
            let log10_prob = if id == WordId::UNKNOWN.0 {
                LOG10_MISSING_UNKNOWN
            } else {
                progress.warn(&format!("the model has no {spelling}; added it with probability 0"));
                LOG10_ZERO
            };
            self.levels[0].push(Listed { log10_prob, ..gap(key(&[id])) });
        }
    }
}

pub(crate) fn key(words: &[u32]) -> Key {
    let mut key = Key::default();
    key[..words.len()].copy_from_slice(words);
    key
}

fn gap(words: Key) -> Listed {
    Listed { words, log10_prob: f32::NAN, log10_backoff: 0.0, line: 0 }
}

/// The context and the suffix of an n-gram of level `n`.
fn parts(ngram: &Listed, n: usize) -> [Key; 2] {
    [key(&ngram.words[..n]), key(&ngram.words[1..=n])]
}

fn position(level: &[Listed], words: &Key) -> Option<usize> {
    level.binary_search_by(|ngram| ngram.words.cmp(words)).ok()
}

fn sort_and_merge(level: &mut Vec<Listed>) -> Result<(), ListingError> {
    level.par_sort_unstable_by_key(|ngram| (ngram.words, ngram.line));
    let values = |ngram: &Listed| (ngram.log10_prob, ngram.log10_backoff);
    let conflicts =
        |pair: &&[Listed]| pair[0].words == pair[1].words && values(&pair[0]) != values(&pair[1]);
    if let Some(pair) = level.windows(2).find(conflicts) {
        return Err(ListingError::Conflict { first: pair[0].line, second: pair[1].line });
    }
    level.dedup_by_key(|ngram| ngram.words);
    Ok(())
}

/// Adds to `below` what the n-grams of level `n` need, and says how many that was.
fn fill_gaps(below: &mut Vec<Listed>, level: &[Listed], n: usize) -> usize {
    let needed = level.par_iter().flat_map_iter(|ngram| parts(ngram, n));
    let mut missing: Vec<_> = needed.filter(|words| position(below, words).is_none()).collect();
    missing.par_sort_unstable();
    missing.dedup();
    below.extend(missing.iter().copied().map(gap));
    below.par_sort_unstable_by_key(|ngram| ngram.words);
    missing.len()
}

/// The nodes of level `n`, whose gaps get their probabilities.
fn link(below: &[Listed], level: &mut [Listed], n: usize) -> Vec<Node> {
    let link = |ngram: &mut Listed| {
        let [context, suffix] =
            parts(ngram, n).map(|words| position(below, &words).expect("the gaps are filled"));
        if ngram.log10_prob.is_nan() {
            ngram.log10_prob = below[context].log10_backoff + below[suffix].log10_prob;
        }
        Node { context: context as u32, suffix: suffix as u32, word: WordId(ngram.words[n]) }
    };
    level.par_iter_mut().map(link).collect()
}
