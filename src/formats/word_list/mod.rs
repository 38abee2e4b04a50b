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

use super::error::quote;
use super::table::cells;
use super::table::rows::{Layout, is_blank};
use super::text::Lines;
use super::{Content, Error};
use crate::train::Progress;
use crate::train::ngram::BackoffModel;
use entries::Entries;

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
                for_each_word(lines, |word| add(&mut entries, word, 1.0))?;
            }
        }
        entries.counts_to_frequencies();
    }
    entries.into_model().map_err(|cause| Error { cause, ..whole_file })
}

/// Reads one word a line, as a person or a spreadsheet writes them.
#[doc(hidden)]
pub fn words(lines: Lines) -> Result<Vec<String>, Error> {
    let mut words = Vec::new();
    for_each_word(lines.tidied(), |word| {
        if word.contains(is_blank) {
            return Err("expected one word a line".into());
        }
        words.push(word.to_owned());
        Ok(())
    })?;
    Ok(words)
}

fn for_each_word(
    mut lines: Lines,
    mut visit: impl FnMut(&str) -> Result<(), String>,
) -> Result<(), Error> {
    let sample = lines.sample()?;
    let is_exported = |separator: &char| {
        let is_cell = |line: &&String| {
            line.len() > 1
                && (line.ends_with(*separator) || cells::quoted_len(line) == Some(line.len()))
        };
        2 * sample.iter().filter(is_cell).count() > sample.len()
    };
    let separator = [',', ';'].into_iter().find(is_exported);
    while let Some(line) = lines.next_line()? {
        let word = separator
            .map_or(line.to_owned(), |separator| cells::split(line, separator, true).join(" "));
        let word = word.trim_matches(is_blank);
        if !word.is_empty() {
            visit(word).map_err(|cause| lines.error(cause))?;
        }
    }
    Ok(())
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
