//! A word and a tag on each line, as a corpus or a spreadsheet has them.

use std::borrow::Cow;
use std::collections::HashSet;

use super::TagColumn;
use super::ids::{self, Boundaries};
use super::signs::{
    TELLING_ROWS, fits, header, is_comment, is_marker, is_word_name, language_prefix, title_rows,
};
use crate::formats::left_out::{LeftOut, MAX_TITLES};
use crate::formats::table::cells::{self, Cells};
use crate::formats::table::names::Names;
use crate::text::Tokenizer;

const SENTENCE_NAMES: Names = Names("sentence sent s utterance document doc kalimat");
/// Ids are not looked for in further columns.
const MAX_COLUMNS: usize = 64;

/// The columns that the caller asks for.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    /// Counted from 0.
    pub word: Option<usize>,
    pub tag: TagColumn,
}

pub(super) struct Table {
    /// A space stands for any blanks.
    separator: char,
    has_quotes: bool,
    /// A title and the names of the columns, which come before the words.
    pub header_rows: usize,
    /// How many cells most rows have.
    width: usize,
    /// The places of the word and, if anything says so, of the tag.
    word: usize,
    tag: Option<usize>,
    wants_tags: bool,
    /// Whether words are numbered as `3`, and not as `sentence-word`, which looks like a range.
    has_plain_index: bool,
    pub boundaries: Boundaries,
    /// What every word starts with, as WikiANN's do with `en:`.
    prefix: String,
    /// Why the table cannot be read as it seems.
    pub fault: Option<&'static str>,
}

impl Table {
    /// Words to tag stay as they are, so without a header they are no spreadsheet.
    pub fn plain(wanted: Wanted) -> Self {
        let wants_tags = wanted.tag != TagColumn::Ignored;
        Self {
            separator: '\t',
            has_quotes: wants_tags,
            header_rows: 0,
            width: 0,
            word: wanted.word.unwrap_or(0),
            tag: if let TagColumn::Number(number) = wanted.tag {
                Some(number.wrapping_sub(1))
            } else {
                None
            },
            wants_tags,
            has_plain_index: false,
            boundaries: Boundaries::default(),
            prefix: String::new(),
            fault: None,
        }
    }

    /// The table that `sample` is, if it is one.
    pub fn of(sample: &[String], wanted: Wanted) -> Option<Self> {
        let plain = Self::plain(wanted);
        let (separator, mut rows) = ['\t', ';', ',', ' '].into_iter().find_map(|separator| {
            let lines = sample
                .iter()
                .filter(|line| !is_comment(line) && !is_marker(line, plain.wants_tags));
            let rows = lines.map(|line| cells::split(line, separator, true));
            let rows: Vec<_> = rows.filter(|cells| !cells.is_empty()).collect();
            fits(&rows, separator, plain.wants_tags).then_some((separator, rows))
        })?;
        let width = cells::usual_width(rows.iter().map(Vec::len));
        // A column of row names has no name of its own.
        for row in rows.iter_mut().take(MAX_TITLES) {
            if row.len() + 1 == width && row.len() > 1 && row.iter().any(|cell| is_word_name(cell))
            {
                row.insert(0, "".into());
            }
        }
        let titles = title_rows(&rows, separator, width);
        let header = (0..MAX_TITLES).find_map(|at| header(&rows, at, at == titles, wanted.tag));
        let header_rows = header.as_ref().map_or(titles, |header| header.at + 1);
        let (names, body) = (header.as_ref().map(|header| &rows[header.at]), &rows[header_rows..]);

        let has_quotes = plain.wants_tags || header.is_some() || separator != '\t';
        let named_word = wanted.word.or(header.as_ref().and_then(|header| header.word));
        let tag = plain.tag.or(header.as_ref().and_then(|header| header.tag));
        let mut table = Self { separator, has_quotes, header_rows, width, tag, ..plain };
        // It may be a word or start a comment.
        let body: Vec<_> = body.iter().filter(|row| row[0] != "#").cloned().collect();
        table.find_ids(&body, names, named_word);
        let mut others =
            (0..width.min(MAX_COLUMNS)).filter(|&at| !table.boundaries.has(at) && Some(at) != tag);
        table.word = named_word.or_else(|| others.next()).unwrap_or(0);
        // Of two columns, the one that is not the word is the tag.
        let others: Vec<_> = others.filter(|&at| at != table.word).collect();
        if let ([place], None, true) = (&others[..], tag, width > 2 || table.word > 0) {
            table.tag = Some(*place);
        }
        let words: Vec<_> = body.iter().filter_map(|row| Some(&**row.get(table.word)?)).collect();
        table.prefix = language_prefix(&words);
        if table.wants_tags && wanted.word.is_none() {
            table.fault = table.misreading(&body);
        }
        let is_told =
            header.is_some() || table.word > 0 || !table.prefix.is_empty() || separator == ' ';
        (table.wants_tags || is_told).then_some(table)
    }

