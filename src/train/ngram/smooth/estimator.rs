//! The distribution after one context, by each method.
//!
//! In `p(w | h) = α(h w) + γ(h) p(w | h')`, with `V` words and `N1+(h •)` different successors of
//! `h`:
//!
//! | Method | `α(h w)` | `γ(h)` |
//! |---|---|---|
//! | Add-k, over the uniform distribution | `c(h w) / (c(h) + k V)` | `k V / (c(h) + k V)` |
//! | Witten-Bell | `c(h w) / (c(h) + N1+(h •))` | `N1+(h •) / (c(h) + N1+(h •))` |
//! | Absolute discounting, Kneser-Ney | `(c(h w) - D) / c(h)` | `Σ D / c(h)` |
//! | Jelinek-Mercer | `λ c(h w) / c(h)` | `1 - λ` |
//!
//! Katz's method backs off instead of interpolating. The textbook has every successor listed. Here
//! a cut-off may have taken some, and their uses then go to `γ`.

/// Less than this is no probability left at all, but rounding.
const LEAST_MASS: f64 = 1e-12;

/// A method, with its numbers for one order.
#[derive(Clone, Copy, Debug)]
pub(super) enum Estimator {
    Mle,
    AddK(f64),
    StupidBackoff(f64),
    /// What is left of each count up to 5.
    Katz([f64; 6]),
    WittenBell,
    /// What is taken from a count of 0, 1, 2, and 3 or more.
    Discounts([f64; 4]),
    /// The weight of this order against all those below.
    JelinekMercer(f64),
}

/// The successors of one context.
pub(super) struct Successors<'a> {
    pub counts: &'a [u64],
    /// The probability of each after the context without its first word. Below the unigrams lies
    /// the uniform distribution.
    pub lower: &'a [f64],
    /// The uses of the context whose next word is not listed, because of a cut-off.
    pub unlisted: f64,
    /// The level of the successors.
    pub n: usize,
    /// Whether the context is as long as any can be: of the highest order, or from `<s>` on.
    pub is_whole: bool,
    /// The number of words that may follow.
    pub vocabulary: f64,
}

impl Estimator {
    /// Whether the method divides by a context's own count, however much of that is unlisted.
    pub fn trusts_totals(self) -> bool {
        matches!(self, Self::Mle | Self::AddK(_) | Self::StupidBackoff(_))
    }

    /// The back-off of a context without successors, which would be at level `n`.
    pub fn backoff_without_successors(self, n: usize) -> f64 {
        match self {
            Self::Mle if n == 1 => 0.0,
            Self::StupidBackoff(factor) => factor,
            _ => 1.0,
        }
    }

    /// Appends the probability of each successor, and gives the context's back-off.
    pub fn apply(self, successors: &Successors, probs: &mut Vec<f64>) -> f64 {
        let &Successors { counts, lower, unlisted, n, is_whole, vocabulary } = successors;
        let total = counts.iter().map(|&count| count as f64).sum::<f64>() + unlisted;
        let frequencies = counts.iter().map(|&count| count as f64 / total);
        match self {
            // Shorter contexts are only reached by what was not seen.
            Self::Mle if !is_whole && n > 0 => probs.extend(counts.iter().map(|_| 0.0)),
            Self::AddK(_) if !is_whole => probs.extend(lower),
            Self::Mle | Self::StupidBackoff(_) => probs.extend(frequencies),
            Self::AddK(k) => {
                let added = k * vocabulary;
                let alpha = |count| count as f64 / (total + added);
                return interpolate(successors, alpha, added / (total + added), probs);
            }
            Self::WittenBell => {
                let types = counts.iter().filter(|&&count| count > 0).count() as f64;
                let alpha = |count| count as f64 / (total + types);
                return interpolate(successors, alpha, (types + unlisted) / (total + types), probs);
            }
            Self::Discounts(discounts) => {
                let discount = |count: u64| discounts[count.min(3) as usize];
                let freed = counts.iter().map(|&count| discount(count)).sum::<f64>() + unlisted;
                let alpha = |count| (count as f64 - discount(count)) / total;
                return interpolate(successors, alpha, freed / total, probs);
            }
            Self::JelinekMercer(weight) => {
                let alpha = |count| weight * count as f64 / total;
                return interpolate(
                    successors,
                    alpha,
                    1.0 - weight + weight * unlisted / total,
                    probs,
                );
            }
            Self::Katz(left) => return katz(successors, left, total, probs),
        }
        self.backoff_without_successors(n)
    }
}

/// `p(w | h) = alpha(c(h w)) + gamma p(w | h')`. It gives `gamma` back.
fn interpolate(
    successors: &Successors,
    alpha: impl Fn(u64) -> f64,
    gamma: f64,
    probs: &mut Vec<f64>,
) -> f64 {
    let pairs = successors.counts.iter().zip(successors.lower);
    probs.extend(pairs.map(|(&count, lower)| alpha(count) + gamma * lower));
    gamma
}

/// Seen words keep their discounted counts. The others share what that frees, as the order below
/// would have them.
fn katz(successors: &Successors, left: [f64; 6], mut total: f64, probs: &mut Vec<f64>) -> f64 {
    let left = |count: u64| if count <= 5 { left[count as usize] } else { count as f64 };
    let pairs = || successors.counts.iter().copied().zip(successors.lower);
    let mut freed = pairs().map(|(count, _)| count as f64 - left(count)).sum::<f64>();
    freed += successors.unlisted;
    let seen = pairs().filter(|&(count, _)| count > 0);
    let unseen = 1.0 - seen.clone().map(|(_, lower)| lower).sum::<f64>();

    let backoff = if unseen < LEAST_MASS || seen.count() as f64 >= successors.vocabulary {
        // No word is left to back off to, so the seen ones share everything.
        total -= freed;
        1.0
    } else {
        // With every count trusted nothing is freed, so one more use is imagined.
        if freed == 0.0 {
            (freed, total) = (1.0, total + 1.0);
        }
        freed / total / unseen
    };
    let prob = |(count, lower)| if count > 0 { left(count) / total } else { backoff * lower };
    probs.extend(pairs().map(prob));
    backoff
}
