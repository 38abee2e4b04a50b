//! How the accented letters of a vocabulary are put together from a letter and combining marks.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

use crate::text::{case, fold};

/// Every way to reach a letter of `words`, in either case, by adding one mark at a time. Unicode has
/// under 2,000 of them in all.
pub(super) fn field<'w>(words: impl Iterator<Item = &'w str>) -> Vec<u8> {
    let letters: BTreeSet<_> = words.flat_map(str::chars).filter(|own| !own.is_ascii()).collect();
    let mut wanted: Vec<_> =
        letters.into_iter().flat_map(|own| [case::lower(own), case::upper(own), own]).collect();
    let mut rows = BTreeSet::new();
    while let Some(whole) = wanted.pop() {
        let parts: Vec<_> = std::iter::once(whole).nfd().collect();
        // Keyboards differ in which of two marks they add last. A mark that folding keeps is the
        // tokeniser's to compose.
        for last in (1..parts.len()).filter(|&last| fold::first(parts[last]).is_none()) {
            let others = parts[..last].iter().chain(&parts[last + 1..]);
            if let [letter] = others.copied().nfc().collect::<Vec<_>>()[..]
                && [letter, parts[last]].into_iter().nfc().eq([whole])
                && let [Ok(first), Ok(mark), Ok(joined)] =
                    [letter, parts[last], whole].map(u16::try_from)
                && rows.insert([first, mark, joined])
            {
                wanted.push(letter);
            }
        }
    }
    rows.into_iter().flatten().flat_map(u16::to_le_bytes).collect()
}
