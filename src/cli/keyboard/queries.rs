//! `predict`, `correct`, `letters` and `shift`, which each answer a text with a line.

use std::io::Write;

use anyhow::Result;
use tebak::keyboard::{
    Keyboard, MAX_SUGGESTIONS, NextLetter, Shift, Suggestion, SuggestionKind, suggest,
};
use tebak::ngram::Candidate;
use tebak::train::compose_accents;

use super::args::{Correct, Letters, Predict, Query};
use super::strip::{write_json, write_texts};
use crate::io::dialogue::answer_lines;
use crate::io::input::Input;
use crate::io::output::print;

/// More than a keyboard tells apart.
const ALL_LETTERS: u32 = 256;

pub fn predict(args: &Predict) -> Result<()> {
    args.query.keyboard.with(|keyboard| {
        keyboard.settings.corrects = !args.no_correct;
        keyboard.settings.autocorrect = args.autocorrect.into();
        keyboard.settings.offers_emoji = !args.no_emoji;
        let (count, tokenizer) = (args.count as usize, keyboard.models()[0].tokenizer());
        answer(args.query.text.as_deref(), |text, out| {
            // Offsets must be those of the caller's text.
            let text = if args.json { text.into() } else { compose_accents(tokenizer, text) };
            let list = match &args.after {
                Some(after) => {
                    let whole = [&*text, after].concat();
                    keyboard.suggest_within(&whole, text.len(), &[], count).collect()
                }
                None => list(keyboard, &text, count),
            };
            let end = |own: &Suggestion| {
                args.after.as_ref().map(|_| ("replace_to", own.replaces.end.into()))
            };
            if args.json { write_json(&list, end, out) } else { write_texts(&list, out) }
        })
    })
}

pub fn correct(args: &Correct) -> Result<()> {
    args.keyboard.with(|keyboard| {
        answer(args.text.as_deref(), |text, out| {
            let mut corrected = String::new();
            keyboard.correct(text, &[], |piece| corrected += piece);
            Ok(writeln!(out, "{corrected}")?)
        })
    })
}

pub fn letters(args: &Letters) -> Result<()> {
    let slots =
        &mut vec![NextLetter::default(); args.count.unwrap_or(u32::MAX).min(ALL_LETTERS) as usize];
    args.query.keyboard.with(|keyboard| {
        answer(args.query.text.as_deref(), |text, out| {
            let cell = |&NextLetter { letter, probability, .. }: &NextLetter| match letter {
                ' ' => format!("space {probability:.6}"),
                _ => format!("{letter} {probability:.6}"),
            };
            let cells: Vec<_> = keyboard.next_letters(text, slots).iter().map(cell).collect();
            Ok(writeln!(out, "{}", cells.join("\t"))?)
        })
    })
}

pub fn shift(args: &Query) -> Result<()> {
    args.keyboard.with(|keyboard| {
        answer(args.text.as_deref(), |text, out| {
            let shift = match keyboard.shift(text) {
                Shift::On => "on",
                Shift::Locked => "locked",
                _ => "off",
            };
            Ok(writeln!(out, "{shift}")?)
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
        list.sort_by_key(|own| own.kind == SuggestionKind::Emoji);
    }
    list
}
