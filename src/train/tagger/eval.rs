//! How well a tagger tags.

use std::collections::BTreeMap;

use super::Sentence;
use crate::tagger::{Detail, Tagged, Tagger};
use crate::train::share::share;

/// Running totals of a tagger's accuracy. A share is `None` if there is nothing to divide by.
#[derive(Clone, Debug, Default)]
pub struct Evaluation {
    /// `[is the word known][was its tag right]`
    counts: [[u64; 2]; 2],
    baseline_right: u64,
    /// By the right tag and the one given.
    confusions: BTreeMap<(String, String), u64>,
}

impl Evaluation {
    /// Tags a sentence, and compares.
    pub fn add(&mut self, tagger: &Tagger, sentence: &Sentence) {
        let mut scratch = vec![0; tagger.scratch_size(sentence.words.len(), Detail::Tags)];
        let mut tagged = vec![Tagged::default(); sentence.words.len()];
        tagger
            .tag(&sentence.words, Detail::Tags, &mut scratch, &mut tagged)
            .expect("there is room");
        for ((word, right), tagged) in sentence.words.iter().zip(&sentence.tags).zip(tagged) {
            let (usual, given) =
                (tagger.usual_tag(word), tagger.tag_name(tagged.tag).unwrap_or_default());
            self.counts[usize::from(usual.is_some())][usize::from(given == right)] += 1;
            self.baseline_right +=
                u64::from(tagger.tag_name(usual.unwrap_or(tagger.commonest_tag())) == Some(right));
            if given != right {
                *self.confusions.entry((right.clone(), given.into())).or_default() += 1;
            }
        }
    }

    /// Adds the totals of other sentences.
    pub fn merge(&mut self, other: &Self) {
        let counts = self.counts.as_flattened_mut().iter_mut().zip(other.counts.as_flattened());
        counts.for_each(|(own, more)| *own += more);
        self.baseline_right += other.baseline_right;
        for (tags, count) in &other.confusions {
            *self.confusions.entry(tags.clone()).or_default() += count;
        }
    }

    /// The words that were tagged.
    pub fn tokens(&self) -> u64 {
        self.counts.as_flattened().iter().sum()
    }

    /// Those that training never saw, in that casing.
    pub fn oov(&self) -> u64 {
        self.counts[0].iter().sum()
    }

    /// Over all the words.
    pub fn accuracy(&self) -> Option<f64> {
        share(self.counts[0][1] + self.counts[1][1], self.tokens())
    }

    /// Over the words that training saw.
    pub fn known_accuracy(&self) -> Option<f64> {
        share(self.counts[1][1], self.tokens() - self.oov())
    }

    /// Over the others.
    pub fn unknown_accuracy(&self) -> Option<f64> {
        share(self.counts[0][1], self.oov())
    }

    /// Of giving each word its commonest tag, and an unknown word the commonest of all.
    pub fn baseline_accuracy(&self) -> Option<f64> {
        share(self.baseline_right, self.tokens())
    }

    /// Each `(right tag, given tag, count)`, the commonest first.
    pub fn confusions(&self) -> Vec<(&str, &str, u64)> {
        let mut all: Vec<_> = self
            .confusions
            .iter()
            .map(|((right, given), &count)| (&**right, &**given, count))
            .collect();
        all.sort_by_key(|&(_, _, count)| std::cmp::Reverse(count));
        all
    }
}
