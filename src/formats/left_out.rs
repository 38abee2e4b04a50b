//! Telling the user what a reader has passed over, in one line.

use super::error::quote;

/// So many lines may stand above the first record of a file, as its title and its header.
pub(crate) const MAX_TITLES: usize = 3;

/// The parts of a file that were not read.
#[derive(Default)]
pub(crate) struct LeftOut(Vec<String>);

impl LeftOut {
    pub fn add(&mut self, what: impl Into<String>) {
        self.0.push(what.into());
    }

    pub fn title(&mut self, line: &str) {
        self.add(format!("{} at its top", quote(line)));
    }

    /// So many of `what`, if there were any.
    pub fn count(&mut self, what: &str, count: usize) {
        if count > 0 {
            self.add(format!("{what} ({count})"));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// What was `read`, followed by what was not.
    pub fn notice(&self, read: &str) -> String {
        match &self.0[..] {
            [] => read.into(),
            [only] => format!("{read}, and left out {only}"),
            [others @ .., last] => format!("{read}, and left out {} and {last}", others.join(", ")),
        }
    }
}
