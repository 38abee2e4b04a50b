//! Scores, and lists of one score for each tag.

use super::table::Cell;

/// A natural logarithm, in units of 1 / [`NAT`].
pub(crate) type Score = i32;

pub(crate) const NAT: f32 = 2048.0;

/// How a cell is shared between a tag, in its low bits, and a score.
#[derive(Clone, Copy, Default)]
pub(crate) struct CellLayout {
    /// Also the length that marks a dense factor.
    pub tag_mask: u16,
}

impl CellLayout {
    /// For `tags` tags and the sentence's boundary, which is one more.
    pub fn new(tags: u16) -> Self {
        Self { tag_mask: u16::MAX >> (tags + 1).leading_zeros() }
    }

    #[inline]
    pub fn split(self, cell: Cell) -> (u16, Score) {
        let cell = u16::from_le_bytes(cell);
        (cell & self.tag_mask, ((cell & !self.tag_mask) as i16).into())
    }
}

/// A score for each tag. Its first cell holds a length and the score of any tag that is not listed.
/// Then come the listed tags, or a cell for every tag. With no cells at all, every score is 0.
#[derive(Clone, Copy, Default)]
pub(crate) struct Factor<'a>(pub &'a [Cell]);

impl<'a> Factor<'a> {
    /// Takes a factor off the front of `rest`.
    #[inline]
    pub fn take(rest: &mut &'a [Cell], cells: CellLayout, tags: u16) -> Self {
        let Some(&head) = rest.first() else { return Self(&[]) };
        let len = cells.split(head).0;
        let len = if len == cells.tag_mask { tags + 1 } else { len };
        Self(rest.split_off(..=usize::from(len)).unwrap_or_default())
    }

    #[inline(always)]
    pub fn get(self, cells: CellLayout, tag: u16) -> Score {
        let Some((&head, listed)) = self.0.split_first() else { return 0 };
        let (len, unlisted) = cells.split(head);
        if len == cells.tag_mask {
            return listed.get(usize::from(tag)).map_or(0, |&cell| cells.split(cell).1);
        }
        listed.iter().fold(unlisted, |score, &cell| {
            let (listed, own) = cells.split(cell);
            core::hint::select_unpredictable(listed == tag, own, score)
        })
    }
}
