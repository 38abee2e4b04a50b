//! The best model that fits a size.
//!
//! [The pruner](pruner) ranks all words and n-grams once. Any number of the best is then a whole
//! model, and a search by false position finds the most that fit.

mod pruner;
mod stationary;

use std::collections::HashMap;

use rayon::prelude::*;

use super::pack::Priority;
use super::trie::PerNgram;
use super::{BackoffModel, Bits, Error, PackOptions, pack};
use crate::ngram::WordId;
use crate::text::fold;
use crate::train::Progress;
use pruner::Pruner;

/// The search ends when no more than one part in this many of the size is unused.
const SLACK: u64 = 2000;
/// A smaller model has better use for the 400 bytes or so.
const LEAST_SIZE_WITH_LANGUAGE: u64 = 8 << 10;

/// The blob of the most valuable entries that fit `max_size`. The whole model, which takes
/// `full_size`, does not.
pub(super) fn fit(
    model: &BackoffModel,
    options: &PackOptions,
    bits: Bits,
    (max_size, full_size): (u64, u64),
    progress: &dyn Progress,
) -> Result<Vec<u8>, Error> {
    progress.stage("pruning");
    let pruner = Pruner::new(model);
    let mut worth = pruner.worth();
    let folded = |word: &String| fold::chars(word).collect::<String>();
    let mut wanted: HashMap<_, _> =
        options.keep_words.iter().map(|word| (folded(word), false)).collect();
    let mut required = 0;
    for (id, (worth, word)) in worth[0].iter_mut().zip(&model.trie.words).enumerate() {
        let is_wanted = wanted.get_mut(&folded(word)).map(|found| *found = true).is_some();
        if id < WordId::MARKERS as usize || is_wanted {
            *worth = f32::INFINITY;
            required += 1;
        }
    }
    let mut missing =
        options.keep_words.iter().filter(|word| !word.is_empty() && !wanted[&folded(word)]);
    if let Some(first) = missing.next() {
        progress.warn(&format!(
            "the model lacks {} of the words to keep, such as {first:?}",
            1 + missing.count()
        ));
    }
    let ranked = rank(&worth);
    let pack_best = |count: usize, priority| {
        let mut keep = model.trie.filled(false);
        ranked[..count].iter().for_each(|&(_, n, entry)| keep[n as usize][entry as usize] = true);
        pack::blob(&pruner.retain(&keep).view(), options, Some(bits), priority)
    };

    let mut fitting = required.max(WordId::MARKERS as usize + 1).min(ranked.len());
    let (mut priority, mut best) = (Priority::Size, pack_best(fitting, Priority::Size)?);
    if best.len() as u64 > max_size || max_size < LEAST_SIZE_WITH_LANGUAGE {
        (priority, best) = (Priority::Bare, pack_best(fitting, Priority::Bare)?);
    }
    if best.len() as u64 > max_size {
        return Err(Error::TooSmall { max_size, smallest: best.len() as u64 });
    }
    let (mut too_many, mut too_large) = (ranked.len(), full_size);
    while too_many - fitting > 1 && max_size - best.len() as u64 > max_size / SLACK {
        // The size is nearly linear in the count. The bounds on the step keep the search short
        // where it is not.
        let aim = max_size - max_size / SLACK / 2;
        let share = (aim - best.len() as u64) as f64 / (too_large - best.len() as u64) as f64;
        let step = (too_many - fitting) as f64 * share.clamp(0.02, 0.98);
        let count = fitting + (step as usize).max(1);
        let blob = pack_best(count, priority)?;
        if blob.len() as u64 <= max_size {
            (fitting, best) = (count, blob);
        } else {
            (too_many, too_large) = (count, blob.len() as u64);
        }
    }
    Ok(best)
}

/// Each `(worth, level, entry)`, most valuable first. Of equals the lower order leads, so an
/// n-gram follows its context and its suffix.
fn rank(worth: &PerNgram<f32>) -> Vec<(f32, u8, u32)> {
    let levels = worth.iter().zip(0..);
    let mut ranked: Vec<_> = levels
        .flat_map(|(level, n)| level.iter().zip(0..).map(move |(&worth, entry)| (worth, n, entry)))
        .collect();
    ranked.par_sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then((a.1, a.2).cmp(&(b.1, b.2))));
    ranked
}
