//! A level's back-offs and the bounds of its successors.

use super::quantise::{Bits, Quantised};
use super::writer::{width_of, write_fields};
use crate::ngram::contexts::BLOCK;

/// `starts` has one more element than `log10_backoffs`: the end of the last entry's successors.
pub(super) fn write(out: &mut Vec<u8>, starts: &[u32], log10_backoffs: &[f32], bits: Bits) {
    let entries = log10_backoffs.len();
    let has_record =
        |&entry: &usize| starts[entry + 1] > starts[entry] || log10_backoffs[entry] != 0.0;

    let stored: Vec<_> =
        (0..entries).filter(has_record).map(|entry| log10_backoffs[entry]).collect();
    let backoffs = Quantised::new(&stored, bits);
    let backoff_width = width_of(backoffs.codes.iter().copied().max().unwrap_or(0));
    backoffs.write_codebook(out);
    out.push(backoff_width);

    let mut codes = backoffs.codes.into_iter();
    let mut records = Vec::new();
    for first in (0..entries).step_by(BLOCK as usize) {
        let block = first..entries.min(first + BLOCK as usize);
        let end_width = width_of(starts[block.end] - starts[first]);
        let recorded = block.filter(has_record);
        let mask: u32 = recorded.clone().map(|entry| 1 << (entry - first)).sum();

        out.extend(mask.to_le_bytes());
        out.extend(starts[first].to_le_bytes());
        out.push(end_width);
        out.extend(&(records.len() as u64).to_le_bytes()[..5]);
        let fields = recorded.zip(&mut codes).flat_map(|(entry, code)| {
            [(starts[entry + 1] - starts[first], end_width), (code, backoff_width)]
        });
        write_fields(&mut records, fields);
    }
    out.extend(records);
    out.extend([0; 8]);
}
