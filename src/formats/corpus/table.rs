//! Sentences in a table: numbered, as Leipzig's and Tatoeba's are, or under a header that names
//! their column.

use std::collections::HashSet;

use super::json_lines::{TEXT_NAMES, is_prose};
use super::{MAX_TITLES, Wrapper};
use crate::formats::error::quote;
use crate::formats::table::cells::{self, Cells};
use crate::formats::table::names::find_column;
use crate::formats::table::numbers;

/// Prose may start a few lines with numbers and commas, so without tabs it takes more rows to tell.
const TELLING_ROWS: usize = 4;

pub(super) struct Rows {
    separator: char,
    has_quotes: bool,
    /// The place of the text, and whether no column follows it.
    place: usize,
    is_last: bool,
    is_numbered: bool,
    /// The lines above the rows that are still to come.
    headers: usize,
    skipped: Vec<String>,
    /// The start of a row whose quoted text goes on in the next line.
    open_row: String,
}

fn id(cells: &Cells) -> Option<f64> {
    numbers::value(cells.first().filter(|_| cells.len() > 1)?)
}

/// Whether the rows start with ids. Counts would repeat, or only fall.
fn are_numbered(rows: &[Cells], separator: char) -> bool {
    let ids: Vec<_> = rows.iter().filter_map(id).collect();
    let is_mostly = |count: usize| 10 * count >= 9 * rows.len();
    let rises = ids.windows(2).filter(|pair| pair[0] < pair[1]).count();
    match separator {
        '\t' => {
            let distinct: HashSet<_> = ids.iter().map(|id| id.to_bits()).collect();
            rises > 0 && 5 * distinct.len() >= 4 * rows.len()
        }
        ' ' => {
            ids.len() >= TELLING_ROWS
                && is_mostly(1 + ids.windows(2).filter(|pair| pair[1] - pair[0] == 1.0).count())
        }
        _ => ids.len() >= TELLING_ROWS && is_mostly(1 + rises),
    }
}

/// The lines, with those joined that a quoted cell runs over.
fn whole_rows(sample: &[String], separator: char) -> Vec<String> {
    let (mut rows, mut is_open) = (Vec::<String>::new(), false);
    for line in sample {
        let opens_cell = line.starts_with('"') || line.contains(&format!("{separator}\""));
        let is_odd = matches!(separator, ',' | ';') && line.matches('"').count() % 2 == 1;
        match rows.last_mut().filter(|_| is_open) {
            Some(row) => row.extend([" ", line]),
            None => rows.push(line.clone()),
        }
        is_open ^= is_odd && (is_open || opens_cell);
    }
    rows
}

impl Rows {
    /// The table that `sample` is, if it is one. It must be if the user `insists`.
    pub fn of(
        sample: &[String],
        field: Option<&str>,
        insists: bool,
    ) -> Result<Option<Self>, String> {
        for insists in [false, insists] {
            for separator in ['\t', ';', ',', ' '] {
                if let Some(rows) = Self::parted_by(separator, sample, field, insists)? {
                    return Ok(Some(rows));
                }
            }
        }
        if insists {
            Err("expected a table or JSON lines, but the lines have no columns".into())
        } else {
            Ok(None)
        }
    }

