//! Word lists: frequencies, plain words, Hunspell's stems, and Android's `.combined` and `.dict`.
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

mod android;
mod columns;
mod combined;
mod counter;
mod dict;
mod entries;
mod hunspell;
mod sheet;
mod table;

use super::left_out::LeftOut;
use super::table::cells;
use super::table::rows::is_blank;
use super::text::Lines;
use super::text::decode::DICT_MAGIC;
use super::{Content, Error, Form};
use crate::train::Progress;
use crate::train::ngram::BackoffModel;
#[doc(hidden)]
pub use columns::Columns;
use counter::Counter;
use entries::Entries;

/// Reads a list of any of these kinds. Its model splits text as prose.
pub fn read(lines: Lines, progress: &dyn Progress) -> Result<BackoffModel, Error> {
    read_columns(lines, &Columns::default(), progress)
}

pub(super) fn read_columns(
    lines: Lines,
    columns: &Columns,
    progress: &dyn Progress,
) -> Result<BackoffModel, Error> {
    let mut lines = lines.tidied();
    lines.hold_in_memory();
    let form = match lines.named_form(Form::MODELS)? {
        Some(form) => form,
        None if columns.are_named() => Form::Table,
        None => form(&mut lines)?.unwrap_or(Form::Table),
    };
    let mut left_out = LeftOut::default();
    let (entries, read) = match form {
        Form::Dict => {
            let bytes = lines.take_bytes(dict::MAX_LEN + 1)?;
            (dict::read(&bytes).map_err(|cause| lines.error(cause))?, None)
        }
        Form::Combined => (combined::read(&mut lines, &mut left_out)?, None),
        Form::Hunspell => {
            let read = "read the stems of a Hunspell dictionary as equally likely";
            (hunspell::read(&mut lines, &mut left_out)?, Some(read.into()))
        }
        Form::Words => {
            let mut counter = Counter::default();
            for_each_word(&mut lines, |word| counter.add(word, 1.0))?;
            (counter.into_entries(&mut left_out).map_err(|cause| lines.error_at(0, cause))?, None)
        }
        _ => table::read(&mut lines, columns, &mut left_out, progress)?,
    };
    let model = entries.into_model().map_err(|cause| lines.error_at(0, cause))?;
    if read.is_some() || !left_out.is_empty() {
        progress.warn(&left_out.notice(read.as_deref().unwrap_or("read as a word list")));
    }
    Ok(model)
}

/// The kind of list that `lines` seem to be, if any.
pub(super) fn form(lines: &mut Lines) -> Result<Option<Form>, Error> {
    let (content, sample) = (lines.content()?, lines.sample()?);
    Ok(match content {
        Content::Combined if lines.peek_bytes(DICT_MAGIC.len())? == DICT_MAGIC => Some(Form::Dict),
        Content::Combined => Some(Form::Combined),
        Content::Arpa => None,
        _ if hunspell::starts(&sample) => Some(Form::Hunspell),
        Content::Counts | Content::Words => Some(Form::Table),
        _ => table::starts(&sample).then_some(Form::Table),
    })
}

/// Reads one word a line, as a person or a spreadsheet writes them.
#[doc(hidden)]
pub fn words(lines: Lines) -> Result<Vec<String>, Error> {
    let mut words = Vec::new();
    lines.hold_in_memory();
    for_each_word(&mut lines.tidied(), |word| {
        if word.contains(is_blank) {
            return Err("expected one word a line".into());
        }
        words.push(word.to_owned());
        Ok(())
    })?;
    Ok(words)
}

fn for_each_word(
    lines: &mut Lines,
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
