//! What the cells of a column are like, for when its name does not tell what it is.

use std::collections::HashSet;

use super::sheet::{Column, is_moment, number};

/// A column of classes has no more than this many.
const MAX_CLASSES: usize = 32;
/// So many rows do not rise evenly by chance, and four times as many do not only rise.
const TELLING_ROWS: usize = 5;

pub(super) struct Profile {
    rows: usize,
    pub is_empty: bool,
    pub is_numeric: bool,
    pub has_decimals: bool,
    pub is_moments: bool,
    has_digits: bool,
    /// Whether the least number is 0 or 1, or the -1 of no class.
    starts_low: bool,
    distinct: usize,
    /// Stretches of equal cells.
    runs: usize,
    /// Whether each number is above the last, and by the same amount.
    rises: bool,
    is_even: bool,
}

impl Profile {
    pub fn of(column: &Column) -> Self {
        let cells = column.cells();
        let (rows, filled) =
            (cells.clone().count(), cells.clone().filter(|cell| !cell.is_empty()).count());
        let numbers: Vec<_> = cells.clone().filter_map(number).collect();
        let gaps = || numbers.windows(2).map(|pair| pair[1] - pair[0]);
        let first_gap = gaps().next().unwrap_or(0.0);
        let is_numeric = 2 * numbers.len() > filled;
        let has_decimals = is_numeric && numbers.iter().any(|number| number.fract() != 0.0);
        Self {
            rows,
            is_empty: filled == 0,
            is_numeric,
            has_decimals,
            is_moments: !is_numeric
                && 2 * cells.clone().filter(|cell| is_moment(cell)).count() > filled,
            starts_low: (-1.0..=1.0)
                .contains(&numbers.iter().copied().fold(f64::INFINITY, f64::min)),
            has_digits: cells.clone().all(|cell| cell.contains(|next: char| next.is_ascii_digit())),
            distinct: if has_decimals { rows } else { cells.clone().collect::<HashSet<_>>().len() },
            runs: 1 + cells.clone().zip(cells.skip(1)).filter(|(last, cell)| last != cell).count(),
            rises: numbers.len() == rows && gaps().all(|gap| gap > 0.0),
            is_even: gaps().all(|gap| (gap - first_gap).abs() <= 1e-6 * first_gap),
        }
    }

    pub fn repeats(&self) -> bool {
        2 * self.distinct <= self.rows + 1 || self.runs < self.rows
    }

    /// As a count of steps or a clock does.
    pub fn only_rises(&self) -> bool {
        self.rises && self.rows >= if self.is_even { TELLING_ROWS } else { 4 * TELLING_ROWS }
    }

    /// A few whole numbers from 0 or 1 that seldom change are no readings.
    pub fn is_numbered_class(&self) -> bool {
        self.is_numeric
            && self.starts_low
            && (2..=MAX_CLASSES).contains(&self.distinct)
            && 10 * self.runs <= self.rows
    }

    /// Names such as `take07`, each of which has one stretch of rows.
    pub fn is_serial(&self) -> bool {
        !self.is_numeric
            && self.has_digits
            && self.runs == self.distinct
            && 2 * self.runs <= self.rows
    }
}
