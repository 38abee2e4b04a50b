//! The best tags for a sentence, by Viterbi's algorithm with a beam.
//!
//! A tag depends on the two before it, so a state is a *pair*: a candidate `y` of one word and `z`
//! of the next. `δ` is the score of the best path that ends in a pair, and `ψ` is the `x` that gave
//! it:
//!
//! ```text
//! δ(y, z) = max_x (δ(x, y) + trigram(x, y, z)) + bigram(y, z)
//! ```
//!
//! `bigram` is all of [an edge's score](super::edges) that does not depend on `x`, the emission of
//! `z` included, so it is added once, after the maximum. Two boundaries stand before the sentence
//! and one after it.
//!
//! The textbook keeps every pair. Here each `δ` is relative to the best of its step, and a pair
//! beyond the [`BEAM`] is dropped, which leaves most words with one or two.

use core::hint::select_unpredictable;

use heapless::Vec;

use super::column::{Candidate, Column};
use super::edges::Edges;
use super::factor::{NAT, Score};
use super::model::MAX_CANDIDATES;
use super::window::Window;
use super::{TagId, Tagged, Tagger};

/// A pair this far behind the best is dropped.
pub(super) const BEAM: Score = (5.0 * NAT) as Score;
/// Below any score, yet safe to add to.
const DEAD: Score = Score::MIN / 2;

/// What the way back needs of a candidate `y`: its tag in two bytes, and its [`BackPointers`] in three.
type Trace = [u8; 5];
pub(super) const BYTES_PER_WORD: usize = MAX_CANDIDATES * size_of::<Trace>();

/// `ψ(y, z)` for one `y` and every `z`, as places in their columns.
#[derive(Clone, Copy)]
struct BackPointers(u32);

impl BackPointers {
    const BITS: usize = MAX_CANDIDATES.ilog2() as usize;
    const MASK: u32 = MAX_CANDIDATES as u32 - 1;

    /// The same `x` for every `z`. A pointer is one octal digit.
    fn all(x: u8) -> Self {
        Self(u32::from(x) * 0o1111_1111)
    }

    fn get(self, z: usize) -> usize {
        (self.0 >> (Self::BITS * z) & Self::MASK) as usize
    }

    fn with(self, z: usize, x: u8) -> Self {
        Self(self.0 & !(Self::MASK << (Self::BITS * z)) | u32::from(x) << (Self::BITS * z))
    }

    fn trace(self, tag: u16) -> Trace {
        let ([tag_low, tag_high], [low, middle, high, _]) =
            (tag.to_le_bytes(), self.0.to_le_bytes());
        [tag_low, tag_high, low, middle, high]
    }

    fn of_trace([tag_low, tag_high, low, middle, high]: Trace) -> (u16, Self) {
        (u16::from_le_bytes([tag_low, tag_high]), Self(u32::from_le_bytes([low, middle, high, 0])))
    }
}

/// A state that is within the beam. `x` and `y` are places in the last two columns.
#[derive(Clone, Copy, Default)]
struct Pair {
    x_tag: u16,
    x: u8,
    y: u8,
    delta: Score,
}

/// `δ(y, z)` for one `y` and every `z`.
struct Row {
    y_tag: u16,
    y: u8,
    deltas: [Score; MAX_CANDIDATES],
}

