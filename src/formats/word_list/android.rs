//! What Android's dictionaries hold, whether they come as text or compiled: words with a frequency
//! `f` from 0 to 255, each with its flags, bigrams and shortcuts.

use std::collections::BTreeMap;

use super::Entries;
use crate::ngram::{Shortcut, Usage, WordId};
use crate::text::MAX_WORD_LEN;

pub(super) const MAX_F: u32 = 255;
/// Android has `f = 255 + F_PER_BIT * log2(p)`.
const F_PER_BIT: f64 = 8.589237;
/// What the best of ranked successors gets. The others get this over their rank.
const FIRST_RANK_PROB: f64 = 0.2;

fn probability(f: u32) -> f64 {
    libm::exp2((f64::from(f) - f64::from(MAX_F)) / F_PER_BIT)
}

#[derive(Clone, Copy)]
pub(super) struct Flags {
    pub is_not_a_word: bool,
    pub is_hidden: bool,
    pub is_offensive: bool,
}

/// Words are given by their numbers in `entries`.
#[derive(Default)]
pub(super) struct Dictionary {
    pub entries: Entries,
    bigrams: BTreeMap<usize, BTreeMap<usize, u32>>,
}

impl Dictionary {
    pub fn add_word(&mut self, word: usize, f: u32, flags: Flags) {
        let usages = [
            (flags.is_not_a_word, Usage::NotAWord),
            (f == 0 || flags.is_hidden, Usage::Hidden),
            (flags.is_offensive, Usage::Offensive),
        ];
        if let Some((_, usage)) = usages.into_iter().find(|(applies, _)| *applies) {
            self.entries.metadata.usages.insert(self.entries.spelling(word), usage);
        }
        self.entries.weights[word] = probability(f).max(self.entries.weights[word]);
    }

    /// `f` may be a rank, from 1.
    pub fn add_bigram(&mut self, word: usize, next: usize, f: u32) {
        self.bigrams.entry(word).or_default().insert(next, f);
    }

    /// The `strength` is at most [`Shortcut::REPLACES`].
    pub fn add_shortcut(&mut self, word: usize, text: &str, strength: u8) -> Result<(), String> {
        if text.is_empty() || text.len() > MAX_WORD_LEN || text.contains('\t') {
            return Err(format!("a shortcut must have 1 to {MAX_WORD_LEN} bytes, and no tab"));
        }
        let shortcuts = self.entries.metadata.shortcuts.entry(self.entries.spelling(word));
        shortcuts.or_default().insert(text.into(), strength.min(Shortcut::REPLACES));
        Ok(())
    }

    pub fn into_entries(self) -> Entries {
        let Self { mut entries, bigrams } = self;
        entries.weights.iter_mut().for_each(|prob| *prob = prob.max(probability(0)));
        entries.weights[WordId::BEGIN.0 as usize] = 0.0;
        // Some lists use the scale only to order their words.
        let total = entries.weights.iter().sum::<f64>();
        entries.weights.iter_mut().for_each(|prob| *prob /= total.max(1.0));
        entries.weights[WordId::UNKNOWN.0 as usize] += (1.0 - total).max(0.0);

        // No one lists a successor that is rarer than any word, unless its number is a rank.
        let starts_low = |successors: &&BTreeMap<usize, u32>| successors.values().any(|&f| f <= 2);
        let are_ranks = 2 * bigrams.values().filter(starts_low).count() > bigrams.len();
        let prob =
            |f: u32| if are_ranks { FIRST_RANK_PROB / f64::from(f.max(1)) } else { probability(f) };
        for (word, successors) in bigrams {
            let successors = successors.into_iter().map(|(next, f)| (next, prob(f)));
            entries.successors.insert(word, successors.collect());
        }
        entries.successors_lead = are_ranks;
        entries
    }
}
