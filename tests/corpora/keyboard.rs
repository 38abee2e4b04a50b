//! Correction and learning, with the bundled English model.

use std::fs;

use tebak::hmm::Random;
use tebak::keyboard::{Autocorrect, Keyboard};
use tebak::ngram::Model;

use crate::sets::{Score, Set};
use crate::swipes::Swipes;
use crate::typist::tap_out;
use crate::{Work, lines};

const ENGLISH: &[u8] = include_bytes!("../../models/en.tbk");

/// On the test part, at the normal strength.
fn score(name: &str) -> Score {
    let score = Set::load(name, "test").score(&Model::open(ENGLISH).unwrap(), Autocorrect::Normal);
    let [wrong, fixed, changed] = [score.wrong(), score.fixed(), score.changed()];
    println!("{name}: wrong {wrong:.4}, fixed {fixed:.4}, changed {changed:.4}");
    score
}

pub fn real_typing_is_corrected() {
    assert!(score("taps-en").wrong() <= 0.09);
    // EWT has many right words that the model lacks.
    for (name, least, most) in [
        ("ewt", 0.43, 0.0035),
        ("bea", 0.76, 0.003),
        ("aalto", 0.48, 0.003),
        ("holbrook", 0.26, 0.003),
    ] {
        let score = score(&format!("typos-{name}"));
        assert!(score.fixed() >= least && score.changed() <= most, "{name}");
    }
    assert!(score("pad").wrong() <= 0.045);
}

pub fn real_swipes_are_decoded() {
    let model = &Model::open(ENGLISH).unwrap();
    let [sentences, random] = Swipes::load(model, "test", true).rates(model);
    println!("first and in three: sentences {sentences:.4?}, random words {random:.4?}");
    assert!(sentences[0] >= 0.91 && sentences[1] >= 0.96 && random[0] >= 0.78 && random[1] >= 0.89);
}

pub fn misspellings_are_corrected() {
    let (model, set) = (Model::open(ENGLISH).unwrap(), Set::load("misspellings", "test"));
    let keyboard = Keyboard::new(&model);
    let place = |own: &crate::sets::Sentence| {
        keyboard
            .suggest(&own.typed.text, &[], 3)
            .position(|shown| shown.text.eq_ignore_ascii_case(&own.meant))
    };
    let places: Vec<_> = set.sentences.iter().map(place).collect();
    let within = |count| {
        places.iter().flatten().filter(|&&place| place < count).count() as f64 / places.len() as f64
    };
    println!("of {}: first {:.4}, in three {:.4}", places.len(), within(1), within(3));
    assert!(within(1) >= 0.80 && within(3) >= 0.89);
}

pub fn simulated_taps_are_corrected() {
    let (mut random, mut letters, mut missed) = (Random::new(1), 0, 0);
    for line in lines("text/en.test.plain.txt.gz") {
        let typed = tap_out(&line, &mut random).text;
        letters += line.matches(|letter: char| letter.is_ascii_lowercase()).count();
        missed += line.chars().zip(typed.chars()).filter(|(meant, hit)| meant != hit).count();
    }
    assert!((missed as f64 / letters as f64 - 0.085).abs() < 0.002);
    let [clean, by_letters, by_taps] =
        ["correct-clean", "correct-letters", "correct-taps"].map(|name| score(name).wrong());
    assert!(clean <= 0.01 && by_letters <= 0.05 && by_taps <= 0.03);
}

pub fn learning_pays_and_correction_costs_little() {
    let work = Work::new("en");
    let savings =
        |flags: &str| 100.0 * work.figure(format!("en {flags}").trim(), "keystroke_savings");
    let cost = savings("") - savings("--correct");

    // Weblogs, mail and newsgroups, where the model was made from speech.
    let tokens = lines("tagged/en-ewt-upos.train.tsv.gz").take(60_000);
    let text = tokens
        .map(|line| line.split_once('\t').map_or("\n".into(), |(word, _)| format!("{word} ")));
    fs::write(work.0.path().join("test"), text.collect::<String>()).unwrap();
    let gain = savings("--correct --learn 64KiB") - savings("--correct");
    println!("correction costs {cost:.2} points, and learning gains {gain:.2}");
    assert!(cost <= 0.5 && gain >= 3.0);
}

/// As the firmware example has it on the Cortex-M0.
pub fn a_short_search_suits_a_small_model() {
    let work = Work::new("en");
    work.tebak("compile en --max-size 128KiB -o small");
    let blob = work.read("small");
    let model = Model::open(&blob).unwrap();
    let [short, usual] = [92, 560].map(|steps| {
        let (mut keyboard, mut random, mut found) =
            (Keyboard::new(&model), Random::new(1), Vec::new());
        keyboard.settings.search_steps = steps;
        for line in lines("text/en.test.plain.txt.gz") {
            let mut before = String::new();
            for word in line.split(' ') {
                let typed = tap_out(word, &mut random).text;
                if typed != word {
                    let text = format!("{before}{typed}");
                    found.push(
                        keyboard
                            .suggest(&text, &[], 3)
                            .any(|shown| shown.text.eq_ignore_ascii_case(word)),
                    );
                }
                before.extend([word, " "]);
            }
        }
        found.iter().filter(|&&is_found| is_found).count() as f64 / found.len() as f64
    });
    println!("mistyped words in the strip: {short:.4} in 92 steps, {usual:.4} in 560");
    assert!(usual > 0.8 && short > 0.63);
}
