//! The header and the table of sections.

use crate::blob::container::{CHECKED_FROM, ENTRY_LEN, HEADER_LEN, MAGIC, REQUIRED, Tag};
use crate::blob::{FORMAT_VERSION, Kind};

/// A blob of sections that are all required.
pub(crate) fn blob(kind: Kind, sections: Vec<(Tag, Vec<u8>)>) -> Vec<u8> {
    let mut offset = HEADER_LEN + ENTRY_LEN * sections.len();
    let len = offset + sections.iter().map(|(_, bytes)| bytes.len()).sum::<usize>();

    let mut blob = Vec::with_capacity(len);
    blob.extend(MAGIC);
    blob.resize(CHECKED_FROM, 0);
    blob.extend(FORMAT_VERSION.to_le_bytes());
    blob.extend((kind as u16).to_le_bytes());
    blob.extend((len as u64).to_le_bytes());
    blob.extend((sections.len() as u32).to_le_bytes());
    for (tag, bytes) in &sections {
        blob.extend(tag);
        blob.extend(REQUIRED.to_le_bytes());
        blob.extend((offset as u64).to_le_bytes());
        blob.extend((bytes.len() as u64).to_le_bytes());
        offset += bytes.len();
    }
    sections.into_iter().for_each(|(_, bytes)| blob.extend(bytes));

    let checksum = crc32fast::hash(&blob[CHECKED_FROM..]);
    blob[MAGIC.len()..CHECKED_FROM].copy_from_slice(&checksum.to_le_bytes());
    blob
}
