//! Telling what a file holds from its start.

use super::Error;
use super::left_out::MAX_TITLES;
use super::table::rows::{Layout, is_blank};
use super::text::Lines;
use super::text::decode::DICT_MAGIC;

/// What a text file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Content {
    /// An object, for [`hmm_json`](super::hmm_json).
    Json,
    /// For [`arpa`](super::arpa).
    Arpa,
    /// Android's word list or dictionary, for [`word_list`](super::word_list).
    Combined,
    /// Words with a number on each line, for [`word_list`](super::word_list) or
    /// [`counts`](super::counts).
    Counts,
    /// One word on each line, for [`word_list`](super::word_list).
    Words,
    /// Prose whose lines break in mid-sentence, at a fixed width: see [`Passages`](super::Passages).
    Wrapped,
    /// Anything else.
    Text,
}

impl Lines<'_> {
    /// What the file seems to hold. Call it before the first line.
    #[doc(hidden)]
    pub fn content(&mut self) -> Result<Content, Error> {
        let sample = self.sample()?;
        let mut top = sample.iter().filter(|line| !line.starts_with('#')).take(MAX_TITLES + 1);
        let is_android_s = |line: &String| {
            let key = line.split_once('=').map_or("", |(key, _)| key);
            key.eq_ignore_ascii_case("dictionary") || key.eq_ignore_ascii_case("word")
        };
        let is_json = |first: &String| {
            // A list of words may start with a brace too.
            let rest = first.strip_prefix('{').map(str::trim_start);
            rest.is_some_and(|rest| !rest.starts_with(|next: char| next.is_ascii_digit()))
        };
        Ok(if sample.iter().any(|line| line == "\\data\\") {
            Content::Arpa
        } else if sample.first().is_some_and(is_json) {
            Content::Json
        } else if top.any(is_android_s) || self.peek_bytes(DICT_MAGIC.len())? == DICT_MAGIC {
            Content::Combined
        } else if Layout::of(&sample).is_some() {
            Content::Counts
        } else if sample.len() > 1
            && !sample.iter().any(|line| line.contains(is_blank))
            && 2 * sample.iter().filter(|line| is_table_row(line)).count() < sample.len()
        {
            Content::Words
        } else if looks_wrapped(&sample) {
            Content::Wrapped
        } else {
            Content::Text
        })
    }
}

fn is_table_row(line: &str) -> bool {
    line.contains([',', ';']) && line.contains(|next: char| next.is_ascii_digit())
}

/// Most lines nearly reach one margin, and end without a stop, though the text has stops.
fn looks_wrapped(sample: &[String]) -> bool {
    let mut widths: Vec<_> = sample.iter().map(|line| line.chars().count()).collect();
    widths.sort_unstable();
    let margin = widths.get(widths.len() * 9 / 10).copied().unwrap_or(0);
    let runs_on = |line: &&String| {
        (margin * 4 / 5..=margin + 5).contains(&line.chars().count())
            && !line.trim_end_matches(['"', '”', '\'', ')']).ends_with(['.', '!', '?'])
    };
    sample.len() >= 5
        && (35..=140).contains(&margin)
        && sample.iter().any(|line| line.contains(". "))
        && 2 * sample.iter().filter(runs_on).count() >= sample.len()
}
