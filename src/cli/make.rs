//! `train` and `compile`.

use std::io::{self, IsTerminal, Write};

use anyhow::{Context, Result};
use indicatif::HumanCount;
use tebak::formats::arpa;
use tebak::ngram::Model;
use tebak::text::Tokenizer;
use tebak::train::{BackoffModel, Corpus, PackOptions};

use crate::args::{Compile, Packing, Smoothing, Train};
use crate::input::Input;
use crate::output::Output;
use crate::progress::Terminal;

pub fn train(args: &Train) -> Result<()> {
    let output =
        Output::new(&args.packing.output, args.files.iter().chain(&args.packing.keep_words))?;
    let options = pack_options(&args.packing)?;
    let terminal = Terminal::new();

    let mut inputs: Vec<_> = args.files.iter().map(|path| Input::new(Some(path))).collect();
    if inputs.is_empty() {
        inputs.push(Input::new(None));
    }
    let mut corpus =
        Corpus::new(if args.pretokenized { Tokenizer::Pretokenized } else { Tokenizer::Prose });
    for input in &inputs {
        let mut passages = input.passages(args.wrapped, &terminal)?;
        while let Some(passage) = passages.next_passage()? {
            corpus.add_text(passage).map_err(|error| passages.error(error))?;
        }
    }
    let names = || inputs.iter().map(|input| input.name()).collect::<Vec<_>>().join(", ");
    let counts = corpus.count(args.order.into(), &terminal).with_context(names)?;
    let model = match args.smoothing {
        Smoothing::ModifiedKneserNey => counts.modified_kneser_ney(&terminal),
    };
    save(&model, &options, &output, terminal)
}

pub fn compile(args: &Compile) -> Result<()> {
    let output =
        Output::new(&args.packing.output, args.file.iter().chain(&args.packing.keep_words))?;
    let options = pack_options(&args.packing)?;
    let terminal = Terminal::new();

    let input = Input::new(args.file.as_deref());
    terminal.warn_about(input.name());
    let model = arpa::read(input.lines(Some(&terminal))?, &terminal)?;
    let model = if args.prose { model.with_prose_tokenizer() } else { model };
    save(&model, &options, &output, terminal)
}

fn pack_options(args: &Packing) -> Result<PackOptions> {
    let mut options = PackOptions::default();
    options.bits = args.bits;
    options.max_size = args.max_size;
    if let Some(path) = &args.keep_words {
        let mut lines = Input::new(Some(path)).lines(None)?;
        while let Some(line) = lines.next_line()? {
            options.keep_words.push(line.trim_ascii().to_owned());
        }
    }
    Ok(options)
}

fn save(
    model: &BackoffModel,
    options: &PackOptions,
    output: &Output,
    terminal: Terminal,
) -> Result<()> {
    let blob = model.pack(options, &terminal)?;
    output.write(|out| out.write_all(&blob))?;
    drop(terminal);
    if io::stderr().is_terminal() {
        let model = Model::open(&blob)?;
        let words = HumanCount(model.word_count().into());
        let ngrams = HumanCount(model.ngram_counts().skip(1).map(u64::from).sum());
        let bytes = HumanCount(blob.len() as u64);
        writeln!(io::stderr(), "wrote {words} words and {ngrams} longer n-grams in {bytes} bytes")?;
    }
    Ok(())
}
