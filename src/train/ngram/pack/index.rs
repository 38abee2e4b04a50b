//! The optional index: a hash table for each order above the first.

use rayon::prelude::*;

use super::ModelView;
use super::quantise::write_codebook;
use crate::ngram::WordId;
use crate::ngram::hash_table::{
    MAX_RECORD_WIDTH, OVERFLOW_AT, PADDING, Place, RECORDS_AT, SLOTS, Shape,
};
use crate::ngram::level::Level;
use crate::train::blob::packed::{PackedWriter, width_of};
use crate::train::ngram::Error;

/// Entries to a bucket, on average. About one in 200 is then left out.
const LOAD: u32 = 10;

/// The section, in parts. `levels` are those of `model`, as they were packed.
pub(super) fn section(model: &ModelView, levels: &[Level]) -> Result<Vec<Vec<u8>>, Error> {
    let part = |n| if n == 0 { Ok(unigrams(&levels[0])) } else { table(model, levels, n) };
    (0..levels.len()).into_par_iter().map(part).collect()
}

fn unigrams(level: &Level) -> Vec<u8> {
    let (mut out, mut start) = (Vec::new(), 0u32);
    for word in 0..level.len {
        let context = level.contexts.get(word);
        out.extend(
            [
                start.to_le_bytes(),
                context.backoff.0.to_le_bytes(),
                level.cost(word).0.to_le_bytes(),
            ]
            .as_flattened(),
        );
        start += context.successors.len;
    }
    out.extend(start.to_le_bytes());
    out
}

fn table(model: &ModelView, levels: &[Level], n: usize) -> Result<Vec<u8>, Error> {
    let (level, shape) = (&levels[n], shape(levels, n)?);
    let mut out = shape.buckets.to_le_bytes().to_vec();
    out.extend([
        shape.implied_width,
        shape.word_width,
        shape.entry_at,
        shape.check_at,
        shape.record_width,
    ]);
    let start = out.len();
    out.resize(start + shape.buckets as usize * shape.bucket_len() + PADDING, 0);

    let (is_context, mut entry) = (n + 1 < levels.len(), 0);
    model.levels[n].nodes.for_each(|node| {
        let context = if n == 1 {
            levels[0].contexts.get(node.context).successors.start
        } else {
            node.context
        };
        let place = shape.place(context, node.word);
        let bucket = &mut out[start + place.bucket_at..];
        insert(bucket, &shape, place, level.codes.get(entry), if is_context { entry } else { 0 });
        entry += 1;
    })?;

    let contexts = if is_context { level.len } else { 0 };
    let backoffs = (0..contexts).map(|entry| level.contexts.get(entry).backoff.0);
    let mut codebook = Vec::from_iter(backoffs.clone().collect::<foldhash::HashSet<_>>());
    codebook.sort_unstable();
    write_codebook(&mut out, &codebook);
    let mut codes = PackedWriter::new(contexts as usize, codebook.len().saturating_sub(1) as u32);
    for backoff in backoffs {
        codes.push(codebook.partition_point(|&cost| cost < backoff) as u32);
    }
    codes.finish(&mut out);
    Ok(out)
}

fn shape(levels: &[Level], n: usize) -> Result<Shape, Error> {
    let (level, words) = (&levels[n], levels[0].len);
    let buckets = level.len.div_ceil(LOAD).max(1);
    let entry_at = width_of((0..level.len).map(|entry| level.codes.get(entry)).max().unwrap_or(0));
    let mut shape = Shape {
        buckets,
        implied_width: buckets.ilog2() as u8,
        word_width: width_of(words),
        entry_at,
        check_at: entry_at + if n + 1 < levels.len() { width_of(level.len) } else { 0 },
        record_width: 0,
    };
    let contexts = if n == 1 { level.len } else { levels[n - 1].len };
    shape.record_width =
        shape.check_at + shape.place(contexts, WordId(words)).check().ilog2() as u8 + 1;
    if shape.record_width > MAX_RECORD_WIDTH {
        return Err(Error::TooLargeToIndex);
    }
    Ok(shape)
}

fn insert(bucket: &mut [u8], shape: &Shape, place: Place, code: u32, entry: u32) {
    let (width, tag) = (usize::from(shape.record_width), place.tag().to_le_bytes());
    let window = |slot: usize| RECORDS_AT + slot * width / 8..RECORDS_AT + slot * width / 8 + 8;
    let bits = |slot| u64::from_le_bytes(bucket[window(slot)].try_into().expect("it has 8 bytes"));
    let is_empty = |slot| (bits(slot) >> (slot * width % 8)) & !(u64::MAX << width) == 0;
    // A search stops at the first slot with its tag, so a second could not be found.
    let first = (0..SLOTS).find(|&slot| is_empty(slot) || bucket[2 * slot..][..2] == tag);
    let Some(slot) = first.filter(|&slot| is_empty(slot)) else {
        bucket[OVERFLOW_AT] |= place.overflow_flag();
        return;
    };
    let record =
        u64::from(code) | u64::from(entry) << shape.entry_at | place.check() << shape.check_at;
    let bits = bits(slot) | record << (slot * width % 8);
    bucket[window(slot)].copy_from_slice(&bits.to_le_bytes());
    bucket[2 * slot..][..2].copy_from_slice(&tag);
}
