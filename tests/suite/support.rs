//! Short ways to make models.

use std::cell::RefCell;

use tebak::formats::{Lines, arpa, word_list};
use tebak::keyboard::{Keyboard, Layout, Learnt, Point};
use tebak::ngram::{Model, State, WordId};
use tebak::text::Tokenizer;
use tebak::train::{BackoffModel, Bits, Corpus, PackOptions, Progress, Quiet, TrainOptions};

pub const ENGLISH: &[u8] = include_bytes!("../../models/en.tbk");

#[derive(Default)]
pub struct Warnings(pub RefCell<Vec<String>>);

impl Progress for Warnings {
    fn warn(&self, message: &str) {
        self.0.borrow_mut().push(message.into());
    }
}

pub fn options(bits: u8) -> PackOptions {
    let mut options = PackOptions::default();
    options.bits = Some(Bits::new(bits).unwrap());
    options
}

pub fn pack(model: &BackoffModel, bits: u8) -> Vec<u8> {
    model.pack(&options(bits), &Quiet).unwrap()
}

pub fn corpus(tokenizer: Tokenizer, text: &str) -> Corpus {
    let mut corpus = Corpus::new(tokenizer);
    corpus.add_text(text).unwrap();
    corpus
}

/// For a model of this order that is not quantised.
pub fn exact(order: usize) -> TrainOptions {
    let mut exact = TrainOptions::default();
    (exact.order, exact.pack) = (Some(order), options(32));
    exact
}

pub fn train(text: &str, options: &TrainOptions) -> Vec<u8> {
    corpus(Tokenizer::PRETOKENIZED, text).train(options, &Quiet).unwrap()
}

pub fn estimate(tokenizer: Tokenizer, text: &str, order: usize) -> BackoffModel {
    let counts = corpus(tokenizer, text).count(&exact(order), &Quiet).unwrap();
    counts.smooth(&exact(order), &Quiet).unwrap()
}

/// The probability of the last of these words after the others.
pub fn prob(model: &Model, ngram: &str) -> f64 {
    let words: Vec<_> = ngram.split(' ').collect();
    let (word, context) = words.split_last().unwrap();
    model.score(&mut state_after(model, context), model.word_id(word)).probability()
}

pub fn without_punctuation() -> Tokenizer {
    let mut tokenizer = Tokenizer::PROSE;
    tokenizer.skip_punctuation = true;
    tokenizer
}

pub fn read_arpa(text: &str) -> BackoffModel {
    arpa::read(Lines::new("test.arpa", text.as_bytes()).unwrap(), &Quiet).unwrap()
}

pub fn compile_list(text: &str) -> Result<Vec<u8>, String> {
    let model = word_list::read(Lines::new("list", text.as_bytes()).unwrap(), &Quiet);
    model.map(|model| pack(&model, 32)).map_err(|error| error.to_string())
}

pub fn strip(keyboard: &Keyboard, text: &str) -> Vec<String> {
    keyboard.suggest(text, &[], 5).map(|suggestion| suggestion.text.to_string()).collect()
}

pub fn with_english(test: impl FnOnce(Keyboard)) {
    test(Keyboard::new(&Model::open(ENGLISH).unwrap()));
}

pub fn prose(text: &str) -> Vec<u8> {
    corpus(Tokenizer::PROSE, text).train(&exact(3), &Quiet).unwrap()
}

/// What a space would make of `text`.
pub fn on_space(keyboard: &Keyboard, text: &str) -> String {
    let mut result = String::from(text);
    if let Some(safe) = keyboard.suggest(text, &[], 3).find(|suggestion| suggestion.is_safe) {
        result.replace_range(safe.replaces, &safe.text);
    }
    result
}

pub fn corrected(keyboard: &Keyboard, text: &str) -> String {
    let mut out = String::new();
    keyboard.correct(text, &[], |piece| out += piece);
    out
}

