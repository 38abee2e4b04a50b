//! Each known word's candidate tags.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::contexts::Contexts;
use super::corpus::{Corpus, Word};
use super::regression::Regression;
use super::settings::{CANDIDATE_BEAM, EMISSION_WEIGHT, SEEN_CANDIDATE_BEAM, SPELLING_COUNT};
use super::writer::{Records, cell};
use crate::tagger::factor::CellLayout;
use crate::tagger::key::Key;
use crate::tagger::model::{IS_COMMON, IS_SPLIT, MAX_CANDIDATES};
use crate::tagger::table::Cell;

pub(super) struct Lexicon<'a> {
    pub corpus: &'a Corpus<'a>,
    /// The words that are to be split, though the corpus has them whole too.
    pub split: &'a BTreeSet<Key>,
}

impl Lexicon<'_> {
    /// Each word's commonest tag alone, for the textbook tagger.
    pub fn usual_tags(&self) -> Records {
        let record =
            |key, word: &Word| vec![self.head(key, 1), word.tags.commonest().to_le_bytes()];
        self.corpus.words.iter().map(|(&key, word)| (key, record(key, word))).collect()
    }

    pub fn records(&self, contexts: &Contexts, spelling: &Regression) -> Records {
        let (cells, boundary) = (CellLayout::new(self.corpus.boundary()), self.corpus.boundary());
        let record = |(&key, word): (&Key, &Word)| {
            let candidates = candidates(word, spelling);
            let is_common = if contexts.common.contains(&word.small) { IS_COMMON } else { 0 };
            let mut record = vec![self.head(key, candidates.len() as u16 | is_common)];
            let emission = |&(tag, prob): &(u16, f64)| {
                cell(cells, tag, EMISSION_WEIGHT * libm::log(prob) + contexts.ln_prior(tag))
            };
            record.extend(candidates.iter().map(emission));

            let mut factors: Vec<_> =
                candidates.iter().map(|&(tag, _)| contexts.around((word.small, tag))).collect();
            factors.truncate(factors.iter().rposition(Option::is_some).map_or(0, |last| last + 1));
            record.extend(
                factors
                    .into_iter()
                    .flat_map(Option::unwrap_or_default)
                    .flat_map(|factor| factor.cells(boundary)),
            );
            (key, record)
        };
        self.corpus.words.par_iter().map(record).collect()
    }

    fn head(&self, word: Key, flags: u16) -> Cell {
        (flags | if self.split.contains(&word) { IS_SPLIT } else { 0 }).to_le_bytes()
    }
}

/// `p(tag | word)`, from its counts and a little of what its spelling says. The commonest is first.
fn candidates(word: &Word, spelling: &Regression) -> Vec<(u16, f64)> {
    let total = word.tags.total();
    let guesses = spelling.predict(word.text, f64::from(word.opened) > total / 2.0);
    let prob = |(tag, guess): (u16, f32)| {
        (tag, (word.tags.of(tag) + SPELLING_COUNT * f64::from(guess)) / (total + SPELLING_COUNT))
    };
    let mut candidates: Vec<_> = (0..).zip(guesses).map(prob).collect();
    let commonest = word.tags.commonest();
    candidates
        .sort_by(|a, b| (b.0 == commonest).cmp(&(a.0 == commonest)).then(b.1.total_cmp(&a.1)));
    let [least, least_seen] =
        [CANDIDATE_BEAM, SEEN_CANDIDATE_BEAM].map(|beam| candidates[0].1 * libm::exp(-beam));
    candidates
        .retain(|&(tag, prob)| prob >= if word.tags.of(tag) > 0.0 { least_seen } else { least });
    candidates.truncate(MAX_CANDIDATES);
    candidates
}
