//! Android's `.combined`: lines of `key=value` pairs, a `word` followed by its `bigram`s and
//! `shortcut`s.

use std::collections::{BTreeMap, BTreeSet};

use super::Entries;
use crate::formats::Error;
use crate::formats::error::quote;
use crate::formats::text::Lines;
use crate::ngram::{Shortcut, Usage, WordId};
use crate::text::MAX_WORD_LEN;
use crate::train::Progress;

/// Android has `f = 255 + F_PER_BIT * log2(p)`.
const F_PER_BIT: f64 = 8.589237;
/// What the best of ranked successors gets. The others get this over their rank.
const FIRST_RANK_PROB: f64 = 0.2;

fn probability(f: u32) -> f64 {
    libm::exp2((f64::from(f) - 255.0) / F_PER_BIT)
}

pub(super) fn read(
    mut lines: Lines,
    entries: &mut Entries,
    progress: &dyn Progress,
) -> Result<(), Error> {
    let mut parser =
        Parser { entries, word: None, bigrams: BTreeMap::new(), ignored: BTreeSet::new() };
    while let Some(line) = lines.next_line()? {
        let line = line.trim_ascii();
        if !line.is_empty() && !line.starts_with('#') {
            parser.line(line).map_err(|cause| lines.error(cause))?;
        }
    }
    let Parser { bigrams, ignored, .. } = parser;
    for key in ignored {
        progress.warn(&format!("ignored the lines that start with {}", quote(&key)));
    }

    entries.weights.iter_mut().for_each(|prob| *prob = prob.max(probability(0)));
    entries.weights[WordId::BEGIN.0 as usize] = 0.0;
    // Some lists use the scale only to order their words.
    let total = entries.weights.iter().sum::<f64>();
    entries.weights.iter_mut().for_each(|prob| *prob /= total.max(1.0));
    entries.weights[WordId::UNKNOWN.0 as usize] += (1.0 - total).max(0.0);

    // No one lists a successor that is rarer than any word, unless its number is a rank.
    let starts_low = |successors: &&BTreeMap<usize, u32>| successors.values().any(|&f| f <= 2);
    let are_ranks = 2 * bigrams.values().filter(starts_low).count() > bigrams.len();
    let prob =
        |f: u32| if are_ranks { FIRST_RANK_PROB / f64::from(f.max(1)) } else { probability(f) };
    for (word, successors) in bigrams {
        entries
            .successors
            .insert(word, successors.into_iter().map(|(next, f)| (next, prob(f))).collect());
    }
    entries.successors_lead = are_ranks;
    Ok(())
}

struct Parser<'e> {
    entries: &'e mut Entries,
    /// The one that bigrams and shortcuts belong to.
    word: Option<usize>,
    bigrams: BTreeMap<usize, BTreeMap<usize, u32>>,
    ignored: BTreeSet<String>,
}

impl Parser<'_> {
    fn line(&mut self, line: &str) -> Result<(), String> {
        let pairs =
            pairs(line).ok_or_else(|| format!("expected key=value, found {}", quote(line)))?;
        let (key, text) = pairs[0];
        let value = |key| pairs[1..].iter().find(|pair| pair.0 == key).map(|pair| pair.1.trim());
        let f = |greatest: u32| {
            let f = value("f").or(value("freq")).and_then(|f| f.parse().ok());
            f.filter(|&f| f <= greatest).ok_or_else(|| {
                format!("expected f= and a number from 0 to {greatest}, in {}", quote(line))
            })
        };
        let owner = self.word.ok_or_else(|| format!("a {key} comes before any word"));
        match key {
            "word" => {
                let (word, f) = (self.entries.number(text)?, f(255)?);
                let is = |key| value(key) == Some("true");
                let usages = [
                    (is("not_a_word"), Usage::NotAWord),
                    (f == 0 || is("blacklist"), Usage::Hidden),
                    (is("possibly_offensive"), Usage::Offensive),
                ];
                if let Some((_, usage)) = usages.into_iter().find(|(applies, _)| *applies) {
                    self.entries.metadata.usages.insert(self.entries.spelling(word), usage);
                }
                self.entries.weights[word] = probability(f).max(self.entries.weights[word]);
                self.word = Some(word);
            }
            "bigram" => {
                let next = self.entries.number(text)?;
                self.bigrams.entry(owner?).or_default().insert(next, f(255)?);
            }
            "shortcut" if text.is_empty() || text.len() > MAX_WORD_LEN || text.contains('\t') => {
                return Err(format!("a shortcut must have 1 to {MAX_WORD_LEN} bytes, and no tab"));
            }
            "shortcut" => {
                let strength = match value("f") {
                    Some("whitelist" | "allowlist") => Shortcut::REPLACES,
                    _ => f(Shortcut::REPLACES.into())? as u8,
                };
                let word = self.entries.spelling(owner?);
                self.entries
                    .metadata
                    .shortcuts
                    .entry(word)
                    .or_default()
                    .insert(text.into(), strength);
            }
            "dictionary" => {}
            _ => drop(self.ignored.insert(key.into())),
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
