//! Correcting whole sentences, by Viterbi's search over the readings of each word.
//!
//! A path is a reading for each word so far. Paths that end in the same state of the same model
//! merge, and the best few go on. A word is settled once [`LAG`] more have followed it, so a text
//! of any length takes the same memory.

mod readings;

use heapless::{Deque, Vec};

use super::casing::{Casing, Conventions};
use super::channel::{Penalty, Scatter, cost, fitted};
use super::reading::{Kind, Reading};
use super::recent::SECOND_LANGUAGE;
use super::{Keyboard, Tap, guard};
use crate::math::Cost;
use crate::ngram::{Model, State, Usage, WordId};
use crate::text::spelling::Short;
use crate::text::{Spelling, Split, Token, TokenKind, case, utf8};
use readings::{Choices, Readings};

const LAG: usize = 6;
const PATHS: usize = 16;
/// Going from one language to another within a sentence.
const SWITCH: Cost = Cost(5 * Cost::DECADE / 2);
/// A path that joins two words has paid for both after the first. It is lent this until the second,
/// or it would fall out before the others have paid too.
const LOAN: Cost = Cost(4 * Cost::DECADE);

/// The choices that are no reading: the word as it stands, and as the end of the one before.
const KEPT: u8 = u8::MAX;
const ABSORBED: u8 = u8::MAX - 1;

#[derive(Clone, Copy)]
struct Path {
    cost: Cost,
    model: u8,
    state: State,
    /// Its last word has absorbed the next.
    is_joining: bool,
    /// A byte for each word that is not settled, the last one lowest.
    choices: u64,
}

/// A word that is not settled.
struct Column<'t> {
    token: Token<'t>,
    readings: Readings,
}

struct Decoder<'d> {
    keyboard: &'d Keyboard<'d>,
    text: &'d str,
    write: &'d mut dyn FnMut(&str),
    /// How much of the text has been written.
    written: usize,
    columns: Deque<Column<'d>, LAG>,
    paths: Vec<Path, PATHS, u8>,
    /// What changing a known word costs extra in this sentence.
    real_word: Penalty,
    /// How the taps have scattered so far.
    scatter: Scatter,
    /// How a word that was typed without a capital is cased: small, in a text that has none.
    plain_casing: Casing,
}

impl Keyboard<'_> {
    /// Corrects `text` with the context on both sides of each word, and passes the result to `write`
    /// in pieces. Spacing, punctuation and case stay as they are. The last of `taps`, if there are
    /// any, belongs to the last character, and so on back.
    ///
    /// ```
    /// # let bytes = &std::fs::read("models/en.tbk")?;
    /// let model = tebak::ngram::Model::open(bytes)?;
    /// let mut text = String::new();
    /// tebak::keyboard::Keyboard::new(&model).correct("I dont  knwo, Zorblat.", &[], |piece| text += piece);
    /// assert_eq!(text, "I don't  know, Zorblat.");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn correct(&self, text: &str, taps: &[Tap], mut write: impl FnMut(&str)) {
        let (columns, paths) = (Deque::new(), Vec::new());
        let mut decoder = Decoder {
            keyboard: self,
            text,
            write: &mut write,
            written: 0,
            columns,
            paths,
            real_word: 0,
            scatter: self.scatter(),
            plain_casing: if case::has_capital(text) { Casing::Usual } else { Casing::Small },
        };
        if self.splitter().split != Split::Characters {
            decoder.run(taps);
        }
        (decoder.write)(text.get(decoder.written..).unwrap_or_default());
    }
}

impl<'d> Decoder<'d> {
    fn run(&mut self, taps: &[Tap]) {
        let mut tokens = self.keyboard.prose().tokens(self.text);
        // The characters after the last token.
        let (mut end, mut left) = (0, utf8::count(self.text));
        let mut previous = None;
        loop {
            if self.paths.is_empty() {
                self.begin(tokens.clone());
            }
            let Some(token) = tokens.next() else { return };
            let passed = self.text.get(end..token.start + token.text.len()).unwrap_or_default();
            (end, left) = (end + passed.len(), left.saturating_sub(utf8::count(passed)));
            match token.kind {
                TokenKind::SentenceEnd => self.finish(),
                TokenKind::Word | TokenKind::Number => {
                    let next = tokens.clone().next().filter(|next| next.kind == TokenKind::Word);
                    let neighbour = previous.replace(token.text).filter(|_| !token.opens_sentence);
                    let taps = (taps, left);
                    self.add_word(token, next, neighbour.or(next.map(|next| next.text)), taps);
                }
                _ => self.add_mark(&token),
            }
        }
    }

