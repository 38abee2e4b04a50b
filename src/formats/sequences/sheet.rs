//! A table of steps, as columns of cells under their names.

use std::collections::HashSet;

use super::names::is_known_name;
use crate::formats::Error;
use crate::formats::error::quote;
use crate::formats::left_out::{LeftOut, MAX_TITLES};
use crate::formats::table::cells::{self, Cells};
use crate::formats::table::numbers::is_called_total;
use crate::formats::text::Lines;
use crate::formats::text::lines::Breaks;

/// As many as a vector may have numbers, and some more.
const MAX_COLUMNS: usize = 1 << 16;

/// Fewer lines of whole numbers between blanks may well be sequences.
const TELLING_ROWS: usize = 10;

/// A reading, with a decimal point or comma.
pub(super) fn number(cell: &str) -> Option<f64> {
    let number = cell.parse().or_else(|_| cell.replace(',', ".").replace('−', "-").parse());
    number.ok().filter(|number: &f64| number.is_finite())
}

/// Whether a cell is a date or a time of day.
pub(super) fn is_moment(cell: &str) -> bool {
    let first = cell.split([' ', 'T']).next().unwrap_or_default();
    let parts: Vec<_> = first.split(['-', '/', ':', '.']).collect();
    parts.iter().all(|part| part.parse::<u32>().is_ok())
        && (parts.len() > 2 || (parts.len() == 2 && first.contains([':', '-'])))
        && !cell.contains([',', ';', '\t'])
}

fn is_value(cell: &str) -> bool {
    number(cell).is_some() || is_moment(cell)
}

/// How a table is laid out.
pub(super) struct Layout {
    /// A space stands for any blanks, and NUL for none, in a table of one column.
    separator: char,
    /// The lines above the rows, of which the last names the columns.
    headers: usize,
    names: Vec<String>,
}

impl Layout {
    /// The table that `sample` is, if it has a header or dates, or if the user `insists`.
    pub fn of(sample: &[String], insists: bool) -> Option<Self> {
        let comments = sample.iter().take_while(|line| line.starts_with('#')).count();
        let separators = ['\t', ';', ',', ' ', '\0'];
        let headed = separators.into_iter().find_map(|separator| {
            let rows: Vec<_> = sample.iter().map(|line| split(line, separator)).collect();
            // NumPy writes the header as a comment.
            let places = comments.saturating_sub(1)..rows.len().min(comments + MAX_TITLES);
            let headers =
                places.filter(|&at| is_header(&rows[at], &rows[at + 1..], separator, insists));
            // Of two that fit, the first may be a title of as many words, or the second the units.
            let known = |at: usize| rows[at].iter().filter(|name| is_known_name(name)).count();
            let is_filled =
                |at: usize| rows[at + 1..].iter().any(|row| row.len() >= rows[at].len());
            let at = headers.rev().max_by_key(|&at| {
                (known(at), is_filled(at), if separator == ' ' { at } else { 0 })
            })?;
            let mut names: Vec<_> = rows[at].iter().map(|name| name.to_string()).collect();
            if has_row_names(&rows[at], &rows[at + 1..]) {
                names.insert(0, String::new());
            }
            Some(Self { separator, headers: at + 1, names })
        });
        headed.or_else(|| {
            // Dates are no symbols.
            let is_dated = |line: &String| {
                line.split([',', ';', '\t']).next().is_some_and(is_moment)
                    && line.contains([',', ';', '\t'])
            };
            let are_dated = sample.len() > comments + 1 && sample[comments..].iter().all(is_dated);
            let first = sample.get(comments).filter(|_| insists || are_dated)?;
            let separator =
                separators.into_iter().find(|&next| first.contains(next)).unwrap_or('\0');
            Some(Self {
                separator,
                headers: comments,
                names: vec![String::new(); split(first, separator).len()],
            })
        })
    }
}

fn split(line: &str, separator: char) -> Cells<'_> {
    cells::split(line.strip_prefix('#').unwrap_or(line), separator, true)
}

/// R starts each row with its name, which has none in the header.
fn has_row_names(names: &Cells, rows: &[Cells]) -> bool {
    let longer = rows.iter().filter(|row| row.len() == names.len() + 1).count();
    let distinct: HashSet<_> = rows.iter().filter_map(|row| row.first()).collect();
    let is_numbered = distinct.iter().all(|name| name.parse::<u64>().is_ok());
    names.len() > 1 && 10 * longer >= 9 * rows.len() && distinct.len() == rows.len() && is_numbered
}

