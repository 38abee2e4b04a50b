//! The section of one order.

use super::quantise::{Bits, Quantised};
use super::writer::write_packed;
use super::{Priority, contexts};
use crate::math::lanes::WINDOW;
use crate::ngram::contexts::Run;
use crate::ngram::keys::{GUIDE_STEP, Share};
use crate::ngram::minima::{FAN_OUT, TIERS, top_tier};
use crate::train::BackoffModel;
use crate::train::trie::{Node, Trie};

pub(super) fn section(model: &BackoffModel, n: usize, bits: Bits, priority: Priority) -> Vec<u8> {
    let (trie, level) = (&model.trie, &model.trie.levels[n]);
    let keys = Keys::new(trie, n);
    let costs = Quantised::new(&model.log10_probs[n], bits);

    let mut out = (level.len() as u32).to_le_bytes().to_vec();
    costs.write_codebook(&mut out);
    write_packed(&mut out, &costs.codes, 1);
    write_minima(&mut out, level, &costs);
    if n > 0 {
        out.extend(level.iter().map(|node| keys.of(node) as u8));
        out.extend([0; WINDOW]);
        let high_bits: Vec<_> = level.iter().map(|node| keys.of(node) >> 8).collect();
        write_packed(&mut out, &high_bits, 0);
        write_guide(&mut out, level, &keys, priority);
    }
    if n + 1 < trie.order() {
        contexts::write(&mut out, &trie.successor_starts(n), &model.log10_backoffs[n], bits);
    }
    out
}

/// An entry's key is the rank of its suffix among that suffix's siblings.
struct Keys<'a> {
    /// The level below, if it has contexts.
    below: &'a [Node],
    /// Where the successors of each of those contexts start.
    sibling_starts: Vec<u32>,
}

impl<'a> Keys<'a> {
    fn new(trie: &'a Trie, n: usize) -> Self {
        if n < 2 {
            return Self { below: &[], sibling_starts: vec![0, trie.words.len() as u32] };
        }
        Self { below: &trie.levels[n - 1], sibling_starts: trie.successor_starts(n - 2) }
    }

    fn suffix_siblings(&self, node: &Node) -> Run {
        let context = self.below.get(node.context as usize).map_or(0, |context| context.suffix);
        let [start, end] = [0, 1].map(|end| self.sibling_starts[context as usize + end]);
        Run { start, len: end - start }
    }

    fn of(&self, node: &Node) -> u32 {
        node.suffix - self.suffix_siblings(node).start
    }
}

/// The successors of each context that has any.
fn runs(level: &[Node]) -> impl Iterator<Item = (Run, &[Node])> {
    level.chunk_by(|left, right| left.context == right.context).scan(0, |end, nodes| {
        let run = Run { start: *end, len: nodes.len() as u32 };
        *end += run.len;
        Some((run, nodes))
    })
}

fn write_minima(out: &mut Vec<u8>, level: &[Node], costs: &Quantised) {
    let grading = costs.grading();
    out.extend(grading.least_code.to_le_bytes());
    out.push(grading.shift);

    let span = |tier: usize| FAN_OUT.pow(tier as u32) as usize;
    let mut tiers: Vec<_> =
        (1..TIERS).map(|tier| vec![u8::MAX; level.len().div_ceil(span(tier))]).collect();
    for (run, nodes) in runs(level) {
        let top = top_tier(run.start, run.start + run.len - 1);
        for (minima, span) in tiers[..top].iter_mut().zip((1..).map(span)) {
            for (_, entry) in nodes
                .iter()
                .zip(run.start as usize..)
                .filter(|(node, _)| node.word.index().is_some())
            {
                minima[entry / span] = minima[entry / span].min(grading.grade(costs.codes[entry]));
            }
        }
    }
    out.extend(tiers.concat());
    out.extend([u8::MAX; FAN_OUT as usize]);
}

fn write_guide(out: &mut Vec<u8>, level: &[Node], keys: &Keys, priority: Priority) {
    let steps = level.len() / GUIDE_STEP as usize + 2;
    let mut firsts = Vec::with_capacity(steps);
    if priority == Priority::Speed && runs(level).any(|(_, nodes)| nodes.len() > WINDOW) {
        for (run, nodes) in runs(level) {
            let possible_keys = keys.suffix_siblings(&nodes[0]).len;
            for (node, entry) in nodes.iter().zip(run.start..) {
                let step = Share::new(keys.of(node), possible_keys).estimate(run) / GUIDE_STEP;
                firsts.resize(step as usize + 1, entry);
            }
        }
        firsts.resize(steps, level.len() as u32);
    }
    let offset = |(&first, step): (&u32, i64)| i64::from(first) - step * i64::from(GUIDE_STEP);
    let offsets = || firsts.iter().zip(0..).map(offset);
    let bias = -offsets().min().unwrap_or(0);
    let mut guide: Vec<_> = offsets().map(|offset| (offset + bias) as u32).collect();
    guide.resize(steps, 0);
    out.extend((bias as u32).to_le_bytes());
    write_packed(out, &guide, 0);
}
