//! Sentences as they were typed and as they were meant, and what a keyboard makes of them.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use flate2::read::GzDecoder;
use rayon::prelude::*;
use serde_json::Value;
use tebak::hmm::Random;
use tebak::keyboard::{Autocorrect, Key, Keyboard, Layout, Tap};
use tebak::ngram::Model;

use crate::typist::{Typed, corrected, is_held_out, on_spaces, tap_out};

/// Of a simulated set, this many sentences are enough to fit on.
const DEV_SENTENCES: usize = 1200;

/// How a set's sentences get to the keyboard.
#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    /// The safe suggestion is applied at each space.
    Spaces,
    /// The first suggestion is taken for each word, after the words that were meant.
    First,
    /// The whole sentence is corrected.
    Whole,
}

pub struct Sentence {
    pub typed: Typed,
    pub meant: String,
}

pub struct Set {
    pub name: String,
    pub sentences: Vec<Sentence>,
    pub method: Method,
    keys: Vec<Key>,
    key_size: [u16; 2],
}

pub fn lines(name: &str) -> Vec<String> {
    let path = Path::new(&std::env::var_os("TEBAK_DATA").expect("TEBAK_DATA is set")).join(name);
    let file = File::open(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let reader: Box<dyn BufRead> = match name.ends_with(".gz") {
        true => Box::new(BufReader::new(GzDecoder::new(file))),
        false => Box::new(BufReader::new(file)),
    };
    reader.lines().map(Result::unwrap).collect()
}

fn sentence(typed: &str, meant: &str) -> Sentence {
    Sentence { typed: Typed { text: typed.into(), taps: Vec::new() }, meant: meant.into() }
}

fn tap(x: &Value, y: &Value) -> Tap {
    Tap { x: x.as_i64().unwrap() as i16, y: y.as_i64().unwrap() as i16 }
}

pub fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

/// The keys of a set of `typing/`, and their size.
pub fn layout(name: &str) -> (Vec<Key>, [u16; 2]) {
    let layout = json(&lines(&format!("typing/layout-{name}.json")).concat());
    let key = |key: &Value| {
        let Tap { x, y } = tap(&key["x"], &key["y"]);
        Key::new(key["letter"].as_str().unwrap().parse().unwrap(), x, y)
    };
    let size = ["key_width", "key_height"].map(|name| layout[name].as_u64().unwrap() as u16);
    (layout["keys"].as_array().unwrap().iter().map(key).collect(), size)
}

impl Set {
    /// `part` is `dev` or `test`. `name` is a set of `typing/`, a text such as `text/id`, or one of
    /// the others that are named here and in [`simulate`].
    pub fn load(name: &str, part: &str) -> Self {
        let layout = match name {
            "pad" => Layout::PHONE_PAD,
            "typos-ruspellru" => Layout::named("russian").unwrap(),
            _ => Layout::QWERTY,
        };
        let method = match name {
            "pad" | "misspellings" => Method::First,
            _ if name.starts_with("correct") => Method::Whole,
            _ => Method::Spaces,
        };
        let (keys, key_size) = (layout.keys().to_vec(), layout.key_size());
        let mut set = Self { name: name.into(), sentences: Vec::new(), method, keys, key_size };
        let pairs = |name: &str| -> Vec<_> {
            let pair = |line: &String| line.split_once('\t').map(|own| sentence(own.0, own.1));
            lines(name).iter().filter_map(pair).collect()
        };
        let as_meant = |name: &str| lines(name).iter().map(|line| sentence(line, line)).collect();
        set.sentences = match name {
            "clean" => as_meant(&format!("text/en.{part}.txt.gz")),
            "misspellings" => {
                let is_in_part = |own: &Sentence| is_held_out(&own.meant) == (part == "test");
                pairs("typos/wikipedia.tsv").into_iter().filter(is_in_part).collect()
            }
            _ if name.contains('/') => as_meant(&format!("{name}.{part}.txt.gz")),
            _ if name.starts_with("typos") => pairs(&format!("typing/{name}.{part}.tsv.gz")),
            _ if name.starts_with("taps") => set.read_taps(part),
            _ => simulate(name, part),
        };
        set
    }

    fn read_taps(&mut self, part: &str) -> Vec<Sentence> {
        (self.keys, self.key_size) = layout(&self.name);
        let read = |line: &String| {
            let record = json(line);
            let mut own =
                sentence(record["typed"].as_str().unwrap(), record["text"].as_str().unwrap());
            own.typed.taps = record["taps"]
                .as_array()
                .unwrap()
                .iter()
                .map(|own| tap(&own[0], &own[1]))
                .collect();
            own
        };
        lines(&format!("typing/{}.{part}.jsonl.gz", self.name)).iter().map(read).collect()
    }

    /// The text that comes of typing a sentence.
    pub fn result(&self, model: &Model, strength: Autocorrect, sentence: &Sentence) -> String {
        let (mut keyboard, Typed { text, taps }) = (Keyboard::new(model), &sentence.typed);
        keyboard.settings.layout =
            Layout::new(&self.keys, self.key_size[0], self.key_size[1]).unwrap();
        keyboard.settings.autocorrect = strength;
        match self.method {
            Method::Spaces => on_spaces(&keyboard, &sentence.typed),
            Method::Whole => corrected(&keyboard, text, taps),
            Method::First => {
                let (mut before, mut result) = (String::new(), String::new());
                for (typed, meant) in text.split(' ').zip(sentence.meant.split(' ')) {
                    let text = format!("{before}{typed}");
                    let first = keyboard.suggest(&text, &[], 3).next();
                    result.extend([first.as_ref().map_or(typed, |first| &first.text), " "]);
                    before.extend([meant, " "]);
                }
                result
            }
        }
    }

    pub fn score(&self, model: &Model, strength: Autocorrect) -> Score {
        let score = |own: &Sentence| Score::of(own, &self.result(model, strength, own));
        self.sentences.par_iter().map(score).reduce(Score::default, Score::sum)
    }
}

/// The plain English text, on a pad or by a simulated typist.
fn simulate(name: &str, part: &str) -> Vec<Sentence> {
    let (mut random, keys) = (Random::new(1), Layout::PHONE_PAD.keys());
    let press = |letter: char| {
        let own = keys.iter().find(|key| key.letter() == letter);
        own.and_then(|own| keys.iter().find(|key| key.centre() == own.centre()))
            .map_or(letter, Key::letter)
    };
    let type_line = |line: &String| match name {
        "pad" => sentence(&line.chars().map(press).collect::<String>(), line),
        "correct-clean" => sentence(line, line),
        "correct-letters" | "steady-letters" => sentence(&tap_out(line, &mut random).text, line),
        "correct-taps" | "steady-taps" => {
            Sentence { typed: tap_out(line, &mut random), meant: line.clone() }
        }
        _ => panic!("there is no set {name}"),
    };
    let lines = lines(&format!("text/en.{part}.plain.txt.gz"));
    let stride = if part == "dev" { lines.len() / DEV_SENTENCES } else { 1 };
    lines.iter().step_by(stride.max(1)).map(type_line).collect()
}

/// Without case and punctuation. An apostrophe within a word is part of its spelling.
pub fn words(text: &str) -> Vec<String> {
    let text = text.to_lowercase().replace('’', "'");
    let words = text.split(|next: char| !next.is_alphanumeric() && next != '\'');
    words.map(|word| word.trim_matches('\'').to_owned()).filter(|word| !word.is_empty()).collect()
}

/// The edit distance in words, and which of those that were meant are found in its alignment.
fn align(meant: &[String], found: &[String]) -> (usize, Vec<bool>) {
    let mut table = vec![Vec::from_iter(0..=found.len())];
    for (row, word) in meant.iter().enumerate() {
        let mut cells = vec![row + 1];
        for (at, other) in found.iter().enumerate() {
            let diagonal = table[row][at] + usize::from(word != other);
            cells.push(diagonal.min(table[row][at + 1] + 1).min(cells[at] + 1));
        }
        table.push(cells);
    }
    let (mut row, mut at, mut is_found) = (meant.len(), found.len(), vec![false; meant.len()]);
    while row > 0 && at > 0 {
        is_found[row - 1] = meant[row - 1] == found[at - 1];
        (row, at) = match table[row][at] {
            _ if is_found[row - 1] => (row - 1, at - 1),
            own if own == table[row - 1][at] + 1 => (row - 1, at),
            own if own == table[row][at - 1] + 1 => (row, at - 1),
            _ => (row - 1, at - 1),
        };
    }
    (table[meant.len()][found.len()], is_found)
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Score {
    /// Those that were meant, and the edit distance of the result from them.
    pub words: usize,
    pub distance: usize,
    /// The words that were typed wrong, those of them that end right, and the others that end wrong.
    pub slips: usize,
    pub mended: usize,
    pub spoilt: usize,
}

impl Score {
    fn of(sentence: &Sentence, result: &str) -> Self {
        let meant = words(&sentence.meant);
        let (_, was_right) = align(&meant, &words(&sentence.typed.text));
        let (distance, is_right) = align(&meant, &words(result));
        let count =
            |kind| was_right.iter().zip(&is_right).filter(|&(&was, &is)| (was, is) == kind).count();
        let (mended, spoilt) = (count((false, true)), count((true, false)));
        Self { words: meant.len(), distance, slips: mended + count((false, false)), mended, spoilt }
    }

    fn sum(self, other: Self) -> Self {
        Self {
            words: self.words + other.words,
            distance: self.distance + other.distance,
            slips: self.slips + other.slips,
            mended: self.mended + other.mended,
            spoilt: self.spoilt + other.spoilt,
        }
    }

    pub fn wrong(&self) -> f64 {
        self.distance as f64 / self.words as f64
    }

    pub fn fixed(&self) -> f64 {
        self.mended as f64 / self.slips.max(1) as f64
    }

    pub fn changed(&self) -> f64 {
        self.spoilt as f64 / (self.words - self.slips).max(1) as f64
    }
}
