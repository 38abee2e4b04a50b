//! The cells of one row of a table.

use std::borrow::Cow;

/// With no empty ones at the end.
pub(crate) type Cells<'a> = Vec<Cow<'a, str>>;

/// A spreadsheet may quote a cell, and a person may leave `,,PUNCT` as it is. Only ASCII blanks are
/// trimmed: a word may hold a no-break space.
pub(crate) fn split(line: &str, separator: char, has_quotes: bool) -> Cells<'_> {
    let is_blank = |next: char| next != separator && next.is_ascii_whitespace();
    let (mut cells, mut rest) = (Cells::new(), line.trim_ascii_end().trim_start_matches(is_blank));
    if separator != '\t'
        && rest.chars().take(2).eq([separator; 2])
        && (rest.len() == 3 || rest.contains(|next| next != separator))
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