/// A file of sequences may have lines of one length too, so the names must be known, or stand above
/// numbers, and must not come back as steps.
fn is_header(names: &Cells, rows: &[Cells], separator: char, insists: bool) -> bool {
    let shift = usize::from(has_row_names(names, rows));
    let is_most = |count: usize| 5 * count >= (4 * rows.len()).max(1);
    let column = |at: usize| {
        rows.iter().filter(|row| *row != names).filter_map(move |row| row.get(at + shift))
    };
    let is_one_column = separator == '\0';
    let is_name = |(at, name): (usize, &std::borrow::Cow<str>)| {
        // pandas numbers the columns that have no name.
        let is_ordinal = names[0].is_empty() && at > 0 && *name == (at - 1).to_string();
        (name.is_empty() && at == 0)
            || is_ordinal
            || (!is_value(name) && !name.is_empty() && column(at).all(|cell| cell != name))
    };
    let is_narrow =
        |row: &&Cells| row.len() <= names.len() + shift && (row.len() > 1 || is_one_column);
    if (names.len() < 2 && !is_one_column)
        || names.is_empty()
        || !names.iter().enumerate().all(is_name)
        || !is_most(rows.iter().filter(is_narrow).count())
        || !rows.iter().any(|row| row.len() + usize::from(separator != ' ') >= names.len() + shift)
    {
        return false;
    }
    // One row may hold units.
    let has_values = |at: usize| {
        let values = column(at).filter(|cell| is_value(cell)).count();
        values > 0 && (is_most(values) || (values > 1 && values + 1 == rows.len()))
    };
    let known = names.iter().filter(|name| is_known_name(name)).count();
    let is_even = || is_most(rows.iter().filter(|row| row.len() == names.len()).count());
    let is_known = match separator {
        '\0' => known > 0 && rows.iter().all(|row| row.iter().all(|cell| !cell.contains(' '))),
        ' ' => known == names.len() && is_even(),
        _ => known > 0 && is_even(),
    };
    // A few short lines of symbols may have numbers among them.
    let has_readings =
        || rows.iter().flatten().any(|cell| is_value(cell) && cell.parse::<u64>().is_err());
    let is_telling = separator != ' '
        || names.iter().any(|name| name.len() > 1 && is_known_name(name))
        || rows.len() >= TELLING_ROWS
        || has_readings();
    let has_values = is_telling && (0..names.len()).any(has_values);
    has_values || is_known || (insists && !rows.iter().flatten().any(|cell| names.contains(cell)))
}

/// The cells of a column, each ended by a tab. That takes far less memory than a string for each.
#[derive(Clone, Default)]
pub(super) struct Column {
    pub name: String,
    text: String,
}

impl Column {
    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        self.text.split_terminator('\t')
    }
}

/// All of a table is read first, since the rows of its sequences may be mixed.
pub(super) struct Sheet {
    pub columns: Vec<Column>,
    /// For each row, its line, and whether an empty line or the header again came before it.
    pub rows: Vec<(u64, bool)>,
}

impl Sheet {
    pub fn read(lines: &mut Lines, layout: &Layout, left_out: &mut LeftOut) -> Result<Self, Error> {
        let Layout { separator, mut headers, ref names } = *layout;
        if names.len() > MAX_COLUMNS {
            return Err(lines
                .error(format!("the table has over {MAX_COLUMNS} columns, which is the limit")));
        }
        lines.hold_in_memory();
        lines.breaks = Breaks::BlanksAndCommas;
        let columns = names.iter().map(|name| Column { name: name.clone(), text: String::new() });
        let mut sheet = Self { columns: columns.collect(), rows: Vec::new() };
        let (mut header, mut is_apart, mut comments) = (None::<String>, false, 0);
        while let (number, Some(line)) = (lines.number() + 1, lines.next_line()?) {
            let cells = split(line, separator);
            if headers > 0 && !line.trim_ascii().is_empty() {
                headers -= 1;
                match line.starts_with('#') {
                    _ if headers == 0 && names.iter().any(|name| !name.is_empty()) => {
                        header = Some(line.into())
                    }
                    true => comments += 1,
                    false => left_out.title(line),
                }
            } else if cells.is_empty() || header.as_deref() == Some(line) {
                is_apart = true;
            } else if line.starts_with("# ") {
                comments += 1;
            } else if cells.len() > names.len() {
                let cause = format!(
                    "expected {} cells, found {} in {}",
                    names.len(),
                    cells.len(),
                    quote(line)
                );
                return Err(lines.error(cause));
            } else {
                for (at, column) in sheet.columns.iter_mut().enumerate() {
                    column.text.extend([
                        &*cells.get(at).map(|cell| cell.replace('\t', " ")).unwrap_or_default(),
                        "\t",
                    ]);
                }
                sheet.rows.push((number, std::mem::take(&mut is_apart)));
            }
        }
        left_out.count("comments", comments);
        sheet.drop_units(left_out);
        sheet.drop_total(left_out);
        Ok(sheet)
    }

    /// Takes off a last row that starts with a word such as `Total`, unless that is a step like others.
    fn drop_total(&mut self, left_out: &mut LeftOut) {
        let has_values =
            self.columns.iter().any(|column| column.cells().next().is_some_and(is_value));
        let totals = self
            .columns
            .iter()
            .take(1)
            .flat_map(Column::cells)
            .enumerate()
            .filter(|(_, cell)| is_called_total(cell));
        if has_values && totals.map(|(row, _)| row + 1).eq([self.rows.len()]) {
            left_out.add("the row of totals");
            self.rows.pop();
            for Column { text, .. } in &mut self.columns {
                text.pop();
                text.truncate(text.rfind('\t').map_or(0, |end| end + 1));
            }
        }
    }

    /// Takes off a first row that has no value, if the next has some.
    fn drop_units(&mut self, left_out: &mut LeftOut) {
        let has_value =
            |row| self.columns.iter().any(|column| column.cells().nth(row).is_some_and(is_value));
        if self.rows.len() > 2 && !has_value(0) && has_value(1) && has_value(2) {
            left_out.add(format!("line {}, which has no numbers", self.rows.remove(0).0));
            for Column { text, .. } in &mut self.columns {
                text.drain(..text.find('\t').map_or(0, |end| end + 1));
            }
        }
    }
}