/// `tag_scores` has a place for each tag, and `traces` and `out` one for each word.
pub(super) fn decode(
    tagger: &Tagger,
    words: &Window,
    beam: Score,
    tag_scores: &mut [[u8; 4]],
    traces: &mut [[u8; BYTES_PER_WORD]],
    out: &mut [Tagged],
) {
    // The columns of x, y and z. They take turns, so that none is copied.
    let mut columns = [(); 3].map(|()| Column::boundary(tagger));
    let [mut first, mut second, mut third] = columns.each_mut();
    // Sorted by `y`, so that the pairs of one maximum lie together.
    let mut pairs = Vec::<Pair, { MAX_CANDIDATES * MAX_CANDIDATES }>::new();
    let _ = pairs.push(Pair { x_tag: tagger.boundary, ..Pair::default() });
    let mut rows = Vec::<Row, MAX_CANDIDATES>::new();

    // `position` is that of z. The last is the boundary after the sentence.
    for position in 0..=out.len() {
        third.load(tagger, words.get(position), words.opens_sentence(position), tag_scores);
        let zs = third.candidates.as_slice();
        // With one way to go, its score does not matter: it is the best, whatever it is.
        let has_choice = pairs.len() > 1 || zs.len() > 1;
        let edges = has_choice.then(|| Edges::new(tagger, [first, second, third]));
        // Those of the word of y. At the first position, y is a boundary and needs none.
        let traces = traces
            .get_mut(position.wrapping_sub(1))
            .map_or(&mut [][..], |traces| traces.as_chunks_mut().0);

        let mut best = DEAD;
        rows.clear();
        let mut rest = pairs.as_slice();
        while let Some(&Pair { x, y, .. }) = rest.first() {
            let len = 1 + rest.iter().skip(1).take_while(|pair| pair.y == y).count();
            let Some(ending_in_y) = rest.split_off(..len) else { break };
            let Some(candidate) = second.candidates.get(usize::from(y)) else { continue };
            let (deltas, pointers) = match &edges {
                Some(edges) => extend(edges, ending_in_y, candidate, zs, &mut best),
                // `best` stays `DEAD` too, so the one pair is level with it, and the beam keeps it.
                None => ([DEAD; MAX_CANDIDATES], BackPointers::all(x)),
            };
            if let Some(trace) = traces.get_mut(usize::from(y)) {
                *trace = pointers.trace(candidate.tag);
            }
            let _ = rows.push(Row { y_tag: candidate.tag, y, deltas });
        }

        // The beam. What is (y, z) here is (x, y) at the next position.
        pairs.clear();
        for z in 0..zs.len() {
            for row in &rows {
                let delta = row.deltas.get(z).map_or(DEAD, |delta| delta - best);
                if delta >= -beam {
                    let _ = pairs.push(Pair { x_tag: row.y_tag, x: row.y, y: z as u8, delta });
                }
            }
        }
        (first, second, third) = (second, third, first);
    }

    // The last pairs are of the last word and the boundary, and the best has a δ of 0.
    let last = pairs.iter().find(|pair| pair.delta == 0).map_or(0, |pair| pair.x.into());
    trace_back(traces, last, out);
}

/// `δ(y, z)` and `ψ(y, z)` for each of `zs`, from the `pairs` that end in `y`. It raises `best` to
/// the greatest.
#[inline(always)]
fn extend<'a>(
    edges: &Edges<'_, 'a>,
    pairs: &[Pair],
    y: &Candidate<'a>,
    zs: &[Candidate],
    best: &mut Score,
) -> ([Score; MAX_CANDIDATES], BackPointers) {
    let (mut deltas, mut pointers) = ([DEAD; MAX_CANDIDATES], BackPointers(0));
    for (number, pair) in pairs.iter().enumerate() {
        let trigram = edges.trigram(pair.x_tag, y.tag);
        if number == 0 {
            // The first pair, which as a rule is the only one, has nothing to beat.
            pointers = BackPointers::all(pair.x);
            deltas.iter_mut().zip(zs).for_each(|(delta, z)| *delta = pair.delta + trigram.score(z));
            continue;
        }
        for (place, (delta, z)) in deltas.iter_mut().zip(zs).enumerate() {
            // Which wins is a toss-up, so it is not branched on.
            let score = pair.delta + trigram.score(z);
            pointers = select_unpredictable(score > *delta, pointers.with(place, pair.x), pointers);
            *delta = score.max(*delta);
        }
    }
    let bigram = edges.bigram(y);
    for (delta, z) in deltas.iter_mut().zip(zs) {
        *delta += bigram.score(z);
        *best = (*best).max(*delta);
    }
    (deltas, pointers)
}

/// Follows `ψ` from the last word's candidate `y`, and the boundary after it, to the first word.
#[inline(always)]
fn trace_back(traces: &[[u8; BYTES_PER_WORD]], mut y: usize, out: &mut [Tagged]) {
    let mut z = 0;
    for (slot, traces) in out.iter_mut().zip(traces).rev() {
        let (tag, pointers) =
            BackPointers::of_trace(traces.as_chunks().0.get(y).copied().unwrap_or_default());
        *slot = Tagged { tag: TagId(tag.into()), probability: 0.0 };
        (y, z) = (pointers.get(z), y);
    }
}
