//! A strip as one line of output.

use std::io::Write;

use anyhow::Result;
use serde_json::{Value, json};
use tebak::keyboard::{Suggestion, SuggestionKind};

/// With tabs between the texts.
pub fn write_texts(strip: &[Suggestion], out: &mut dyn Write) -> Result<()> {
    let texts: Vec<_> = strip.iter().map(|suggestion| suggestion.text.as_str()).collect();
    Ok(writeln!(out, "{}", texts.join("\t"))?)
}

/// As a list of JSON. `more` gives a field that only some calls have.
pub fn write_json(
    strip: &[Suggestion],
    more: impl Fn(&Suggestion) -> Option<(&'static str, Value)>,
    out: &mut dyn Write,
) -> Result<()> {
    let object = |suggestion| {
        let mut object = describe(suggestion);
        more(suggestion).into_iter().for_each(|(name, value)| object[name] = value);
        object
    };
    Ok(writeln!(out, "{}", strip.iter().map(object).collect::<Value>())?)
}

fn describe(suggestion: &Suggestion) -> Value {
    let kind = match suggestion.kind {
        SuggestionKind::Prediction => "prediction",
        SuggestionKind::Completion => "completion",
        SuggestionKind::Emoji => "emoji",
        SuggestionKind::Swipe => "swipe",
        SuggestionKind::Letter => "letter",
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
