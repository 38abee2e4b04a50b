//! The [letter n-gram](crate::ngram::letters) of a vocabulary, by interpolated absolute discounting.
//!
//! Each word counts once, however common it is: the words that a model lacks look like its rare ones.

use std::cmp::Reverse;
use std::iter::once;

use foldhash::HashMap;

use super::lexicon::{Lexicon, sixteenths};
use crate::ngram::letters::{COST_BITS, EDGE, MAX_COST, ORDER, place};
use crate::text::fold::{self, Letter};

const DISCOUNT: f64 = 0.8;
/// The table takes about a fortieth of a word list's bytes, within these bounds.
const WORDS_A_SLOT: usize = 8;
const SLOTS: (usize, usize) = (128, 8192);

/// What followed a context: how often, and how many different letters.
#[derive(Default)]
struct Successors {
    total: u32,
    distinct: u32,
}

pub(super) fn table(lexicon: &Lexicon) -> Vec<u8> {
    let spell = |word| once(EDGE).chain(fold::letters(word)).chain(once(EDGE)).collect();
    let words: Vec<Vec<Letter>> = lexicon.words().map(spell).collect();
    let mut counts = HashMap::<&[Letter], u32>::default();
    for word in &words {
        for end in 2..=word.len() {
            (1..=ORDER.min(end))
                .for_each(|len| *counts.entry(&word[end - len..end]).or_default() += 1);
        }
    }
    let mut contexts = HashMap::<&[Letter], Successors>::default();
    for (ngram, count) in &counts {
        let successors = contexts.entry(&ngram[..ngram.len() - 1]).or_default();
        (successors.total, successors.distinct) =
            (successors.total + count, successors.distinct + 1);
    }
    let probability = |ngram: &[Letter]| {
        (0..ngram.len()).rev().fold(0.0, |shorter, start| {
            let Successors { total, distinct } = contexts[&ngram[start..ngram.len() - 1]];
            let own = f64::from(counts[&ngram[start..]]) - DISCOUNT;
            (own + DISCOUNT * f64::from(distinct) * shorter) / f64::from(total)
        })
    };

    // The commonest n-grams get the slots. None is commoner than its context or its suffix.
    let mut ngrams: Vec<_> = counts.iter().map(|(&ngram, &count)| (ngram, count)).collect();
    ngrams.sort_unstable_by_key(|&(ngram, count)| {
        (ngram.len() > 1, Reverse(count), ngram.len(), ngram)
    });
    let mut slots = vec![0u16; (words.len() / WORDS_A_SLOT).clamp(SLOTS.0, SLOTS.1) & !1];
    for (ngram, _) in ngrams.into_iter().filter(|&(ngram, count)| ngram.len() == 1 || count > 1) {
        let (first, fingerprint) = place(ngram, slots.len());
        if let Some(slot) = slots[first..first + 2].iter_mut().find(|slot| **slot == 0) {
            let cost = sixteenths(-libm::log10(probability(ngram)) as f32);
            *slot = fingerprint << COST_BITS | u16::from(cost).min(MAX_COST);
        }
    }
    slots.into_iter().flat_map(u16::to_le_bytes).collect()
}
