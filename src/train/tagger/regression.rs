//! The tag of a word from its spelling: a logistic regression on the rare words, which are the ones
//! most like those that were never seen.
//!
//! `p(tag | word)` is the softmax of the sums of the weights of the word's features. AdaGrad
//! minimises the cross-entropy with an L2 penalty. To keep the model small, a rare feature has
//! weights only for the tags that it was seen with.

use foldhash::fast::RandomState;
use indexmap::IndexMap;

use super::corpus::{Corpus, TagCounts};
use super::settings::{
    DECAY, DENSE_FEATURE, EMISSION_WEIGHT, EPOCHS, LEARNING_RATE, LEAST_WEIGHT, RARE,
};
use super::writer::{Records, cell};
use crate::hmm::Random;
use crate::tagger::factor::CellLayout;
use crate::tagger::key::Key;
use crate::tagger::spelling::features;

struct Weight {
    tag: u16,
    value: f32,
    /// AdaGrad's sum of squared gradients.
    squares: f32,
}

#[derive(Default)]
struct Feature {
    /// The weight of the examples that have it.
    mass: f32,
    tags: TagCounts,
    weights: Vec<Weight>,
}

struct Example {
    features: Vec<u32>,
    tag: u16,
    weight: f32,
}

pub(super) struct Regression<'a> {
    corpus: &'a Corpus<'a>,
    features: IndexMap<Key, Feature, RandomState>,
}

impl<'a> Regression<'a> {
    /// Features with less than `min_count` examples' worth are left out.
    pub fn train(corpus: &'a Corpus<'a>, min_count: u32) -> Self {
        let mut regression = Self { corpus, features: IndexMap::default() };
        let mut examples = regression.examples();
        for feature in
            regression.features.values_mut().filter(|each| each.mass >= min_count as f32 - 1e-3)
        {
            let is_dense = feature.mass >= DENSE_FEATURE;
            let tags = (0..corpus.boundary()).filter(|&tag| is_dense || feature.tags.of(tag) > 0.0);
            feature.weights = tags.map(|tag| Weight { tag, value: 0.0, squares: 0.01 }).collect();
        }

        let mut random = Random::new(0);
        for _ in 0..EPOCHS {
            // A Fisher-Yates shuffle, with a fixed seed so that the bytes repeat.
            for last in (1..examples.len()).rev() {
                examples.swap(last, (random.uniform() * (last + 1) as f64) as usize);
            }
            for example in &examples {
                let probs = regression
                    .softmax(example.features.iter().map(|&at| &regression.features[at as usize]));
                for &at in &example.features {
                    let Feature { mass, weights, .. } = &mut regression.features[at as usize];
                    for Weight { tag, value, squares } in weights {
                        let error = probs[usize::from(*tag)] - f32::from(*tag == example.tag);
                        // Over an epoch, a feature's examples together pay its penalty once.
                        let gradient = example.weight * (error + DECAY * *value / *mass);
                        *squares += gradient * gradient;
                        *value -= LEARNING_RATE * gradient / squares.sqrt();
                    }
                }
            }
        }
        regression
    }

    /// A word counts by the square root of its frequency: between once for each type and each token.
    fn examples(&mut self) -> Vec<Example> {
        let corpus = self.corpus;
        let rarest = corpus.words.values().map(|word| word.tags.total()).fold(f64::MAX, f64::min);
        let mut examples = Vec::new();
        for (position, token) in
            corpus.sentences.iter().flat_map(|tokens| tokens.iter().enumerate())
        {
            let count = corpus.words[&token.exact].tags.total();
            if count > RARE.max(rarest) {
                continue;
            }
            let mut example = Example {
                features: Vec::new(),
                tag: token.tag,
                weight: 1.0 / (count as f32).sqrt(),
            };
            features(
                token.word,
                (token.exact, token.small),
                position == 0,
                |word| corpus.usual_tag(word),
                |key| {
                    let entry = self.features.entry(key);
                    example.features.push(entry.index() as u32);
                    let feature = entry.or_default();
                    feature.mass += example.weight;
                    feature.tags.add(token.tag);
                },
            );
            examples.push(example);
        }
        examples
    }

    fn softmax<'f>(&self, features: impl Iterator<Item = &'f Feature>) -> Vec<f32> {
        let mut sums = vec![0.0; self.corpus.tags.len()];
        for weight in features.flat_map(|feature| &feature.weights) {
            sums[usize::from(weight.tag)] += weight.value;
        }
        let best = sums.iter().copied().fold(f32::MIN, f32::max);
        sums.iter_mut().for_each(|sum| *sum = libm::expf(*sum - best));
        let total: f32 = sums.iter().sum();
        sums.iter_mut().for_each(|sum| *sum /= total);
        sums
    }

    /// The probability of each tag.
    pub fn predict(&self, word: &str, opens_sentence: bool) -> Vec<f32> {
        let mut found = Vec::new();
        features(
            word,
            Key::of_word(word),
            opens_sentence,
            |word| self.corpus.usual_tag(word),
            |key| found.extend(self.features.get(&key)),
        );
        self.softmax(found.into_iter())
    }

    /// The weights, without those too small to matter.
    pub fn records(&self) -> Records {
        let cells = CellLayout::new(self.corpus.boundary());
        let record = |(&key, feature): (&Key, &Feature)| {
            let kept = feature.weights.iter().filter(|weight| weight.value.abs() >= LEAST_WEIGHT);
            (
                key,
                kept.map(|weight| {
                    cell(cells, weight.tag, EMISSION_WEIGHT * f64::from(weight.value))
                })
                .collect::<Vec<_>>(),
            )
        };
        self.features.iter().map(record).filter(|(_, record)| !record.is_empty()).collect()
    }
}
