//! `tagger train`.

use anyhow::{Context, Result};
use tebak::formats::Lines;
use tebak::formats::tagged::{Reader, TagColumn};
use tebak::train::Progress;
use tebak::train::tagger::Trainer;

use super::args::Train;
use crate::io::input::Input;
use crate::io::output::Output;
use crate::io::progress::Terminal;

pub fn column(xpos: bool, number: Option<u16>) -> TagColumn {
    match number {
        Some(number) => TagColumn::Number(number.into()),
        None if xpos => TagColumn::Xpos,
        None => TagColumn::Usual,
    }
}

pub fn reader(lines: Lines, tags: TagColumn, words: Option<u16>) -> Reader {
    let reader = Reader::new(lines, tags);
    match words {
        Some(number) => reader.with_word_column(number.into()),
        None => reader,
    }
}

pub fn train(args: &Train) -> Result<()> {
    let inputs = Input::all(&args.files);
    let output = Output::new(&args.output, inputs.iter().copied())?;
    let terminal = Terminal::new();

    let mut sentences = Vec::new();
    for input in &inputs {
        let lines = input.lines(Some(&terminal))?.of_form(args.input_format);
        lines.hold_in_memory();
        let mut reader = reader(lines, column(args.xpos, args.tag_column), args.word_column);
        while let Some(block) = reader.next_block()? {
            sentences.push(block.sentence);
        }
    }

    let mut trainer = Trainer::default();
    trainer.clitics = args.clitics.clone();
    trainer.min_count = args.min_count;
    trainer.xpos = args.xpos;
    trainer.textbook_add_k = args.textbook.then_some(args.add_k);
    terminal.stage("training");
    let blob = trainer.train(&sentences).with_context(|| Input::names(&inputs))?;
    output.write(|out| out.write_all(&blob))
}
