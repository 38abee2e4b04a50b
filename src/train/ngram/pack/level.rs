//! The section of one order.

use super::quantise::{Bits, Histogram, Quantiser};
use super::{LevelView, ModelView, Priority, contexts, keys};
use crate::ngram::minima::{FAN_OUT, TIERS, top_tier};
use crate::train::blob::packed::PackedWriter;
use crate::train::ngram::Error;
use crate::train::ngram::trie::successor_starts;

pub(super) fn section(
    model: &ModelView,
    n: usize,
    bits: Option<Bits>,
    priority: Priority,
) -> Result<Vec<u8>, Error> {
    let level = &model.levels[n];
    let bits = bits.unwrap_or(Bits::usual(n, level.nodes.len()));
    let rest = || {
        let mut out = Vec::new();
        if n > 0 {
            keys::write(&mut out, model, n, priority)?;
        }
        if let Some(log10_backoffs) = level.log10_backoffs {
            let starts = successor_starts(model.levels[n + 1].nodes, level.nodes.len())?;
            contexts::write(&mut out, &starts, log10_backoffs, bits)?;
        }
        Ok(out)
    };
    let (costs, rest) = rayon::join(|| costs(level, bits), rest);
    let mut out = costs?;
    out.extend(rest?);
    Ok(out)
}

/// The start of the section: the count, the codebook, the codes and their minima.
fn costs(level: &LevelView, bits: Bits) -> Result<Vec<u8>, Error> {
    let len = level.nodes.len();
    let mut histogram = Histogram::default();
    level.log10_probs.for_each(|log10| histogram.add(log10))?;
    let costs = Quantiser::new(histogram, bits);
    let grading = costs.grading();

    let mut codes = PackedWriter::new(len, costs.greatest_code.max(1));
    let shift = |tier: usize| tier as u32 * FAN_OUT.ilog2();
    let mut tiers: Vec<_> =
        (1..TIERS).map(|tier| vec![u8::MAX; len.div_ceil(1 << shift(tier))]).collect();
    let (mut nodes, mut log10_probs) = (level.nodes.reader(), level.log10_probs.reader());
    while let Some(run) = nodes.run(|node| node.context)? {
        let start = log10_probs.position();
        let top = top_tier(start as u32, (start + run.len() - 1) as u32);
        for ((node, &log10), entry) in run.iter().zip(log10_probs.take(run.len())?).zip(start..) {
            let code = costs.code(log10);
            codes.push(code);
            // A marker is never predicted, so it must not draw a search to its node.
            if node.word.index().is_some() {
                for (minima, tier) in tiers[..top].iter_mut().zip(1..) {
                    let least = &mut minima[entry >> shift(tier)];
                    *least = grading.grade(code).min(*least);
                }
            }
        }
    }

    let mut out = (len as u32).to_le_bytes().to_vec();
    costs.write_codebook(&mut out);
    codes.finish(&mut out);
    out.extend(grading.least_code.to_le_bytes());
    out.push(grading.shift);
    out.extend(tiers.concat());
    out.extend([u8::MAX; FAN_OUT as usize]);
    Ok(out)
}
