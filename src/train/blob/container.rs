//! Sections, put together as a blob.

use crate::blob::container::{ENTRY_LEN, HEADER_LEN, Tag, seal};
use crate::blob::{Blob, Kind};
use crate::ngram::{emoji, language, word_index};

/// A reader may skip these of those that a blob is first made of.
const OPTIONAL: [Tag; 3] = [word_index::TAG, language::TAG, emoji::TAG];

pub(crate) fn blob(kind: Kind, sections: Vec<(Tag, Vec<u8>)>) -> Vec<u8> {
    let table: Vec<_> =
        sections.iter().map(|(tag, bytes)| (*tag, bytes.len(), !OPTIONAL.contains(tag))).collect();
    let mut blob = vec![0; HEADER_LEN + ENTRY_LEN * table.len()];
    blob.reserve_exact(table.iter().map(|(_, len, _)| len).sum());
    sections.into_iter().for_each(|(_, bytes)| blob.extend(bytes));
    seal(&mut blob, kind, &table, crc32fast::hash);
    blob
}

/// `blob` with one more section. Each of its `parts` is freed once it is copied, so that little is
/// held twice.
pub(crate) fn with_section(
    mut blob: Vec<u8>,
    tag: Tag,
    is_required: bool,
    parts: Vec<Vec<u8>>,
) -> Vec<u8> {
    let old = Blob::open(&blob).expect("it was just written");
    let (kind, len) = (old.kind(), parts.iter().map(Vec::len).sum());
    let mut table: Vec<_> =
        old.sections().map(|old| (old.tag, old.bytes.len(), old.required)).collect();
    table.push((tag, len, is_required));
    blob.reserve_exact(ENTRY_LEN + len);
    blob.splice(HEADER_LEN..HEADER_LEN, [0; ENTRY_LEN]);
    parts.into_iter().for_each(|part| blob.extend(part));
    seal(&mut blob, kind, &table, crc32fast::hash);
    blob
}
