//! A back-off model from whichever kind of file holds one.

use super::text::Lines;
use super::{Content, Error, arpa, word_list};
use crate::train::Progress;
use crate::train::ngram::BackoffModel;

/// Reads an [ARPA file](arpa) or a [word list](word_list), which are told apart by their content.
pub fn read_backoff_model(
    mut lines: Lines,
    progress: &dyn Progress,
) -> Result<BackoffModel, Error> {
    if matches!(lines.content()?, Content::Combined | Content::Counts | Content::Words) {
        return word_list::read(lines, progress);
    }
    // Any amount of text may come before an ARPA file's start, so the sample may not show it.
    if arpa::find_start(&mut lines)? {
        return arpa::read_rest(lines, progress);
    }
    Err(lines.error(format!(
        "{}; nor a word list, which has one word and at most one number a line",
        arpa::NO_START
    )))
}
