//! Reading tagged text, whose form is told by its content.

use super::table::{Table, is_comment};
use super::{Block, CONLLU_FIELDS, Format, TagColumn, conllu_tag_field};
use crate::formats::Error;
use crate::formats::error::quote;
use crate::formats::text::Lines;
use crate::text::Tokenizer;
use crate::train::compose_accents;

/// Reads a sentence at a time. Words get composed accents and, if their tags are read too,
/// straight apostrophes and plain spaces.
pub struct Reader<'a> {
    lines: Lines<'a>,
    column: TagColumn,
    format: Option<Format>,
    table: Table,
}

impl<'a> Reader<'a> {
    /// A reader of any of the three forms.
    pub fn new(lines: Lines<'a>, column: TagColumn) -> Self {
        let lines = if column == TagColumn::Ignored { lines } else { lines.tidied() };
        Self { lines, column, format: None, table: Table::plain(column) }
    }

    /// The form of the text, which its first lines tell.
    pub fn format(&mut self) -> Result<Format, Error> {
        if let Some(format) = self.format {
            return Ok(format);
        }
        let sample = self.lines.sample()?;
        let first = sample.iter().find(|line| !line.starts_with('#')).map_or("", String::as_str);
        let table = Table::of(&sample, self.column);
        let format = if first.split('\t').count() == CONLLU_FIELDS
            && first.starts_with(|next: char| next.is_ascii_digit())
        {
            Format::Conllu
        } else if table.is_some() || first.contains('\t') || self.column == TagColumn::Ignored {
            Format::Columns
        } else {
            Format::Slashes
        };
        self.table = table.unwrap_or(self.table);
        Ok(*self.format.insert(format))
    }

    /// `None` after the last.
    pub fn next_block(&mut self) -> Result<Option<Block>, Error> {
        let format = self.format()?;
        let mut block = Block::default();
        while let Some(line) = self.lines.next_line()?.map(String::from) {
            let ends_sentence = match format {
                _ if line.trim().is_empty() => Ok(true),
                Format::Columns => self.columns(&line, &mut block),
                Format::Conllu => self.conllu(line, &mut block).map(|()| false),
                Format::Slashes => slashes(&line, &mut block).map(|()| true),
            };
            if ends_sentence.map_err(|cause| self.lines.error(cause))?
                && !block.sentence.words.is_empty()
            {
                break;
            }
        }
        block.sentence.clitics = block.clitics();
        Ok((!block.sentence.words.is_empty() || !block.source.is_empty()).then_some(block))
    }

    /// Says whether the row is empty.
    fn columns(&mut self, line: &str, block: &mut Block) -> Result<bool, String> {
        let cells = self.table.cells(line);
        if cells.is_empty() || (is_comment(line) && self.column != TagColumn::Ignored) {
            return Ok(cells.is_empty());
        }
        if self.table.header_rows > 0 && !is_comment(line) {
            self.table.header_rows -= 1;
            self.lines.notify(&format!("took {} for a header", quote(line)));
        } else {
            let (word, tag) = self.table.word(&cells, self.column)?;
            push(block, word, tag)?;
        }
        Ok(false)
    }

    /// Comments, multiword tokens and empty nodes are kept, but are not words.
    fn conllu(&self, line: String, block: &mut Block) -> Result<(), String> {
        let fields: Vec<_> = line.split('\t').map(str::trim_ascii).collect();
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
