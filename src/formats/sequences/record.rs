//! One sequence, as its file has it.

/// A sequence whose steps are still text.
#[derive(Clone, Debug)]
pub struct Record {
    /// Where it starts.
    pub line: u64,
    pub(super) text: Text,
}

#[derive(Clone, Debug)]
pub(super) enum Text {
    /// Steps between blanks.
    Line(String),
    /// A step for each letter.
    Letters(String),
    /// Each cell is ended by a tab. Without a column of labels, there are none.
    Rows { width: usize, cells: String, labels: String },
}
