//! A level's keys, and the guide to them.

use super::{ModelView, Priority};
use crate::math::lanes::WINDOW;
use crate::ngram::contexts::Run;
use crate::ngram::keys::{GUIDE_STEP, KeyFraction};
use crate::train::blob::packed::{PackedWriter, write_packed};
use crate::train::ngram::Error;
use crate::train::ngram::spill::Source;
use crate::train::ngram::trie::{Node, successor_starts};

/// An entry's key is the rank of its suffix among that suffix's siblings.
struct Keys<'a> {
    level: Source<'a, Node>,
    below: Source<'a, Node>,
    /// Where each run of the level below starts.
    sibling_starts: Vec<u32>,
}

impl Keys<'_> {
    /// Passes on each context's successors: where they lie, their keys, and how many keys there
    /// could be.
    fn for_each_run(&self, mut visit: impl FnMut(Run, &[u32], u32)) -> Result<(), Error> {
        let (mut nodes, mut contexts) = (self.level.reader(), self.below.reader());
        let (mut start, mut keys) = (0, Vec::new());
        while let Some(run) = nodes.run(|node| node.context)? {
            let shorter = contexts.seek(run[0].context as usize)?.suffix as usize;
            let [first, end] = [0, 1].map(|end| self.sibling_starts[shorter + end]);
            keys.clear();
            keys.extend(run.iter().map(|node| node.suffix - first));
            visit(Run { start, len: keys.len() as u32 }, &keys, end - first);
            start += keys.len() as u32;
        }
        Ok(())
    }
}

pub(super) fn write(
    out: &mut Vec<u8>,
    model: &ModelView,
    n: usize,
    priority: Priority,
) -> Result<(), Error> {
    let (level, below) = (model.levels[n].nodes, model.levels[n - 1].nodes);
    let shorter = if n == 1 { 1 } else { model.levels[n - 2].nodes.len() };
    let keys = Keys { level, below, sibling_starts: successor_starts(below, shorter)? };

    // Two passes, since the width of the high bits depends on the greatest key.
    let (mut greatest, mut longest_run) = (0, 0);
    out.reserve(level.len());
    keys.for_each_run(|_, keys, _| {
        out.extend(keys.iter().map(|&key| key as u8));
        (greatest, longest_run) = (greatest.max(keys[keys.len() - 1]), longest_run.max(keys.len()));
    })?;
    out.extend([0; WINDOW]);

    let has_guide = priority >= Priority::Guides && longest_run > WINDOW;
    let (mut high_bits, mut firsts) = (PackedWriter::new(level.len(), greatest >> 8), Vec::new());
    keys.for_each_run(|run, keys, possible_keys| {
        for (&key, entry) in keys.iter().zip(run.start..) {
            high_bits.push(key >> 8);
            if has_guide {
                let step = KeyFraction::new(key, possible_keys).estimate(run) / GUIDE_STEP;
                firsts.resize(step as usize + 1, entry);
            }
        }
    })?;
    high_bits.finish(out);
    write_guide(out, firsts, level.len());
    Ok(())
}

/// `firsts` has the first entry whose estimate reaches each step, or is empty for no guide.
fn write_guide(out: &mut Vec<u8>, mut firsts: Vec<u32>, entries: usize) {
    let steps = entries / GUIDE_STEP as usize + 2;
    if !firsts.is_empty() {
        firsts.resize(steps, entries as u32);
    }
    // A first entry is near its step, so the difference takes few bits. The bias keeps it from
    // being negative.
    let offset = |(&first, step): (&u32, i64)| i64::from(first) - step * i64::from(GUIDE_STEP);
    let offsets = || firsts.iter().zip(0..).map(offset);
    let bias = -offsets().min().unwrap_or(0);
    let mut guide: Vec<_> = offsets().map(|offset| (offset + bias) as u32).collect();
    guide.resize(steps, 0);
    out.extend((bias as u32).to_le_bytes());
    write_packed(out, &guide, 0);
}
