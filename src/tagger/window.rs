//! The words that are tagged together.

use core::ops::Range;

/// Some of a sentence's words.
pub(super) struct Window<'w> {
    pub word: &'w dyn Fn(usize) -> &'w str,
    pub window: Range<usize>,
}

impl Window<'_> {
    /// `None` beyond the window.
    #[inline]
    pub fn get(&self, position: usize) -> Option<&str> {
        (position < self.window.len()).then(|| (self.word)(self.window.start + position))
    }

    #[inline]
    pub fn opens_sentence(&self, position: usize) -> bool {
        position == 0 && self.window.start == 0
    }
}
