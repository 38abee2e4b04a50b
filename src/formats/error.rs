//! What is wrong with a file, and where.

/// What is wrong with a file, and where. It prints as `file:line: cause`.
#[derive(Debug, thiserror::Error)]
#[error("{file}{}: {cause}", line.map(|line| format!(":{line}")).unwrap_or_default())]
#[non_exhaustive]
pub struct Error {
    /// The name that the file was opened under.
    pub file: String,
    /// Counted from 1; `None` if no line was read.
    pub line: Option<u64>,
    /// What is wrong.
    pub cause: String,
}

/// The start of `text`, escaped for a message.
pub(super) fn quote(text: &str) -> String {
    format!("{:?}", text.chars().take(40).collect::<String>())
}
