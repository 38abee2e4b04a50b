//! How well a model predicts a text.

use crate::keyboard::{Cursor, Keyboard, Suggestion, Suggestions};
use crate::math::Log10;
use crate::ngram::{Candidate, Model, ScoredToken, State, WordId};
use crate::text::{Split, TokenKind, case};
use crate::train::compose_accents;
use crate::train::share::share;

/// The suggestions that the simulated typist sees.
const SHOWN: usize = 3;
/// A score below this stands for a probability of 0: ARPA's -99, plus any back-offs.
const LOG10_IMPOSSIBLE: f64 = -90.0;

/// Running totals of a model's perplexity, accuracy and keystroke savings.
///
/// ```
/// # let bytes = &std::fs::read("models/en.tbk")?;
/// let model = tebak::ngram::Model::open(bytes)?;
/// let mut evaluation = tebak::train::Evaluation::default();
/// evaluation.add_text(&model, "Thank you very much.");
/// assert_eq!(evaluation.tokens(), 6);
/// assert!(evaluation.keystroke_savings() > Some(0.5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Evaluation {
    tokens: u64,
    oov: u64,
    log10_prob: Log10,
    log10_prob_without_oov: Log10,
    words: u64,
    top1: u64,
    top3: u64,
    keys_pressed: u64,
    keys_unaided: u64,
}

impl Evaluation {
    /// Scores and types the sentences of `text`.
    pub fn add_text(&mut self, model: &Model, text: &str) {
        self.add(model, text, |_, scored, typed| {
            let opens_sentence = scored.token.opens_sentence;
            let cursor = Cursor { state: scored.context, typed: typed?, opens_sentence };
            Some(Suggestions::new(model, &cursor, cursor.typed.len()).take(SHOWN).collect())
        });
    }

    /// As [`add_text`](Self::add_text), but types on a keyboard, which may correct, and learns each
    /// word after it is typed. The perplexity is that of its first model.
    pub fn add_typed_text(&mut self, keyboard: &mut Keyboard, text: &str) {
        self.add(keyboard.models()[0], text, |text, scored, typed| {
            let start = scored.token.start;
            let Some(typed) = typed else {
                keyboard.learn(&text[..start + scored.token.text.len()]);
                return None;
            };
            // No more than this is read, and a line may be long.
            let from = (start.saturating_sub(1024)..start).find(|&at| text.is_char_boundary(at));
            let text = format!("{}{typed}", &text[from.unwrap_or(start)..start]);
            let is_of_word = |shown: &Suggestion| shown.replaces.len() == typed.len();
            Some(keyboard.suggest(&text, &[], SHOWN).filter(is_of_word).collect())
        });
    }

    /// `strip` gives the suggestions for what is typed of a token, and then hears `None`.
    fn add(
        &mut self,
        model: &Model,
        text: &str,
        mut strip: impl FnMut(&str, &ScoredToken, Option<&str>) -> Option<Vec<Suggestion>>,
    ) {
        let text = compose_accents(model.tokenizer(), text);
        // KenLM's stand-in for a missing `<unk>` is -100, which it counts as it is.
        let lacks_unknown = model.cost(&State::default(), WordId::UNKNOWN).log10().0 < -99.5;
        for scored in model.score_tokens(&text) {
            let is_impossible = scored.log10_prob.0 < LOG10_IMPOSSIBLE
                && !(lacks_unknown && scored.word == WordId::UNKNOWN);
            let log10_prob = match (model.gives_probabilities(), is_impossible) {
                (false, _) => Log10(f64::NAN),
                (true, true) => Log10(f64::NEG_INFINITY),
                (true, false) => scored.log10_prob,
            };
            self.tokens += 1;
            self.log10_prob += log10_prob;
            if scored.word == WordId::UNKNOWN {
                self.oov += 1;
            } else {
                self.log10_prob_without_oov += log10_prob;
            }
            if model.tokenizer().split == Split::Characters {
                self.guess_character(model, &scored);
            } else if matches!(scored.token.kind, TokenKind::Word | TokenKind::Number) {
                self.type_word(model, scored.token.text, |typed| {
                    strip(&text, &scored, Some(typed))
                });
                strip(&text, &scored, None);
            }
        }
    }

