//! Android's `.combined`: lines of `key=value` pairs, a `word` followed by its `bigram`s and
//! `shortcut`s.

use std::collections::BTreeSet;

use super::Entries;
use super::android::{Dictionary, Flags, MAX_F};
use crate::formats::Error;
use crate::formats::error::quote;
use crate::formats::left_out::{LeftOut, MAX_TITLES};
use crate::formats::text::Lines;
use crate::ngram::Shortcut;

pub(super) fn read(lines: &mut Lines, left_out: &mut LeftOut) -> Result<Entries, Error> {
    let (mut parser, mut titles, mut has_started) = (Parser::default(), 0, false);
    while let Some(line) = lines.next_line()? {
        let line = line.trim_ascii();
        if line.trim_matches(',').is_empty() || line.starts_with('#') {
            continue;
        }
        has_started |= line.contains('=') || titles == MAX_TITLES;
        if has_started {
            parser.line(line).map_err(|cause| lines.error(cause))?;
        } else {
            left_out.title(line);
            titles += 1;
        }
    }
    for key in parser.ignored {
        left_out.add(format!("the lines that start with {}", quote(&key)));
    }
    Ok(parser.dictionary.into_entries())
}

#[derive(Default)]
struct Parser {
    dictionary: Dictionary,
    /// The one that bigrams and shortcuts belong to.
    word: Option<usize>,
    ignored: BTreeSet<String>,
}

impl Parser {
    fn line(&mut self, line: &str) -> Result<(), String> {
        let pairs =
            pairs(line).ok_or_else(|| format!("expected key=value, found {}", quote(line)))?;
        let (key, text) = (pairs[0].0.to_ascii_lowercase(), pairs[0].1);
        // A spreadsheet pads its rows with commas, and writes `TRUE`.
        let value = |key: &str| {
            let pair = pairs[1..].iter().find(|pair| pair.0.eq_ignore_ascii_case(key))?;
            Some(pair.1.trim_matches([',', ' ', '\t']).to_ascii_lowercase())
        };
        let f = |greatest: u32| {
            let f = value("f").or(value("freq")).and_then(|f| f.parse().ok());
            f.filter(|&f| f <= greatest).ok_or_else(|| {
                let line = quote(line);
                format!("expected f= and a number from 0 to {greatest}, after a comma, in {line}")
            })
        };
        let is = |key| match value(key).as_deref() {
            Some("true" | "yes" | "1") => Ok(true),
            Some("false" | "no" | "0" | "") | None => Ok(false),
            Some(other) => Err(format!("expected {key}=true or false, found {}", quote(other))),
        };
        let owner = self.word.ok_or_else(|| format!("a {key} comes before any word"));
        let dictionary = &mut self.dictionary;
        match &*key {
            "word" => {
                let flags = Flags {
                    is_not_a_word: is("not_a_word")?,
                    is_hidden: is("blacklist")?,
                    is_offensive: is("possibly_offensive")?,
                };
                let (f, word) = (f(MAX_F)?, dictionary.entries.number(text)?);
                dictionary.add_word(word, f, flags);
                self.word = Some(word);
            }
            "bigram" => {
                let next = dictionary.entries.number(text)?;
                dictionary.add_bigram(owner?, next, f(MAX_F)?);
            }
            "shortcut" => {
                let strength = match value("f").as_deref() {
                    Some("whitelist" | "allowlist") => Shortcut::REPLACES,
                    _ => f(Shortcut::REPLACES.into())? as u8,
                };
                dictionary.add_shortcut(owner?, text, strength)?;
            }
            "dictionary" => {}
            _ => drop(self.ignored.insert(key)),
        }
        Ok(())
    }
}

/// Nothing is escaped, so a comma separates pairs only where a key follows it.
fn pairs(mut line: &str) -> Option<Vec<(&str, &str)>> {
    let starts_pair = |rest: &str| {
        let key = rest.trim_start().split_once('=').map_or("", |(key, _)| key);
        !key.is_empty() && key.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    };
    let mut pairs = Vec::new();
    loop {
        let (key, rest) = line.trim_start().split_once('=')?;
        let end = rest.match_indices(',').map(|(at, _)| at).find(|at| starts_pair(&rest[at + 1..]));
        pairs.push((key, &rest[..end.unwrap_or(rest.len())]));
        match end {
            Some(end) => line = &rest[end + 1..],
            None => return Some(pairs),
        }
    }
}
