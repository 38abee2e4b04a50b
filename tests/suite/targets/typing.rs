//! Swipes, the user's dictionary and emoji.

use tebak::formats::{self, Lines, swipes::Swipe};
use tebak::keyboard::{Finger, Keyboard, Learnt, MIN_SWIPE_SCRATCH_SIZE, NextLetter, Point};
use tebak::ngram::Model;
use tebak::train::{BackoffModel, PackOptions, Quiet};

pub const EMOJI: &[u8] = include_bytes!("../../frozen/emoji.tbk");
const LANGUAGE: &[u8] = include_bytes!("../../frozen/language.tbk");

/// From `t` to `e` and `a`.
const TEA: [Point; 3] = [
    Point { x: 450, y: 50, ms: 0 },
    Point { x: 250, y: 50, ms: 90 },
    Point { x: 99, y: 150, ms: 200 },
];

/// Every question about a text but the plain strip.
pub fn ask(keyboard: &Keyboard, text: &str, points: &[Point]) {
    let scratch = &mut [0xFF; MIN_SWIPE_SCRATCH_SIZE];
    for finger in [Finger::Lifted, Finger::Moving] {
        keyboard.swipe(text, points, finger, 3, scratch).unwrap().count();
    }
    for shown in keyboard.suggest_within(text, text.len() / 2, &[], 3) {
        assert!(text.get(shown.replaces).is_some());
    }
    keyboard.misspellings(text).take(2).count();
    keyboard.next_letters(text, &mut [NextLetter::default(); 3]);
    keyboard.shift(text);
}

pub fn ask_of_tea(keyboard: &Keyboard) {
    ask(keyboard, "w0 tae t", &TEA);
}

/// The bytes are a line of JSON, or else the points themselves.
pub fn swipe(bytes: &[u8]) {
    let point = |&[a, b, c, d, e, f]: &[u8; 6]| Point {
        x: i16::from_le_bytes([a, b]),
        y: i16::from_le_bytes([c, d]),
        ms: u32::from(e) << (f % 32),
    };
    let Swipe { before, points } = Swipe::parse(&String::from_utf8_lossy(bytes), 1.0)
        .unwrap_or_else(|_| Swipe {
            before: String::new(),
            points: bytes.as_chunks().0.iter().map(point).collect(),
        });
    ask(&Keyboard::new(&Model::open(LANGUAGE).unwrap()), &before, &points);
}

pub fn swipe_seeds() -> Vec<Vec<u8>> {
    let json =
        r#"{"before": "l'eau, cup", "points": [[450, 50, 0], [250.5, 50, 90], [99, 150, 2e2]]}"#;
    vec![json.into(), vec![194, 1, 50, 0, 0, 0, 250, 0, 50, 0, 90, 0, 99, 0, 150, 0, 200, 0]]
}

pub fn dictionary(bytes: &[u8]) {
    let Ok(text) = Lines::new("", bytes).and_then(formats::dictionary::read) else { return };
    let (model, [memory, other]) = (Model::open(LANGUAGE).unwrap(), &mut [[0; 2048]; 2]);
    let (mut keyboard, mut copy) = (Keyboard::new(&model), Learnt::new(other).unwrap());
    let learnt = keyboard.learnt.insert(Learnt::new(memory).unwrap());
    if learnt.import(&text).is_err() {
        return assert_eq!(learnt.entries().count(), 0);
    }
    let mut exported = String::new();
    learnt.export(|piece| exported += piece);
    assert_eq!(copy.import(&exported), Ok(learnt.dictionary().count()));
    copy.load(learnt.save()).expect("what it saves must load");
    for entry in copy.dictionary().take(2) {
        keyboard.suggest(entry.shortcut, &[], 3).count();
        ask(&keyboard, entry.text, &TEA);
        keyboard.learn(entry.text);
        keyboard.learnt.as_mut().unwrap().remove(entry.text);
    }
}

pub fn dictionary_seeds() -> Vec<Vec<u8>> {
    let gboard = "# Gboard Dictionary version:1\n\tZoë\tde\nt@\ttea at 4\t\nt@\tteas\t\n";
    vec![gboard.into(), gboard.replace('\t', ";").into()]
}

pub fn emoji(blob: &[u8]) {
    let Ok(model) = &Model::open(blob) else { return };
    let mut keyboard = Keyboard::new(model);
    keyboard.settings.offers_emoji = true;
    for text in ["Tea", "a cake ", "zebra"] {
        keyboard.suggest(text, &[], 9).count();
    }
    let _ = BackoffModel::unpack(model);
}

pub fn keywords(bytes: &[u8]) {
    let mut options = PackOptions::default();
    if Lines::new("", bytes)
        .and_then(|lines| formats::emoji::read(lines, &mut options.emoji))
        .is_ok()
    {
        let model = BackoffModel::unpack(&Model::open(EMOJI).unwrap()).unwrap();
        emoji(&model.pack(&options, &Quiet).unwrap());
    }
}
