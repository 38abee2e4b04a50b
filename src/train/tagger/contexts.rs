//! Transitions, and the other factors of context.
//!
//! Each is the ratio of a Witten-Bell estimate to the broader one that it backs off to:
//! `p(t | narrow) / p(t | broad) = (count(t) / p(t | broad) + freed) / (total + freed)`, where
//! `freed` is a constant times the number of different tags seen. A tag that was not seen gets the
//! same ratio as any other, so a factor lists only those that were.

use std::collections::{BTreeMap, BTreeSet};

use super::corpus::{Corpus, TagCounts};
use super::settings::{
    AFTER_TAG, AFTER_TAGS, AFTER_WORD_AND_TAGS, AROUND_WORD, COMMON_WORDS, Estimate, WORD_PAIR,
};
use super::writer::{Factor, Records, cell};
use crate::tagger::edges::{after_tags, after_word_and_tags, word_pair};
use crate::tagger::factor::CellLayout;
use crate::tagger::key::Key;

/// The log of the ratio, times its weight.
fn factor(
    counts: &TagCounts,
    broad: impl Fn(u16) -> f64,
    Estimate { smoothing, weight }: Estimate,
) -> Factor {
    let freed = smoothing * counts.0.len() as f64;
    let ln_ratio = |own: f64| weight * libm::log((own + freed) / (counts.total() + freed));
    let listed =
        counts.0.iter().map(|(&tag, &count)| (tag, ln_ratio(f64::from(count) / broad(tag))));
    Factor { unlisted: ln_ratio(0.0), listed: listed.collect() }
}

/// A word in small letters, with a tag.
type TaggedWord = (Key, u16);

#[derive(Default)]
pub(super) struct Contexts {
    boundary: u16,
    min_count: f64,
    pub tags: TagCounts,
    tokens: f64,
    pub common: BTreeSet<Key>,
    after_tag: BTreeMap<u16, TagCounts>,
    before_tag: BTreeMap<u16, TagCounts>,
    after_tags: BTreeMap<(u16, u16), TagCounts>,
    after_word_and_tags: BTreeMap<(TaggedWord, u16), TagCounts>,
    /// The tags before a tagged word, and after it.
    around_word: BTreeMap<TaggedWord, [TagCounts; 2]>,
    /// After a common word: for each next tag, the words that had it.
    next_words: BTreeMap<(TaggedWord, u16), BTreeMap<Key, u32>>,
}

impl Contexts {
    pub fn count(corpus: &Corpus, min_count: u32) -> Self {
        let mut counts = Self {
            boundary: corpus.boundary(),
            min_count: min_count.into(),
            common: commonest_words(corpus),
            ..Self::default()
        };
        for tokens in &corpus.sentences {
            let tag =
                |position: usize| tokens.get(position).map_or(corpus.boundary(), |token| token.tag);
            for position in 0..=tokens.len() {
                let [first, second, third] = [2, 1, 0].map(|back| tag(position.wrapping_sub(back)));
                counts.tags.add(third);
                counts.after_tag.entry(second).or_default().add(third);
                counts.before_tag.entry(third).or_default().add(second);
                counts.after_tags.entry((first, second)).or_default().add(third);
            }
            for (position, token) in tokens.iter().enumerate() {
                let word = (token.small, token.tag);
                let [before, after] = counts.around_word.entry(word).or_default();
                before.add(tag(position.wrapping_sub(1)));
                after.add(tag(position + 1));
                if let Some(next) =
                    tokens.get(position + 1).filter(|_| counts.common.contains(&token.small))
                {
                    counts
                        .after_word_and_tags
                        .entry((word, next.tag))
                        .or_default()
                        .add(tag(position + 2));
                    *counts
                        .next_words
                        .entry((word, next.tag))
                        .or_default()
                        .entry(next.small)
                        .or_default() += 1;
                }
            }
        }
        counts.tokens = counts.tags.total();
        counts
    }

    pub fn prob(&self, tag: u16) -> f64 {
        self.tags.of(tag) / self.tokens
    }

    /// The part of a tag's transitions and emissions that depends on nothing else: `p(t)` from the
    /// one, and from the other the `1 / p(t)` that turns `p(t | word)` round.
    pub fn ln_prior(&self, tag: u16) -> f64 {
        (AFTER_TAG.weight - 1.0) * libm::log(self.prob(tag))
    }

