//! The best tags for a sentence. A state is a pair of neighbouring candidates.

use heapless::Vec;

use super::column::{Candidate, Column};
use super::edges::Edges;
use super::factor::{NAT, Score};
use super::model::MAX_CANDIDATES;
use super::window::Window;
use super::{TagId, Tagged, Tagger};

/// A pair this far behind the best is dropped.
pub(super) const BEAM: Score = (5.0 * NAT) as Score;
const DEAD: Score = Score::MIN / 2;

/// For each of a word's candidates: its tag, then three bits for each candidate of the next word,
/// which say where the best path through the two came from.
type Step = [u8; 5];
pub(super) const BYTES_PER_WORD: usize = MAX_CANDIDATES * size_of::<Step>();

/// A pair of candidates in the first two columns.
#[derive(Clone, Copy, Default)]
struct Pair {
    first_tag: u16,
    first: u8,
    second: u8,
    score: Score,
}

/// `trail` and `out` have a place for each word.
pub(super) fn decode(
    tagger: &Tagger,
    words: &Window,
    beam: Score,
    sums: &mut [[u8; 4]],
    trail: &mut [[u8; BYTES_PER_WORD]],
    out: &mut [Tagged],
) {
    let mut columns = [(); 3].map(|()| Column::boundary(tagger));
    let [mut first, mut second, mut third] = columns.each_mut();
    // The pairs within the beam, by their second candidate.
    let mut pairs = Vec::<Pair, { MAX_CANDIDATES * MAX_CANDIDATES }>::new();
    let _ = pairs.push(Pair { first_tag: tagger.boundary, ..Pair::default() });
    // For each second candidate that is in one: its tag, its place, and its score with each third.
    let mut rows = Vec::<(u16, u8, [Score; MAX_CANDIDATES]), MAX_CANDIDATES>::new();

    for position in 0..=out.len() {
        third.load(tagger, words.get(position), words.opens_sentence(position), sums);
        let thirds = third.candidates.as_slice();
        // With one way to go, its score does not matter.
        let has_choice = pairs.len() > 1 || thirds.len() > 1;
        let edges = has_choice.then(|| Edges::new(tagger, [first, second, third]));
        let steps = trail
            .get_mut(position.wrapping_sub(1))
            .map_or(&mut [][..], |steps| steps.as_chunks_mut().0);
        let mut best = DEAD;
        rows.clear();
        let mut rest = pairs.as_slice();
        while let Some(&Pair { first: origin, second: place, .. }) = rest.first() {
            let len = 1 + rest.iter().skip(1).take_while(|pair| pair.second == place).count();
            let Some(pairs) = rest.split_off(..len) else { break };
            let Some(middle) = second.candidates.get(usize::from(place)) else { continue };
            let (row, origins) = match &edges {
                Some(edges) => extend(edges, pairs, middle, thirds, &mut best),
                None => ([DEAD; MAX_CANDIDATES], origin.into()),
            };
            if let Some(step) = steps.get_mut(usize::from(place)) {
                let ([tag_low, tag_high], [low, mid, high, _]) =
                    (middle.tag.to_le_bytes(), origins.to_le_bytes());
                *step = [tag_low, tag_high, low, mid, high];
            }
            let _ = rows.push((middle.tag, place, row));
        }

        pairs.clear();
        for later in 0..thirds.len() {
            for (first_tag, first, row) in &rows {
                let score = row.get(later).map_or(DEAD, |score| score - best);
                if score >= -beam {
                    let _ = pairs.push(Pair {
                        first_tag: *first_tag,
                        first: *first,
                        second: later as u8,
                        score,
                    });
                }
            }
        }
        (first, second, third) = (second, third, first);
    }

    // The last pairs are of the last word and the boundary.
    let mut candidate =
        pairs.iter().find(|pair| pair.score == 0).map_or(0, |pair| pair.first.into());
    let mut following = 0;
    for (slot, steps) in out.iter_mut().zip(&*trail).rev() {
        let [tag_low, tag_high, low, mid, high]: Step =
            steps.as_chunks().0.get(candidate).copied().unwrap_or_default();
        *slot =
            Tagged { tag: TagId(u16::from_le_bytes([tag_low, tag_high]).into()), probability: 0.0 };
        let origin = (u32::from_le_bytes([low, mid, high, 0]) >> (3 * following)) & 7;
        (following, candidate) = (candidate, origin as usize);
    }
}

/// The best score from `pairs`, which all end in `middle`, to each of `thirds`, and their origins.
#[inline(always)]
fn extend<'a>(
    edges: &Edges<'_, 'a>,
    pairs: &[Pair],
    middle: &Candidate<'a>,
    thirds: &[Candidate],
    best: &mut Score,
) -> ([Score; MAX_CANDIDATES], u32) {
    let (mut row, mut origins) = ([DEAD; MAX_CANDIDATES], 0);
    for (number, pair) in pairs.iter().enumerate() {
        let after_two = edges.after_two(pair.first_tag, middle.tag);
        if number == 0 {
            // The first pair, which as a rule is the only one, is the origin of all.
            origins = u32::from(pair.first) * 0o1111_1111;
            row.iter_mut()
                .zip(thirds)
                .for_each(|(held, third)| *held = pair.score + after_two.score(third));
            continue;
        }
        for (place, (held, third)) in row.iter_mut().zip(thirds).enumerate() {
            let score = pair.score + after_two.score(third);
            let with_origin =
                (origins & !(7 << (3 * place))) | (u32::from(pair.first) << (3 * place));
            origins = core::hint::select_unpredictable(score > *held, with_origin, origins);
            *held = score.max(*held);
        }
    }
    let after_one = edges.after_one(middle);
    for (held, third) in row.iter_mut().zip(thirds) {
        *held += after_one.score(third);
        *best = (*best).max(*held);
    }
    (row, origins)
}
