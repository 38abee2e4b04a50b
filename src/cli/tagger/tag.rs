//! `tag`.

use std::io::Write;

use anyhow::Result;
use tebak::formats::lines_of;
use tebak::formats::tagged::{self, Block, TagColumn};
use tebak::tagger::{Detail, Tagged, Tagger};
use tebak::text::TokenKind;
use tebak::train::compose_accents;

use super::args::{Format, Tag};
use super::train::reader;
use crate::io::dialogue;
use crate::io::input::Input;
use crate::io::output::print;
use crate::io::parallel::print_answers;
use crate::models::Loaded;

/// A longer sentence is tagged in windows.
const MOST_WORDS: usize = 1 << 16;

pub fn tag(args: &Tag) -> Result<()> {
    let loaded = Loaded::new(&args.model)?;
    let tagger = &loaded.tagger()?;
    let detail = if args.probabilities { Detail::Probabilities } else { Detail::Tags };
    let format = |otherwise| match args.format {
        Some(Format::Columns) => tagged::Format::Columns,
        Some(Format::Conllu) => tagged::Format::Conllu,
        Some(Format::Slashes) => tagged::Format::Slashes,
        None => otherwise,
    };
    let raw = |text: &str, out: &mut dyn Write| {
        let mut words = Vec::new();
        for token in tagger.split(&compose_accents(tagger.tokenizer(), text)) {
            if token.kind == TokenKind::SentenceEnd {
                write(
                    tagger,
                    Block::of_words(std::mem::take(&mut words)),
                    detail,
                    format(tagged::Format::Columns),
                    out,
                )?;
            } else {
                words.push(token.text.to_owned());
            }
        }
        Ok(())
    };
    match (&args.columns, &args.text) {
        (Some(path), _) => {
            let lines = Input::new(Some(path)).lines(None)?.of_form(args.input_format);
            let mut reader = reader(lines, TagColumn::Ignored, args.word_column).for_tagger(tagger);
            let format = format(reader.format()?);
            print_answers(reader, |blocks, out| {
                blocks.into_iter().try_for_each(|block| write(tagger, block, detail, format, out))
            })
        }
        (None, Some(text)) => print(|out| raw(text, out)),
        (None, None) => {
            let lines = dialogue::lines(Input::new(None))?;
            print_answers(lines, |text, out| lines_of(&text).try_for_each(|line| raw(line, out)))
        }
    }
}

fn write(
    tagger: &Tagger,
    mut block: Block,
    detail: Detail,
    format: tagged::Format,
    out: &mut dyn Write,
) -> Result<()> {
    let words = &block.sentence.words;
    let mut scratch = vec![0; tagger.scratch_size(words.len().min(MOST_WORDS), detail)];
    let mut tagged = vec![Tagged::default(); words.len()];
    tagger.tag(words, detail, &mut scratch, &mut tagged)?;
    block.sentence.tags =
        tagged.iter().map(|word| tagger.tag_name(word.tag).unwrap_or_default().into()).collect();
    if detail == Detail::Probabilities {
        block.probabilities = tagged.iter().map(|word| word.probability).collect();
    }
    Ok(block.write(format, tagger.uses_xpos(), out)?)
}
