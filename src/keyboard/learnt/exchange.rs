//! The user's dictionary as text, in the form that Gboard exports: for each entry a line of its
//! shortcut, its text and its language, with tabs between.

use core::fmt;

use super::{DictionaryEntry, Learnt, LearntError};

const HEADER: &str = "# Gboard Dictionary version:1\n";

/// Why a dictionary was not imported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ImportError {
    /// The line that is no entry, counted from 1; `None` if the entries do not all fit.
    pub line: Option<usize>,
    /// What is wrong.
    pub cause: LearntError,
}

impl fmt::Display for ImportError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.line.map_or(Ok(()), |line| write!(f, "line {line}: "))?;
        self.cause.fmt(f)
    }
}

impl core::error::Error for ImportError {}

/// `None` for a blank line or a comment. A line without a tab is just a text.
fn entry(line: &[u8]) -> Option<DictionaryEntry<'_>> {
    let mut cells =
        line.split(|&byte| byte == b'\t').map(|cell| str::from_utf8(cell).unwrap_or("").trim());
    let (first, second) = (cells.next()?, cells.next().unwrap_or(""));
    // A later version of the form has more columns.
    let language = cells.next().unwrap_or("");
    let (shortcut, text) = if second.is_empty() { ("", first) } else { (first, second) };
    (!text.is_empty() && !line.starts_with(b"# ")).then_some(DictionaryEntry {
        text,
        shortcut,
        language,
    })
}

/// Each entry, after the number of its line.
fn entries(text: &str) -> impl Iterator<Item = (usize, DictionaryEntry<'_>)> {
    let lines = text.strip_prefix('\u{FEFF}').unwrap_or(text).as_bytes().split(|&own| own == b'\n');
    (1..).zip(lines).filter_map(|(number, line)| Some((number, entry(line)?)))
}

impl Learnt<'_> {
    /// [Adds](Self::add) each entry of `text`, and gives their number. It is as Gboard exports it, or
    /// has a word or a phrase on each line. After an error, nothing has changed.
    ///
    /// ```
    /// let mut memory = [0; 2048];
    /// let mut learnt = tebak::keyboard::Learnt::new(&mut memory)?;
    /// assert_eq!(learnt.import("Zorblat\nomw\ton my way\ten-GB\n")?, 2);
    ///
    /// let mut text = String::new();
    /// learnt.export(|piece| text += piece);
    /// assert_eq!(text, "# Gboard Dictionary version:1\n\tZorblat\t\nomw\ton my way\ten-GB\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn import(&mut self, text: &str) -> Result<usize, ImportError> {
        let mut room = 0usize;
        for (line, entry) in entries(text) {
            let own = entry.with_keys(|keys| self.room_for(keys));
            room =
                room.saturating_add(own.map_err(|cause| ImportError { line: Some(line), cause })?);
        }
        self.reserve(room).map_err(|cause| ImportError { line: None, cause })?;
        Ok(entries(text)
            .filter_map(|(_, entry)| entry.with_keys(|keys| self.pin(keys)).ok())
            .count())
    }

    /// Passes the dictionary to `write` in pieces, in the form that [`import`](Self::import) and Gboard
    /// read.
    pub fn export(&self, mut write: impl FnMut(&str)) {
        write(HEADER);
        for DictionaryEntry { text, shortcut, language } in self.dictionary() {
            // After a space, such a shortcut does not start a comment.
            let margin = if shortcut.starts_with("# ") { " " } else { "" };
            [margin, shortcut, "\t", text, "\t", language, "\n"].into_iter().for_each(&mut write);
        }
    }
}
