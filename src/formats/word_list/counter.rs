//! Adding up the entries of a list, some of which are phrases.

use super::Entries;
use crate::formats::error::quote;
use crate::formats::left_out::LeftOut;
use crate::formats::table::rows::is_blank;
use crate::text::{MAX_WORD_LEN, Tokenizer};

pub(super) fn not_one_word(found: &str) -> String {
    let found = quote(found);
    format!("expected one word, found {found}; counts of n-grams are for `tebak train --counts`")
}

#[derive(Default)]
pub(super) struct Counter {
    entries: Entries,
    words: usize,
    too_long: usize,
    phrases: Vec<(String, f64)>,
}

impl Counter {
    pub fn add(&mut self, entry: &str, count: f64) -> Result<(), String> {
        if entry.contains(is_blank) {
            self.phrases.push((entry.into(), count));
        } else if Tokenizer::PROSE.spell(entry).is_none() {
            self.too_long += 1;
        } else {
            let number = self.entries.number(entry)?;
            self.entries.weights[number] += count;
            self.words += 1;
        }
        Ok(())
    }

    pub fn into_entries(mut self, left_out: &mut LeftOut) -> Result<Entries, String> {
        let phrases = std::mem::take(&mut self.phrases);
        // It is a text, or counts of n-grams.
        if phrases.len() > self.words {
            return Err(not_one_word(&phrases[0].0));
        }
        // A word's own count includes its uses in phrases.
        let listed = self.entries.weights.len();
        for (phrase, count) in &phrases {
            for word in phrase.split(is_blank).filter(|word| word.contains(char::is_alphanumeric)) {
                if self.entries.find(word).is_none_or(|number| number >= listed) {
                    self.add(word, *count)?;
                }
            }
        }
        left_out.count("the order of the words in phrases", phrases.len());
        left_out.count(&format!("words of over {MAX_WORD_LEN} bytes"), self.too_long);
        self.entries.counts_to_frequencies();
        Ok(self.entries)
    }
}
