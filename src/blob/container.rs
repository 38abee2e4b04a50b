//! The header and the table of sections.

use super::integers::{little_endian, size};
use super::{Error, checksum};

/// The version of the blob format that this release writes.
pub const FORMAT_VERSION: u16 = 1;

const MAGIC: [u8; 8] = *b"\x89TBK\r\n\x1a\n";
/// The checksum follows the magic and covers everything after itself.
const CHECKED_FROM: usize = 12;
pub(crate) const HEADER_LEN: usize = 28;
pub(crate) const ENTRY_LEN: usize = 24;
/// The flag of a section that a reader must understand.
const REQUIRED: u32 = 1;
/// Bounds the work of opening.
const MAX_SECTIONS: u32 = 64;

pub(crate) type Tag = [u8; 4];

/// What a blob holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A back-off n-gram model: [`crate::ngram::Model`].
    Ngram = 1,
    /// A hidden Markov model: [`crate::hmm::Model`].
    Hmm = 2,
    /// A tagger: [`crate::tagger::Tagger`].
    Tagger = 3,
    /// What a keyboard has learnt: [`crate::keyboard::Learnt`].
    Learnt = 4,
}

/// One tagged part of a blob.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Section<'a> {
    /// Four ASCII characters.
    pub tag: [u8; 4],
    /// Whether a reader that does not know the tag must refuse the blob.
    pub required: bool,
    /// The contents.
    pub bytes: &'a [u8],
}

/// A model of any kind, seen as a header and sections.
///
/// ```
/// # let bytes = &std::fs::read("models/en.tbk")?;
/// let blob = tebak::Blob::open(bytes)?;
/// blob.verify()?;
/// assert_eq!(blob.kind(), tebak::Kind::Ngram);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Blob<'a> {
    bytes: &'a [u8],
    table: &'a [u8],
    checksum: u32,
    kind: Kind,
}

impl<'a> Blob<'a> {
    pub(crate) const EMPTY: Self = Self { bytes: &[], table: &[], checksum: 0, kind: Kind::Ngram };

    /// Checks the header and the bounds of the sections, in constant time. Bytes beyond the
    /// length in the header are ignored, so a whole flash partition may be passed.
    pub fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        if bytes.is_empty() || !MAGIC.starts_with(bytes.get(..MAGIC.len()).unwrap_or(bytes)) {
            return Err(Error::NotABlob);
        }
        let header = bytes.first_chunk::<HEADER_LEN>().ok_or(Error::Truncated)?;
        if little_endian(&header[12..14]) != u32::from(FORMAT_VERSION) {
            return Err(Error::unsupported("format version"));
        }
        let kind = match little_endian(&header[14..16]) {
            1 => Kind::Ngram,
            2 => Kind::Hmm,
            3 => Kind::Tagger,
            4 => Kind::Learnt,
            _ => return Err(Error::unsupported("kind of model")),
        };
        let bytes = bytes.get(..size(&header[16..24])).ok_or(Error::Truncated)?;
        let sections = little_endian(&header[24..]);
        let table = (sections <= MAX_SECTIONS)
            .then(|| bytes.get(HEADER_LEN..HEADER_LEN + ENTRY_LEN * sections as usize))
            .flatten();
        let table = table.ok_or(Error::malformed("list of sections"))?;
        let blob = Self { bytes, table, checksum: little_endian(&header[8..12]), kind };
        let is_whole = blob.sections().count() == sections as usize;
        is_whole.then_some(blob).ok_or(Error::malformed("section bounds"))
    }

    /// Reads every byte and compares the checksum.
    pub fn verify(&self) -> Result<(), Error> {
        self.verify_with(checksum::crc32)
    }

    /// [`verify`](Self::verify) through the caller's CRC-32 (the one of gzip), for a machine that
    /// has a faster one than the small built-in loop.
    pub fn verify_with(&self, crc32: impl FnOnce(&[u8]) -> u32) -> Result<(), Error> {
        let checked = self.bytes.get(CHECKED_FROM..).unwrap_or_default();
        if crc32(checked) == self.checksum { Ok(()) } else { Err(Error::Checksum) }
    }

    /// What the blob holds.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The whole blob, without anything that followed it.
    pub fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The sections, in the order of the table.
    pub fn sections(&self) -> impl Iterator<Item = Section<'a>> + use<'a> {
        let (bytes, mut table) = (self.bytes, self.table);
        core::iter::from_fn(move || next_section(bytes, &mut table))
    }
}

/// Writes the header and the table at the start of `blob`, whose sections follow them already. Each
/// is given by its tag, its length, and whether it is required.
pub(crate) fn seal(
    blob: &mut [u8],
    kind: Kind,
    sections: &[(Tag, usize, bool)],
    crc32: impl FnOnce(&[u8]) -> u32,
) {
    let len = blob.len() as u64;
    let mut slots = blob.iter_mut();
    let mut write =
        |bytes: &[u8]| bytes.iter().zip(&mut slots).for_each(|(&byte, slot)| *slot = byte);
    write(&MAGIC);
    write(&[0; CHECKED_FROM - MAGIC.len()]);
    write(&FORMAT_VERSION.to_le_bytes());
    write(&(kind as u16).to_le_bytes());
    write(&len.to_le_bytes());
    write(&(sections.len() as u32).to_le_bytes());
    let mut offset = HEADER_LEN + ENTRY_LEN * sections.len();
    for (tag, len, is_required) in sections {
        write(tag);
        write(&(REQUIRED * u32::from(*is_required)).to_le_bytes());
        write(&(offset as u64).to_le_bytes());
        write(&(*len as u64).to_le_bytes());
        offset += len;
    }
    let checksum = crc32(blob.get(CHECKED_FROM..).unwrap_or_default()).to_le_bytes();
    blob.iter_mut().skip(MAGIC.len()).zip(checksum).for_each(|(slot, byte)| *slot = byte);
}

fn next_section<'a>(blob: &'a [u8], table: &mut &[u8]) -> Option<Section<'a>> {
    let entry;
    (entry, *table) = table.split_first_chunk::<ENTRY_LEN>()?;
    let bytes = blob.get(size(&entry[8..16])..)?.get(..size(&entry[16..]))?;
    Some(Section { tag: *entry.first_chunk()?, required: entry[4] & REQUIRED as u8 != 0, bytes })
}
