//! Fits the channel for swipes to the dev set, by coordinate descent on the likelihood of the word that
//! was meant among the words of its strip.

use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;
use tebak::keyboard::{Keyboard, MAX_SUGGESTIONS, Suggestion, fitted};
use tebak::ngram::Model;

use crate::fit::write;
use crate::swipes::{Swipe, Swipes, bare};

/// The dev set says nothing of the first three, and the others trade time for accuracy.
const SET_BY_HAND: [&str; 9] =
    ["MARK", "NO_KEY", "FORM", "STEP", "TO_GAIN", "QUOTA", "TO_GO", "BEAM", "HOPE"];
/// The models' costs have a weight of 1 in a strip, but are too sure of themselves for a likelihood.
const TEMPERATURE: f64 = 0.7;
/// The share of swipes that are taken to be for another word than their prompt's.
const NOISE: f64 = 0.003;
/// A smaller gain, in nats over the whole set, is noise.
const LEAST_GAIN: f64 = 0.5;

/// A swipe's rival words, with what the models make them cost.
struct Contest<'c> {
    swipe: &'c Swipe,
    words: Vec<&'c str>,
    priors: Vec<f64>,
}

impl<'c> Contest<'c> {
    /// `None` if the word that was meant is not in the strip.
    fn new(keyboard: &Keyboard, swipe: &'c Swipe, strip: &'c [Suggestion]) -> Option<Self> {
        strip.iter().find(|shown| bare(&shown.text) == swipe.word)?;
        let words: Vec<_> = strip.iter().map(|shown| shown.text.as_str()).collect();
        let mut priors = vec![0.0; words.len()];
        keyboard.swipe_costs(&swipe.points, &words, &mut priors)?;
        priors.iter_mut().zip(strip).for_each(|(own, shown)| *own = -shown.log10_prob().0 - *own);
        Some(Self { swipe, words, priors })
    }

    fn loss(&self, keyboard: &Keyboard) -> f64 {
        let mut costs = vec![0.0; self.words.len()];
        keyboard.swipe_costs(&self.swipe.points, &self.words, &mut costs);
        let (mut meant, mut all) = (0.0, f64::MIN_POSITIVE);
        for ((word, cost), prior) in self.words.iter().zip(costs).zip(&self.priors) {
            let weight = 10f64.powf(-TEMPERATURE * (cost + prior));
            all += weight;
            meant += if bare(word) == self.swipe.word { weight } else { 0.0 };
        }
        -(meant / all + NOISE).ln()
    }
}

/// Moves each number by `step` for as long as that pays, in two rounds.
pub fn run(model: &Model, step: u8) {
    let number = |name| fitted::ALL.iter().find(|own| own.0 == name).expect("it is there").1;
    // A wide beam shows the rivals that other numbers would bring up.
    let beam = number("SWIPE_BEAM").0.swap(128, Relaxed);
    let sets = [true, false].map(|is_timed| Swipes::load(model, "dev", is_timed));
    let strips = sets.each_ref().map(|set| set.strips(model, MAX_SUGGESTIONS));
    number("SWIPE_BEAM").0.store(beam, Relaxed);
    let keyboard = &sets[0].keyboard(model);
    let contests = [0, 1].map(|at| {
        let both = sets[at].swipes.iter().zip(&strips[at]);
        Vec::from_iter(both.filter_map(|(swipe, strip)| Contest::new(keyboard, swipe, strip)))
    });

    for &(name, number) in fitted::ALL.iter().chain(fitted::ALL) {
        let rest = name.trim_end_matches("_SLOPPY").strip_prefix("SWIPE_");
        if rest.is_none_or(|rest| SET_BY_HAND.contains(&rest)) {
            continue;
        }
        let contests = &contests[usize::from(name.ends_with("UNTIMED"))];
        let loss = |value| {
            number.0.store(value, Relaxed);
            contests.par_iter().map(|contest| contest.loss(keyboard)).sum::<f64>()
        };
        let first = number.0.load(Relaxed);
        let step = step.min(first.div_ceil(4)).max(1) as i8;
        let (mut best, mut least) = (first, loss(first));
        for step in [step, -step] {
            while let Some(trial) = best.checked_add_signed(step)
                && let own = loss(trial)
                && own < least - LEAST_GAIN
            {
                (best, least) = (trial, own);
            }
        }
        number.0.store(best, Relaxed);
        println!("{name}: {first} to {best}, for a loss of {least:.1}");
        write(name, best);
    }
}