    /// Taking a character costs the key that typing it would, so there are no savings to count.
    fn guess_character(&mut self, model: &Model, scored: &ScoredToken) {
        if scored.word != WordId::END {
            let mut slots = [Candidate::default(); SHOWN];
            let mut shown = model.predict(&scored.context, "", &mut slots).iter();
            self.count_word(shown.position(|candidate| candidate.word == scored.word));
        }
    }

    /// `place` is where the word was shown before any of it was typed.
    fn count_word(&mut self, place: Option<usize>) {
        self.words += 1;
        self.top1 += u64::from(place == Some(0));
        self.top3 += u64::from(place.is_some());
    }

    /// Types a letter at a time until the word is shown, in any case. Taking it costs one key and
    /// adds the space.
    fn type_word(
        &mut self,
        model: &Model,
        token: &str,
        mut strip: impl FnMut(&str) -> Option<Vec<Suggestion>>,
    ) {
        let spelling = model.tokenizer().spell(token);
        let word = spelling.as_deref().unwrap_or(token);
        let mut place = |typed| {
            strip(typed)?.iter().position(|shown| case::eq_ignoring_case(&shown.text, word))
        };
        let letters = word.chars().count();
        // Nothing longer than a word can be is ever shown.
        let prefixes = word.char_indices().filter(|_| spelling.is_some());
        let mut places = prefixes.map(|(len, _)| place(&word[..len])).enumerate();
        let taken = places.find_map(|(typed, place)| Some((typed, place?)));

        self.count_word(taken.filter(|&(typed, _)| typed == 0).map(|(_, place)| place));
        self.keys_pressed += taken.map_or(letters, |(typed, _)| typed) as u64 + 1;
        self.keys_unaided += letters as u64 + 1;
    }

    /// Adds the totals of another text. Scores add up exactly, so the figures are the same however
    /// a text is shared out.
    pub fn merge(&mut self, other: &Self) {
        self.tokens += other.tokens;
        self.oov += other.oov;
        self.log10_prob += other.log10_prob;
        self.log10_prob_without_oov += other.log10_prob_without_oov;
        self.words += other.words;
        self.top1 += other.top1;
        self.top3 += other.top3;
        self.keys_pressed += other.keys_pressed;
        self.keys_unaided += other.keys_unaided;
    }

    /// The tokens scored, with the end of each sentence.
    pub fn tokens(&self) -> u64 {
        self.tokens
    }

    /// The tokens that the model does not know.
    pub fn oov(&self) -> u64 {
        self.oov
    }

    /// Over all the tokens; `None` if one is impossible, or the model gives no probabilities. Like
    /// the figures below, it is also `None` if there is nothing to divide by.
    pub fn perplexity(&self) -> Option<f64> {
        perplexity(self.log10_prob, self.tokens)
    }

    /// Without the scores and the count of unknown words, which stay in the context.
    pub fn perplexity_without_oov(&self) -> Option<f64> {
        perplexity(self.log10_prob_without_oov, self.tokens - self.oov)
    }

    /// The share of words that are the first suggestion before any letter is typed.
    pub fn top1(&self) -> Option<f64> {
        share(self.top1, self.words)
    }

    /// The share of words that are among the first three then.
    pub fn top3(&self) -> Option<f64> {
        share(self.top3, self.words)
    }

    /// 1 − keys pressed / (letters + one space a word), with three suggestions shown.
    pub fn keystroke_savings(&self) -> Option<f64> {
        share(self.keys_unaided - self.keys_pressed, self.keys_unaided)
    }
}

fn perplexity(total: Log10, tokens: u64) -> Option<f64> {
    Some(Log10(-total.0 / tokens as f64).probability()).filter(|perplexity| perplexity.is_finite())
}
