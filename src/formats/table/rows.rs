//! Tables of words and numbers, whose layout is told from their first rows.

use std::borrow::Cow;

use super::cells;
use crate::formats::Error;
use crate::formats::error::quote;
use crate::formats::text::Lines;
use crate::text::Tokenizer;
use crate::train::Progress;

/// A title, and the names of the columns.
const MAX_HEADER_ROWS: usize = 2;

/// Only ASCII blanks separate fields: a word may hold a no-break space.
pub(crate) fn is_blank(character: char) -> bool {
    Tokenizer::PRETOKENIZED.is_blank(character)
}

/// How a row is laid out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    /// A space stands for any blank.
    separator: char,
    number_first: bool,
    has_quotes: bool,
}

pub(crate) struct Row<'a> {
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
    fn add(&mut self, row: &Row, line: u64, may_be_title: bool) {
        match row.number.split_once('.') {
            Some((whole, rest)) if whole.len() <= 3 && whole != "0" && rest.len() == 3 => {
                self.first.get_or_insert_with(|| (row.written.to_string(), line));
            }
            // A title's number must not settle what the others mean.
            Some((_, rest)) if may_be_title && rest.len() != 3 => {}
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
        let number = plain_number(written.clone());
        let is_number = number.starts_with(|first: char| first.is_ascii_digit())
            && number.parse().is_ok_and(f64::is_finite);
        (is_number && !words.is_empty()).then_some(Row { words, number, written })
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
                    doubt.add(&row, number, rows == 0);
                    if rows == 0
                        && row.number.len() == 4
                        && ("1950".."2100").contains(&&*row.number)
                    {
                        progress.warn(&format!(
                            "took {} for a row; if it is a title, remove it",
                            quote(line)
                        ));
                    }
                    visit(row).map(|()| rows += 1)
                }
                None if cells::split(line, self.separator, true).is_empty() => Ok(()),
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

/// With a decimal point, and without the blanks or apostrophes that group thousands.
fn plain_number(written: Cow<str>) -> Cow<str> {
    if written.bytes().all(|byte| byte.is_ascii_digit()) {
        return written;
    }
    let groups: Vec<_> = written.split([' ', '\u{A0}', '\u{202F}', '\'']).collect();
    let has_three_digits = |group: &&str| group.bytes().take_while(u8::is_ascii_digit).count() == 3;
    let is_grouped = groups[0].len() <= 3 && groups[1..].iter().all(has_three_digits);
    if is_grouped { groups.concat() } else { written.into_owned() }.replace(',', ".").into()
}

/// As in `1,234,567`, which is a faulty count and no header.
fn has_grouped_digits(line: &str) -> bool {
    let is_group =
        |bytes: &[u8]| matches!(bytes, [b'0'..=b'9', b'.' | b',', b'0'..=b'9', b'0'..=b'9']);
    line.as_bytes().windows(4).any(is_group)
}
