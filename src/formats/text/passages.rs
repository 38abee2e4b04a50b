//! A corpus, in pieces that no sentence crosses.

use super::Lines;
use super::lines::{MAX_LINE_LEN, too_long};
use crate::formats::Error;
use crate::text::Tokenizer;

/// The lines of a corpus or, if it is wrapped prose, its paragraphs.
///
/// ```
/// use tebak::formats::{Lines, Passages};
/// let mut passages = Passages::wrapped(Lines::new("book", &b"It was\nlate.\n\nEnd"[..])?);
/// assert_eq!(passages.next_passage()?, Some("It was late. "));
/// # Ok::<(), tebak::formats::Error>(())
/// ```
pub struct Passages<'a> {
    lines: Lines<'a>,
    /// Only for wrapped prose.
    paragraph: Option<String>,
}

impl<'a> Passages<'a> {
    /// A line end ends a sentence.
    pub fn new(lines: Lines<'a>) -> Self {
        Self { lines, paragraph: None }
    }

    /// A line end is a space; an empty line ends a sentence.
    pub fn wrapped(lines: Lines<'a>) -> Self {
        Self { lines, paragraph: Some(String::new()) }
    }

    /// `None` after the last.
    pub fn next_passage(&mut self) -> Result<Option<&str>, Error> {
        let Some(paragraph) = &mut self.paragraph else {
            return self.lines.next_line();
        };
        paragraph.clear();
        while let Some(line) = self.lines.next_line()? {
            if paragraph.len() + line.len() > MAX_LINE_LEN {
                return Err(self.lines.error(too_long("paragraph")));
            } else if !line.chars().all(|next| Tokenizer::PROSE.is_blank(next)) {
                paragraph.extend([line, " "]);
            } else if !paragraph.is_empty() {
                break;
            }
        }
        Ok((!paragraph.is_empty()).then_some(paragraph))
    }

    /// An error at the end of the passage that was read last.
    pub fn error(&self, cause: impl std::fmt::Display) -> Error {
        self.lines.error(cause)
    }
}
