//! From counts to probabilities, as in Chen and Goodman's *An Empirical Study of Smoothing
//! Techniques for Language Modeling* (1998).
//!
//! `c` counts, `h` is a context, and `h'` the same without its first word. Most methods
//! interpolate:
//!
//! ```text
//! p(w | h) = α(h w) + γ(h) p(w | h')
//! ```
//!
//! `α` is what [the estimator](estimator) leaves of `c(h w) / c(h)`, and `γ` is all that it takes
//! away. Below the unigrams lies the uniform distribution. For an n-gram that was not seen `α` is
//! 0, so listing the whole `p` of each that was, with `γ` as the back-off, gives the same model in
//! back-off form.
//!
//! The recursion is worked from the unigrams up, a level at a time. Only the probabilities of the
//! level below are held in memory.

mod discounts;
mod estimator;
mod held_out;
mod parameters;

use rayon::prelude::*;

use super::backoff::to_log10;
use super::metadata::Metadata;
use super::pack::{LevelView, ModelView};
use super::spill::{Source, SpillVec};
use super::{Counts, Error, Smoothing, TrainOptions};
use crate::ngram::WordId;
use crate::train::Progress;
use estimator::{Estimator, Successors};

/// The probabilities whose logarithms are taken side by side.
const BATCH: usize = 1 << 16;

/// The numbers of a model, for the first levels of its counts.
pub(super) struct Estimate<'a> {
    counts: &'a Counts,
    metadata: Metadata,
    log10_probs: Vec<SpillVec<f32>>,
    /// For all levels but the last.
    log10_backoffs: Vec<SpillVec<f32>>,
    /// Whether some context is commoner than its listed successors, under add-k.
    loses_mass: bool,
}

impl<'a> Estimate<'a> {
    pub fn new(
        counts: &'a Counts,
        order: usize,
        options: &TrainOptions,
        progress: &dyn Progress,
    ) -> Result<Self, Error> {
        progress.stage("smoothing");
        let is_kneser_ney =
            matches!(options.smoothing, Smoothing::KneserNey | Smoothing::ModifiedKneserNey);
        // The unigrams always lose the count of `<s>`. Kneser-Ney replaces all counts below the
        // highest order too.
        let adjusted = (0..if is_kneser_ney { (order - 1).max(1) } else { 1 })
            .map(|n| adjusted_counts(counts, n, is_kneser_ney && n + 1 < order))
            .collect::<Result<Vec<_>, _>>()?;
        let used: Vec<_> = (0..order)
            .map(|n| adjusted.get(n).unwrap_or(&counts.levels[n].counts).source())
            .collect();
        let estimators = parameters::estimators(counts, &used, options, progress)?;

        let mut metadata = counts.metadata.clone();
        if let Estimator::StupidBackoff(factor) = estimators[0] {
            metadata.stupid_backoff = Some(to_log10(factor));
        }
        let mut estimate = Self {
            counts,
            metadata,
            log10_probs: vec![],
            log10_backoffs: vec![],
            loses_mass: false,
        };
        // Every word but `<s>` may be predicted.
        let mut below =
            LowerOrder { probs: vec![1.0 / (counts.words.len() - 1) as f64], from_start: 0..0 };
        for (n, (&estimator, &used)) in estimators.iter().zip(&used).enumerate() {
            below = estimate.add_level(estimator, used, below, n + 1 == order)?;
        }
        if estimate.loses_mass {
            progress.warn("the counts lack some n-grams, whose probability this method leaves out: their contexts sum to less than 1");
        }
        Ok(estimate)
    }