    fn parted_by(
        separator: char,
        sample: &[String],
        field: Option<&str>,
        insists: bool,
    ) -> Result<Option<Self>, String> {
        // Between tabs a sentence may be a quotation, and only a spreadsheet doubles its quotes.
        let has_quotes = separator != ' '
            && (separator != '\t' || sample.iter().any(|line| line.contains("\"\"")));
        let sample = whole_rows(sample, separator);
        let all: Vec<_> =
            sample.iter().map(|line| cells::split(line, separator, has_quotes)).collect();
        let top = &all[..all.len().min(MAX_TITLES + 1)];
        let text_place = |header: &Cells| match field {
            Some(field) => header.iter().position(|name| name.eq_ignore_ascii_case(field)),
            None => TEXT_NAMES
                .iter()
                .find_map(|names| header.iter().position(|name| names.include(name))),
        };
        // A header's names are short, and its rows as wide as it is.
        let is_header = |&at: &usize| {
            let (header, rows) = (&all[at], &all[at + 1..]);
            let fitting =
                rows.iter().filter(|row| row.len() == header.len() || id(row).is_some()).count();
            separator != ' '
                && header.len() > 1
                && text_place(header).is_some()
                && header.iter().all(|name| name.split(' ').count() <= 4)
                // Prose has a space after its commas.
                && (separator == '\t' || insists || !sample[at].contains(&format!("{separator} ")))
                && 4 * fitting >= (3 * rows.len()).max(1)
        };
        let header = (0..top.len()).find(is_header);
        let numbered = top
            .iter()
            .position(|row| id(row).is_some())
            .filter(|&at| are_numbered(&all[at..], separator));
        let is_table =
            separator != ' ' && 2 * all.iter().filter(|row| row.len() > 1).count() > all.len();
        let Some(headers) =
            header.map(|at| at + 1).or(numbered).or((insists && is_table).then_some(0))
        else {
            return Ok(None);
        };

        let rows = &all[headers..];
        let names = header.map_or(&[][..], |at| &all[at][..]);
        // A sentence that was not quoted may hold the separator, which only adds cells.
        let width = match (names.len(), separator) {
            (0, '\t') => rows.iter().map(Vec::len).max().unwrap_or(0),
            (0, ' ') => 2,
            (0, _) => rows.iter().map(Vec::len).filter(|&len| len > 1).min().unwrap_or(0),
            (width, _) => width,
        };
        let place = match (header.and_then(|at| text_place(&all[at])), field) {
            (Some(place), _) => place,
            (None, Some(field)) => find_column(names, width, field)?,
            (None, None) if separator == ' ' => 1,
            (None, None) => {
                let has_prose = |&at: &usize| {
                    3 * rows
                        .iter()
                        .filter(|row| row.get(at).is_some_and(|cell| is_prose(cell)))
                        .count()
                        > rows.len()
                };
                match Vec::from_iter((0..width).filter(has_prose))[..] {
                    [place] => place,
                    [] if insists => width.saturating_sub(1),
                    [] => return Ok(None),
                    [first, second, ..] => {
                        let (first, second) = (first + 1, second + 1);
                        return Err(format!(
                            "the columns {first} and {second} both hold text; name one with --text-field"
                        ));
                    }
                }
            }
        };
        Ok(Some(Self {
            separator,
            has_quotes,
            place,
            is_last: place + 1 == width,
            is_numbered: numbered.is_some(),
            headers,
            skipped: Vec::new(),
            open_row: String::new(),
        }))
    }

    /// The text of a row; `None` if it is quoted, and goes on in the next line.
    fn text_of(&self, row: &str) -> Result<Option<String>, String> {
        let mut rest = row.trim_start_matches(' ');
        for _ in 0..self.place {
            let quoted = cells::quoted_len(rest).filter(|_| self.has_quotes).unwrap_or(0);
            rest = match rest[quoted..].split_once(self.separator) {
                Some((_, rest)) => rest.trim_start_matches(' '),
                // A row whose text is empty may have lost its last separator.
                None if self.is_numbered && rest.trim().parse::<u64>().is_ok() => "",
                None => {
                    return Err(format!(
                        "expected text in column {}, found {}; --input-format text reads every line",
                        self.place + 1,
                        quote(row)
                    ));
                }
            };
        }
        let ends_cell = |&len: &usize| {
            rest[len..]
                .trim_start_matches(' ')
                .chars()
                .next()
                .is_none_or(|next| next == self.separator)
        };
        Ok(Some(match cells::quoted_len(rest).filter(|_| self.has_quotes) {
            Some(len) if ends_cell(&len) => rest[1..len - 1].replace("\"\"", "\""),
            None if self.has_quotes && self.separator != '\t' && rest.starts_with('"') => {
                return Ok(None);
            }
            _ if self.is_last => rest.into(),
            _ => rest.split(self.separator).next().unwrap_or_default().into(),
        }))
    }
}

/// The most bytes of a row over several lines. Beyond it, a quote was never closed.
const MAX_OPEN_ROW_LEN: usize = 1 << 16;

impl Wrapper for Rows {
    fn unwrap(&mut self, line: Option<&str>, text: &mut String) -> Result<(), String> {
        if !self.open_row.is_empty() && (line.is_none() || self.open_row.len() > MAX_OPEN_ROW_LEN) {
            return Err(format!("the quote in {} is never closed", quote(&self.open_row)));
        }
        let Some(line) = line else { return Ok(()) };
        let row = std::mem::take(&mut self.open_row) + line;
        if row.chars().all(|next| next == self.separator || next.is_whitespace()) {
            return Ok(());
        }
        if self.headers > 0 {
            self.headers -= 1;
            self.skipped.push(quote(line));
            return Ok(());
        }
        match self.text_of(&row)? {
            Some(cell) => text.extend([&cell, "\n"]),
            None => self.open_row = row + "\n",
        }
        Ok(())
    }

    fn notice(&self) -> String {
        let what = if self.is_numbered { "numbered sentences" } else { "a table" };
        let top = if self.skipped.is_empty() {
            String::new()
        } else {
            format!(", and {} at its top", self.skipped.join(", "))
        };
        format!("read column {} of {what}, and left out the other columns{top}", self.place + 1)
    }
}
