//! A back-off model from whichever kind of file holds one.

use super::text::Lines;
use super::word_list::{self, Columns};
use super::{Error, Form, arpa};
use crate::train::Progress;
use crate::train::ngram::BackoffModel;

/// Reads an [ARPA file](arpa) or a [word list](word_list), which are told apart by their content.
pub fn read_backoff_model(lines: Lines, progress: &dyn Progress) -> Result<BackoffModel, Error> {
    read_backoff_model_by(lines, &Columns::default(), progress)
}

/// The same. It is a list if any of its `columns` are named.
pub fn read_backoff_model_by(
    mut lines: Lines,
    columns: &Columns,
    progress: &dyn Progress,
) -> Result<BackoffModel, Error> {
    let is_list = match lines.named_form(Form::MODELS)? {
        Some(form) => form != Form::Arpa,
        None => columns.are_named() || word_list::form(&mut lines)?.is_some(),
    };
    if is_list {
        return word_list::read_columns(lines, columns, progress);
    }
    // Any amount of text may come before an ARPA file's start, so the sample may not show it.
    if arpa::find_start(&mut lines)? {
        return arpa::read_rest(lines, progress);
    }
    Err(lines.error(format!("{}; nor a word list, which has one word a line", arpa::NO_START)))
}
