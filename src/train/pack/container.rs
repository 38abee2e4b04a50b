//! Sections, put together as a blob.

use crate::blob::Kind;
use crate::blob::container::{ENTRY_LEN, HEADER_LEN, Tag, seal};

/// A reader may skip these.
const OPTIONAL: [Tag; 2] = [crate::ngram::index::TAG, crate::ngram::word_index::TAG];

pub(crate) fn blob(kind: Kind, sections: Vec<(Tag, Vec<u8>)>) -> Vec<u8> {
    let table: Vec<_> =
        sections.iter().map(|(tag, bytes)| (*tag, bytes.len(), !OPTIONAL.contains(tag))).collect();
    let mut blob = vec![0; HEADER_LEN + ENTRY_LEN * table.len()];
    blob.reserve_exact(table.iter().map(|(_, len, _)| len).sum());
    sections.into_iter().for_each(|(_, bytes)| blob.extend(bytes));
    seal(&mut blob, kind, &table, crc32fast::hash);
    blob
}
