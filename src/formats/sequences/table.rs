//! From a table with a row for each step to its sequences.

use indexmap::IndexMap;

use super::record::{Record, Text};
use super::roles::{Roles, Wanted, list};
use super::sheet::{Layout, Sheet, number};
use crate::formats::Error;
use crate::formats::error::quote;
use crate::formats::left_out::LeftOut;
use crate::formats::text::Lines;

/// A time that can be put in order.
#[derive(Clone, Copy, PartialEq)]
enum Time<'s> {
    Number(f64),
    /// It starts with its year, and so sorts as text.
    Iso(&'s str),
    /// A year, and a day and a month in either order.
    Date([u32; 3]),
}

impl<'s> Time<'s> {
    fn of(cell: &'s str) -> Option<Self> {
        let parts: Vec<_> = cell.split(|next: char| !next.is_ascii_digit()).take(5).collect();
        number(cell).map(Self::Number).or_else(|| match parts[..] {
            [year, ref rest @ ..] if year.len() == 4 && rest.iter().all(|part| part.len() == 2) => {
                Some(Self::Iso(cell))
            }
            [first, second, year, ..] if year.len() == 4 => {
                Some(Self::Date([year.parse().ok()?, first.parse().ok()?, second.parse().ok()?]))
            }
            _ => None,
        })
    }

    /// However the two are read.
    fn is_before(self, other: Self) -> bool {
        let swapped = |[year, first, second]: [u32; 3]| [year, second, first];
        match (self, other) {
            (Self::Number(own), Self::Number(other)) => own < other,
            (Self::Iso(own), Self::Iso(other)) => own < other,
            (Self::Date(own), Self::Date(other)) => own < other && swapped(own) < swapped(other),
            _ => false,
        }
    }
}

struct Growing<'s> {
    line: u64,
    cells: String,
    labels: String,
    /// That of its first step, and of its last.
    times: Option<(Time<'s>, Time<'s>)>,
}

/// The sequences in the order of their first rows, and whether their steps are vectors.
pub(super) fn read(
    lines: &mut Lines,
    layout: &Layout,
    wanted: &Wanted,
) -> Result<(Vec<Record>, bool), Error> {
    let mut left_out = LeftOut::default();
    let sheet = Sheet::read(lines, layout, &mut left_out)?;
    let roles = Roles::of(&sheet, wanted).map_err(|cause| lines.error_at(0, cause))?;
    let records = gather(&sheet, &roles).map_err(|(line, cause)| lines.error_at(line, cause))?;
    lines.notify(&notice(&sheet, &roles, records.len(), left_out));
    Ok((records, roles.are_vectors))
}

/// An error comes with its line.
fn gather(sheet: &Sheet, roles: &Roles) -> Result<Vec<Record>, (u64, String)> {
    // Some programs write an empty line after every row.
    let gaps_count = roles.sequence.is_empty()
        && roles.clock.is_none()
        && 2 * sheet.rows.iter().filter(|row| row.1).count() < sheet.rows.len();
    let mut columns: Vec<_> = sheet.columns.iter().map(|column| column.cells()).collect();
    let (mut sequences, mut ended) = (IndexMap::<Vec<&str>, Growing>::new(), Vec::new());
    let mut key = vec![""; roles.sequence.len()];
    for &(line, is_apart) in &sheet.rows {
        let row: Vec<_> =
            columns.iter_mut().map(|cells| cells.next().unwrap_or_default()).collect();
        // A name may be given only in its first row.
        for (name, &place) in key.iter_mut().zip(&roles.sequence) {
            *name = if row[place].is_empty() { name } else { row[place] };
        }
        let fresh = || Growing { line, cells: String::new(), labels: String::new(), times: None };
        let sequence = sequences.entry(key.clone()).or_insert_with(fresh);

        let time = roles.clock.and_then(|place| Time::of(row[place]));
        let going_back = time.zip(sequence.times).filter(|(time, (_, last))| time.is_before(*last));
        let starts_again = going_back.is_some_and(|(time, (first, _))| time == first);
        if (starts_again || (is_apart && gaps_count)) && !sequence.cells.is_empty() {
            ended.push(std::mem::replace(sequence, fresh()));
        } else if let Some(place) = roles.clock.filter(|_| going_back.is_some()) {
            let (time, column) = (quote(row[place]), place + 1);
            return Err((
                line,
                format!(
                    "the time goes back to {time}; sort the rows, name the sequences with --sequence-column, \
                 or pass --time-column {column} to keep this order"
                ),
            ));
        }
        if let Some(time) = time {
            sequence.times = Some((sequence.times.map_or(time, |times| times.0), time));
        }

        let fault = |place: usize, expected: &str| {
            (
                line,
                format!("expected {expected} in column {}, found {}", place + 1, quote(row[place])),
            )
        };
        // A name in a model has no blanks, so that a line can hold it.
        let name = |place: usize, what| match row[place] {
            "" => Err(fault(place, what)),
            cell => Ok(cell.replace(' ', "_") + "\t"),
        };
        for &place in &roles.observed {
            if !roles.are_vectors {
                sequence.cells += &name(place, "a symbol")?;
            } else if number(row[place]).is_some() {
                sequence.cells.extend([&row[place].replace(',', ".").replace('−', "-"), "\t"]);
            } else {
                return Err(fault(place, "a number"));
            }
        }
        sequence.labels +=
            &roles.label.map(|place| name(place, "a label")).transpose()?.unwrap_or_default();
    }
    ended.extend(sequences.into_values());
    ended.sort_by_key(|sequence| sequence.line);
    let width = roles.observed.len();
    let record = |Growing { line, cells, labels, .. }| Record {
        line,
        text: Text::Rows { width, cells, labels },
    };
    Ok(ended.into_iter().map(record).collect())
}

fn notice(sheet: &Sheet, roles: &Roles, count: usize, mut left_out: LeftOut) -> String {
    let names: Vec<_> = sheet.columns.iter().map(|column| &*column.name).collect();
    let plural = if count == 1 { "" } else { "s" };
    let mut read =
        format!("read {} as the steps of {count} sequence{plural}", list(&names, &roles.observed));
    if !roles.sequence.is_empty() {
        read += &format!(", parted by {}", list(&names, &roles.sequence));
    }
    if let Some(place) = roles.label {
        read += &format!(", labelled by {}", list(&names, &[place]));
    }
    let mut is_used = vec![false; names.len()];
    roles
        .observed
        .iter()
        .chain(&roles.sequence)
        .chain(&roles.label)
        .for_each(|&at| is_used[at] = true);
    let unused: Vec<_> = (0..names.len()).filter(|&at| !is_used[at]).collect();
    if !unused.is_empty() {
        left_out.add(list(&names, &unused));
    }
    left_out.notice(&read)
}
