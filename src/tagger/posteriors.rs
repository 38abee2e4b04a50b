//! The probability of each chosen tag, by forward and backward over all pairs of candidates.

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
fn carry(tagger: &Tagger, columns: [&Column; 3], from: &Pairs, forwards: bool) -> Pairs {
    let ([first, second, third], edges) = (columns, Edges::new(tagger, columns));
    let mut to = [LN_ZERO; PAIRS];
    for (y, middle) in second.candidates.iter().enumerate() {
        let after_one = edges.after_one(middle);
        for (x, earlier) in first.candidates.iter().enumerate() {
            let after_two = edges.after_two(earlier.tag, middle.tag);
            for (z, later) in third.candidates.iter().enumerate() {
                let (left, right) = (x * MAX_CANDIDATES + y, y * MAX_CANDIDATES + z);
                let (source, target) = if forwards { (left, right) } else { (right, left) };
                if let (Some(source), Some(target)) = (from.get(source), to.get_mut(target)) {
                    *target = ln_add(
                        *target,
                        source + (after_one.score(later) + after_two.score(later)) as f32 / NAT,
                    );
                }
            }
        }
    }
    let best = to.into_iter().fold(LN_ZERO, f32::max);
    to.map(|weight| weight - best)
}

/// Fills in the probability of the tag that each of `out` has. `stored` has a place for each word.
pub(super) fn weigh(
    tagger: &Tagger,
    words: &Window,
    sums: &mut [[u8; 4]],
    stored: &mut [[F32; PAIRS]],
    out: &mut [Tagged],
) {
    let mut columns = [(); 3].map(|()| Column::boundary(tagger));
    let [mut first, mut second, mut third] = columns.each_mut();
    let mut load = |column: &mut _, position| {
        Column::load(column, tagger, words.get(position), words.opens_sentence(position), sums)
    };

    let mut weights = [0.0; PAIRS];
    for (position, stored) in stored.iter_mut().enumerate() {
        load(third, position);
        weights = carry(tagger, [first, second, third], &weights, true);
        set_floats(stored, weights);
        (first, second, third) = (second, third, first);
    }

    // The first two columns are now the last two words.
    load(third, out.len());
    weights = [0.0; PAIRS];
    for (position, (slot, stored)) in out.iter_mut().zip(&*stored).enumerate().rev() {
        weights = carry(tagger, [first, second, third], &weights, false);
        let (mut all, mut chosen) = (LN_ZERO, LN_ZERO);
        for (pair, (forward, backward)) in floats(stored).zip(weights).enumerate() {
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
        load(first, position.wrapping_sub(2));
    }
}
