//! The lines of a list as rows of cells: which are comments, and what separates the cells.

use std::borrow::Cow;

use crate::formats::Error;
use crate::formats::left_out::MAX_TITLES;
use crate::formats::table::cells::{self, Cells};
use crate::formats::table::numbers;
use crate::formats::table::rows::is_blank;
use crate::formats::text::Lines;

/// Stands for the separator of a list that has one column.
const NO_SEPARATOR: char = '\0';

pub(super) struct Row<'s> {
    pub line: u64,
    pub text: &'s str,
    pub cells: Cells<'s>,
}

/// All of a list is read before any of it is understood, since its counts may start anywhere.
pub(super) struct Sheet {
    /// With their numbers, and without comments and blank ones.
    lines: Vec<(u64, String)>,
    pub comments: usize,
    /// The last comment at the top, which may name the columns.
    heading: String,
    pub separator: char,
    has_quotes: bool,
}

/// Whether a line that starts with `#` is no entry, as `#love 12` is.
fn is_remark(line: &str) -> bool {
    let mut tokens = line.split(['\t', ' ', ',', ';']).filter(|token| !token.is_empty()).peekable();
    let is_tag = tokens.next().is_some_and(|first| first.contains(char::is_alphanumeric));
    (!is_tag && tokens.peek().is_none()) || tokens.any(|token| numbers::value(token).is_none())
}

fn is_marked(line: &str) -> bool {
    line.trim_start_matches([' ', '"']).starts_with('#')
}

impl Sheet {
    pub fn read(source: &mut Lines) -> Result<Self, Error> {
        let mut lines = Vec::new();
        while let (number, Some(line)) = (source.number() + 1, source.next_line()?) {
            // A list that was pasted from Markdown is between fences.
            if !line.trim_ascii().is_empty() && !line.starts_with("```") {
                lines.push((number, line.trim_ascii_end().to_owned()));
            }
        }
        // In a list that opens with comments, as Keyman's do, an entry may be commented out too.
        let opening = lines.iter().take(MAX_TITLES).position(|(_, line)| is_marked(line));
        let opening = opening.filter(|&at| is_remark(&lines[at].1));
        let heading = opening.and_then(|at| {
            let block = lines[at..].iter().take_while(|(_, line)| is_marked(line));
            block
                .map(|(_, line)| line.replace('#', ""))
                .filter(|line| line.contains(char::is_alphabetic))
                .last()
        });
        let len = lines.len();
        lines.retain(|(_, line)| !is_marked(line) || (opening.is_none() && !is_remark(line)));

        let texts: Vec<_> = lines.iter().map(|(_, line)| line.trim_ascii()).collect();
        let separator = separator(&texts);
        // Other tools' words may be quotes, so it takes most rows to make them a spreadsheet's.
        let is_quoted =
            2 * texts.iter().filter(|row| cells::quoted_len(row).is_some()).count() > texts.len();
        let has_quotes = matches!(separator, ',' | ';') || is_quoted;
        Ok(Self {
            comments: len - lines.len(),
            lines,
            heading: heading.unwrap_or_default(),
            separator,
            has_quotes,
        })
    }

    pub fn rows(&self) -> Vec<Row<'_>> {
        let rows = self.lines.iter().map(|(line, text)| Row {
            line: *line,
            text,
            cells: self.split(text),
        });
        rows.filter(|row| !row.cells.is_empty()).collect()
    }

    pub fn heading(&self) -> Cells<'_> {
        self.split(&self.heading)
    }

    fn split<'t>(&self, line: &'t str) -> Cells<'t> {
        cells::split(line, self.separator, self.has_quotes)
    }
}

fn separator(lines: &[&str]) -> char {
    let tabbed = lines.iter().filter(|line| line.contains('\t')).count();
    let others = || lines.iter().filter(|line| !line.contains('\t'));
    // How many lines a separator parts into a word and a number, if that is what it mostly does.
    let support = |separator: char| {
        let (mut parted, mut counted, mut padded) = (0, 0, 0);
        for line in others().filter(|line| line.contains(separator)) {
            let cells = cells::split(line, separator, true);
            let numbers = cells.iter().filter(|cell| numbers::value(cell).is_some()).count();
            let is_word = |cell: &Cow<str>| {
                !cell.is_empty() && !cell.contains(is_blank) && numbers::value(cell).is_none()
            };
            parted += usize::from(cells.len() > 1);
            padded += usize::from(cells.len() == 1 && line.len() > 1);
            counted += usize::from(numbers > 0 && (cells.iter().any(is_word) || separator == ' '));
        }
        // A spreadsheet's rows all have the separator, even if none has a count.
        let is_everywhere = separator != ' ' && 10 * (parted + padded) >= 8 * lines.len();
        match counted {
            0 if is_everywhere => 1,
            _ if 2 * counted + MAX_TITLES < parted => 0,
            _ => counted,
        }
    };
    // These are in words too, so they must be in most lines.
    let rare = |separator: char| {
        Some(support(separator)).filter(|&rows| rows > 1 && 2 * rows > lines.len()).unwrap_or(0)
    };
    let supports = [
        ('\t', tabbed),
        (';', support(';')),
        (',', support(',')),
        ('|', rare('|')),
        (':', rare(':')),
        (' ', support(' ')),
    ];
    let most = supports.iter().map(|&(_, support)| support).max().unwrap_or(0);
    // Blanks would also fit a title that ends in a number, and commas fit decimals.
    let is_as_good = |support: usize| {
        support > 0 && (support == most || (support > 1 && 10 * (support + 1) >= 9 * most))
    };
    supports
        .iter()
        .find(|&&(_, support)| is_as_good(support))
        .map_or(NO_SEPARATOR, |&(separator, _)| separator)
}
