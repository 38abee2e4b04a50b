//! A word on each line, perhaps with its count, its rank and notes.

use super::Entries;
use super::columns::{Body, Columns, Measure, WORD_NAMES};
use super::counter::{Counter, not_one_word};
use super::sheet::{Row, Sheet};
use crate::formats::Error;
use crate::formats::error::quote;
use crate::formats::left_out::{LeftOut, MAX_TITLES};
use crate::formats::table::cells::{self, Cells};
use crate::formats::table::numbers::{self, Doubt, Tally};
use crate::formats::table::rows::{check_claimed_rows, is_blank, may_be_title};
use crate::formats::text::Lines;
use crate::train::Progress;

/// Whether the first cell of most lines is one word. That of a text is not.
pub(super) fn starts(sample: &[String]) -> bool {
    let entries = || sample.iter().filter(|line| !line.starts_with('#'));
    let is_word = |line: &&String| match line.split_once(['\t', ',', ';']) {
        Some((first, _)) => !first.contains(' '),
        None => {
            line.split(' ').take_while(|token| numbers::value(token).is_none()).count() < 2
                && line.split(' ').count() <= 4
        }
    };
    2 * entries().filter(is_word).count() >= entries().count().max(1)
}

/// Gives the entries, and what was read of them if that is worth saying.
pub(super) fn read(
    lines: &mut Lines,
    named: &Columns,
    left_out: &mut LeftOut,
    progress: &dyn Progress,
) -> Result<(Entries, Option<String>), Error> {
    let sheet = Sheet::read(lines)?;
    left_out.count("comments", sheet.comments);
    let mut all = sheet.rows();
    let (width, by_blanks) =
        (cells::usual_width(all.iter().map(|row| row.cells.len())), sheet.separator == ' ');
    let top = top_len(&all, by_blanks.then_some(width));
    let (top, rows) = all.split_at_mut(top);
    if sheet.separator == '\t' {
        rows.iter_mut().for_each(|row| part_by_blanks(row, width));
    }
    for row in &*top {
        // After blanks, it is what `uniq -c` says of empty lines.
        match row.text.parse() {
            Ok(claimed) => check_claimed_rows(Some(claimed), rows.len() as u64)
                .map_err(|cause| lines.error(cause))?,
            Err(_) => left_out.title(row.text),
        }
    }

    let heading =
        Some(sheet.heading()).filter(|names| names.iter().any(|name| WORD_NAMES.include(name)));
    let names = top.last().map(|row| row.cells.clone()).filter(|names| names.len() > 1).or(heading);
    // R has no name for its column of row names.
    let names = names.map(|names| {
        let is_short = names.len() + 1 == width
            && rows.first().is_some_and(|row| row.text.starts_with("\"1\""));
        is_short.then(|| "".into()).into_iter().chain(names).collect::<Cells>()
    });
    // Between blanks, a name of several words would shift the others.
    let names = names.filter(|names| !by_blanks || names.len() == width).unwrap_or_default();
    let widest =
        if by_blanks { width } else { rows.iter().map(|row| row.cells.len()).max().unwrap_or(1) };
    let first_line = rows.first().map_or(0, |row| row.line);
    let chosen = Body::new(rows, &names, widest).choose(named, !by_blanks);
    let (word, measure) = chosen.map_err(|cause| lines.error_at(first_line, cause))?;
    // There may be a grand total below a total.
    let rows = (0..2).fold(&*rows, |rows, _| without_total(rows, measure, left_out));

    let layout = Layout { word, measure, separator: sheet.separator, width };
    let (mut counter, mut doubt) = (Counter::default(), Doubt::default());
    let (mut without_word, mut without_number) = (0, 0);
    for row in rows {
        let at_row = |cause| lines.error_at(row.line, cause);
        let written = layout.number(row).map_err(at_row)?;
        let number = written.and_then(numbers::plain);
        if let Some((written, number)) = written.zip(number.as_ref()) {
            let may_be_first = row.line == first_line && top.is_empty();
            doubt.add(written, number, row.line, may_be_first);
            if may_be_first && numbers::may_be_year(number) && row.cells.len() == 2 {
                progress.warn(&may_be_title(row.text));
            }
        }
        let Some(entry) = row.cells.get(word).filter(|cell| !cell.is_empty()) else {
            without_word += 1;
            continue;
        };
        without_number += usize::from(number.is_none());
        let count = match (measure, number.and_then(|number| number.parse::<f64>().ok())) {
            // Zipf's law.
            (Measure::Rank(_), rank) => 1.0 / rank.unwrap_or(rows.len() as f64).max(0.5),
            (_, count) => count.unwrap_or(1.0),
        };
        counter.add(entry, count).map_err(at_row)?;
    }
    if let Some((line, cause)) = doubt.unsettled() {
        return Err(lines.error_at(line, cause));
    }
    let has_others = widest > 1 + usize::from(measure.place().is_some());
    if has_others {
        left_out.add("the other columns");
    }
    left_out.count("rows without a word", without_word);
    let entries = counter.into_entries(left_out).map_err(|cause| lines.error_at(0, cause))?;
    Ok((entries, layout.describe(has_others, without_number)))
}

