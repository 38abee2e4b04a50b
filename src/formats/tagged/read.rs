//! Reading tagged text, whose form is told by its content.

use std::collections::VecDeque;

use super::{Block, CONLLU_FIELDS, Format, conllu_tag_field};
use crate::formats::error::quote;
use crate::formats::{Error, Lines};
use crate::text::Tokenizer;
use crate::train::compose_accents;

/// Where the tags are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TagColumn {
    /// CoNLL-U's UPOS, or the second of exactly two columns.
    #[default]
    Usual,
    /// CoNLL-U's XPOS; otherwise as usual.
    Xpos,
    /// This column of any number, counted from 1. It does not apply to CoNLL-U.
    Number(usize),
    /// None is needed: the text is CoNLL-U, or a word is the first column.
    Ignored,
}

/// Reads a sentence at a time. Words get composed accents.
pub struct Reader<'a> {
    lines: Lines<'a>,
    column: TagColumn,
    format: Option<Format>,
    /// Lines that were read to tell the format, with their numbers.
    ahead: VecDeque<(u64, String)>,
}

impl<'a> Reader<'a> {
    /// A reader of any of the three forms.
    pub fn new(lines: Lines<'a>, column: TagColumn) -> Self {
        Self { lines, column, format: None, ahead: VecDeque::new() }
    }

    /// The form of the text, which its first line that is not a comment tells.
    pub fn format(&mut self) -> Result<Format, Error> {
        while self.format.is_none() {
            let Some(line) = self.lines.next_line()?.map(String::from) else { break };
            let fields = line.trim_end().split('\t').count();
            if fields == CONLLU_FIELDS && line.starts_with(|first: char| first.is_ascii_digit()) {
                self.format = Some(Format::Conllu);
            } else if fields > 1 {
                self.format = Some(Format::Columns);
            } else if !line.trim().is_empty() && !line.starts_with('#') {
                self.ahead.push_back((self.lines.number(), line));
                break;
            }
            self.ahead.push_back((self.lines.number(), line));
        }
        let without_tabs =
            if self.column == TagColumn::Ignored { Format::Columns } else { Format::Slashes };
        Ok(*self.format.get_or_insert(without_tabs))
    }

    /// `None` after the last.
    pub fn next_block(&mut self) -> Result<Option<Block>, Error> {
        let format = self.format()?;
        let mut block = Block::default();
        while let Some((number, line)) = self.next_line()? {
            let is_blank = line.trim().is_empty();
            let read = match format {
                _ if is_blank => Ok(()),
                Format::Columns => self.columns(&line, &mut block),
                Format::Conllu => self.conllu(line, &mut block),
                Format::Slashes => slashes(&line, &mut block),
            };
            read.map_err(|cause| self.lines.error_at(number, cause))?;
            if (is_blank || format == Format::Slashes) && !block.sentence.words.is_empty() {
                break;
            }
        }
        Ok((!block.sentence.words.is_empty() || !block.source.is_empty()).then_some(block))
    }

    fn next_line(&mut self) -> Result<Option<(u64, String)>, Error> {
        if let Some(line) = self.ahead.pop_front() {
            return Ok(Some(line));
        }
        Ok(self.lines.next_line()?.map(String::from).map(|line| (self.lines.number(), line)))
    }

    fn columns(&self, line: &str, block: &mut Block) -> Result<(), String> {
        let fields: Vec<_> = line.trim_end().split('\t').map(str::trim).collect();
        let tag = match (self.column, &fields[..]) {
            (TagColumn::Ignored, _) => None,
            // Some corpora have CoNLL-U's comments.
            (_, [comment]) if comment.starts_with("# ") => return Ok(()),
            (TagColumn::Number(number), _) => {
                Some(fields.get(number.wrapping_sub(1)).copied().unwrap_or(""))
            }
            (_, [_, tag]) => Some(*tag),
            (_, [_]) => return Err("expected a word, a tab and a tag, found no tab".into()),
            _ => return Err(format!("expected a word and a tag, found {} fields", fields.len())),
        };
        push(block, fields[0], tag)
    }

    /// Comments, multiword tokens and empty nodes are kept, but are not words.
    fn conllu(&self, line: String, block: &mut Block) -> Result<(), String> {
        let fields: Vec<_> = line.split('\t').collect();
        let is_word = !line.starts_with('#') && !fields[0].contains(['-', '.']);
        if !line.starts_with('#') && fields.len() < CONLLU_FIELDS {
            return Err(format!(
                "expected CoNLL-U's {CONLLU_FIELDS} fields, found {}",
                fields.len()
            ));
        }
        if is_word {
            let is_xpos = self.column == TagColumn::Xpos;
            let tag = Some(fields[conllu_tag_field(is_xpos)])
                .filter(|_| self.column != TagColumn::Ignored);
            if tag == Some("_") {
                return Err(format!(
                    "the word {} has no {}",
                    quote(fields[1]),
                    if is_xpos { "XPOS" } else { "UPOS" }
                ));
            }
            push(block, fields[1], tag)?;
        }
        block.source.push((line, is_word));
        Ok(())
    }
}

fn slashes(line: &str, block: &mut Block) -> Result<(), String> {
    line.split_ascii_whitespace().try_for_each(|token| match token.rsplit_once('/') {
        Some((word, tag)) if !word.is_empty() && !tag.is_empty() => push(block, word, Some(tag)),
        _ => {
            Err(format!("expected word/TAG, or columns with tabs between, found {}", quote(token)))
        }
    })
}

fn push(block: &mut Block, word: &str, tag: Option<&str>) -> Result<(), String> {
    if word.is_empty() || tag == Some("") {
        return Err(format!("the {} is missing", if word.is_empty() { "word" } else { "tag" }));
    }
    block.sentence.words.push(compose_accents(Tokenizer::PROSE, word).into());
    block.sentence.tags.push(tag.unwrap_or_default().into());
    Ok(())
}
