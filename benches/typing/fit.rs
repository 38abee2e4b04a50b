//! Fits the channel's numbers to the dev sets, by coordinate descent on what a typist would count.

use std::fs;
use std::sync::atomic::Ordering::Relaxed;

use tebak::keyboard::{Autocorrect, fitted};
use tebak::ngram::Model;

use crate::ROOT;
use crate::sets::{Method, Sentence, Set};
use crate::typist::Typed;

/// A set, what a word that stays a slip costs there, and what one costs that was right and is changed.
/// The weights make up for the sets' sizes. A spoilt word is worse than a slip that stays, and so that
/// no more than about one in 400 is, it counts several times over.
const WEIGHTS: [(&str, f64, f64); 12] = [
    ("taps-en", 0.25, 0.5),
    ("typos-ewt", 1.0, 3.0),
    ("typos-bea", 1.5, 3.0),
    ("typos-aalto", 0.5, 3.0),
    ("typos-holbrook", 0.7, 3.0),
    ("clean", 0.0, 0.5),
    ("misspellings", 1.5, 0.0),
    ("steady-taps", 0.3, 1.0),
    ("steady-letters", 0.25, 0.5),
    ("correct-clean", 0.0, 3.0),
    ("correct-letters", 0.3, 0.3),
    ("correct-taps", 0.5, 0.5),
];
/// These trade time for accuracy, which the loss does not see, or serve only released models.
const SET_BY_HAND: [&str; 18] = [
    "JUNCTION_DELAY",
    "ANY_LETTER_DELAY",
    "SMALL_FOR_CAPITAL",
    "LEAST_A_LETTER",
    "LEAST_LONG_WORD",
    "STOPPED_TAPPED",
    "STOPPED_RECASED",
    "SLIP_IN_PHRASE",
    "TO_GO",
    "BEAM_IF_LISTED",
    "BEAM",
    "HOPE",
    "MOST",
    "MOST_A_LETTER",
    "UNFINISHED",
    "STOPPED",
    "UNKNOWN_WORD",
    "UNKNOWN_LETTER",
];
/// A smaller gain is noise.
const LEAST_GAIN: f64 = 1.5;

/// Whether a number can change what comes of a set, which spares most sets most trials.
fn bears_on(name: &str, set: &Set) -> bool {
    let is_of_taps = ["DEVIATION", "OFFSET", "TAP"].iter().any(|part| name.contains(part));
    let is_of_sentences =
        ["SENTENCE", "AMONG_SLIPS", "ODD_END"].iter().any(|part| name.contains(part));
    match (is_of_taps, is_of_sentences) {
        (true, _) => set.name.contains("taps") && set.method == Method::Spaces,
        (_, true) => set.name.starts_with("correct"),
        // Whole sentences are slow, and have numbers of their own to make up for the others.
        _ if set.name.starts_with("correct") => false,
        _ => !set.name.contains("taps") || ["RIVAL", "SECOND_THOUGHT", "RARE"].contains(&name),
    }
}

/// Most words of a typed text are right, and no numbers put them at risk. This keeps the others, each
/// with the two words before it and the one after.
fn cropped(model: &Model, mut set: Set) -> Set {
    let crop = |sentence: &Sentence| -> Option<Vec<_>> {
        let strong = set.result(model, Autocorrect::Strong, sentence);
        let [typed, meant, strong] = [&sentence.typed.text, &sentence.meant, &strong]
            .map(|own| Vec::from_iter(own.split(' ')));
        (typed.len() == meant.len() && typed.len() == strong.len()).then_some(())?;
        let is_at_risk = |at: usize| typed[at] != meant[at] || typed[at] != strong[at];
        let is_kept = |&at: &usize| (at.saturating_sub(1)..typed.len().min(at + 3)).any(is_at_risk);
        let kept: Vec<_> = (0..typed.len()).filter(is_kept).collect();
        let piece = |run: &[usize]| {
            let [text, meant] = [&typed, &meant].map(|own| own[run[0]..][..run.len()].join(" "));
            Sentence { typed: Typed { text, taps: Vec::new() }, meant }
        };
        Some(kept.chunk_by(|one, next| one + 1 == *next).map(piece).collect())
    };
    if set.method == Method::Spaces && !set.name.contains("taps") {
        let pieces: Vec<_> = set.sentences.iter().map(crop).collect();
        let both = pieces.into_iter().zip(set.sentences);
        set.sentences = both.flat_map(|(pieces, whole)| pieces.unwrap_or(vec![whole])).collect();
    }
    set
}

/// Moves each of the numbers, or of those that are named, by `step` for as long as that pays.
pub fn run(model: &Model, step: u8, names: &[&str]) {
    let sets = WEIGHTS
        .map(|(name, stays, spoilt)| (cropped(model, Set::load(name, "dev")), stays, spoilt));
    let is_usual = |name: &str| !SET_BY_HAND.contains(&name) && !name.starts_with("SWIPE_");
    let is_open = |name| if names.is_empty() { is_usual(name) } else { names.contains(&name) };
    // The loss of each set at the present numbers, where it is known.
    let mut present = [None; WEIGHTS.len()];
    for &(name, number) in fitted::ALL.iter().filter(|(name, _)| is_open(*name)) {
        let loss = |losses: &mut [Option<f64>]| -> f64 {
            let own = sets.iter().zip(losses).filter(|((set, ..), _)| bears_on(name, set));
            let of_set = |(set, stays, spoilt): &(Set, f64, f64)| {
                let score = set.score(model, Autocorrect::Normal);
                stays * (score.slips - score.mended) as f64 + spoilt * score.spoilt as f64
            };
            own.map(|(set, loss)| *loss.get_or_insert_with(|| of_set(set))).sum()
        };
        let (first, mut least) = (number.0.load(Relaxed), loss(&mut present));
        // A small number takes small steps. Three must fit a byte together.
        let step = step.min(first.div_ceil(4)).max(1) as i8;
        let mut best = first;
        for step in [step, -step] {
            while let Some(trial) = best.checked_add_signed(step).filter(|&trial| trial <= 120) {
                number.0.store(trial, Relaxed);
                let mut losses = [None; WEIGHTS.len()];
                let own = loss(&mut losses);
                if own > least - LEAST_GAIN {
                    break;
                }
                (best, least, present) = (trial, own, losses);
            }
            if best != first {
                break;
            }
        }
        number.0.store(best, Relaxed);
        println!("{name}: {first} to {best}, for a loss of {least:.1}");
        if best != first {
            write(name, best);
        }
    }
}

pub fn write(name: &str, value: u8) {
    let path = format!("{ROOT}/src/keyboard/channel/fitted.rs");
    let source = fs::read_to_string(&path).expect("the source can be read");
    let (before, rest) = source.split_once(&format!("\n    {name} = ")).expect("it has the number");
    let (_, after) = rest.split_once(';').expect("the number has an end");
    fs::write(&path, format!("{before}\n    {name} = {value};{after}")).expect("it can be written");
}

/// Sets each number that an argument gives as `NAME=VALUE`, for this run, and leaves the other arguments.
pub fn take_settings(mut arguments: Vec<String>) -> Vec<String> {
    arguments.retain(|argument| {
        let Some((name, value)) = argument.split_once('=') else { return true };
        let (_, number) =
            fitted::ALL.iter().find(|own| own.0 == name).expect("a number has that name");
        number.0.store(value.parse().expect("it is from 0 to 255"), Relaxed);
        false
    });
    arguments
}
