//! The columns of tagged text that number its words or its sentences.

use std::collections::HashSet;

use crate::formats::table::cells::Cells;
use crate::formats::table::numbers;

/// Fewer rows than this may look numbered by chance.
const TELLING_ROWS: usize = 3;

fn column<'r>(rows: &'r [Cells], place: usize) -> impl Iterator<Item = &'r str> {
    rows.iter().map(move |row| row.get(place).map_or("", |cell| cell))
}

/// The number that ends a cell, as in `7` and `s2-7`.
pub(super) fn ordinal(cell: &str) -> Option<u64> {
    let whole = numbers::plain(cell).and_then(|number| numbers::whole(&number));
    whole.or_else(|| cell.rsplit(|next: char| !next.is_ascii_digit()).next()?.parse().ok())
}

/// Whether a cell is CoNLL-U's `3-4` or `3.1`, which stands for no word of its own.
pub(super) fn is_range(cell: &str) -> bool {
    cell.split_once(['-', '.'])
        .is_some_and(|(first, last)| first.parse::<u32>().is_ok() && last.parse::<u32>().is_ok())
}

/// Whether a column counts the words, through the file or anew in each sentence.
pub(super) fn is_index(rows: &[Cells], place: usize) -> bool {
    let ordinals: Vec<_> = column(rows, place).map(ordinal).collect();
    let rises = |pair: &[Option<u64>]| pair[0].is_some_and(|last| last.checked_add(1) == pair[1]);
    let pairs = || ordinals.windows(2);
    let fitting = pairs().filter(|pair| rises(pair) || matches!(pair[1], Some(0 | 1))).count();
    rows.len() >= TELLING_ROWS
        && 2 * pairs().filter(|pair| rises(pair)).count() >= pairs().len()
        && 5 * fitting >= 4 * pairs().len()
}

/// Whether a column names sentences or documents: a name lasts for some rows, or is given in the
/// first of them, and does not come back.
pub(super) fn is_sentence_id(rows: &[Cells], place: usize) -> bool {
    let mut runs: Vec<_> = column(rows, place).filter(|cell| !cell.is_empty()).collect();
    runs.dedup();
    let has_digits = runs.iter().all(|name| name.contains(|next: char| next.is_ascii_digit()));
    let least_run = if has_digits { 2 } else { 5 };
    rows.len() > TELLING_ROWS
        && (1..=rows.len() / least_run).contains(&runs.len())
        && 10 * HashSet::<_>::from_iter(&runs).len() >= 9 * runs.len()
}

/// Tells from such columns where a sentence starts, in a file that has no empty lines to show it.
#[derive(Default)]
pub(super) struct Boundaries {
    /// The place of the words' numbers, and the last of them.
    pub index: Option<(usize, Option<u64>)>,
    /// The same for each column of names.
    pub names: Vec<(usize, String)>,
}

impl Boundaries {
    pub fn has(&self, place: usize) -> bool {
        self.index.is_some_and(|index| index.0 == place)
            || self.names.iter().any(|name| name.0 == place)
    }

    /// Whether this row, which is the next, starts a sentence.
    pub fn is_start(&mut self, cells: &Cells) -> bool {
        let mut is_start = false;
        if let Some((place, last)) = &mut self.index {
            let number = cells.get(*place).and_then(|cell| ordinal(cell));
            is_start = matches!(number, Some(0 | 1)) && number <= *last;
            *last = number;
        }
        for (place, last) in &mut self.names {
            if let Some(name) = cells.get(*place).filter(|name| !name.is_empty() && *name != last) {
                *last = name.to_string();
                is_start = true;
            }
        }
        is_start
    }
}
