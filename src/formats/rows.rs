//! Tables of words and numbers, whose layout is told from their first rows.

use std::borrow::Cow;

use super::error::quote;
use super::{Error, Lines};
use crate::text::Tokenizer;
use crate::train::Progress;

/// A title, and the names of the columns.
const MAX_HEADER_ROWS: usize = 2;

/// Only ASCII blanks separate fields: a word may hold a no-break space.
pub(super) fn is_blank(character: char) -> bool {
    Tokenizer::PRETOKENIZED.is_blank(character)
}

/// How a row is laid out.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    /// A space stands for any blank.
    separator: char,
    number_first: bool,
}

pub(super) struct Row<'a> {
    /// One word, or several between blanks.
    pub words: Cow<'a, str>,
    /// With a decimal point, if it has decimals.
    pub number: Cow<'a, str>,
    written: Cow<'a, str>,
}

/// Whether `12.345` or `12,345` in a table has decimals, or is twelve thousand and more.
#[derive(Default)]
struct Doubt {
    /// The first such number, and its line.
    first: Option<(String, u64)>,
    has_whole_numbers: bool,
    has_other_decimals: bool,
}

impl Doubt {
    fn add(&mut self, row: &Row, line: u64) {
        match row.number.split_once('.') {
            Some((whole, rest)) if whole.len() <= 3 && whole != "0" && rest.len() == 3 => {
                self.first.get_or_insert_with(|| (row.written.to_string(), line));
            }
            Some(_) => self.has_other_decimals = true,
            None => self.has_whole_numbers = true,
        }
    }

    fn unsettled(self) -> Option<(String, u64)> {
        let is_doubtful =
            |(number, _): &(String, u64)| self.has_whole_numbers || number.contains(',');
        self.first.filter(is_doubtful).filter(|_| !self.has_other_decimals)
    }
}

impl Layout {
    /// The layout that most rows of `sample` have, if there is one.
    pub fn of(sample: &[String]) -> Option<Self> {
        let layouts = [false, true].into_iter().flat_map(|number_first| {
            [';', ',', ' '].map(|separator| Self { separator, number_first })
        });
        let fits = |layout: &Self| sample.iter().filter(|row| layout.row(row).is_some()).count();
        layouts
            .rev()
            .max_by_key(fits)
            .filter(|layout| fits(layout) >= sample.len().div_ceil(2).max(1))
    }

    fn row(self, line: &str) -> Option<Row<'_>> {
        let is_separator =
            |next| if self.separator == ' ' { is_blank(next) } else { next == self.separator };
        let line = line.trim_matches(is_blank);
        let (words, number) = match self.number_first {
            true => line.split_once(is_separator).map(|(number, words)| (words, number))?,
            false => line.rsplit_once(is_separator)?,
        };
        let is_one_cell = self.separator == ' '
            || words.trim_matches(is_blank).starts_with('"')
            || words.len() == 1
            || !words.contains(|next| is_blank(next) || next == self.separator);
        let [words, written] = [words, number].map(|cell| self.cell(cell));
        let number =
            if written.contains(',') { written.replace(',', ".").into() } else { written.clone() };
        let is_number = number.starts_with(|first: char| first.is_ascii_digit())
            && number.parse().is_ok_and(f64::is_finite);
        (is_number && is_one_cell && !words.is_empty()).then_some(Row { words, number, written })
    }

    /// A spreadsheet may quote a cell.
    fn cell(self, cell: &str) -> Cow<'_, str> {
        let cell = cell.trim_matches(is_blank);
        let quoted = cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"'));
        match quoted.filter(|_| self.separator != ' ') {
            Some(quoted) => quoted.replace("\"\"", "\"").into(),
            None => cell.into(),
        }
    }

    /// Passes each row to `visit`. A header is skipped with a warning, unless it is the number of
    /// the rows, as tongrams writes it.
    pub fn for_each_row(
        self,
        mut lines: Lines,
        progress: &dyn Progress,
        mut visit: impl FnMut(Row) -> Result<(), String>,
    ) -> Result<(), Error> {
        let (mut rows, mut headers, mut claimed) = (0u64, Vec::new(), None::<u64>);
        let mut doubt = Doubt::default();
        while let (number, Some(line)) = (lines.number() + 1, lines.next_line()?) {
            let line = line.trim_matches(is_blank);
            let outcome = match self.row(line) {
                Some(row) => {
                    doubt.add(&row, number);
                    visit(row).map(|()| rows += 1)
                }
                None if line.chars().all(|next| next == self.separator) => Ok(()),
                None if rows == 0 && claimed.is_none() && line.parse::<u64>().is_ok() => {
                    claimed = line.parse().ok();
                    Ok(())
                }
                None if rows == 0
                    && headers.len() < MAX_HEADER_ROWS
                    && !has_grouped_digits(line) =>
                {
                    headers.push(quote(line));
                    Ok(())
                }
                None => Err(format!("expected a word and a plain number, found {}", quote(line))),
            };
            outcome.map_err(|cause| lines.error(cause))?;
        }
        if let Some((number, line)) = doubt.unsettled() {
            let cause =
                format!("{number} may be thousands or decimals; write counts without separators");
            return Err(lines.error_at(line, cause));
        }
        if let Some(claimed) = claimed.filter(|&claimed| claimed > rows) {
            return Err(
                lines.error(format!("the file is cut short: it has {rows} of {claimed} rows"))
            );
        }
        for header in headers {
            progress.warn(&format!("took {header} for a header"));
        }
        Ok(())
    }
}

/// As in `1,234,567`, which is a faulty count and no header.
fn has_grouped_digits(line: &str) -> bool {
    let is_group = |bytes: &[u8]| matches!(bytes, [b'0'..=b'9', b'.' | b',', b'0'..=b'9']);
    line.as_bytes().windows(3).any(is_group)
}
