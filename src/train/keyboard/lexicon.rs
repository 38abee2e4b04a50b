//! The words that a language is inferred from.

use foldhash::HashMap;

use crate::text::{case, is_letter};

/// Rarer words than these add time, and more noise than evidence.
const MAX_WORDS: usize = 100_000;
const MAX_WORD_BYTES: usize = 64;
/// A model may list words at a probability of nearly 0, which says nothing of those that it lacks.
const MAX_RAREST: f32 = 8.0;

pub(super) struct Entry<'w> {
    pub written: &'w str,
    pub small: String,
    /// Minus its log10 probability.
    pub cost: f32,
}

/// Words of letters, perhaps with apostrophes and hyphens.
pub(super) struct Lexicon<'w> {
    /// The likeliest first, each in one casing.
    pub entries: Vec<Entry<'w>>,
    costs: HashMap<String, f32>,
}

impl<'w> Lexicon<'w> {
    pub fn new(words: impl Iterator<Item = (&'w str, f32)>) -> Self {
        let is_plain = |word: &str| {
            word.len() <= MAX_WORD_BYTES
                && word.starts_with(is_letter)
                && word.chars().all(|next| is_letter(next) || matches!(next, '\'' | '-'))
        };
        let mut words: Vec<_> = words.filter(|(word, _)| is_plain(word)).collect();
        // Of equals, a list without counts has many. Taking them in the order of the alphabet would
        // leave out its end.
        words.sort_by_cached_key(|&(word, log10_prob)| {
            (sixteenths(-log10_prob), crc32fast::hash(word.as_bytes()))
        });
        let mut lexicon = Self { entries: Vec::new(), costs: HashMap::default() };
        for (written, log10_prob) in words.into_iter().take(MAX_WORDS) {
            let (small, cost): (String, _) =
                (written.chars().map(case::lower).collect(), -log10_prob);
            if !lexicon.costs.contains_key(&small) {
                lexicon.costs.insert(small.clone(), cost);
                lexicon.entries.push(Entry { written, small, cost });
            }
        }
        lexicon
    }

    /// In small letters.
    pub fn words(&self) -> impl Iterator<Item = &str> + Clone {
        self.entries.iter().map(|entry| entry.small.as_str())
    }

    pub fn cost(&self, small: &str) -> Option<f32> {
        self.costs.get(small).copied()
    }

    /// The share of the words of which `holds`.
    pub fn share(&self, holds: impl Fn(&str) -> bool) -> f32 {
        self.words().filter(|word| holds(word)).count() as f32 / self.entries.len().max(1) as f32
    }

    /// The cost that a tenth of the words reach.
    pub fn rarest(&self) -> f32 {
        let entry = self.entries.get(self.entries.len() * 9 / 10);
        entry.map_or(0.0, |entry| entry.cost.min(MAX_RAREST))
    }
}

/// A cost in decades, as the section stores it.
pub(super) fn sixteenths(decades: f32) -> u8 {
    (decades * 16.0).round().clamp(0.0, 254.0) as u8
}
