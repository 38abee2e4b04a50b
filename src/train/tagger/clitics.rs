//! Which clitics a corpus has, and how it treats words that end in one.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::corpus::{Corpus, Sentence};
use super::settings::{FOUND_CLITICS, RAREST_CLITIC};
use crate::tagger::clitics::{PRODUCTIVE, strip};
use crate::tagger::key::Key;
use crate::text::{case, plain};

/// The common ones among the clitics that the sentences mark.
pub(super) fn found_in(sentences: &[Sentence]) -> impl Iterator<Item = String> {
    let mut counts = BTreeMap::<String, usize>::new();
    for clitic in sentences.iter().flat_map(|sentence| &sentence.clitics) {
        *counts.entry(clitic.to_lowercase()).or_default() += 1;
    }
    let all: usize = counts.values().sum();
    let mut found = Vec::from_iter(counts);
    found.retain(|(clitic, count)| clitic.chars().count() > 1 && count * RAREST_CLITIC >= all);
    found.sort_by_key(|&(_, count)| Reverse(count));
    found.into_iter().take(FOUND_CLITICS).map(|(clitic, _)| clitic)
}

#[derive(Default)]
pub(super) struct Clitics {
    /// As the blob has them, the longest first.
    pub names: Vec<String>,
    /// The known words that the corpus splits more often than not.
    pub split: BTreeSet<Key>,
}

impl Clitics {
    pub fn learn(corpus: &Corpus, clitics: impl Iterator<Item = String>) -> Self {
        let small = |clitic: String| clitic.chars().map(plain).map(case::lower).collect::<String>();
        let clitics: BTreeSet<_> = clitics.map(small).filter(|clitic| !clitic.is_empty()).collect();
        let mut clitics = Vec::from_iter(clitics);
        clitics.sort_by_key(|clitic| Reverse(clitic.len()));

        let mut learnt = Self::default();
        for clitic in clitics {
            let own = Key::of_word(&clitic).1;
            let mut stems = BTreeMap::<Key, f64>::new();
            // It is productive if words seen once are more often its stems than words that end in it.
            let mut lead = 0;
            for pair in corpus
                .sentences
                .iter()
                .flat_map(|tokens| tokens.windows(2))
                .filter(|pair| pair[1].small == own)
            {
                *stems.entry(pair[0].small).or_default() += 1.0;
                lead += i32::from(corpus.words[&pair[0].exact].tags.total() == 1.0);
            }
            for (&key, word) in &corpus.words {
                let Some(stem) = strip(word.text, &clitic) else { continue };
                let is_split = stems
                    .get(&Key::of_word(stem).1)
                    .is_some_and(|&count| count > word.tags.total());
                learnt.split.extend(is_split.then_some(key));
                lead -= i32::from(
                    word.tags.total() == 1.0 && !corpus.words.contains_key(&Key::of_word(stem).1),
                );
            }
            learnt.names.push(format!("{}{clitic}", if lead > 0 { PRODUCTIVE } else { '-' }));
        }
        learnt
    }
}
