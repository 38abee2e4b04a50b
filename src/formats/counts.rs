//! Counts of n-grams: a line has the words, a blank and the count, as SRILM, Web 1T and tongrams
//! write them.
//!
//! ```
//! use tebak::formats::{Lines, counts};
//! use tebak::text::Tokenizer;
//! use tebak::train::{Corpus, Quiet};
//!
//! let mut corpus = Corpus::new(Tokenizer::PRETOKENIZED);
//! counts::read(Lines::new("counts", &b"terima kasih\t7"[..])?, &mut corpus, &Quiet)?;
//! let mut text = Vec::new();
//! counts::write(corpus, 2, &mut text, &Quiet)?;
//! assert_eq!(text, b"kasih\t7\nterima\t7\nterima kasih\t7\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::Error;
use super::error::quote;
use super::table::numbers;
use super::table::rows::{Layout, is_blank};
use super::text::Lines;
use crate::text::Split;
use crate::train::ngram::Corpus;
use crate::train::{self, Progress};

/// Adds the counts of a file to `corpus`.
pub fn read(mut lines: Lines, corpus: &mut Corpus, progress: &dyn Progress) -> Result<(), Error> {
    if corpus.tokenizer().split != Split::Pretokenized {
        lines = lines.tidied();
    }
    let sample = lines.sample()?;
    let Some(layout) = Layout::of(&sample) else {
        // A shard may be empty.
        let Some(first) = sample.first() else { return Ok(()) };
        return Err(
            lines.error(format!("expected words and a count on each line, found {}", quote(first)))
        );
    };
    layout.for_each_row(lines, progress, |row| {
        let is_field = |field: &str| field.bytes().all(|byte| byte.is_ascii_digit());
        if row.words.contains('\t') && row.words.split('\t').any(is_field) {
            return Err("found more than one number in a row; expected words and one count".into());
        }
        let words: Vec<_> = row.words.split(is_blank).filter(|word| !word.is_empty()).collect();
        let count = numbers::whole(&row.number).ok_or_else(|| {
            format!("expected a whole count below 2^64, found {}", quote(&row.number))
        })?;
        corpus.add_count(&words, count).map_err(|error| error.to_string())
    })
}

/// Writes the counts of each n-gram up to `order`: see [`Corpus::for_each_count`].
pub fn write(
    corpus: Corpus,
    order: usize,
    mut out: impl Write,
    progress: &dyn Progress,
) -> io::Result<()> {
    let written = corpus.for_each_count(order, progress, |words, count| {
        writeln!(out, "{}\t{count}", words.join(" ")).map_err(Failure)
    });
    written.map_err(|failure| failure.0)
}

struct Failure(io::Error);

impl From<train::Error> for Failure {
    fn from(error: train::Error) -> Self {
        Self(io::Error::other(error))
    }
}

/// The count files under a folder, in order. That leaves out hidden files, those that start with
/// `_` as Spark's markers do, and what Web 1T has besides: indexes, totals, documents, and a
/// second copy of the vocabulary.
#[doc(hidden)]
pub fn files_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths =
        folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    let name =
        |path: &PathBuf| path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let stem = |path: &PathBuf| {
        let name = name(path);
        let packed = name
            .rsplit_once('.')
            .filter(|(_, ending)| ["gz", "xz", "bz2", "zst", "zip"].contains(ending));
        packed.map_or(&*name, |(stem, _)| stem).to_owned()
    };
    let has_vocab = paths.iter().any(|path| stem(path) == "vocab");
    let mut files = Vec::new();
    for path in paths {
        let stem = stem(&path);
        let is_other = stem.starts_with(['.', '_'])
            || stem.starts_with("readme")
            || stem.ends_with(".idx")
            || matches!(stem.as_str(), "total" | "doc" | "docs")
            || (stem == "vocab_cs" && has_vocab);
        match (is_other, path.is_dir()) {
            (true, _) => {}
            (false, true) => files.extend(files_in(&path)?),
            (false, false) => files.push(path),
        }
    }
    Ok(files)
}
