//! What the first rows of tagged text show: a table, a header, a title or a comment.

use std::borrow::Cow;

use super::TagColumn;
use crate::formats::table::cells::{self, Cells};

/// What a header calls the two columns, the likeliest first.
const WORD_NAMES: &str = "form word words token tokens kata woord wort mot palabra text";
const TAG_NAMES: &str =
    "tag tags upos pos postag pos_tag pos-tag xpos label labels class kelas ner ner_tag ner_tags";
/// In a table of this many rows, a first one whose tag is like no other may be a header.
pub(super) const TELLING_ROWS: usize = 20;

pub(super) fn is_word_name(cell: &str) -> bool {
    WORD_NAMES.split(' ').any(|name| name.eq_ignore_ascii_case(cell))
}

/// Whether the `rows` that a separator gives are a table.
pub(super) fn fits(rows: &[Cells], separator: char, wants_tags: bool) -> bool {
    let width = cells::usual_width(rows.iter().map(Vec::len));
    let has_header = rows
        .iter()
        .take(2)
        .any(|row| row.len() >= width && row.iter().any(|cell| is_word_name(cell)));
    // `word/TAG word/TAG` may hold commas too, but no tag has a blank or a slash.
    let is_joined = |cell: &Cow<str>| cell.len() > 2 && cell.contains('_');
    let is_row = |cells: &&Cells| match (separator, &cells[..]) {
        (_, [] | [_]) => false,
        ('\t', _) => true,
        (' ', _) if !has_header && cells.iter().all(is_joined) => false,
        (' ', _) => {
            cells.len() == width && !cells.iter().any(|cell| cell.len() > 2 && cell.contains('/'))
        }
        (_, [.., last]) => has_header || !last.contains([' ', '/']),
    };
    let fitting = rows.iter().filter(is_row).count();
    let others = rows.len() - fitting;
    match separator {
        '\t' => fitting >= others.max(1),
        // Words to tag may have spaces in them.
        ' ' if !wants_tags => fitting >= TELLING_ROWS / 4 && others <= 1 + fitting / 10,
        _ => fitting > 1 && others <= 1 + fitting / 10,
    }
}

pub(super) struct Header {
    pub at: usize,
    pub word: Option<usize>,
    pub tag: Option<usize>,
}

/// The row `at`, if it names the columns. Unknown names do so only in the row that `is_first`
/// below the title.
pub(super) fn header(
    rows: &[Cells],
    at: usize,
    is_first: bool,
    column: TagColumn,
) -> Option<Header> {
    let (names, rest) = rows.get(at..)?.split_first().filter(|(names, _)| names.len() > 1)?;
    let place = |known: &str| {
        known
            .split(' ')
            .find_map(|name| names.iter().position(|cell| cell.eq_ignore_ascii_case(name)))
    };
    let word = place(WORD_NAMES);
    let tag = place("xpos").filter(|_| column == TagColumn::Xpos).or_else(|| place(TAG_NAMES));
    let is_unique = |at: usize| rest.iter().all(|row| row.get(at) != names.get(at));
    let has_small = |row: &Cells| row.last().is_some_and(|tag| tag.contains(char::is_lowercase));
    let is_header = match (word, tag) {
        (Some(_), Some(tag)) => is_unique(tag),
        (Some(word), None) if column == TagColumn::Ignored => word > 0 && is_first,
        _ => {
            let is_odd =
                column != TagColumn::Ignored && has_small(names) && !rest.iter().any(has_small);
            is_first
                && rest.len() >= TELLING_ROWS
                && is_unique(names.len() - 1)
                && (word.is_some() || is_odd)
        }
    };
    is_header.then_some(Header { at, word, tag: tag.filter(|_| word.is_some()) })
}

/// Some corpora have CoNLL-U's comments.
pub(super) fn is_comment(line: &str) -> bool {
    line.starts_with("# ") && !line.trim_end().contains('\t')
}

/// CoNLL's row between two documents, or among tagged words a line such as `<s>` or `<doc id=7>`.
pub(super) fn is_marker(line: &str, wants_tags: bool) -> bool {
    const DOCUMENT: &[u8] = b"-DOCSTART-";
    let line = line.trim_ascii();
    let is_element =
        line.starts_with('<') && line.ends_with('>') && !line.contains(['\t', ',', ';']);
    (wants_tags && is_element)
        || line
            .as_bytes()
            .windows(DOCUMENT.len())
            .take(32)
            .any(|bytes| bytes.eq_ignore_ascii_case(DOCUMENT))
}

pub(super) fn language_prefix(words: &[&str]) -> String {
    let is_code = |code: &&str| {
        code.len() > 1 && code.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-')
    };
    let language = words.first().and_then(|word| word.split(':').next()).filter(is_code);
    let prefix = language.map(|language| format!("{language}:"));
    prefix
        .filter(|prefix| words.len() > 1 && words.iter().all(|word| word.starts_with(prefix)))
        .unwrap_or_default()
}

/// 1 if the first row is a title.
pub(super) fn title_rows(rows: &[Cells], separator: char, width: usize) -> usize {
    let is_title = |row: &Cells| match separator {
        ' ' => row.len() != width,
        _ => row.len() == 1 && (width > 2 || row[0].contains(' ')),
    };
    let has_id = |row: &Cells| row[0].contains(|next: char| next.is_ascii_digit());
    let is_above_ids = || width > 2 && !has_id(&rows[0]) && rows[1..].iter().all(has_id);
    usize::from(rows.len() > 2 && (is_title(&rows[0]) || is_above_ids()))
}
