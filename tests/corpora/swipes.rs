//! Real swipes, and where the word that was meant comes in the strip.

use std::collections::HashSet;

use rayon::prelude::*;
use tebak::keyboard::{Finger, Key, Keyboard, Layout, Point, SWIPE_SCRATCH_SIZE, Suggestion};
use tebak::ngram::{Model, WordId};

use crate::sets::{json, layout, lines};

pub struct Swipe {
    pub before: String,
    pub word: String,
    pub points: Vec<Point>,
    pub is_random: bool,
}

pub struct Swipes {
    pub swipes: Vec<Swipe>,
    keys: Vec<Key>,
    key_size: [u16; 2],
}

/// Without case and apostrophes.
pub fn bare(word: &str) -> String {
    word.to_lowercase().replace('\'', "")
}

impl Swipes {
    /// The words of sentences after their true context, and the random words that `model` has after an
    /// unknown one. `part` is `dev` or `test`.
    pub fn load(model: &Model, part: &str, is_timed: bool) -> Self {
        let known: HashSet<_> =
            (0..model.word_count()).filter_map(|id| Some(bare(&model.word(WordId(id))?))).collect();
        let read = |line: &String| {
            let record = json(line);
            let text = |name: &str| record[name].as_str().unwrap().to_owned();
            let point = |own: &serde_json::Value| {
                let [x, y, ms] = [0, 1, 2].map(|at| own[at].as_i64().unwrap());
                Point { x: x as i16, y: y as i16, ms: ms as u32 * u32::from(is_timed) }
            };
            let is_random = text("kind") == "random";
            Swipe {
                before: if is_random { "zzqx".into() } else { text("before") },
                word: text("word"),
                points: record["points"].as_array().unwrap().iter().map(point).collect(),
                is_random,
            }
        };
        let mut swipes: Vec<_> =
            lines(&format!("typing/swipes.{part}.jsonl.gz")).iter().map(read).collect();
        swipes.retain(|swipe| !swipe.is_random || known.contains(&swipe.word));
        let (keys, key_size) = layout("swipes");
        Self { swipes, keys, key_size }
    }

    pub fn keyboard<'k>(&'k self, model: &'k Model) -> Keyboard<'k> {
        let mut keyboard = Keyboard::new(model);
        keyboard.settings.layout =
            Layout::new(&self.keys, self.key_size[0], self.key_size[1]).unwrap();
        keyboard
    }

    pub fn strips(&self, model: &Model, count: usize) -> Vec<Vec<Suggestion>> {
        let keyboard = self.keyboard(model);
        let strip = |scratch: &mut Vec<u8>, Swipe { before, points, .. }: &Swipe| {
            keyboard.swipe(before, points, Finger::Lifted, count, scratch).unwrap().collect()
        };
        self.swipes.par_iter().map_init(|| vec![0; SWIPE_SCRATCH_SIZE], strip).collect()
    }

    /// The shares that are first and in three: of the words of sentences, then of the random ones.
    pub fn rates(&self, model: &Model) -> [[f64; 2]; 2] {
        let strips = self.strips(model, 3);
        [false, true].map(|is_random| {
            let own = self.swipes.iter().zip(&strips).filter(|own| own.0.is_random == is_random);
            let place = |(swipe, strip): (&Swipe, &Vec<Suggestion>)| {
                strip.iter().position(|shown| bare(&shown.text) == swipe.word)
            };
            let places: Vec<_> = own.map(place).collect();
            let within = |count| places.iter().flatten().filter(|&&place| place < count).count();
            [1, 3].map(|count| within(count) as f64 / places.len() as f64)
        })
    }
}
