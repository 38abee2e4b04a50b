//! Reading tagged text, whose form is told by its content.

use super::signs::is_marker;
use super::table::{Table, Wanted};
use super::{Block, CONLLU_FIELDS, Format, TagColumn, conllu_tag_field};
use crate::formats::error::quote;
use crate::formats::left_out::LeftOut;
use crate::formats::text::Lines;
use crate::formats::{Error, Form};
use crate::tagger::Tagger;
use crate::text::Tokenizer;
use crate::train::{compose_accents, unicode_rules};

/// Reads a sentence at a time. Words get composed accents and, if their tags are read too,
/// straight apostrophes and plain spaces.
pub struct Reader<'a> {
    lines: Lines<'a>,
    wanted: Wanted,
    /// What words are composed for.
    tokenizer: Tokenizer,
    format: Option<Format>,
    table: Table,
    /// The first word of the next sentence, with its tag, if only its row has shown that one starts.
    ahead: Block,
    /// The rows between documents that are still to be mentioned.
    document_marks: usize,
}

impl<'a> Reader<'a> {
    /// A reader of any of the three forms.
    pub fn new(lines: Lines<'a>, column: TagColumn) -> Self {
        let wanted = Wanted { word: None, tag: column };
        Self {
            lines: if column == TagColumn::Ignored { lines } else { lines.tidied() },
            wanted,
            tokenizer: unicode_rules::PROSE,
            format: None,
            table: Table::plain(wanted),
            ahead: Block::default(),
            document_marks: 0,
        }
    }

    /// Takes the words from this column, counted from 1. It does not apply to CoNLL-U.
    pub fn with_word_column(mut self, number: usize) -> Self {
        self.wanted.word = Some(number.wrapping_sub(1));
        self
    }

    /// Composes the words as those that `tagger` was trained on were, whichever release did that.
    pub fn for_tagger(mut self, tagger: &Tagger) -> Self {
        self.tokenizer = tagger.tokenizer();
        if self.wanted.tag != TagColumn::Ignored {
            self.lines = self.lines.tidied_for(self.tokenizer);
        }
        self
    }

    /// The form of the text, which its first lines tell.
    pub fn format(&mut self) -> Result<Format, Error> {
        if let Some(format) = self.format {
            return Ok(format);
        }
        let (named, sample) = (self.lines.named_form(Form::TAGGED)?, self.lines.sample()?);
        let first = sample.iter().find(|line| !line.starts_with('#')).map_or("", String::as_str);
        let table = Table::of(&sample, self.wanted);
        let is_conllu = first.split('\t').count() == CONLLU_FIELDS
            && first.starts_with(|next: char| next.is_ascii_digit());
        let is_table =
            table.is_some() || first.contains('\t') || self.wanted.tag == TagColumn::Ignored;
        let format = match named {
            Some(Form::Conllu) => Format::Conllu,
            Some(Form::Slashes) => Format::Slashes,
            None if is_conllu => Format::Conllu,
            None if !is_table => Format::Slashes,
            _ => Format::Columns,
        };
        self.table = table.unwrap_or_else(|| Table::plain(self.wanted));
        if format == Format::Columns {
            self.table.fault.map_or(Ok(()), |cause| Err(self.lines.error(cause)))?;
            self.table.notice().inspect(|notice| self.lines.notify(notice));
        }
        Ok(*self.format.insert(format))
    }

    /// `None` after the last.
    pub fn next_block(&mut self) -> Result<Option<Block>, Error> {
        let format = self.format()?;
        let mut block = std::mem::take(&mut self.ahead);
        while let Some(line) = self.lines.next_line()?.map(String::from) {
            let ends_sentence = match format {
                _ if line.trim().is_empty() => Ok(true),
                Format::Columns => self.columns(&line, &mut block),
                Format::Conllu => self.conllu(line, &mut block).map(|()| false),
                Format::Slashes => self.slashes(&line, &mut block).map(|()| true),
            };
            if ends_sentence.map_err(|cause| self.lines.error(cause))?
                && !block.sentence.words.is_empty()
            {
                break;
            }
        }
        if block.sentence.words.is_empty() && self.document_marks > 0 {
            let mut left_out = LeftOut::default();
            left_out.count("the rows between documents", std::mem::take(&mut self.document_marks));
            self.lines.notify(&left_out.notice("read as columns"));
        }
        block.sentence.clitics = block.clitics();
        Ok((!block.sentence.words.is_empty() || !block.source.is_empty()).then_some(block))
    }

    /// Says whether the sentence has ended before this row.
    fn columns(&mut self, line: &str, block: &mut Block) -> Result<bool, String> {
        let cells = self.table.cells(line);
        if is_marker(line, self.wanted.tag != TagColumn::Ignored) {
            self.document_marks += 1;
            return Ok(true);
        } else if cells.is_empty() || self.table.passes_over(line, &cells) {
            return Ok(cells.is_empty());
        } else if self.table.header_rows > 0 {
            self.table.header_rows -= 1;
            self.lines.notify(&format!("took {} for a header", quote(line)));
            return Ok(false);
        }
        let has_ended = self.table.boundaries.is_start(&cells) && !block.sentence.words.is_empty();
        let (word, tag) = self.table.word(&cells)?;
        push(if has_ended { &mut self.ahead } else { block }, self.tokenizer, word, tag)?;
        Ok(has_ended)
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
            let is_xpos = self.wanted.tag == TagColumn::Xpos;
            let tag = Some(fields[conllu_tag_field(is_xpos)])
                .filter(|_| self.wanted.tag != TagColumn::Ignored);
            if tag == Some("_") {
                return Err(format!(
                    "the word {} has no {}",
                    quote(fields[1]),
                    if is_xpos { "XPOS" } else { "UPOS" }
                ));
            }
            push(block, self.tokenizer, fields[1], tag)?;
        }
        block.source.push((line, is_word));
        Ok(())
    }

    fn slashes(&self, line: &str, block: &mut Block) -> Result<(), String> {
        line.split_ascii_whitespace().try_for_each(|token| match token.rsplit_once('/') {
            Some((word, tag)) if !word.is_empty() && !tag.is_empty() => {
                push(block, self.tokenizer, word, Some(tag))
            }
            _ => Err(format!("expected word/TAG, or columns, found {}", quote(token))),
        })
    }
}

fn push(
    block: &mut Block,
    tokenizer: Tokenizer,
    word: &str,
    tag: Option<&str>,
) -> Result<(), String> {
    if word.is_empty() || tag == Some("") {
        return Err(format!("the {} is missing", if word.is_empty() { "word" } else { "tag" }));
    }
    block.sentence.words.push(compose_accents(tokenizer, word).into());
    block.sentence.tags.push(tag.unwrap_or_default().into());
    Ok(())
}
