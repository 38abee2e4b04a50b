//! Counting n-grams by sorting the places where they occur.

use rayon::prelude::*;

use super::trie::{Node, PerNgram, Trie};
use crate::ngram::WordId;
use crate::text::Tokenizer;

/// How often each n-gram of a [`Corpus`](super::Corpus) occurs.
#[derive(Clone, Debug)]
pub struct Counts {
    pub(super) tokenizer: Tokenizer,
    pub(super) trie: Trie,
    pub(super) counts: PerNgram<u64>,
}

/// An n-gram at one place in the text.
#[derive(Clone, Copy, Default)]
struct Occurrence {
    entry: u32,
    /// The position of its last word.
    end: u32,
    /// The word after it.
    next: u32,
}

impl Counts {
    /// `trie` holds the unigrams, and `tokens` their ids with the markers of each sentence.
    pub(super) fn of_tokens(
        tokenizer: Tokenizer,
        mut trie: Trie,
        tokens: &[u32],
        order: usize,
    ) -> Self {
        let mut unigram_counts = vec![0; trie.words.len()];
        tokens.iter().for_each(|&word| unigram_counts[word as usize] += 1);
        let mut occurrences = unigram_occurrences(tokens, &unigram_counts);
        let mut counts = vec![unigram_counts];
        // By position, the entry of the n-gram of the last order done that ends there.
        let mut ending_at = tokens.to_vec();

        for n in 1..order {
            occurrences
                .par_chunk_by_mut(|left, right| left.entry == right.entry)
                .for_each(|same| same.sort_unstable_by_key(|occurrence| occurrence.next));
            let (level, level_counts) = extend(&mut occurrences, &ending_at);
            trie.levels.push(level);
            counts.push(level_counts);
            if n + 1 < order {
                for occurrence in &occurrences {
                    ending_at[occurrence.end as usize] = occurrence.entry;
                }
                occurrences.retain(|occurrence| occurrence.next != WordId::END.0);
                occurrences
                    .par_iter_mut()
                    .for_each(|occurrence| occurrence.next = tokens[occurrence.end as usize + 1]);
            }
        }
        Self { tokenizer, trie, counts }
    }
}

/// Each token that has a successor, sorted by word.
fn unigram_occurrences(tokens: &[u32], counts: &[u64]) -> Vec<Occurrence> {
    let mut total = 0;
    let mut slots = Vec::with_capacity(counts.len());
    for (&count, word) in counts.iter().zip(0..) {
        slots.push(total);
        total += if word == WordId::END.0 { 0 } else { count as usize };
    }
    let mut occurrences = vec![Occurrence::default(); total];
    for (pair, end) in tokens.windows(2).zip(0..).filter(|(pair, _)| pair[0] != WordId::END.0) {
        let slot = &mut slots[pair[0] as usize];
        occurrences[*slot] = Occurrence { entry: pair[0], end, next: pair[1] };
        *slot += 1;
    }
    occurrences
}

/// Lengthens each sorted occurrence by its next word, and lists the n-grams that result.
fn extend(occurrences: &mut [Occurrence], ending_at: &[u32]) -> (Vec<Node>, Vec<u64>) {
    let (mut level, mut counts) = (Vec::new(), Vec::new());
    for same in occurrences.chunk_by_mut(|a, b| (a.entry, a.next) == (b.entry, b.next)) {
        let Occurrence { entry: context, end, next } = same[0];
        for occurrence in same.iter_mut() {
            occurrence.entry = level.len() as u32;
            occurrence.end += 1;
        }
        level.push(Node { context, suffix: ending_at[end as usize + 1], word: WordId(next) });
        counts.push(same.len() as u64);
    }
    (level, counts)
}