pub fn export(blob: &[u8]) -> String {
    let mut text = Vec::new();
    arpa::write(&BackoffModel::unpack(&Model::open(blob).unwrap()).unwrap(), &mut text, &Quiet)
        .unwrap();
    String::from_utf8(text).unwrap()
}

pub fn words(model: &Model) -> Vec<String> {
    (0..model.word_count()).map(|id| model.word(WordId(id)).unwrap().to_string()).collect()
}

/// The state after these words, with nothing before them.
pub fn state_after(model: &Model, words: &[impl AsRef<str>]) -> State {
    let mut state = State::default();
    for word in words {
        model.score(&mut state, model.word_id(word.as_ref()));
    }
    state
}

/// The sum of the probabilities of all that may follow.
pub fn total_probability(model: &Model, state: State) -> f64 {
    let score = |id| model.score(&mut { state }, WordId(id)).probability();
    (0..model.word_count()).map(score).sum()
}

/// A small seeded generator, for inputs too large for a property test to shrink.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    /// Small numbers are far commoner, as words are.
    pub fn skewed(&mut self, bound: usize) -> usize {
        (bound as f64).powf(self.below(10_000) as f64 / 10_000.0) as usize - 1
    }

    /// Lines of words, where each word bears on the next.
    pub fn corpus(&mut self, sentences: usize, words: usize) -> String {
        let mut text = String::new();
        for _ in 0..sentences {
            let mut word = 0;
            for _ in 0..=self.below(9) {
                word = if self.below(2) == 0 {
                    self.skewed(words)
                } else {
                    (word * 7 + self.skewed(5)) % words
                };
                text += &format!("w{word} ");
            }
            text.push('\n');
        }
        text
    }
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "found {found}, expected {expected}");
}

/// A trace through the keys of `letters`, which slows at each and misses it a little.
pub fn trace(layout: &Layout, letters: &str) -> Vec<Point> {
    let (mut points, mut ms, mut random) = (Vec::<Point>::new(), 1000, Random(7));
    let size = layout.key_size().map(i32::from);
    for letter in letters.chars() {
        let key = layout.keys().iter().find(|key| key.letter() == letter).unwrap().centre();
        let [x, y] = [(key.x, size[0]), (key.y, size[1])]
            .map(|(centre, size)| i32::from(centre) + size * (random.below(31) as i32 - 15) / 100);
        let from = points.last().map_or([x, y], |last| [last.x.into(), last.y.into()]);
        for percent in [4, 15, 35, 65, 85, 96, 100] {
            let along = |from: i32, to: i32| (from + (to - from) * percent / 100) as i16;
            ms += 20;
            points.push(Point { x: along(from[0], x), y: along(from[1], y), ms });
        }
    }
    points
}

pub fn with_memory(size: usize, test: impl FnOnce(&mut Keyboard)) {
    let (model, mut memory) = (Model::open(ENGLISH).unwrap(), vec![0; size]);
    let mut keyboard = Keyboard::new(&model);
    keyboard.learnt = Some(Learnt::new(&mut memory).unwrap());
    test(&mut keyboard);
}

/// The blob of `words`, each rarer than the last.
pub fn listed(words: &str, language: Option<&str>) -> Vec<u8> {
    let row = |(word, rank)| format!("{word}\t{}\n", 9000 / rank);
    let list: String = words.split_whitespace().zip(2..).map(row).collect();
    let mut options = PackOptions::default();
    options.language = language.map(|tag| tag.parse().unwrap());
    let model = word_list::read(Lines::new("", list.as_bytes()).unwrap(), &Quiet).unwrap();
    model.pack(&options, &Quiet).unwrap()
}

/// A keyboard of those, on the layout that the model names.
pub fn with_words(words: &str, language: Option<&str>, test: impl FnOnce(&Keyboard)) {
    let blob = listed(words, language);
    let model = Model::open(&blob).unwrap();
    let mut keyboard = Keyboard::new(&model);
    keyboard.settings.layout =
        model.layout_name().and_then(Layout::named).unwrap_or(Layout::QWERTY);
    test(&keyboard);
}
