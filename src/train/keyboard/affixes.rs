//! What attaches to words: elisions before them, and clitics and other endings after them.

use std::collections::{BTreeMap, BTreeSet};

use super::known::Known;
use super::lexicon::{Lexicon, sixteenths};
use super::scripts::Description;
use crate::text::fold;

/// Of each kind. The search tries them all after a word.
const MAX_AFFIXES: usize = 40;
/// In letters. `quelqu'` is the longest elision, and a shorter stem than this is mostly an accident.
const MAX_ELISION: usize = 7;
const MAX_ENDING: usize = 4;
const LEAST_STEM: usize = 3;
/// What an affix adds at most, in decades, and what one adds that a language is known to have.
const MAX_COST: f32 = 3.5;
pub(super) const USUAL_COST: f32 = 1.25;
/// An elision comes before a vowel or a mute h, and before any letter that the words show it with.
const ONSETS: &str = "aehiouy";

/// Each with what it adds to the cost of a word, in decades.
pub(super) type Costs = BTreeMap<String, f32>;

pub(super) struct Affixes {
    pub elisions: Costs,
    pub clitics: Costs,
    pub onsets: String,
}

impl Affixes {
    pub fn infer(lexicon: &Lexicon, known: Option<&Known>, script: &Description) -> Self {
        let halves: Vec<_> = lexicon.words().filter_map(|word| word.split_once('\'')).collect();
        let mut affixes =
            Self { elisions: Costs::new(), clitics: endings(lexicon), onsets: String::new() };
        let mut onsets: BTreeSet<_> = ONSETS.chars().collect();
        if known.map_or_else(|| elides(&halves), |known| !known.elisions.is_empty()) {
            // Any language's text has some English, whose endings start with a consonant.
            let is_onset = |letter: char| !letter.is_ascii() || ONSETS.contains(letter);
            let elided = halves.iter().filter(|(left, right)| {
                left.chars().count() < MAX_ELISION && right.chars().next().is_none_or(is_onset)
            });
            let lefts = tally(elided.clone().map(|(left, _)| format!("{left}'")));
            // Among many words, one alone is a name or a loan, unless the list has the elision itself.
            let is_usual =
                |elision: &str, uses| uses * 200 > halves.len() || lexicon.cost(elision).is_some();
            let usual = lefts.into_iter().filter(|(elision, uses)| is_usual(elision, *uses));
            affixes.elisions = usual.map(|(elision, _)| (elision, USUAL_COST)).collect();
            let firsts = tally(elided.filter_map(|(_, right)| fold::chars(right).next()));
            onsets.extend(
                firsts.iter().filter(|(_, uses)| **uses * 20 > halves.len()).map(|own| own.0),
            );
        } else {
            let rights = halves
                .iter()
                .filter(|(_, right)| (1..=MAX_ENDING).contains(&right.chars().count()));
            let rights = tally(rights.map(|(_, right)| format!("'{right}")));
            // `don't` is not `don` with an ending: a clitic is on words that are commoner without it.
            let hosts = |clitic: &str| {
                let is_host =
                    |left: &str| lexicon.cost(left).zip(lexicon.cost(&format!("{left}{clitic}")));
                let own = halves.iter().filter(|(_, right)| *right == &clitic[1..]);
                own.filter(|(left, _)| is_host(left).is_some_and(|(bare, whole)| bare <= whole))
                    .count()
            };
            let usual =
                rights.into_iter().filter(|(clitic, uses)| *uses > 1 && 2 * hosts(clitic) >= *uses);
            affixes.clitics.extend(usual.map(|(clitic, uses)| (clitic, cost_of(uses, lexicon))));
        }
        let listed =
            |list: &'static str| list.split_whitespace().map(|own| (own.into(), USUAL_COST));
        affixes.clitics.extend(listed(script.particles));
        if let Some(known) = known {
            affixes.elisions.extend(listed(known.elisions));
            affixes.clitics.extend(listed(known.clitics));
        }
        // A prefix is an elision that may come before any letter.
        if !script.prefixes.is_empty() {
            affixes.elisions = listed(script.prefixes).collect();
        } else if !affixes.elisions.is_empty() {
            affixes.onsets = onsets.into_iter().collect();
        }
        affixes
    }
}

/// Whether apostrophes end a few short words that stand before many, as in `l'eau`, rather than
/// start a few endings, as in `dog's`. Where the counts are level, the shorter side is the affix.
fn elides(halves: &[(&str, &str)]) -> bool {
    let (lefts, rights) =
        (tally(halves.iter().map(|own| own.0)), tally(halves.iter().map(|own| own.1)));
    let vote = |&(left, right): &(&str, &str)| match right {
        "" => 1,
        _ => (lefts[left], right.len()).cmp(&(rights[right], left.len())) as i64,
    };
    halves.iter().map(vote).sum::<i64>() > 0
}

/// The endings that many words take, and that few words have without being another word before them.
fn endings(lexicon: &Lexicon) -> Costs {
    let mut uses = foldhash::HashMap::<&str, (usize, usize)>::default();
    for word in lexicon.words().filter(|word| !word.contains(['\'', '-'])) {
        let stems = word.chars().count().saturating_sub(LEAST_STEM);
        for (at, _) in word.char_indices().rev().take(MAX_ENDING.min(stems)) {
            let (on_words, in_all) = uses.entry(&word[at..]).or_default();
            *on_words += usize::from(lexicon.cost(&word[..at]).is_some());
            *in_all += 1;
        }
    }
    let least = (lexicon.entries.len().isqrt() / 8).max(2);
    let is_productive = |ending: &str, on_words: usize, in_all: usize| {
        // One letter is an ending by chance more often.
        let is_letter = usize::from(ending.chars().count() == 1);
        on_words >= least + is_letter && 10 * on_words >= (4 + is_letter) * in_all
    };
    let productive =
        uses.into_iter().filter(|&(ending, uses)| is_productive(ending, uses.0, uses.1));
    productive.map(|(ending, (on_words, _))| (ending.into(), cost_of(on_words, lexicon))).collect()
}

/// By the share of the words that have the affix.
fn cost_of(uses: usize, lexicon: &Lexicon) -> f32 {
    libm::log10f(lexicon.entries.len() as f32 / uses as f32).min(MAX_COST)
}

/// Whether words are doubled as a rule, as in `anak-anak`, and not only in a few like `bye-bye`.
pub(super) fn reduplicates(lexicon: &Lexicon) -> bool {
    let doubled = lexicon.share(|word| word.split_once('-').is_some_and(|(one, two)| one == two));
    doubled > 0.0 && 4.0 * doubled >= lexicon.share(|word| word.contains('-'))
}

pub(super) fn tally<T: Ord>(items: impl Iterator<Item = T>) -> BTreeMap<T, usize> {
    let mut uses = BTreeMap::new();
    items.for_each(|item| *uses.entry(item).or_default() += 1);
    uses
}

/// The likeliest of `affixes`, as the section stores them.
pub(super) fn field(affixes: &Costs) -> Vec<u8> {
    let mut affixes: Vec<_> =
        affixes.iter().map(|(text, &cost)| (sixteenths(cost), text)).collect();
    affixes.sort();
    affixes.truncate(MAX_AFFIXES);
    let record =
        |(cost, text): (u8, &String)| [&[cost, text.len() as u8], text.as_bytes()].concat();
    affixes.into_iter().flat_map(record).collect()
}
