//! A level's back-offs and the bounds of its successors.

use super::quantise::{Bits, Histogram, Quantiser};
use crate::ngram::contexts::BLOCK;
use crate::train::blob::packed::{BitWriter, width_of};
use crate::train::ngram::Error;
use crate::train::ngram::spill::Source;

/// `starts` has one more element than `log10_backoffs`: the end of the last entry's successors.
pub(super) fn write(
    out: &mut Vec<u8>,
    starts: &[u32],
    log10_backoffs: Source<f32>,
    bits: Bits,
) -> Result<(), Error> {
    let has_record = |entry: usize, log10: f32| starts[entry + 1] > starts[entry] || log10 != 0.0;
    let (mut histogram, mut entry) = (Histogram::default(), 0);
    log10_backoffs.for_each(|log10| {
        if has_record(entry, log10) {
            histogram.add(log10);
        }
        entry += 1;
    })?;
    let backoffs = Quantiser::new(histogram, bits);
    let backoff_width = width_of(backoffs.greatest_code);
    backoffs.write_codebook(out);
    out.push(backoff_width);

    let (mut values, mut records) = (log10_backoffs.reader(), BitWriter::default());
    for first in (0..log10_backoffs.len()).step_by(BLOCK as usize) {
        let block = values.take(BLOCK as usize)?;
        let end_width = width_of(starts[first + block.len()] - starts[first]);
        let recorded = (first..).zip(block).filter(|&(entry, &log10)| has_record(entry, log10));
        let mask: u32 = recorded.clone().map(|(entry, _)| 1 << (entry - first)).sum();

        out.extend(mask.to_le_bytes());
        out.extend(starts[first].to_le_bytes());
        out.push(end_width);
        out.extend(&(records.bytes.len() as u64).to_le_bytes()[..5]);
        for (entry, &log10) in recorded {
            records.push(starts[entry + 1] - starts[first], end_width);
            records.push(backoffs.code(log10), backoff_width);
        }
        records.align();
    }
    out.extend(records.bytes);
    out.extend([0; 8]);
    Ok(())
}