    pub fn view(&self) -> ModelView<'_> {
        let level = |n: usize| LevelView {
            nodes: self.counts.levels[n].nodes.source(),
            log10_probs: self.log10_probs[n].source(),
            log10_backoffs: self.log10_backoffs.get(n).map(SpillVec::source),
        };
        let levels = (0..self.log10_probs.len()).map(level).collect();
        ModelView { metadata: &self.metadata, words: &self.counts.words, levels }
    }

    /// Estimates the next level, one context at a time, and with that the back-offs of the level
    /// below. `used` are the counts that the estimator works from.
    fn add_level(
        &mut self,
        estimator: Estimator,
        used: Source<u64>,
        below: LowerOrder,
        is_top: bool,
    ) -> Result<LowerOrder, Error> {
        let (counts, n) = (self.counts, self.log10_probs.len());
        let (level, contexts) = (&counts.levels[n], &counts.levels[n.saturating_sub(1)].counts);
        let vocabulary = (counts.words.len() - 1) as f64;
        // No more can be unlisted than a cut-off below the least count could hide.
        let most_unlisted =
            if estimator.trusts_totals() { f64::INFINITY } else { level.least as f64 * vocabulary };
        let childless_backoff = to_log10(estimator.backoff_without_successors(n));

        let (mut nodes, mut used) = (level.nodes.reader(), used.reader());
        let (mut raw, mut totals) = (level.counts.reader(), contexts.reader());
        let (mut log10_probs, mut log10_backoffs) =
            (SpillVec::new(&counts.store), SpillVec::new(&counts.store));
        let (mut next_lower, mut probs, mut lower) =
            (SpillVec::new(&counts.store), Vec::new(), Vec::new());
        // An n-gram that starts with `<s>` has the longest context that it can have, whatever its
        // order. Such n-grams lie together, as the successors of those of the level below.
        let mut from_start = if n == 0 { WordId::BEGIN.0..WordId::BEGIN.0 + 1 } else { 0..0 };
        let mut flush = |probs: &mut Vec<f64>| {
            log10_probs.extend(probs.par_iter().map(|&prob| to_log10(prob)).collect::<Vec<_>>())?;
            next_lower.extend(probs.drain(..).filter(|_| !is_top))
        };
        while let Some(run) = nodes.run(|node| node.context)? {
            let context = run[0].context;
            let listed =
                raw.take(run.len())?.iter().fold(0u64, |sum, &count| sum.saturating_add(count));
            // c(h). It is more than its successors add up to if a cut-off took some.
            let total = if n == 0 { listed } else { totals.seek(context as usize)? };
            let starts_sentence = below.from_start.contains(&context);
            if starts_sentence {
                let end = raw.position() as u32;
                from_start.start =
                    if from_start.is_empty() { end - run.len() as u32 } else { from_start.start };
                from_start.end = end;
            }
            lower.clear();
            lower.extend(run.iter().map(|node| match node.word {
                WordId::BEGIN => 0.0,
                _ => below.probs[node.suffix as usize],
            }));
            let successors = Successors {
                counts: used.take(run.len())?,
                lower: &lower,
                unlisted: (total.saturating_sub(listed) as f64).min(most_unlisted),
                n,
                is_whole: is_top || starts_sentence,
                vocabulary,
            };
            self.loses_mass |=
                matches!(estimator, Estimator::AddK(_)) && successors.is_whole && total > listed;
            let backoff = estimator.apply(&successors, &mut probs);
            // The contexts since the last run have no successors.
            log10_backoffs
                .extend((log10_backoffs.len()..context as usize).map(|_| childless_backoff))?;
            log10_backoffs.push(to_log10(backoff))?;
            if probs.len() >= BATCH {
                flush(&mut probs)?;
            }
        }
        flush(&mut probs)?;
        drop(below);
        self.log10_probs.push(log10_probs);
        if n > 0 {
            log10_backoffs
                .extend((log10_backoffs.len()..contexts.len()).map(|_| childless_backoff))?;
            self.log10_backoffs.push(log10_backoffs);
        }
        Ok(LowerOrder { probs: next_lower.source().collect(|prob| prob)?, from_start })
    }
}

/// What a level needs of the one below.
struct LowerOrder {
    probs: Vec<f64>,
    /// The entries that start with `<s>`.
    from_start: std::ops::Range<u32>,
}

/// The counts of level `n` without that of `<s>`, which is never predicted.
///
/// With `as_continuations` they are Kneser and Ney's `N1+(• h w)`: how many different words precede
/// the n-gram. Each longer n-gram's count is taken off its suffix's, but for 1. So one that starts
/// with `<s>`, which nothing precedes, keeps its count.
fn adjusted_counts(
    counts: &Counts,
    n: usize,
    as_continuations: bool,
) -> Result<SpillVec<u64>, Error> {
    let mut adjusted = counts.levels[n].counts.source().collect(|count| count)?;
    if as_continuations {
        let above = &counts.levels[n + 1];
        let (mut nodes, mut uses) = (above.nodes.reader(), above.counts.reader());
        while let Some((node, uses)) = nodes.next()?.zip(uses.next()?) {
            let count = &mut adjusted[node.suffix as usize];
            *count = count.saturating_sub(uses - 1).max(1);
        }
    }
    if n == 0 {
        adjusted[WordId::BEGIN.0 as usize] = 0;
    }
    let mut vec = SpillVec::new(&counts.store);
    vec.extend(adjusted)?;
    Ok(vec)
}