    /// `p(t | tag)`, where `t` comes after `tag` or before it, as `counts` has it.
    fn neighbour(
        &self,
        counts: &BTreeMap<u16, TagCounts>,
        tag: u16,
    ) -> impl Fn(u16) -> f64 + use<'_> {
        let ratio = factor(&counts[&tag], |tag| self.prob(tag), AFTER_TAG.unweighted());
        move |other| self.prob(other) * libm::exp(ratio.get(other))
    }

    /// The factors of the tag before a tagged word and of the tag after it, unless it is too rare.
    pub fn around(&self, word: TaggedWord) -> Option<[Factor; 2]> {
        let [before, after] =
            self.around_word.get(&word).filter(|counts| counts[0].total() >= self.min_count)?;
        let before = factor(before, self.neighbour(&self.before_tag, word.1), AROUND_WORD);
        let mut after = factor(after, self.neighbour(&self.after_tag, word.1), AROUND_WORD);
        // What any next word pays for not being one of those with a bonus.
        for (tag, nats) in &mut after.listed {
            if let Some(words) = self.next_words.get(&(word, *tag)) {
                let (freed, total) = self.freed(words);
                *nats += WORD_PAIR.weight * libm::log(freed / total);
            }
        }
        Some([before, after])
    }

    /// Witten-Bell's mass for the words without a bonus, which includes that of those too rare for
    /// one, and the whole.
    fn freed(&self, words: &BTreeMap<Key, u32>) -> (f64, f64) {
        let counts = || words.values().map(|&count| f64::from(count));
        let smoothing = WORD_PAIR.smoothing * words.len() as f64;
        (
            smoothing + counts().filter(|&count| count < self.min_count).sum::<f64>(),
            smoothing + counts().sum::<f64>(),
        )
    }

    /// A factor of the next tag for each tag and the boundary.
    pub fn transitions(&self) -> Vec<Factor> {
        let after = |tag| {
            self.after_tag.get(&tag).map(|counts| factor(counts, |tag| self.prob(tag), AFTER_TAG))
        };
        (0..=self.boundary).map(|tag| after(tag).unwrap_or_default()).collect()
    }

    pub fn records(&self) -> Records {
        let mut records = Records::new();
        let mut add = |key, factor: Factor| records.push((key, factor.cells(self.boundary)));
        let after_one: BTreeMap<_, _> =
            self.after_tag.keys().map(|&tag| (tag, self.neighbour(&self.after_tag, tag))).collect();
        let mut ratios = BTreeMap::new();
        for (&(first, second), counts) in &self.after_tags {
            ratios.insert(
                (first, second),
                factor(counts, &after_one[&second], AFTER_TAGS.unweighted()),
            );
            if counts.total() >= self.min_count {
                add(after_tags(first, second), factor(counts, &after_one[&second], AFTER_TAGS));
            }
        }
        for (&((word, first), second), counts) in &self.after_word_and_tags {
            let broad =
                |tag| after_one[&second](tag) * libm::exp(ratios[&(first, second)].get(tag));
            if counts.total() >= 2.0 * self.min_count {
                add(
                    after_word_and_tags(word, first, second),
                    factor(counts, broad, AFTER_WORD_AND_TAGS),
                );
            }
        }
        records.extend(self.bonuses());
        records
    }

    /// For `p(word | its tag, the tagged common word before)`, over what the lexicon gives.
    fn bonuses(&self) -> Records {
        let (cells, mut records) = (CellLayout::new(self.boundary), BTreeMap::<_, Vec<_>>::new());
        for (&((common, first), second), words) in &self.next_words {
            let (freed, _) = self.freed(words);
            for (&word, &count) in
                words.iter().filter(|(_, count)| f64::from(**count) >= self.min_count)
            {
                let before = &self.around_word[&(word, second)][0];
                let ratio = factor(before, self.neighbour(&self.before_tag, second), AROUND_WORD)
                    .get(first);
                let broad = before.total() / self.tags.of(second) * libm::exp(ratio);
                let bonus = WORD_PAIR.weight * libm::log(1.0 + f64::from(count) / broad / freed);
                let record = records.entry(word_pair(common, word)).or_default();
                if record.len() < 256 {
                    record.extend([first.to_le_bytes(), cell(cells, second, bonus)]);
                }
            }
        }
        records.into_iter().collect()
    }
}

fn commonest_words(corpus: &Corpus) -> BTreeSet<Key> {
    let mut counts = BTreeMap::<Key, u32>::new();
    corpus
        .sentences
        .iter()
        .flatten()
        .for_each(|token| *counts.entry(token.small).or_default() += 1);
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    counts.into_iter().take(COMMON_WORDS).map(|(word, _)| word).collect()
}
