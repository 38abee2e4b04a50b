//! Whether a language joins its words into new ones, and with what between them.
//!
//! A long word counts as a compound if it splits into two that are both at least as common as it is.

use super::affixes::{Costs, USUAL_COST, tally};
use super::known::Known;
use super::lexicon::{Entry, Lexicon};

/// In letters. Among many words, most strings of three letters are one.
const LONG_WORD: usize = 8;
const LEAST_PART: usize = 4;
const LEAST_PART_AMONG_FEW: usize = 3;
const MAX_LINK: usize = 2;
/// Among fewer words than this, a split is hardly ever an accident.
const FEW_WORDS: usize = 1000;
/// Where any two nouns make a word, `n` words have more than `n^1.5` over this different heads.
/// From 3,000 words to 60,000, German and Dutch are above that, and English is below.
const HEADS_DIVISOR: usize = 6000;
/// In decades. A short list ranks its words by hand or by chance, so a part may seem a little rarer.
const RARER_PART: f32 = 0.3;
/// In decades. Only function words are commoner than this.
const FUNCTION_WORD: f32 = 3.0;

pub(super) struct Compounds {
    /// The least that a part costs, in decades.
    pub least_part: f32,
    pub links: Costs,
}

struct Split<'w> {
    link: &'w str,
    /// The last part.
    head: &'w str,
    /// Of the commoner part.
    least_cost: f32,
}

pub(super) fn infer(lexicon: &Lexicon, known: Option<&Known>) -> Option<Compounds> {
    let is_long = |entry: &&Entry| {
        entry.small.chars().count() >= LONG_WORD && !entry.small.contains(['\'', '-'])
    };
    let long = lexicon.entries.iter().filter(is_long);
    let splits: Vec<_> = long.clone().filter_map(|entry| split(entry, lexicon)).collect();
    let unlinked = splits.iter().filter(|split| split.link.is_empty());
    // Endings that happen to be words too split many words, but there are few different ones.
    let (heads, words) = (tally(unlinked.map(|split| split.head)).len(), lexicon.entries.len());
    let seems_to = if words < FEW_WORDS {
        heads > 0 && 4 * heads >= long.count()
    } else {
        heads * HEADS_DIVISOR >= words * words.isqrt() && heads >= 20
    };
    known.map_or(seems_to, |known| known.links.is_some()).then_some(())?;

    let mut costs: Vec<_> = splits.iter().map(|split| split.least_cost).collect();
    costs.sort_by(f32::total_cmp);
    let common_part = costs.get(costs.len() / 10).copied().unwrap_or(0.0);
    let links = tally(splits.iter().map(|split| split.link).filter(|link| !link.is_empty()));
    let usual = links.into_iter().filter(|&(_, uses)| uses * 25 > splits.len()).map(|own| own.0);
    let listed = known.and_then(|known| known.links).unwrap_or_default().split_whitespace();
    Some(Compounds {
        least_part: (common_part - RARER_PART).min(FUNCTION_WORD),
        links: usual.chain(listed).map(|link| (link.into(), USUAL_COST / 2.0)).collect(),
    })
}

/// With the shortest link.
fn split<'w>(entry: &'w Entry, lexicon: &Lexicon) -> Option<Split<'w>> {
    let word = entry.small.as_str();
    let starts: Vec<_> = word.char_indices().map(|(at, _)| at).collect();
    let part = |text: &str| lexicon.cost(text).filter(|&cost| cost <= entry.cost + RARER_PART);
    let least = if lexicon.entries.len() < FEW_WORDS { LEAST_PART_AMONG_FEW } else { LEAST_PART };
    (0..=MAX_LINK).find_map(|link_len| {
        (least..=starts.len().checked_sub(least + link_len)?).find_map(|at| {
            let (left, right) = (starts[at], starts[at + link_len]);
            let least_cost = part(&word[..left])?.min(part(&word[right..])?);
            Some(Split { link: &word[left..right], head: &word[right..], least_cost })
        })
    })
}
