//! The cells of one row of a table.

use std::borrow::Cow;
use std::collections::BTreeMap;

/// With no empty ones at the end.
pub(crate) type Cells<'a> = Vec<Cow<'a, str>>;

/// A spreadsheet may quote a cell, and a person may leave `,,PUNCT` as it is. Only ASCII blanks are
/// trimmed: a word may hold a no-break space. A space as `separator` stands for any run of blanks.
pub(crate) fn split(line: &str, separator: char, has_quotes: bool) -> Cells<'_> {
    if separator == ' ' {
        return split_at_blanks(line, has_quotes);
    }
    let is_blank = |next: char| next != separator && next.is_ascii_whitespace();
    let (mut cells, mut rest) = (Cells::new(), line.trim_ascii_end().trim_start_matches(is_blank));
    if separator != '\t'
        && rest.chars().take(2).eq([separator; 2])
        && (rest.len() == 3 || (rest.len() > 2 && !rest[2..].contains(separator)))
    {
        return vec![rest[..1].into(), rest[2..].trim_ascii().into()];
    }
    loop {
        let plain_len = rest.find(separator).unwrap_or(rest.len());
        let ends_cell = |after: &str| {
            after.trim_start_matches(is_blank).chars().next().is_none_or(|next| next == separator)
        };
        // Between tabs, a quote is a word of its own far oftener than it hides a tab.
        let reach = if separator == '\t' { plain_len } else { rest.len() };
        let quoted =
            quoted_len(&rest[..reach]).filter(|&len| has_quotes && ends_cell(&rest[len..]));
        cells.push(match quoted {
            Some(len) if len > 2 || separator != '\t' => {
                rest[1..len - 1].trim_ascii().replace("\"\"", "\"").into()
            }
            _ => rest[..plain_len].trim_ascii().into(),
        });
        let Some((_, after)) = rest[quoted.unwrap_or(plain_len)..].split_once(separator) else {
            break;
        };
        rest = after.trim_start_matches(is_blank);
    }
    if has_quotes && cells.iter().all(|cell| cell == "\"\"") {
        cells.clear();
    }
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

/// R quotes text between blanks too. A quote with a blank after it is a word of its own.
fn split_at_blanks(line: &str, has_quotes: bool) -> Cells<'_> {
    let (mut cells, mut rest) = (Cells::new(), line.trim_ascii());
    while !rest.is_empty() {
        let may_open = has_quotes && !rest.starts_with("\" ");
        let ends_cell = |&len: &usize| {
            len > 2 && rest[len..].chars().next().is_none_or(|next| next.is_ascii_whitespace())
        };
        let quoted = may_open.then(|| quoted_len(rest)).flatten().filter(ends_cell);
        let len = quoted
            .or_else(|| rest.find(|next: char| next.is_ascii_whitespace()))
            .unwrap_or(rest.len());
        cells.push(if quoted.is_some() { &rest[1..len - 1] } else { &rest[..len] }.into());
        rest = rest[len..].trim_ascii_start();
    }
    cells
}

/// The length of the quoted text that `cell` starts with, in which a quote is written twice.
pub(crate) fn quoted_len(cell: &str) -> Option<usize> {
    let mut rest = cell.strip_prefix('"')?;
    loop {
        rest = rest.split_once('"')?.1;
        match rest.strip_prefix('"') {
            Some(after) => rest = after,
            None => return Some(cell.len() - rest.len()),
        }
    }
}

/// The commonest number of cells among the rows that have several; of equals, the least.
pub(crate) fn usual_width(widths: impl Iterator<Item = usize>) -> usize {
    let mut rows = BTreeMap::<usize, usize>::new();
    widths.filter(|&width| width > 1).for_each(|width| *rows.entry(width).or_default() += 1);
    rows.into_iter().rev().max_by_key(|&(_, rows)| rows).map_or(1, |(width, _)| width)
}
