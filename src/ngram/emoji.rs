//! The emoji of a model's keywords.
//!
//! The section is lines of text, sorted by their bytes: a keyword in small letters, and each of its
//! emoji after a tab. It is searched where it lies, so opening a model pays nothing for it.

use core::cmp::Ordering;

use super::Model;
use crate::blob::container::Tag;

pub(crate) const TAG: Tag = *b"EMOJ";
/// The most emoji of one keyword.
pub(crate) const MAX_EMOJI: usize = 3;

fn cells(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(|&byte| byte == b'\t')
}

/// The line of `keyword`, by bisection.
fn find<'a>(mut lines: &'a [u8], keyword: &str) -> Option<&'a [u8]> {
    let is_end = |&byte: &u8| byte == b'\n';
    loop {
        let start = lines.get(..lines.len() / 2)?.iter().rposition(is_end).map_or(0, |end| end + 1);
        let (before, rest) = lines.split_at_checked(start)?;
        let (line, after) = rest.split_at_checked(rest.iter().position(is_end)?)?;
        lines = match cells(line).next()?.cmp(keyword.as_bytes()) {
            Ordering::Less => after.get(1..)?,
            Ordering::Equal => return Some(line),
            Ordering::Greater => before,
        };
    }
}

impl<'a> Model<'a> {
    pub(crate) fn emoji_lines(&self) -> &'a [u8] {
        self.blob.sections().find(|section| section.tag == TAG).map_or(&[], |own| own.bytes)
    }

    /// The emoji of a keyword in small letters, best first. There are at most three.
    pub fn emoji(&self, keyword: &str) -> impl Iterator<Item = &'a str> + use<'a> {
        let cells = cells(find(self.emoji_lines(), keyword).unwrap_or_default());
        cells.skip(1).take(MAX_EMOJI).map_while(|cell| str::from_utf8(cell).ok())
    }
}
