//! A word and a tag on each line, as a corpus or a spreadsheet has them.

use std::borrow::Cow;

use super::TagColumn;
use crate::formats::table::cells::{self, Cells};
use crate::text::Tokenizer;

/// What a header calls the two columns, the likeliest first.
const WORD_NAMES: &str = "form word words token tokens kata woord wort mot palabra text";
const TAG_NAMES: &str = "tag tags upos pos postag pos_tag pos-tag xpos label labels class kelas";
/// In a table of this many rows, a first one whose tag is like no other may be a header.
const TELLING_ROWS: usize = 20;

#[derive(Clone, Copy)]
pub(super) struct Table {
    separator: char,
    has_quotes: bool,
    /// A title and the names of the columns, which come before the words.
    pub header_rows: usize,
    /// The places of the word and the tag, if the header says.
    word: usize,
    tag: Option<usize>,
}

impl Table {
    /// Words to tag stay as they are, so without a header they are no spreadsheet.
    pub fn plain(column: TagColumn) -> Self {
        Self {
            separator: '\t',
            has_quotes: column != TagColumn::Ignored,
            header_rows: 0,
            word: 0,
            tag: None,
        }
    }

    /// The table that `sample` is, if it is one.
    pub fn of(sample: &[String], column: TagColumn) -> Option<Self> {
        let (separator, rows) = ['\t', ';', ','].into_iter().find_map(|separator| {
            let rows = sample
                .iter()
                .filter(|line| !is_comment(line))
                .map(|line| cells::split(line, separator, true));
            let rows: Vec<_> = rows.filter(|cells| !cells.is_empty()).collect();
            // `word/TAG word/TAG` may hold commas too, but no tag has a blank or a slash.
            let is_row = |cells: &&Cells| {
                cells.len() > 1
                    && (separator == '\t' || !cells[cells.len() - 1].contains([' ', '/']))
            };
            let fitting = rows.iter().filter(is_row).count();
            let others = rows.len() - fitting;
            let fits = if separator == '\t' {
                fitting >= others.max(1)
            } else {
                fitting > 1 && others <= 1 + fitting / 10
            };
            fits.then_some((separator, rows))
        })?;
        let table = Self { separator, has_quotes: true, ..Self::plain(column) };
        let headed = [0, 1].into_iter().find_map(|titles| table.with_header(&rows, titles, column));
        if column == TagColumn::Ignored {
            return headed;
        }
        headed.or(Some(Self { header_rows: has_title(&rows).into(), ..table }))
    }

    /// The table, if the row after so many titles names its columns.
    fn with_header(self, rows: &[Cells], titles: usize, column: TagColumn) -> Option<Self> {
        let (header, rest) =
            rows.get(titles..)?.split_first().filter(|(header, _)| header.len() > 1)?;
        let place = |names: &str| {
            names
                .split(' ')
                .find_map(|name| header.iter().position(|cell| cell.eq_ignore_ascii_case(name)))
        };
        let word = place(WORD_NAMES);
        let tag = place("xpos").filter(|_| column == TagColumn::Xpos).or_else(|| place(TAG_NAMES));
        let is_unique = |at: usize| rest.iter().all(|row| row.get(at) != header.get(at));
        let has_small =
            |row: &Cells| row.last().is_some_and(|tag| tag.contains(char::is_lowercase));
        let is_header = match (word, tag) {
            (Some(_), Some(tag)) => is_unique(tag),
            (Some(word), None) if column == TagColumn::Ignored => word > 0,
            _ => {
                titles == usize::from(has_title(rows))
                    && rest.len() >= TELLING_ROWS
                    && is_unique(header.len() - 1)
                    && (word.is_some()
                        || (column != TagColumn::Ignored
                            && has_small(header)
                            && !rest.iter().any(has_small)))
            }
        };
        // Of two columns, the one that is not the word is the tag.
        let tag = tag
            .filter(|_| word.is_some())
            .or(word.filter(|_| header.len() == 2).map(|word| 1 - word));
        is_header.then_some(Self { header_rows: titles + 1, word: word.unwrap_or(0), tag, ..self })
    }

    pub fn cells(self, line: &str) -> Cells<'_> {
        cells::split(line, self.separator, self.has_quotes)
    }

    /// The word of a row, and its tag unless none is wanted.
    pub fn word<'c>(
        self,
        cells: &'c [Cow<str>],
        column: TagColumn,
    ) -> Result<(&'c str, Option<&'c str>), String> {
        let cell = |at: usize| cells.get(at).map_or("", Cow::as_ref);
        let trimmed = cell(self.word).trim_matches(|next| Tokenizer::PROSE.is_blank(next));
        let word = if trimmed.is_empty() { cell(self.word) } else { trimmed };
        let tag = match (column, self.tag, cells.len()) {
            (TagColumn::Ignored, ..) => return Ok((word, None)),
            (TagColumn::Number(number), ..) => number.wrapping_sub(1),
            (_, Some(tag), _) => tag,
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

fn has_title(rows: &[Cells]) -> bool {
    rows.len() > 2 && rows[0].len() == 1 && rows[0][0].contains(' ')
}
