//! A cursor over bytes that names the field it could not read.

use super::{Error, Packed, packed};
use crate::math::F32;

pub(crate) struct Reader<'a> {
    rest: &'a [u8],
}

impl<'a> Reader<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { rest: bytes }
    }

    /// The bytes not read yet.
    pub fn rest(&self) -> &'a [u8] {
        self.rest
    }

    pub fn bytes(&mut self, len: usize, field: &'static str) -> Result<&'a [u8], Error> {
        let (head, rest) = self.rest.split_at_checked(len).ok_or(Error::Malformed(field))?;
        self.rest = rest;
        Ok(head)
    }

    pub fn array<const N: usize>(&mut self, field: &'static str) -> Result<[u8; N], Error> {
        let (head, rest) = self.rest.split_first_chunk().ok_or(Error::Malformed(field))?;
        self.rest = rest;
        Ok(*head)
    }

    /// `count` records of `N` bytes each.
    pub fn records<const N: usize>(
        &mut self,
        count: u32,
        field: &'static str,
    ) -> Result<&'a [[u8; N]], Error> {
        let len = (count as usize).checked_mul(N).ok_or(Error::Malformed(field))?;
        Ok(self.bytes(len, field)?.as_chunks().0)
    }

    pub fn u8(&mut self, field: &'static str) -> Result<u8, Error> {
        self.array(field).map(u8::from_le_bytes)
    }

    pub fn u16(&mut self, field: &'static str) -> Result<u16, Error> {
        self.array(field).map(u16::from_le_bytes)
    }

    pub fn u32(&mut self, field: &'static str) -> Result<u32, Error> {
        self.array(field).map(u32::from_le_bytes)
    }

    pub fn f32(&mut self, field: &'static str) -> Result<f32, Error> {
        self.array(field).map(f32::from_le_bytes)
    }

    /// A table of `rows` times `columns` floats.
    pub fn floats(
        &mut self,
        rows: usize,
        columns: usize,
        field: &'static str,
    ) -> Result<&'a [F32], Error> {
        Ok(self.bytes(rows.saturating_mul(columns).saturating_mul(4), field)?.as_chunks().0)
    }

    /// A 64-bit length or offset; one beyond the address space reads as `usize::MAX`.
    pub fn size(&mut self, field: &'static str) -> Result<usize, Error> {
        let size = u64::from_le_bytes(self.array(field)?);
        Ok(usize::try_from(size).unwrap_or(usize::MAX))
    }

    /// A packed array of `count` numbers, which starts with their width.
    pub fn packed(&mut self, count: u32, field: &'static str) -> Result<Packed<'a>, Error> {
        let width = self.u8(field)?;
        let len = packed::byte_len(count, width).ok_or(Error::Malformed(field))?;
        Ok(Packed::new(self.bytes(len, field)?, width))
    }
}
