//! The n-grams of an ARPA file, a section for each order. Above the unigrams, lines are parsed on
//! all cores.

use rayon::prelude::*;

use super::entry::Entry;
use crate::formats::error::quote;
use crate::formats::table::rows::is_blank;
use crate::formats::text::lines_of;
use crate::ngram::WordId;
use crate::train::ngram::WordIndex;
use crate::train::ngram::link::{LinkError, Linker, Listing, Values};
use crate::train::ngram::word_numbers::WordNumbers;

/// How some tools spell `<unk>`.
const CAPITAL_UNKNOWN: &str = "<UNK>";
/// The bytes that one thread parses at a time.
const PIECE_LEN: usize = 1 << 15;

/// What is wrong, and at which line; 0 for none.
pub(super) type Fault = (u64, String);

#[derive(Default)]
pub(super) struct Sections {
    words: WordNumbers,
    /// Finds their numbers sooner, once the unigrams are complete.
    index: Option<WordIndex>,
    /// The spelling of the unknown word, once a unigram has shown it.
    unknown: Option<String>,
    /// `None` until the unigrams are complete.
    linker: Option<Linker>,
    /// The section that is being read.
    listing: Listing,
    /// The line of its first n-gram, and the position in it of the n-gram after each empty line.
    first_line: u64,
    after_empty_lines: Vec<usize>,
    /// The n-grams of each section, that one included.
    pub counts: Vec<usize>,
    pub has_unigram_backoff: bool,
    pub has_top_backoff: bool,
}

/// What one thread makes of some lines.
#[derive(Default)]
struct Piece {
    listing: Listing,
    after_empty_lines: Vec<usize>,
    has_backoff: bool,
    /// At the line after those that the others account for.
    fault: Option<String>,
}

impl Sections {
    /// Ends any section, and starts the next at `line`.
    pub fn start(&mut self, line: u64) -> Result<(), Fault> {
        if !self.counts.is_empty() {
            let mut linker = self.end()?;
            linker.start_level();
            self.index = self.index.take().or_else(|| WordIndex::of_words(self.words.iter()));
            self.linker = Some(linker);
        }
        (self.first_line, self.after_empty_lines) = (line, Vec::new());
        self.counts.push(0);
        Ok(())
    }

    /// Ends the section, and gives all so far.
    pub fn end(&mut self) -> Result<Linker, Fault> {
        let listing = std::mem::take(&mut self.listing);
        let linker = match self.linker.take() {
            None => Linker::new(&self.words, listing),
            Some(mut linker) => linker.finish_level(listing).map(|()| linker),
        };
        linker.map_err(|error| match error {
            LinkError::Conflict { first, second } => {
                let [first, second] =
                    [first, second].map(|position| self.line_of(position as usize));
                (second, format!("line {first} has this n-gram with other values"))
            }
            LinkError::Limit(error) => (0, error.to_string()),
        })
    }

    /// Leaves out the section, which must be an empty one above the unigrams.
    pub fn end_without_last(&mut self) -> Linker {
        self.linker.take().expect("the unigrams are complete")
    }

    /// Adds whole lines of the section, and gives the number of the line after them.
    pub fn add(&mut self, text: &str, is_top: bool) -> Result<u64, Fault> {
        let order = self.counts.len();
        let pieces = match &self.linker {
            None => vec![self.parse_unigrams(text, is_top)],
            Some(linker) => {
                let pieces: Vec<_> = pieces(text).collect();
                pieces.par_iter().map(|text| self.parse_ngrams(linker, text, is_top)).collect()
            }
        };
        for piece in pieces {
            let start = self.listing.len();
            self.after_empty_lines.extend(piece.after_empty_lines.iter().map(|at| start + at));
            self.listing.append(piece.listing);
            self.has_top_backoff |= is_top && piece.has_backoff;
            self.has_unigram_backoff |= order == 1 && piece.has_backoff;
            if let Some(cause) = piece.fault {
                return Err((self.line_of(self.listing.len()), cause));
            }
        }
        self.counts[order - 1] = self.listing.len();
        Ok(self.line_of(self.listing.len()))
    }

    fn line_of(&self, position: usize) -> u64 {
        let empty_lines = self.after_empty_lines.partition_point(|&after| after <= position);
        self.first_line + (position + empty_lines) as u64
    }

    /// Of `<unk>` and `<UNK>`, the first listed is the unknown word.
    fn parse_unigrams(&mut self, text: &str, is_top: bool) -> Piece {
        let mut listing = Listing::default();
        let piece = Piece::parse(text, (1, is_top), |words, values| {
            let word = words[0];
            if matches!(word, "<unk>" | CAPITAL_UNKNOWN) {
                self.unknown.get_or_insert_with(|| word.to_owned());
            }
            let number = match self.unknown.as_deref() {
                Some(unknown) if unknown == word => WordId::UNKNOWN.0,
                _ => self.words.get_or_add(word).map_err(|error| error.to_string())?,
            };
            listing.add_unigram(number, values);
            Ok(())
        });
        Piece { listing, ..piece }
    }

    fn parse_ngrams(&self, linker: &Linker, text: &str, is_top: bool) -> Piece {
        let (mut numbers, mut all_values) = (Vec::new(), Vec::new());
        let piece = Piece::parse(text, (self.counts.len(), is_top), |words, values| {
            for word in words {
                numbers.push(self.word_number(word)?);
            }
            all_values.push(values);
            Ok(())
        });
        Piece { listing: linker.list(&numbers, &all_values), ..piece }
    }

    #[inline]
    fn word_number(&self, word: &str) -> Result<u32, String> {
        match self.index.as_ref().map(|index| index.find(word)) {
            None | Some(WordId::UNKNOWN) => self.unindexed_word_number(word),
            Some(WordId(number)) => Ok(number),
        }
    }

    fn unindexed_word_number(&self, word: &str) -> Result<u32, String> {
        if self.unknown.as_deref() == Some(word) {
            return Ok(WordId::UNKNOWN.0);
        }
        let number = self.words.get(word);
        number.ok_or_else(|| format!("the word {} is not among the 1-grams", quote(word)))
    }
}

impl Piece {
    /// All but the listing: the n-grams go to `list`.
    fn parse(
        text: &str,
        (order, is_top): (usize, bool),
        mut list: impl FnMut(&[&str], Values) -> Result<(), String>,
    ) -> Self {
        let (mut piece, mut listed) = (Self::default(), 0);
        let outcome = lines_of(text).try_for_each(|line| {
            if line.chars().all(is_blank) {
                piece.after_empty_lines.push(listed);
                return Ok(());
            }
            let Entry { log10_prob, words, log10_backoff } = Entry::parse(line, order)?;
            piece.has_backoff |= log10_backoff != 0.0;
            let log10_backoff = if is_top { 0.0 } else { log10_backoff };
            listed += 1;
            list(&words, Values { log10_prob, log10_backoff })
        });
        Self { fault: outcome.err(), ..piece }
    }
}

/// Whole lines, about [`PIECE_LEN`] bytes at a time.
fn pieces(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let least = PIECE_LEN.min(text.len().checked_sub(1)?);
        let piece;
        (piece, text) =
            text.split_at(least + memchr::memchr(b'\n', &text.as_bytes()[least..])? + 1);
        Some(piece)
    })
}
