//! Word lists: `word count` frequencies, plain words, and Android's `.combined`.
//!
//! ```
//! use tebak::formats::{Lines, word_list};
//! use tebak::train::{PackOptions, Quiet};
//!
//! let lines = Lines::new("list", &b"makan 30\nmakam 2\nminum 9"[..])?;
//! let blob = word_list::read(lines, &Quiet)?.pack(&PackOptions::default(), &Quiet)?;
//! let model = tebak::ngram::Model::open(&blob)?;
//! assert_eq!(tebak::keyboard::suggest(&model, "mau ma").next().unwrap().text, "makan");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod combined;
mod entries;

use entries::Entries;

use super::error::quote;
use super::rows::{Layout, is_blank};
use super::{Content, Error, Lines};
use crate::train::{BackoffModel, Progress};

/// Reads a list of any of these kinds. Its model splits text as prose.
pub fn read(lines: Lines, progress: &dyn Progress) -> Result<BackoffModel, Error> {
    let mut lines = lines.tidied();
    let whole_file = lines.error_at(0, "");
    let mut entries = Entries::default();
    if lines.content()? == Content::Combined {
        combined::read(lines, &mut entries, progress)?;
    } else {
        match Layout::of(&lines.sample()?) {
            Some(layout) => layout.for_each_row(lines, progress, |row| {
                add(&mut entries, &row.words, row.number.parse().unwrap_or_default())
            })?,
            None => {
                progress.warn("the list has no counts, so its words are equally likely");
                while let Some(line) = lines.next_line()? {
                    let word = line.trim_matches(is_blank);
                    let added = if word.is_empty() { Ok(()) } else { add(&mut entries, word, 1.0) };
                    added.map_err(|cause| lines.error(cause))?;
                }
            }
        }
        entries.counts_to_frequencies();
    }
    entries.into_model().map_err(|cause| Error { cause, ..whole_file })
}

fn add(entries: &mut Entries, word: &str, count: f64) -> Result<(), String> {
    if word.contains(is_blank) {
        return Err(format!(
            "expected one word, found {}; counts of n-grams are for `tebak train --counts`",
            quote(word)
        ));
    }
    let number = entries.number(word)?;
    entries.weights[number] += count;
    Ok(())
}