    /// Starts the sentence of these tokens. One plain slip in it makes others likelier.
    #[inline(never)]
    fn begin(&mut self, tokens: impl Iterator<Item = Token<'d>>) {
        for (model, position) in self.keyboard.models().iter().zip(0..) {
            let cost = if position == 0 { Cost::ZERO } else { SECOND_LANGUAGE };
            let _ = self.paths.push(Path {
                cost,
                model: position,
                state: model.begin(),
                is_joining: false,
                choices: 0,
            });
        }
        let is_slip = |token: Token| {
            let buffer = &mut Short::new();
            let word = self.keyboard.spelling(self.keyboard.prose(), token.text, buffer);
            word.is_some_and(|word| {
                let is_name = case::has_capital(if token.opens_sentence {
                    guard::after_initial(word)
                } else {
                    word
                });
                guard::is_plain(word)
                    && !is_name
                    && !self.keyboard.knows(word)
                    && !self.keyboard.may_be_form(word)
            })
        };
        let has_slip = tokens.take_while(|token| token.kind != TokenKind::SentenceEnd).any(is_slip);
        self.real_word = if has_slip {
            fitted::REAL_WORD_AMONG_SLIPS.get()
        } else {
            fitted::REAL_WORD_IN_SENTENCE.get()
        };
    }

    fn model(&self, position: u8) -> Option<&'d Model<'d>> {
        self.keyboard.models().get(usize::from(position)).copied()
    }

    /// A mark that a model lacks says less than the words before it.
    fn add_mark(&mut self, token: &Token) {
        for path in &mut self.paths {
            if let Some(model) = self.keyboard.models().get(usize::from(path.model))
                && let Some(word) = model.in_any_case(&path.state, token.text)
            {
                let cost = model.advance(&mut path.state, word);
                // Between models it would count against the one that has punctuation.
                path.cost =
                    path.cost + if self.keyboard.models().len() == 1 { cost } else { Cost::ZERO };
            }
        }
    }

    /// Of the `taps`, so many are those of the characters after the word.
    #[inline(never)]
    fn add_word(
        &mut self,
        token: Token<'d>,
        next: Option<Token>,
        neighbour: Option<&str>,
        taps: (&[Tap], usize),
    ) {
        if self.columns.is_full() {
            self.settle();
        }
        let buffer = &mut Short::new();
        let word =
            self.keyboard.spelling(self.keyboard.prose(), token.text, buffer).unwrap_or_default();
        let choices = &mut Choices::new();
        self.choose(&token, word, (next, neighbour), taps, choices);
        self.extend_all(word, choices);
        let _ = self
            .columns
            .push_back(Column { token, readings: core::mem::take(&mut choices.readings) });
    }

    /// Gives each path a next word, in every way. Its memory is kept off the stack of the search.
    #[inline(never)]
    fn extend_all(&mut self, word: &str, choices: &Choices) {
        let old = core::mem::take(&mut self.paths);
        let best = old.iter().map(|path| path.cost).fold(Cost::NEVER, Cost::min);
        for mut path in old {
            (path.cost, path.choices) = (path.cost - best, path.choices << 8);
            if core::mem::take(&mut path.is_joining) {
                self.keep(Path {
                    cost: path.cost + LOAN,
                    choices: path.choices | u64::from(ABSORBED),
                    ..path
                });
                continue;
            }
            for position in 0..self.keyboard.models().len() as u8 {
                self.extend_as_typed(path, position, word, choices);
            }
            for (reading, choice) in choices.readings.iter().zip(0..) {
                self.extend(path, reading, choice);
            }
        }
    }

