//! A simulated typist, whose taps scatter round the centres of the keys.

use tebak::hmm::Random;
use tebak::keyboard::{Keyboard, Layout, Tap};

/// In hundredths of a key. With this, 8.5% of English letters land on another key.
const DEVIATION: f64 = 26.45;

pub struct Typed {
    pub text: String,
    pub taps: Vec<Tap>,
}

/// Each letter becomes that of the key nearest to its tap.
pub fn tap_out(line: &str, random: &mut Random) -> Typed {
    let keys = Layout::QWERTY.keys();
    let mut type_one = |meant: char| {
        let Some(key) = keys.iter().find(|key| key.letter() == meant) else {
            return (meant, Tap::NONE);
        };
        let radius = DEVIATION * (-2.0 * (1.0 - random.uniform()).ln()).sqrt();
        let (sine, cosine) = (std::f64::consts::TAU * random.uniform()).sin_cos();
        let moved = |from: i16, by: f64| from + (radius * by).round() as i16;
        let tap = Tap { x: moved(key.centre().x, cosine), y: moved(key.centre().y, sine) };
        let square = |from: i16, to: i16| i32::from(from - to).pow(2);
        let distance = |centre: Tap| square(centre.x, tap.x) + square(centre.y, tap.y);
        (keys.iter().min_by_key(|key| distance(key.centre())).unwrap().letter(), tap)
    };
    let (text, taps) = line.chars().map(&mut type_one).unzip();
    Typed { text, taps }
}

pub fn corrected(keyboard: &Keyboard, text: &str, taps: &[Tap]) -> String {
    let mut out = String::new();
    keyboard.correct(text, taps, |piece| out += piece);
    out
}

/// Types a word at a time, and applies the safe suggestion at each space and at the end. Closing marks
/// wait outside the word. A correction of the same length keeps its taps, and any other has none.
pub fn on_spaces(keyboard: &Keyboard, typed: &Typed) -> String {
    let (mut text, mut taps, mut unread) = (String::new(), Vec::new(), typed.taps.iter().copied());
    for piece in typed.text.split_inclusive(' ') {
        let word = piece.trim_end_matches([' ', '.', ',', '!', '?', ';', ':', ')', '"']);
        text += word;
        taps.extend(unread.by_ref().take(word.chars().count()));
        let first = keyboard.suggest(&text, &taps, 3).next();
        if let Some(safe) = first.filter(|first| first.is_safe && !word.is_empty()) {
            let [old, new] =
                [&text[safe.replaces.clone()], &safe.text].map(|own| own.chars().count());
            if old != new && !taps.is_empty() {
                taps.splice(taps.len() - old.., vec![Tap::NONE; new]);
            }
            text.replace_range(safe.replaces, &safe.text);
        }
        text += &piece[word.len()..];
        taps.extend(unread.by_ref().take(piece[word.len()..].chars().count()));
    }
    text
}

/// Whether a misspelling is in the half to report on. Words that start alike stay together, so that
/// no form of a word that was tuned on is in it.
pub fn is_held_out(right: &str) -> bool {
    crc32fast::hash(&right.as_bytes()[..right.len().min(4)]) % 2 == 1
}
