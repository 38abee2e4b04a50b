//! `predict`, `correct`, `type` and `learnt`.

pub mod args;
mod editor;
mod learnt;
mod screen;
mod setup;

use std::io::Write;

use anyhow::Result;
pub use learnt::learnt;
pub use screen::type_text;
use serde_json::{Value, json};
use tebak::keyboard::{Keyboard, MAX_SUGGESTIONS, Suggestion, SuggestionKind, suggest};
use tebak::ngram::Candidate;
use tebak::train::compose_accents;

use crate::io::dialogue::answer_lines;
use crate::io::input::Input;
use crate::io::output::print;
use args::{Correct, Predict};

pub fn predict(args: &Predict) -> Result<()> {
    args.setup.with_keyboard(args.learnt.as_deref(), None, |keyboard| {
        keyboard.settings.corrects = !args.no_correct;
        keyboard.settings.autocorrect = args.autocorrect.into();
        answer(args.text.as_deref(), |text, out| {
            // Offsets must be those of the caller's text.
            let text = if args.json {
                text.into()
            } else {
                compose_accents(keyboard.models()[0].tokenizer(), text)
            };
            let list = list(keyboard, &text, args.count as usize);
            if args.json {
                return Ok(writeln!(out, "{}", list.iter().map(describe).collect::<Value>())?);
            }
            let texts: Vec<_> = list.iter().map(|suggestion| suggestion.text.as_str()).collect();
            Ok(writeln!(out, "{}", texts.join("\t"))?)
        })
    })
}

pub fn correct(args: &Correct) -> Result<()> {
    args.setup.with_keyboard(args.learnt.as_deref(), None, |keyboard| {
        answer(args.text.as_deref(), |text, out| {
            let mut corrected = String::new();
            keyboard.correct(text, &[], |piece| corrected += piece);
            Ok(writeln!(out, "{corrected}")?)
        })
    })
}

/// Answers `text`, or else each line of standard input.
fn answer(
    text: Option<&str>,
    mut answer: impl FnMut(&str, &mut dyn Write) -> Result<()>,
) -> Result<()> {
    match text {
        Some(text) => print(|out| answer(text, out)),
        None => answer_lines(Input::new(None), answer),
    }
}

/// The strip and, if that is not long enough, the first model's other completions.
fn list(keyboard: &Keyboard, text: &str, count: usize) -> Vec<Suggestion> {
    let mut list: Vec<_> = keyboard.suggest(text, &[], count).collect();
    if list.len() == MAX_SUGGESTIONS && count > list.len() {
        let (model, strip) = (keyboard.models()[0], list.clone());
        let mut page = vec![Candidate::default(); count.min(model.word_count() as usize) + 1];
        let is_new = |next: &Suggestion| {
            strip.iter().all(|shown| shown.text != next.text)
                && !keyboard.learnt.as_ref().is_some_and(|learnt| learnt.is_blocked(&next.text))
        };
        list.extend(
            suggest(model, text).with_page(&mut page).filter(is_new).take(count - strip.len()),
        );
    }
    list
}

fn describe(suggestion: &Suggestion) -> Value {
    let kind = match suggestion.kind {
        SuggestionKind::Prediction => "prediction",
        SuggestionKind::Completion => "completion",
        _ => "correction",
    };
    json!({
        "text": suggestion.text.as_str(),
        "replace_from": suggestion.replaces.start,
        "kind": kind,
        "safe": suggestion.is_safe,
        "model": suggestion.model,
        "log10_prob": suggestion.log10_prob().0,
    })
}