fn has_number(cells: &Cells) -> bool {
    cells.iter().any(|cell| numbers::value(cell).is_some())
}

/// How many rows at the top are a title, a header, or the number of the others. Rows that are
/// parted by blanks have at most a `width`.
fn top_len(rows: &[Row], width: Option<usize>) -> usize {
    let is_counted = |row: &Row| {
        let is_faulty = numbers::has_grouped_digits(row.text) && row.cells.len() > 1;
        is_faulty
            || (row.cells.len() > 1
                && has_number(&row.cells)
                && width.is_none_or(|width| row.cells.len() <= width))
    };
    // pandas numbers the columns that have no name.
    let is_ordinals = |row: &Row| {
        row.cells.len() > 1 && row.cells.iter().filter(|cell| !cell.is_empty()).eq(&["0", "1"])
    };
    if rows.first().is_some_and(is_ordinals) {
        return 1;
    }
    let first_counted = rows.iter().position(is_counted);
    if matches!(rows, [only] if only.cells.len() > 1 && !is_counted(only)) {
        return 1;
    }
    let top = &rows[..first_counted.unwrap_or(rows.len().saturating_sub(1)).min(MAX_TITLES)];
    if first_counted == Some(top.len()) && rows[top.len()..].iter().all(|row| row.cells.len() > 1) {
        return top.len();
    }
    // Some entries have no count, so a word alone is one of them.
    let is_header = |row: &Row| {
        let is_above_counts =
            first_counted.is_some() && row.cells.get(1).is_some_and(|cell| !cell.is_empty());
        row.cells.len() > 1
            && (is_above_counts || row.cells.iter().any(|name| WORD_NAMES.include(name)))
    };
    let has_title =
        top.first().is_some_and(|row| row.cells.len() == 1 && row.cells[0].contains(is_blank));
    top.iter().rposition(is_header).map_or(has_title.into(), |at| at + 1)
}

/// Mends a row of a tab-separated list that somebody typed with a space.
fn part_by_blanks(row: &mut Row, width: usize) {
    if row.cells.len() == 1 && row.text.contains(' ') {
        let cells = cells::split(row.text, ' ', false);
        if cells.len() == width && has_number(&cells) {
            row.cells = cells;
        }
    }
}

/// The rows, less a total at their end or at their start.
fn without_total<'r>(
    rows: &'r [Row<'r>],
    measure: Measure,
    left_out: &mut LeftOut,
) -> &'r [Row<'r>] {
    let Measure::Count(place) = measure else { return rows };
    let count = |row: &Row| numbers::value(row.cells.get(place)?);
    let tally = |rows: &[Row]| {
        let mut tally = Tally::default();
        rows.iter().filter_map(count).for_each(|count| tally.add(count));
        tally
    };
    // Its label may take more cells than a word does, or fewer.
    let sum = |row: &Row| {
        count(row).or_else(|| row.cells.iter().rev().find_map(|cell| numbers::value(cell)))
    };
    let (total, others) = match rows {
        [others @ .., last]
            if sum(last).is_some_and(|sum| tally(others).ends_in_total(last.text, sum)) =>
        {
            (last, others)
        }
        [first, others @ ..]
            if numbers::is_called_total(first.text)
                && sum(first).is_some_and(|sum| tally(others).sums_to(sum)) =>
        {
            (first, others)
        }
        _ => return rows,
    };
    left_out.add(format!("the total {}", quote(total.text)));
    others
}

struct Layout {
    word: usize,
    measure: Measure,
    separator: char,
    width: usize,
}

impl Layout {
    /// A row's count or rank as it is written, if it has one.
    fn number<'r>(&self, row: &'r Row) -> Result<Option<&'r str>, String> {
        if self.separator == ' ' && row.cells.len() > self.width {
            return Err(not_one_word(row.text));
        }
        let Some(place) = self.measure.place() else { return Ok(None) };
        let Some(cell) = row.cells.get(place).filter(|cell| !cell.is_empty()) else {
            return Ok(None);
        };
        if numbers::plain(cell).is_some() {
            Ok(Some(cell))
        } else if row.cells[place..].iter().any(|cell| numbers::plain(cell).is_some()) {
            Err(not_one_word(row.text))
        } else if self.separator == '\t' && self.word < place && !cell.contains(char::is_numeric) {
            // A note, where the count was left out.
            Ok(None)
        } else {
            Err(format!("expected a word and a plain number, found {}", quote(row.text)))
        }
    }

    fn describe(&self, has_others: bool, without_number: usize) -> Option<String> {
        let words = format!("read the words of column {}", self.word + 1);
        match self.measure {
            Measure::Nothing if has_others => Some(format!("{words} as equally likely")),
            Measure::Nothing => {
                Some("the list has no counts, so its words are equally likely".into())
            }
            Measure::Rank(place) => {
                Some(format!("{words}, with counts of 1 over the ranks in column {}", place + 1))
            }
            Measure::Count(place) if without_number > 0 => Some(format!(
                "{words} with the counts of column {}, or with 1 ({without_number})",
                place + 1
            )),
            Measure::Count(place) => {
                has_others.then(|| format!("{words} with the counts of column {}", place + 1))
            }
        }
    }
}
