//! The estimator of each order: from the options, from held-out text, or from the counts.

use super::discounts;
use super::estimator::Estimator;
use super::held_out::HeldOut;
use crate::train::Progress;
use crate::train::ngram::spill::Source;
use crate::train::ngram::{Counts, Error, Smoothing, TrainOptions};

/// Without held-out text, `k` is such that this many uses are added to each context in all.
const ADDED_USES: f64 = 20.0;
const BACKOFF_FACTOR: f64 = 0.4;

/// `used` are the counts that the method works from, one source for each order.
pub(super) fn estimators(
    counts: &Counts,
    used: &[Source<u64>],
    options: &TrainOptions,
    progress: &dyn Progress,
) -> Result<Vec<Estimator>, Error> {
    let order = used.len();
    let held_out =
        || options.dev.as_ref().map(|text| HeldOut::new(counts, order, text)).transpose();
    let fraction = |value: f64, name| {
        Some(value).filter(|&value| value > 0.0 && value <= 1.0).ok_or(Error::Parameter(name))
    };
    let estimator = match (options.smoothing, options.k, options.discount) {
        (Smoothing::Mle, ..) => Estimator::Mle,
        (Smoothing::Laplace, ..) => Estimator::AddK(1.0),
        (Smoothing::WittenBell, ..) => Estimator::WittenBell,
        (Smoothing::AddK, Some(k), _) if k > 0.0 && k <= 1e9 => Estimator::AddK(k),
        (Smoothing::AddK, Some(_), _) => {
            return Err(Error::Parameter("k must be above 0 and at most 1e9"));
        }
        (Smoothing::AddK, None, _) => {
            let usual = (ADDED_USES / (counts.words.len() - 1) as f64).min(0.5);
            let k = held_out()?.map_or(usual, |held_out| held_out.best_k());
            progress.chose(&format!("k = {}", significant(k)));
            Estimator::AddK(k)
        }
        (Smoothing::StupidBackoff, ..) => Estimator::StupidBackoff(fraction(
            options.backoff_factor.unwrap_or(BACKOFF_FACTOR),
            "the back-off factor must be above 0 and at most 1",
        )?),
        (Smoothing::Absolute | Smoothing::KneserNey, _, Some(discount)) => {
            discounts::single(fraction(discount, "the discount must be above 0 and at most 1")?)
        }
        (Smoothing::Interpolated, ..) => {
            if let Some(weights) = &options.weights {
                return lambdas_of_shares(weights, order);
            }
            let weights = match held_out()? {
                Some(held_out) => held_out.best_weights(),
                None => (0..order).map(|n| usual_weight(counts, n)).collect::<Result<_, _>>()?,
            };
            progress.chose(&format!("weights = {}", shares_of_lambdas(&weights).join(",")));
            return Ok(weights.into_iter().map(Estimator::JelinekMercer).collect());
        }
        (method, ..) => return discounting(method, counts, used, progress),
    };
    Ok(vec![estimator; order])
}

fn discounting(
    method: Smoothing,
    counts: &Counts,
    used: &[Source<u64>],
    progress: &dyn Progress,
) -> Result<Vec<Estimator>, Error> {
    let (mut estimators, mut fallbacks, mut remedy) = (Vec::new(), Vec::new(), "");
    for ((used, level), order) in used.iter().zip(&counts.levels).zip(1..) {
        let mut t = level.lost;
        used.for_each(|count| t.add(count))?;
        estimators.push(discounts::estimate(method, t).unwrap_or_else(|(estimator, said)| {
            fallbacks.extend((used.len() > 0).then(|| format!("{order}")));
            remedy = said;
            estimator
        }));
    }
    if !fallbacks.is_empty() {
        let orders = fallbacks.join(", ");
        progress.warn(&format!(
            "the counts do not give {method} discounts at order {orders}; {remedy}"
        ));
    }
    Ok(estimators)
}

/// By Good and Turing, the share of n-grams that will be new is that of those seen once. Above the
/// unigrams, the order below explains some of the others too.
fn usual_weight(counts: &Counts, n: usize) -> Result<f64, Error> {
    let level = &counts.levels[n];
    if n > 0 && level.least > 1 && level.lost.0[1] == 0 {
        // Someone else's cut-off took the evidence.
        return Ok(0.5);
    }
    let (mut singles, mut total) = (level.lost.0[1] as f64, level.lost.0[1] as f64);
    level.counts.source().for_each(|count| {
        singles += f64::from(count == 1);
        total += count as f64;
    })?;
    let seen_again = (total - singles + 1.0) / (total + 2.0);
    Ok(if n == 0 { seen_again } else { 0.8 * seen_again })
}

/// From each order's share of the whole to its weight against those below.
fn lambdas_of_shares(shares: &[f64], order: usize) -> Result<Vec<Estimator>, Error> {
    let sum: f64 = shares.iter().sum();
    if shares.len() != order || sum > 1.0 + 1e-6 || !shares.iter().all(|&share| share >= 0.0) {
        return Err(Error::Parameter(
            "there must be one weight for each order, none negative, with a sum of at most 1",
        ));
    }
    let mut so_far = if sum < 1.0 - 1e-12 { 1.0 - sum } else { 0.0 };
    let estimator = |&share: &f64| {
        so_far += share;
        Estimator::JelinekMercer(if share > 0.0 { share / so_far } else { 0.0 })
    };
    Ok(shares.iter().map(estimator).collect())
}

/// The reverse of [`lambdas_of_shares`], as text. Rounding down keeps the sum within 1.
fn shares_of_lambdas(weights: &[f64]) -> Vec<String> {
    let share = |n: usize| weights[n] * weights[n + 1..].iter().map(|w| 1.0 - w).product::<f64>();
    (0..weights.len()).map(|n| format!("{:.4}", (share(n) * 1e4).floor() / 1e4)).collect()
}

fn significant(value: f64) -> String {
    format!("{value:.*}", (2.0 - value.log10().floor()).max(0.0) as usize)
}
