//! Measures the keyboard on real typing, and fits its channel to that. See `run`.

#[cfg(tebak_fitting)]
mod fit;
#[cfg(tebak_fitting)]
mod fit_swipes;
#[path = "../../tests/corpora/sets.rs"]
mod sets;
#[path = "../../tests/corpora/swipes.rs"]
mod swipes;
#[path = "../../tests/corpora/typist.rs"]
mod typist;

use std::time::Instant;
use std::{env, fs};

use sets::{Method, Sentence, Set};
use swipes::Swipes;
use tebak::keyboard::{Autocorrect, Keyboard};
use tebak::ngram::Model;

#[rustfmt::skip]
const ENGLISH: &[&str] = &[
    "taps-en", "typos-ewt", "typos-bea", "typos-aalto", "typos-holbrook", "clean", "steady-taps", "steady-letters",
    "misspellings", "pad", "correct-clean", "correct-letters", "correct-taps", "swipes", "swipes-untimed",
];
const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// At the normal strength, or at all of them.
fn report(model: &Model, set: &Set, has_all: bool) {
    let strengths = [Autocorrect::Off, Autocorrect::Mild, Autocorrect::Normal, Autocorrect::Strong];
    print!("{:<16}", set.name);
    let is_shown =
        |&own: &_| (set.method == Method::Spaces && has_all) || own == Autocorrect::Normal;
    for strength in strengths.into_iter().filter(is_shown) {
        let (start, score) = (Instant::now(), set.score(model, strength));
        let micros = start.elapsed().as_micros() / score.words.max(1) as u128;
        let [wrong, fixed, changed] =
            [score.wrong(), score.fixed(), score.changed()].map(|own| 100.0 * own);
        match strength {
            Autocorrect::Off => print!("{} words, {wrong:.1}% wrong as typed", score.words),
            _ => print!(
                " | {strength:?}: wrong {wrong:.2}, fixed {fixed:.1}, changed {changed:.2}, {micros} µs"
            ),
        }
    }
    if set.name == "misspellings" {
        let keyboard = Keyboard::new(model);
        let is_shown = |own: &&Sentence| {
            let mut strip = keyboard.suggest(&own.typed.text, &[], 3);
            strip.any(|shown| shown.text.eq_ignore_ascii_case(&own.meant))
        };
        let shown = set.sentences.iter().filter(is_shown).count();
        print!(", in three {:.1}", 100.0 * shown as f64 / set.sentences.len() as f64);
    }
    println!();
}

fn report_swipes(model: &Model, name: &str, part: &str) {
    let (set, start) = (Swipes::load(model, part, name == "swipes"), Instant::now());
    let [sentences, random] = set.rates(model).map(|own| own.map(|share| 100.0 * share));
    let micros = start.elapsed().as_micros() / set.swipes.len() as u128;
    println!(
        "{name:<16}first and in three: sentences {sentences:.2?}, random {random:.2?}, {micros} µs"
    );
}

fn main() {
    let arguments: Vec<_> = env::args().skip(1).collect();
    #[cfg(tebak_fitting)]
    let arguments = fit::take_settings(arguments);
    let arguments: Vec<_> = arguments.iter().map(String::as_str).collect();
    let path = arguments.get(2).filter(|_| arguments[0] != "fit");
    let blob = fs::read(path.map_or(format!("{ROOT}/models/en.tbk"), |path| path.to_string()));
    let blob = blob.expect("the model can be read");
    let model = Model::open(&blob).expect("it is an n-gram model");
    match arguments[..] {
        ["report", part, ref rest @ ..] => {
            let names = rest.get(1..).filter(|names| !names.is_empty()).unwrap_or(ENGLISH);
            for name in names {
                match name.starts_with("swipes") {
                    true => report_swipes(&model, name, part),
                    false => report(&model, &Set::load(name, part), part == "test"),
                }
            }
        }
        ["errors", "swipes", ..] => {
            let set = Swipes::load(&model, "dev", true);
            for (swipe, strip) in set.swipes.iter().zip(set.strips(&model, 3)) {
                let words: Vec<_> = strip.iter().map(|shown| shown.text.as_str()).collect();
                if words.first().is_none_or(|first| swipes::bare(first) != swipe.word) {
                    println!("{}\t{}\t{}", swipe.before, words.join(" "), swipe.word);
                }
            }
        }
        ["errors", name, ..] => {
            let set = Set::load(name, "dev");
            for sentence in &set.sentences {
                let result = set.result(&model, Autocorrect::Normal, sentence);
                if sets::words(&result) != sets::words(&sentence.meant) {
                    println!("{}\t{result}\t{}", sentence.typed.text, sentence.meant);
                }
            }
        }
        #[cfg(tebak_fitting)]
        ["fit", step, "swipes"] => fit_swipes::run(&model, step.parse().expect("a step")),
        #[cfg(tebak_fitting)]
        ["fit", step, ref names @ ..] => fit::run(&model, step.parse().expect("a step"), names),
        _ => panic!("benches/typing/run says how to use this"),
    }
}