    fn extend_as_typed(
        &mut self,
        path: Path,
        position: u8,
        word: &str,
        choices: &Choices,
    ) -> Option<()> {
        let (model, mut path) = (self.model(position)?, switched(path, position));
        let own =
            model.in_any_case(&path.state, word).filter(|&own| model.usage(own) != Usage::NotAWord);
        let cost = match own.filter(|_| choices.is_listed) {
            Some(word) => model.advance(&mut path.state, word) + cost(choices.literal_penalty),
            None if model.drops(word) => Cost::ZERO,
            None => {
                model.advance(&mut path.state, WordId::UNKNOWN);
                choices.unlisted
            }
        };
        self.keep(Path { cost: path.cost + cost, choices: path.choices | u64::from(KEPT), ..path });
        Some(())
    }

    fn extend(&mut self, path: Path, reading: &Reading, choice: u8) -> Option<()> {
        let is_learnt = reading.meaning.last()?.0 == Kind::Learnt;
        let mut path = if is_learnt { path } else { switched(path, reading.model) };
        let (model, is_joining) = (self.model(path.model)?, reading.takes_two);
        let mut own = if is_joining { Cost::ZERO - LOAN } else { Cost::ZERO };
        if reading.meaning.is_words() {
            for (_, word) in reading.meaning.parts() {
                own = own + model.advance(&mut path.state, WordId(word));
            }
            own = own + cost(reading.penalty);
        } else {
            // The model has no word for it, so it costs after any path what it did after the best.
            model.advance(&mut path.state, WordId::UNKNOWN);
            own = reading.cost;
        }
        self.keep(Path {
            cost: path.cost + own,
            is_joining,
            choices: path.choices | u64::from(choice),
            ..path
        });
        Some(())
    }

    /// Adds a path, in place of a worse one with the same future or else of the worst.
    fn keep(&mut self, path: Path) {
        let is_twin = |own: &Path| {
            (own.model, own.state, own.is_joining) == (path.model, path.state, path.is_joining)
        };
        if self.paths.iter().any(is_twin) || self.paths.push(path).is_err() {
            let rival = self.paths.iter_mut().max_by_key(|own| (is_twin(own), own.cost));
            rival
                .filter(|rival| path.cost < rival.cost)
                .into_iter()
                .for_each(|rival| *rival = path);
        }
    }

    fn finish(&mut self) {
        for path in &mut self.paths {
            let model = self.keyboard.models().get(usize::from(path.model));
            // The text may break off in mid-sentence, so an unlikely end says only so much.
            let end = model.map_or(Cost::ZERO, |model| model.cost(&path.state, WordId::END));
            path.cost = path.cost + end.min(fitted::ODD_END.cost());
        }
        while self.settle().is_some() {}
        self.paths.clear();
    }

    /// Writes the first word that is not settled as the best path has it, and drops the paths that
    /// disagree.
    #[inline(never)]
    fn settle(&mut self) -> Option<()> {
        let Column { token, readings } = self.columns.pop_front()?;
        let later = self.columns.len() as u32;
        let choice = |path: &Path| path.choices.wrapping_shr(8 * later) as u8;
        let best = choice(self.paths.iter().min_by_key(|path| path.cost)?);
        self.paths.retain(|path| choice(path) == best);

        let end = token.start + token.text.len();
        let casing = Some(Casing::of(token.text, false)).filter(|&own| own != Casing::Usual);
        let [usual, cased] = &mut [Spelling::default().0, Spelling::default().0];
        if best == ABSORBED {
            self.written = end;
        } else if let Some(reading) = readings.get(usize::from(best))
            && let Some(usual) = self.keyboard.text_of(reading, token.text, usual)
            && let conventions = Conventions::of(self.model(reading.model)?, token.text)
            && let Some(text) = casing.unwrap_or(self.plain_casing).apply(usual, conventions, cased)
        {
            (self.write)(self.text.get(self.written..token.start).unwrap_or_default());
            (self.write)(text);
            self.written = end;
        }
        Some(())
    }
}

/// `path` in the model at `position`, which knows nothing of another's words.
fn switched(path: Path, position: u8) -> Path {
    if path.model == position {
        path
    } else {
        Path { cost: path.cost + SWITCH, model: position, state: State::default(), ..path }
    }
}
