//! Reading ARPA: the header, and the order of the sections.

use super::entry::Entry;
use crate::formats::error::quote;
use crate::formats::rows::is_blank;
use crate::formats::{Error, Lines};
use crate::ngram::{MAX_ORDER, WordId};
use crate::train::listing::{Key, Listed, Listing, ListingError};
use crate::train::{BackoffModel, Progress};

/// How some tools spell `<unk>`.
const CAPITAL_UNKNOWN: &str = "<UNK>";
pub(in crate::formats) const NO_START: &str = "not an ARPA file: it has no \\data\\ line";

/// Reads a model, which will split text as [`Pretokenized`](crate::text::Split::Pretokenized).
/// Faults that leave no doubt about the model are mended, with a warning.
pub fn read(mut lines: Lines, progress: &dyn Progress) -> Result<BackoffModel, Error> {
    if !find_start(&mut lines)? {
        return Err(lines.error(NO_START));
    }
    read_rest(lines, progress)
}

/// Reads past the `\data\` line, and says whether there was one.
pub(in crate::formats) fn find_start(lines: &mut Lines) -> Result<bool, Error> {
    while let Some(line) = lines.next_line()? {
        if line.trim_matches(is_blank) == "\\data\\" {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Reads what follows the `\data\` line.
pub(in crate::formats) fn read_rest(
    mut lines: Lines,
    progress: &dyn Progress,
) -> Result<BackoffModel, Error> {
    let mut parser = Parser::default();
    loop {
        let number = lines.number() + 1;
        let outcome = match lines.next_line()?.map(|line| line.trim_matches(is_blank)) {
            Some("\\end\\") => break,
            Some(line) => parser.line(line, number),
            None => Err("the file is cut short: it has no \\end\\ line".into()),
        };
        outcome.map_err(|cause| lines.error(cause))?;
    }
    let listing = parser.finish(progress).map_err(|cause| lines.error(cause))?;
    // A gzip file's checksum is only compared at its end.
    while lines.next_line()?.is_some() {}

    progress.stage("sorting");
    listing.into_model(progress).map_err(|error| match error {
        ListingError::Conflict { first, second } => {
            lines.error_at(second, format!("line {first} has this n-gram with other values"))
        }
        ListingError::Limit(error) => lines.error_at(0, error),
    })
}

#[derive(Default)]
struct Parser {
    /// The counts of the header. Nothing is allocated by them, since they may be wrong.
    claimed: Vec<u64>,
    /// Its last level is the section being read.
    listing: Listing,
    /// The spelling of the unknown word, once a unigram has shown it.
    unknown: Option<String>,
    has_top_backoff: bool,
}

impl Parser {
    fn line(&mut self, line: &str, number: u64) -> Result<(), String> {
        let section = line.strip_prefix('\\').and_then(|line| line.strip_suffix("-grams:"));
        match (section.and_then(|order| order.parse().ok()), self.listing.levels.len()) {
            _ if line.is_empty() => Ok(()),
            (Some(order), _) => self.start_section(order),
            (None, 0) => self.count(line),
            (None, order) => self.entry(&Entry::parse(line, order)?, number),
        }
    }

    fn count(&mut self, line: &str) -> Result<(), String> {
        let order = self.claimed.len() + 1;
        let fields = line.strip_prefix("ngram").and_then(|line| line.split_once('='));
        let count = fields
            .filter(|(found, _)| found.trim().parse() == Ok(order))
            .and_then(|(_, count)| count.trim().parse().ok())
            .ok_or_else(|| format!("expected \"ngram {order}=COUNT\", found {}", quote(line)))?;
        if order > MAX_ORDER {
            return Err(format!("the model has order {order} or more; the limit is {MAX_ORDER}"));
        }
        self.claimed.push(count);
        Ok(())
    }

    fn start_section(&mut self, order: usize) -> Result<(), String> {
        let expected = self.listing.levels.len() + 1;
        if order != expected {
            return Err(format!("expected the {expected}-grams, found the {order}-grams"));
        }
        if order > self.claimed.len() {
            return Err(format!("the header has no \"ngram {order}=COUNT\""));
        }
        self.listing.levels.push(Vec::new());
        Ok(())
    }

    fn entry(&mut self, entry: &Entry, line: u64) -> Result<(), String> {
        let order = entry.words.len();
        let mut words = Key::default();
        for (number, word) in words.iter_mut().zip(&entry.words) {
            *number = self.word_number(word, order == 1)?;
        }
        let is_top = order == self.claimed.len();
        self.has_top_backoff |= is_top && entry.log10_backoff != 0.0;
        let log10_backoff = if is_top { 0.0 } else { entry.log10_backoff };
        let listed = Listed { words, log10_prob: entry.log10_prob, log10_backoff, line };
        self.listing.levels[order - 1].push(listed);
        Ok(())
    }

    /// Of `<unk>` and `<UNK>`, the first listed is the unknown word.
    fn word_number(&mut self, word: &str, is_unigram: bool) -> Result<u32, String> {
        if is_unigram && matches!(word, "<unk>" | CAPITAL_UNKNOWN) {
            self.unknown.get_or_insert_with(|| word.to_owned());
        }
        if self.unknown.as_deref() == Some(word) {
            Ok(WordId::UNKNOWN.0)
        } else if is_unigram {
            self.listing.words.get_or_add(word).map_err(|error| error.to_string())
        } else {
            let number = self.listing.words.get(word);
            number.ok_or_else(|| format!("the word {} is not among the 1-grams", quote(word)))
        }
    }

    fn finish(mut self, progress: &dyn Progress) -> Result<Listing, String> {
        if self.listing.levels.first().is_none_or(Vec::is_empty) {
            return Err("the model has no 1-grams".into());
        }
        self.listing.levels.resize(self.claimed.len(), Vec::new());
        for ((level, &claimed), order) in self.listing.levels.iter().zip(&self.claimed).zip(1..) {
            if level.len() as u64 != claimed {
                let found = level.len();
                progress
                    .warn(&format!("the header counts {claimed} {order}-grams; there are {found}"));
            }
        }
        // That is how a model of order 1 is written.
        if let [unigrams, bigrams] = &self.listing.levels[..]
            && bigrams.is_empty()
            && unigrams.iter().all(|unigram| unigram.log10_backoff == 0.0)
        {
            self.listing.levels.pop();
        }
        if self.has_top_backoff {
            progress.warn("the highest order has back-offs, which nothing can use; ignored them");
        }
        Ok(self.listing)
    }
}
