//! From lines to rows of cells, for the formats that people keep in spreadsheets.

pub(super) mod cells;
pub(super) mod names;
pub(super) mod numbers;
pub(super) mod rows;
