//! A word and a tag on each line, as a corpus or a spreadsheet has them.

use std::borrow::Cow;

use super::TagColumn;

/// What a header calls the two columns.
const WORD_NAMES: &str = "word words token tokens form text kata woord wort mot palabra";
const TAG_NAMES: &str = "tag tags pos upos xpos postag pos_tag pos-tag label labels class kelas";
/// In a table of this many rows, a first one whose tag is like no other is a header.
const TELLING_ROWS: usize = 20;

/// A row's cells, with no empty ones at the end.
type Cells<'a> = Vec<Cow<'a, str>>;

#[derive(Clone, Copy)]
pub(super) struct Table {
    separator: char,
    /// A title and the names of the columns, which come before the words.
    pub header_rows: usize,
    /// The places of the word and the tag, if the header says.
    named: Option<[usize; 2]>,
}

impl Table {
    pub const PLAIN: Self = Self { separator: '\t', header_rows: 0, named: None };

    /// The table that `sample` is, if it is one.
    pub fn of(sample: &[String]) -> Option<Self> {
        let sample: Vec<_> = sample.iter().filter(|line| !is_comment(line)).collect();
        let mut table = ['\t', ';', ',']
            .into_iter()
            .map(|separator| Self { separator, ..Self::PLAIN })
            .find(|table| {
                let rows =
                    sample.iter().map(|line| table.cells(line)).filter(|cells| !cells.is_empty());
                let (fitting, others): (Vec<_>, Vec<_>) =
                    rows.partition(|cells| table.is_row(cells));
                if table.separator == '\t' {
                    fitting.len() >= others.len().max(1)
                } else {
                    fitting.len() > 1 && others.len() <= 1 + fitting.len() / 10
                }
            })?;
        let rows: Vec<_> =
            sample.iter().map(|line| table.cells(line)).filter(|cells| !cells.is_empty()).collect();
        let has_title = rows.len() > 2 && rows[0].len() == 1 && rows[0][0].contains(' ');
        let (first, rest) = rows[usize::from(has_title)..].split_first()?;
        let place = |names: &str| {
            first
                .iter()
                .position(|cell| names.split(' ').any(|name| cell.eq_ignore_ascii_case(name)))
        };
        table.named = place(WORD_NAMES)
            .zip(place(TAG_NAMES))
            .map(Into::into)
            .filter(|&[_, tag]: &[usize; 2]| rest.iter().all(|row| row.get(tag) != first.get(tag)));
        let has_small =
            |row: &Cells| row.last().is_some_and(|tag| tag.contains(char::is_lowercase));
        let stands_out = rest.len() >= TELLING_ROWS
            && first.len() > 1
            && has_small(first)
            && !rest.iter().any(has_small);
        table.header_rows =
            usize::from(has_title) + usize::from(table.named.is_some() || stands_out);
        Some(table)
    }

    /// `word/TAG word/TAG` may hold commas too, but no tag has a blank or a slash.
    fn is_row(self, cells: &Cells) -> bool {
        cells.len() > 1
            && (self.separator == '\t' || cells.last().is_some_and(|tag| !tag.contains([' ', '/'])))
    }

    /// A spreadsheet may quote a cell, and a person may leave `,,PUNCT` as it is.
    pub fn cells(self, line: &str) -> Cells<'_> {
        let is_blank =
            |next: char| next != self.separator && (next.is_whitespace() || next == '\u{200B}');
        let (mut cells, mut rest) = (Cells::new(), line.trim_matches(is_blank));
        let is_bare = self.separator != '\t' && rest.chars().take(2).eq([self.separator; 2]);
        if is_bare
            && rest.len() > 2
            && (rest.len() == 3 || rest.contains(|next| next != self.separator))
        {
            return vec![rest[..1].into(), rest[2..].trim_matches(is_blank).into()];
        }
        loop {
            let plain_len = rest.find(self.separator).unwrap_or(rest.len());
            let ends_cell = |after: &str| {
                after
                    .trim_start_matches(is_blank)
                    .chars()
                    .next()
                    .is_none_or(|next| next == self.separator)
            };
            // Between tabs, a quote is a word of its own far oftener than it hides a tab.
            let reach = if self.separator == '\t' { plain_len } else { rest.len() };
            let len = match quoted_len(&rest[..reach])
                .filter(|&len| len > 2 && ends_cell(&rest[len..]))
            {
                Some(len) => {
                    cells
                        .push(rest[1..len - 1].trim_matches(is_blank).replace("\"\"", "\"").into());
                    len
                }
                None => {
                    cells.push(rest[..plain_len].trim_matches(is_blank).into());
                    plain_len
                }
            };
            let Some((_, after)) = rest[len..].split_once(self.separator) else { break };
            rest = after.trim_start_matches(is_blank);
        }
        if cells.iter().all(|cell| cell.is_empty() || (self.separator != '\t' && cell == "\"\"")) {
            cells.clear();
        }
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        cells
    }

    /// The word of a row, and its tag unless none is wanted.
    pub fn word<'c>(
        self,
        cells: &'c [Cow<str>],
        column: TagColumn,
    ) -> Result<(&'c str, Option<&'c str>), String> {
        let cell = |at: usize| cells.get(at).map_or("", Cow::as_ref);
        let word = cell(self.named.map_or(0, |[word, _]| word));
        let tag = match (column, self.named, cells.len()) {
            (TagColumn::Ignored, ..) => return Ok((word, None)),
            (TagColumn::Number(number), ..) => number.wrapping_sub(1),
            (_, Some([_, tag]), _) => tag,
            (_, _, 2) => 1,
            (_, _, 1) if self.separator == '\t' => {
                return Err("expected a word, a tab and a tag, found no tab".into());
            }
            (_, _, count) => {
                return Err(format!("expected a word and a tag, found {count} fields"));
            }
        };
        Ok((word, Some(cell(tag))))
    }
}

/// Some corpora have CoNLL-U's comments.
pub(super) fn is_comment(line: &str) -> bool {
    line.starts_with("# ") && !line.trim_end().contains('\t')
}

/// The length of the quoted text that `cell` starts with, in which a quote is written twice.
fn quoted_len(cell: &str) -> Option<usize> {
    let mut rest = cell.strip_prefix('"')?;
    loop {
        rest = rest.split_once('"')?.1;
        match rest.strip_prefix('"') {
            Some(after) => rest = after,
            None => return Some(cell.len() - rest.len()),
        }
    }
}