    fn find_ids(&mut self, rows: &[Cells], names: Option<&Cells>, mut word: Option<usize>) {
        // A word and a tag must be left.
        let mut spare = self.width.saturating_sub(1 + usize::from(self.wants_tags));
        for place in 0..self.width.min(MAX_COLUMNS) {
            if spare == 0 || Some(place) == word || Some(place) == self.tag {
                continue;
            }
            let name = names.and_then(|names| names.get(place));
            let is_before_word = word.is_none_or(|word| place < word);
            // A column of tags may hold one for many rows too, but seldom a number.
            let is_numbered = rows.first().and_then(|row| ids::ordinal(row.get(place)?)).is_some();
            if (is_before_word || name.is_some())
                && self.boundaries.index.is_none()
                && ids::is_index(rows, place)
            {
                self.boundaries.index = Some((place, None));
                self.has_plain_index = rows
                    .iter()
                    .filter_map(|row| row.get(place))
                    .any(|cell| cell.parse::<u64>().is_ok());
            } else if name.is_some_and(|name| SENTENCE_NAMES.include_with_id(name))
                || (name.is_some_and(|name| name.eq_ignore_ascii_case("id"))
                    && rows.windows(2).any(|pair| pair[0].get(place) == pair[1].get(place)))
                || ((is_before_word || is_numbered) && ids::is_sentence_id(rows, place))
            {
                self.boundaries.names.push((place, String::new()));
            } else {
                word.get_or_insert(place);
                continue;
            }
            spare -= 1;
        }
    }

    fn misreading(&self, rows: &[Cells]) -> Option<&'static str> {
        let tag = self.tag.or((self.width == 2).then_some(1))?;
        let column = |place: usize| rows.iter().filter_map(move |row| row.get(place));
        let kinds = |place: usize| column(place).collect::<HashSet<_>>().len();
        let is_list = |cell: &&Cow<str>| {
            cell.contains(' ') && (cell.contains(['/', '[']) || cell.contains(" O"))
        };
        if 2 * column(tag).filter(is_list).count() > rows.len() {
            Some("a row seems to be a whole sentence; write a word on each, or pass --word-column")
        } else if rows.len() >= TELLING_ROWS && 2 * kinds(self.word) < kinds(tag) {
            Some(
                "there are far more tags than words, so the columns may be swapped; name the words with --word-column",
            )
        } else {
            None
        }
    }

    /// What is read of a table that has more than is needed, and what is not.
    pub fn notice(&self) -> Option<String> {
        let mut left_out = LeftOut::default();
        if self.width > 1 + usize::from(self.wants_tags) {
            left_out.add("the other columns");
        }
        if !self.prefix.is_empty() {
            left_out.add(format!("the {:?} before each word", self.prefix));
        }
        let tags = self
            .tag
            .filter(|_| self.wants_tags)
            .map(|tag| format!(" and the tags of column {}", tag + 1));
        let read =
            format!("read the words of column {}{}", self.word + 1, tags.unwrap_or_default());
        // Without a choice of tags, an error follows.
        let is_read = self.tag.is_some() || self.width == 2 || !self.wants_tags;
        (is_read && !left_out.is_empty()).then(|| left_out.notice(&read))
    }

    pub fn cells<'l>(&self, line: &'l str) -> Cells<'l> {
        cells::split(line, self.separator, self.has_quotes)
    }

    /// Whether a line is a comment, or stands for words that follow it.
    pub fn passes_over(&self, line: &str, cells: &Cells) -> bool {
        let index = self.boundaries.index.and_then(|(place, _)| cells.get(place));
        if self.has_plain_index && index.is_some_and(|index| ids::is_range(index)) {
            return true;
        }
        match self.separator {
            _ if !self.wants_tags && self.width == 0 => false,
            ' ' => line.starts_with('#') && (cells.len() != self.width || line.contains('=')),
            _ if index.is_some() && cells[0] == "#" => true,
            '\t' if line.starts_with('#') && cells.len() == 1 && cells[0].len() > 1 => true,
            _ => is_comment(line),
        }
    }

    /// The word of a row, and its tag unless none is wanted.
    pub fn word<'c>(&self, cells: &'c Cells) -> Result<(&'c str, Option<&'c str>), String> {
        let cell = |at: usize| cells.get(at).map_or("", |cell| &**cell);
        let trimmed = cell(self.word).trim_matches(|next| Tokenizer::PROSE.is_blank(next));
        let word = if trimmed.is_empty() { cell(self.word) } else { trimmed };
        let word = word.strip_prefix(&self.prefix).unwrap_or(word);
        let tag = match (self.tag, cells.len()) {
            // A word with a space in it would shift the others.
            (_, count) if self.separator == ' ' && count != self.width => {
                return Err(format!(
                    "expected {} fields between spaces, found {count}",
                    self.width
                ));
            }
            _ if !self.wants_tags => return Ok((word, None)),
            (Some(tag), _) if tag == self.word => {
                return Err(format!(
                    "column {} has the tags; name that of the words with --word-column",
                    tag + 1
                ));
            }
            (Some(tag), _) => tag,
            (_, 2) if self.word == 0 => 1,
            (_, 1) if self.separator == '\t' => {
                return Err("expected a word, a tab and a tag, found no tab".into());
            }
            (_, count) => {
                let advice = if count > 2 { "; name the tags with --tag-column" } else { "" };
                return Err(format!("expected a word and a tag, found {count} fields{advice}"));
            }
        };
        Ok((word, Some(cell(tag))))
    }
}
