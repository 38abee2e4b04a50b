//! `tagger train`.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use tebak::formats::tagged::{Reader, TagColumn};
use tebak::train::Progress;
use tebak::train::tagger::Trainer;

use super::args::Train;
use crate::input::Input;
use crate::output::Output;
use crate::progress::Terminal;

/// The most clitics that are taken from multiword tokens.
const FOUND_CLITICS: usize = 32;
/// Each must be in at least one of this many multiword tokens, and have two characters. That
/// leaves out typos, such as the `s` of `its`, which would come off every plural.
const RAREST_CLITIC: usize = 100;

pub fn column(xpos: bool, number: Option<u16>) -> TagColumn {
    match number {
        Some(number) => TagColumn::Number(number.into()),
        None if xpos => TagColumn::Xpos,
        None => TagColumn::Usual,
    }
}

pub fn train(args: &Train) -> Result<()> {
    let inputs = Input::all(&args.files);
    let output = Output::new(&args.output, inputs.iter().copied())?;
    let terminal = Terminal::new();

    let (mut sentences, mut clitics) = (Vec::new(), BTreeMap::<String, usize>::new());
    for input in &inputs {
        let mut reader =
            Reader::new(input.lines(Some(&terminal))?, column(args.xpos, args.tag_column));
        while let Some(block) = reader.next_block()? {
            block
                .clitics()
                .into_iter()
                .for_each(|clitic| *clitics.entry(clitic.to_lowercase()).or_default() += 1);
            sentences.push(block.sentence);
        }
    }
    let all: usize = clitics.values().sum();
    let mut found: Vec<_> = clitics
        .into_iter()
        .filter(|(clitic, count)| clitic.chars().count() > 1 && count * RAREST_CLITIC >= all)
        .collect();
    found.sort_by_key(|&(_, count)| std::cmp::Reverse(count));

    let mut trainer = Trainer::default();
    trainer.clitics = found
        .into_iter()
        .take(FOUND_CLITICS)
        .map(|(clitic, _)| clitic)
        .chain(args.clitics.clone())
        .collect();
    trainer.min_count = args.min_count;
    trainer.xpos = args.xpos;
    trainer.textbook_add_k = args.textbook.then_some(args.add_k);
    terminal.stage("training");
    let blob = trainer.train(&sentences).with_context(|| Input::names(&inputs))?;
    output.write(|out| out.write_all(&blob))
}
