//! A cursor over the sections of a blob, which names the first field that it could not read.
//!
//! A read that fails gives 0 or nothing, and [`Reader::finish`] reports it. That takes a fraction of
//! the code that a `Result` for each field would.

use super::container::Tag;
use super::integers::little_endian;
use super::{Blob, Error, Kind, Packed, packed};
use crate::math::F32;

/// Firmware may be built lean, without what few models need: Unicode's rules, with composition and
/// what is only for Greek and Korean; models of characters; shortcuts; emoji; and stop words.
pub(crate) const HAS_EXTRAS: bool = !cfg!(tebak_lean);

pub(crate) struct Reader<'a> {
    blob: Blob<'a>,
    rest: &'a [u8],
    outcome: Result<(), Error>,
}

impl<'a> Reader<'a> {
    /// It fails on a blob of another kind, or with a required section that is not `known`.
    pub fn new(blob: Blob<'a>, kind: Kind, known: &[Tag]) -> Self {
        let mut reader = Self { blob, rest: &[], outcome: Ok(()) };
        if blob.kind() != kind {
            reader.fail(Error::WrongKind);
        }
        for section in blob.sections() {
            if section.required && !known.contains(&section.tag) {
                reader.fail(Error::unsupported("required section"));
            }
        }
        reader
    }

    /// Goes to the start of a section, and says whether there is one. A missing one reads as empty.
    pub fn find(&mut self, tag: Tag) -> bool {
        let section = self.blob.sections().find(|section| section.tag == tag);
        self.rest = section.map_or(&[], |section| section.bytes);
        section.is_some()
    }

    /// As [`find`](Self::find), for a section that a lean build has no code for, and so refuses.
    #[inline(always)]
    pub fn find_extra(&mut self, tag: Tag) -> bool {
        let is_found = self.find(tag);
        if is_found && !HAS_EXTRAS {
            self.fail(Error::unsupported("section in a lean build"));
        }
        is_found && HAS_EXTRAS
    }

    /// As [`find`](Self::find), for a section that must be there.
    pub fn section(&mut self, tag: Tag) -> &mut Self {
        let is_found = self.find(tag);
        self.require(is_found, "list of sections");
        self
    }

    pub fn fail(&mut self, error: Error) {
        if self.outcome.is_ok() {
            self.outcome = Err(error);
        }
    }

    pub fn require(&mut self, holds: bool, field: &'static str) {
        if !holds {
            self.fail(Error::malformed(field));
        }
    }

    /// The first failure so far.
    pub fn finish(&self) -> Result<(), Error> {
        self.outcome
    }

    /// The bytes of the section that are not read yet.
    pub fn rest(&self) -> &'a [u8] {
        self.rest
    }

    pub fn bytes(&mut self, len: usize, field: &'static str) -> &'a [u8] {
        self.require(len <= self.rest.len(), field);
        self.rest.split_off(..len).unwrap_or_default()
    }

    /// `count` records of `N` bytes each.
    pub fn records<const N: usize>(&mut self, count: u32, field: &'static str) -> &'a [[u8; N]] {
        self.bytes((count as usize).saturating_mul(N), field).as_chunks().0
    }

    fn number(&mut self, len: usize, field: &'static str) -> u32 {
        little_endian(self.bytes(len, field))
    }

    pub fn u8(&mut self, field: &'static str) -> u8 {
        self.number(1, field) as u8
    }

    pub fn u16(&mut self, field: &'static str) -> u16 {
        self.number(2, field) as u16
    }

    pub fn u32(&mut self, field: &'static str) -> u32 {
        self.number(4, field)
    }

    pub fn f32(&mut self, field: &'static str) -> f32 {
        f32::from_bits(self.u32(field))
    }

    /// A table of `rows` times `columns` floats.
    pub fn floats(&mut self, rows: usize, columns: usize, field: &'static str) -> &'a [F32] {
        self.bytes(rows.saturating_mul(columns).saturating_mul(4), field).as_chunks().0
    }

    /// A packed array of `count` numbers, which starts with their width.
    pub fn packed(&mut self, count: u32, field: &'static str) -> Packed<'a> {
        let width = self.u8(field);
        Packed::new(self.bytes(packed::byte_len(count, width).unwrap_or(usize::MAX), field), width)
    }
}
