//! Handing out the caller's memory.

use super::{Error, Model};
use crate::math::F32;

/// Rows start on a multiple of this, so that no vector straddles two cache lines.
const ALIGNMENT: usize = 32;

pub(super) struct Scratch<'a>(&'a mut [u8]);

impl<'a> Scratch<'a> {
    /// The bytes that hold so many padded `rows` and then other `bytes`, at any alignment.
    pub fn size(model: &Model, rows: usize, bytes: usize) -> usize {
        let rows = rows.saturating_mul(size_of::<F32>() * model.width());
        rows.saturating_add(bytes).saturating_add(ALIGNMENT - 1)
    }

    /// Holds the caller to the whole [`size`](Self::size), so that success never depends on an address.
    pub fn new(size: usize, bytes: &'a mut [u8]) -> Result<Self, Error> {
        if bytes.len() < size {
            return Err(Error::ScratchTooSmall);
        }
        // The distance to the next multiple of the alignment.
        let padding = bytes.as_ptr().addr().wrapping_neg() % ALIGNMENT;
        bytes.get_mut(padding..).map(Self).ok_or(Error::ScratchTooSmall)
    }

    pub fn bytes(&mut self, len: usize) -> Result<&'a mut [u8], Error> {
        self.0.split_off_mut(..len).ok_or(Error::ScratchTooSmall)
    }

    pub fn words(&mut self, count: usize) -> Result<&'a mut [[u8; 4]], Error> {
        Ok(self.bytes(count.saturating_mul(4))?.as_chunks_mut().0)
    }

    /// Padded rows of floats.
    pub fn rows(&mut self, model: &Model, count: usize) -> Result<&'a mut [F32], Error> {
        self.words(count.saturating_mul(model.width()))
    }
}
