//! Tagged text: CoNLL-U, columns, and `word/TAG`.
//!
//! ```
//! use tebak::formats::Lines;
//! use tebak::formats::tagged::{Reader, TagColumn};
//!
//! let lines = Lines::new("corpus", &b"1/2/NUM cup/NOUN"[..])?;
//! let block = Reader::new(lines, TagColumn::default()).next_block()?.unwrap();
//! assert_eq!(block.sentence.words, ["1/2", "cup"]);
//! # Ok::<(), tebak::formats::Error>(())
//! ```

mod ids;
mod read;
mod signs;
mod table;
mod write;

pub use read::Reader;

use crate::train::tagger::Sentence;

/// A form of tagged text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `word<TAB>tag` lines, with an empty line after each sentence.
    Columns,
    /// Universal Dependencies' ten columns.
    Conllu,
    /// A sentence a line, of `word/TAG` with blanks between.
    Slashes,
}

/// Where the tags are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TagColumn {
    /// CoNLL-U's UPOS, the column that a header names, or the only one besides the words and their ids.
    #[default]
    Usual,
    /// CoNLL-U's XPOS; otherwise as usual.
    Xpos,
    /// This column of any number, counted from 1. It does not apply to CoNLL-U.
    Number(usize),
    /// None is needed: the text is CoNLL-U, or a word is the first column after any ids.
    Ignored,
}

/// A sentence, with what else its file said about it.
#[derive(Clone, Debug, Default)]
pub struct Block {
    /// The words and their tags, which are empty if the file has none.
    pub sentence: Sentence,
    /// A probability for each tag, to be written too; or none.
    pub probabilities: Vec<f32>,
    /// The lines of CoNLL-U, each with whether it is a word's.
    source: Vec<(String, bool)>,
}

impl Block {
    /// Words without tags.
    pub fn of_words(words: Vec<String>) -> Self {
        let tags = vec![String::new(); words.len()];
        Self { sentence: Sentence { words, tags, clitics: Vec::new() }, ..Self::default() }
    }

    /// The later words of each multiword token that is just its words joined: `n't` of `don't`.
    fn clitics(&self) -> Vec<String> {
        let (mut clitics, mut position) = (Vec::new(), 0);
        for (line, is_word) in &self.source {
            let mut fields = line.split('\t');
            let range =
                fields.next().and_then(|id| id.split_once('-')).filter(|_| !line.starts_with('#'));
            let len = range.and_then(|(first, last)| {
                last.parse::<usize>().ok()?.checked_sub(first.parse().ok()?)
            });
            let words = len.and_then(|len| self.sentence.words.get(position..)?.get(..=len));
            if let Some(words) = words.filter(|words| Some(&*words.concat()) == fields.next()) {
                clitics.extend_from_slice(&words[1..]);
            }
            position += usize::from(*is_word);
        }
        clitics
    }
}

const CONLLU_FIELDS: usize = 10;

/// The field of a CoNLL-U line that holds the tag, counted from 0.
fn conllu_tag_field(xpos: bool) -> usize {
    if xpos { 4 } else { 3 }
}
