//! Tables of words and numbers, whose layout is told from their first rows.

use std::borrow::Cow;

use super::cells;
use super::names::Names;
use super::numbers::{self, Doubt, Tally};
use crate::formats::Error;
use crate::formats::error::quote;
use crate::formats::text::Lines;
use crate::text::Tokenizer;
use crate::train::Progress;

/// A title, and the names of the columns.
pub(crate) const MAX_HEADER_ROWS: usize = 2;
/// What a header calls a column that only numbers the rows.
pub(crate) const RANK_NAMES: Names = Names("rank ranking rang peringkat id no nr index position");

/// Only ASCII blanks separate fields: a word may hold a no-break space.
pub(crate) fn is_blank(character: char) -> bool {
    Tokenizer::PRETOKENIZED.is_blank(character)
}

/// How a row is laid out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    /// A space stands for any blank.
    pub separator: char,
    pub number_first: bool,
    pub has_quotes: bool,
}

pub(crate) struct Row<'a> {
    /// One word, or several between blanks.
    pub words: Cow<'a, str>,
    /// With a decimal point, if it has decimals.
    pub number: Cow<'a, str>,
    written: Cow<'a, str>,
}

impl Layout {
    /// The layout that most rows of `sample` have, if there is one.
    pub fn of(sample: &[String]) -> Option<Self> {
        // Other tools' words may be quotes, so between tabs it takes most rows to make them a spreadsheet's.
        let is_quoted =
            2 * sample.iter().filter(|row| cells::quoted_len(row).is_some()).count() > sample.len();
        let layouts = [false, true].into_iter().flat_map(|number_first| {
            [';', ',', '\t', ' '].map(|separator| Self {
                separator,
                number_first,
                has_quotes: separator != '\t' || is_quoted,
            })
        });
        let fits = |layout: Self| sample.iter().filter(|row| layout.row(row).is_some()).count();
        let layouts: Vec<_> = layouts.map(|layout| (layout, fits(layout))).collect();
        let &(best, most) = layouts.iter().rev().max_by_key(|(_, fits)| fits)?;
        // Blanks would also fit a title that ends in a number.
        let is_as_good = |&&(layout, fits): &&(Self, usize)| {
            layout.number_first == best.number_first
                && (fits == most
                    || (fits + 1 == most && fits > 1 && layout.row(&sample[0]).is_none()))
        };
        layouts
            .iter()
            .find(is_as_good)
            .map(|&(layout, _)| layout)
            .filter(|_| most >= sample.len().div_ceil(2).max(1))
    }

    fn row(self, line: &str) -> Option<Row<'_>> {
        let line = line.trim_matches(is_blank);
        let (words, written): (Cow<str>, Cow<str>) = match (self.separator, self.number_first) {
            (' ', true) => line
                .split_once(is_blank)
                .map(|(number, words)| (words.trim_matches(is_blank).into(), number.into()))?,
            (' ', false) => line
                .rsplit_once(is_blank)
                .map(|(words, number)| (words.trim_matches(is_blank).into(), number.into()))?,
            (separator, number_first) => {
                let mut cells = cells::split(line, separator, self.has_quotes);
                let number = if number_first && !cells.is_empty() {
                    cells.remove(0)
                } else {
                    cells.pop()?
                };
                // Tabs stand for the other separators, so that more than one word is still told from one.
                (if cells.len() == 1 { cells.pop()? } else { cells.join("\t").into() }, number)
            }
        };
        let number = match numbers::plain(&written).filter(|_| !words.is_empty())? {
            Cow::Borrowed(_) => written.clone(),
            Cow::Owned(number) => number.into(),
        };
        Some(Row { words, number, written })
    }

    /// Passes each row to `visit`. A header and a last row of totals are skipped with a warning. A
    /// first line may be the number of the rows, as tongrams writes it.
    pub fn for_each_row(
        self,
        mut lines: Lines,
        progress: &dyn Progress,
        mut visit: impl FnMut(Row) -> Result<(), String>,
    ) -> Result<(), Error> {
        let (mut rows, mut headers, mut claimed) = (0u64, Vec::new(), None::<u64>);
        let (mut doubt, mut tally) = (Doubt::default(), Tally::default());
        // A row that would be the total if it were the last waits until that is known.
        let mut total: Option<String> = None;
        while let (number, Some(line)) = (lines.number() + 1, lines.next_line()?) {
            let line = line.trim_matches(is_blank);
            let outcome = match self.row(line) {
                Some(row) => {
                    doubt.add(&row.written, &row.number, number, rows == 0);
                    if rows == 0 && numbers::may_be_year(&row.number) {
                        progress.warn(&may_be_title(line));
                    }
                    let waiting = total.take();
                    let earlier = waiting
                        .as_deref()
                        .and_then(|line| self.row(line))
                        .map_or(Ok(()), &mut visit);
                    let count = row.number.parse().unwrap_or_default();
                    let is_total = tally.sums_to(count) && numbers::is_called_total(&row.words);
                    tally.add(count);
                    rows += 1;
                    total = is_total.then(|| line.to_owned());
                    earlier.and_then(|()| if is_total { Ok(()) } else { visit(row) })
                }
                None if cells::split(line, self.separator, true).is_empty() => Ok(()),
                None if rows == 0 && claimed.is_none() && line.parse::<u64>().is_ok() => {
                    claimed = line.parse().ok();
                    Ok(())
                }
                None if rows == 0 && self.names_a_rank(line) => {
                    Err("the numbers are ranks, not counts; `tebak compile` reads such a list"
                        .into())
                }
                None if rows == 0
                    && headers.len() < MAX_HEADER_ROWS
                    && !numbers::has_grouped_digits(line) =>
                {
                    headers.push(quote(line));
                    Ok(())
                }
                None => Err(format!("expected a word and a plain number, found {}", quote(line))),
            };
            outcome.map_err(|cause| lines.error(cause))?;
        }
        if let Some((line, cause)) = doubt.unsettled() {
            return Err(lines.error_at(line, cause));
        }
        check_claimed_rows(claimed, rows).map_err(|cause| lines.error(cause))?;
        headers.iter().for_each(|header| progress.warn(&format!("took {header} for a header")));
        total.iter().for_each(|total| progress.warn(&format!("took {} for a total", quote(total))));
        Ok(())
    }

    fn names_a_rank(self, header: &str) -> bool {
        let cells = cells::split(header, self.separator, true);
        cells.len() == 2 && RANK_NAMES.include(&cells[usize::from(!self.number_first)])
    }
}

pub(crate) fn may_be_title(line: &str) -> String {
    format!("took {} for a row; if it is a title, remove it", quote(line))
}

pub(crate) fn check_claimed_rows(claimed: Option<u64>, rows: u64) -> Result<(), String> {
    match claimed.filter(|&claimed| claimed > rows) {
        Some(claimed) => Err(format!("the file is cut short: it has {rows} of {claimed} rows")),
        None => Ok(()),
    }
}
