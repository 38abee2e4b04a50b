//! The probability of each chosen tag, by the forward-backward algorithm.
//!
//! The states are the pairs of candidates that [Viterbi](super::viterbi) has, but all of them,
//! without a beam:
//!
//! ```text
//! α(y, z) = Σ_x α(x, y) exp(edge(x, y, z))
//! β(x, y) = Σ_z β(y, z) exp(edge(x, y, z))
//! γ(y)    ∝ Σ_x α(x, y) β(x, y)
//! ```
//!
//! Edge scores are weighted and do not sum to 1, so `γ` is normalised at each word. That also lets
//! each step scale its logarithms as it likes.

use super::column::Column;
use super::edges::Edges;
use super::factor::NAT;
use super::model::MAX_CANDIDATES;
use super::window::Window;
use super::{Tagged, Tagger};
use crate::math::F32;
use crate::math::floats::{floats, set_floats};

const PAIRS: usize = MAX_CANDIDATES * MAX_CANDIDATES;
pub(super) const BYTES_PER_WORD: usize = 4 * PAIRS;

/// A log weight for each pair, at `earlier * MAX_CANDIDATES + later`.
type Pairs = [f32; PAIRS];

const LN_ZERO: f32 = f32::NEG_INFINITY;

fn ln_add(left: f32, right: f32) -> f32 {
    let (high, low) = (left.max(right), left.min(right));
    if low == LN_ZERO { high } else { high + libm::log1pf(libm::expf(low - high)) }
}

/// Carries `from` across the edges between three columns, forwards or backwards, and rescales it.
fn step(tagger: &Tagger, columns: [&Column; 3], from: &Pairs, forwards: bool) -> Pairs {
    let ([first, second, third], edges) = (columns, Edges::new(tagger, columns));
    let mut to = [LN_ZERO; PAIRS];
    for (y, middle) in second.candidates.iter().enumerate() {
        let bigram = edges.bigram(middle);
        for (x, earlier) in first.candidates.iter().enumerate() {
            let trigram = edges.trigram(earlier.tag, middle.tag);
            for (z, later) in third.candidates.iter().enumerate() {
                let (left, right) = (x * MAX_CANDIDATES + y, y * MAX_CANDIDATES + z);
                let (source, target) = if forwards { (left, right) } else { (right, left) };
                if let (Some(source), Some(target)) = (from.get(source), to.get_mut(target)) {
                    *target = ln_add(
                        *target,
                        source + (bigram.score(later) + trigram.score(later)) as f32 / NAT,
                    );
                }
            }
        }
    }
    let best = to.into_iter().fold(LN_ZERO, f32::max);
    to.map(|weight| weight - best)
}

/// Fills in the probability of the tag that each of `out` has. `stored` has a place for each word.
pub(super) fn fill_probabilities(
    tagger: &Tagger,
    words: &Window,
    tag_scores: &mut [[u8; 4]],
    stored: &mut [[F32; PAIRS]],
    out: &mut [Tagged],
) {
    let mut columns = [(); 3].map(|()| Column::boundary(tagger));
    let [mut first, mut second, mut third] = columns.each_mut();
    let mut load = |column: &mut _, position| {
        Column::load(
            column,
            tagger,
            words.get(position),
            words.opens_sentence(position),
            tag_scores,
        )
    };

    // Forwards, keeping the α of each word with the one before it.
    let mut alpha = [0.0; PAIRS];
    for (position, stored) in stored.iter_mut().enumerate() {
        load(third, position);
        alpha = step(tagger, [first, second, third], &alpha, true);
        set_floats(stored, alpha);
        (first, second, third) = (second, third, first);
    }

    // Backwards, from the boundary. The first two columns are now the last two words.
    load(third, out.len());
    let mut beta = [0.0; PAIRS];
    for (position, (slot, stored)) in out.iter_mut().zip(&*stored).enumerate().rev() {
        beta = step(tagger, [first, second, third], &beta, false);
        let (mut all, mut chosen) = (LN_ZERO, LN_ZERO);
        for (pair, (forward, backward)) in floats(stored).zip(beta).enumerate() {
            all = ln_add(all, forward + backward);
            if second
                .candidates
                .get(pair % MAX_CANDIDATES)
                .is_some_and(|own| u32::from(own.tag) == slot.tag.0)
            {
                chosen = ln_add(chosen, forward + backward);
            }
        }
        slot.probability = libm::expf(chosen - all).min(1.0);
        (first, second, third) = (third, first, second);
        // Looking a word up again takes less memory than keeping its column.
        load(first, position.wrapping_sub(2));
    }
}
