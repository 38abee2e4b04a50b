//! A whole file of JSON.

use serde::de::DeserializeOwned;

use super::Error;
use super::text::Lines;
use super::text::lines::{Breaks, MAX_LINE_LEN, too_long};

/// Reads all of `lines`.
pub(super) fn read<T: DeserializeOwned>(lines: &mut Lines) -> Result<T, Error> {
    let mut text = String::new();
    lines.breaks = Breaks::BlanksAndCommas;
    while let Some(line) = lines.next_line()? {
        if text.len() + line.len() > MAX_LINE_LEN {
            return Err(lines.error(too_long("file")));
        }
        text.extend([line, "\n"]);
    }
    serde_json::from_str(text.trim_end())
        .map_err(|error| lines.error_at(error.line() as u64, cause(error)))
}

/// The message of `error`, without its line.
pub(super) fn cause(error: serde_json::Error) -> String {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    format!("{cause}, at column {}", error.column())
}
