//! `train` and `compile`.

use std::io::{self, IsTerminal, Write};

use anyhow::{Context, Result, bail};
use indicatif::HumanCount;
use tebak::formats::{arpa, hmm_json};
use tebak::ngram::Model;
use tebak::text::Tokenizer;
use tebak::train::{BackoffModel, Corpus, PackOptions};

use crate::args::{Compile, Packing, Smoothing, Train};
use crate::input::Input;
use crate::output::Output;
use crate::progress::Terminal;

pub fn train(args: &Train) -> Result<()> {
    let inputs = Input::all(&args.files);
    let (output, options) = prepare(&args.packing, &inputs)?;
    let terminal = Terminal::new();

    let mut corpus =
        Corpus::new(if args.pretokenized { Tokenizer::Pretokenized } else { Tokenizer::Prose });
    for input in &inputs {
        let mut passages = input.passages(args.wrapped, &terminal)?;
        while let Some(passage) = passages.next_passage()? {
            corpus.add_text(passage).map_err(|error| passages.error(error))?;
        }
    }
    let counts =
        corpus.count(args.order.into(), &terminal).with_context(|| Input::names(&inputs))?;
    let model = match args.smoothing {
        Smoothing::ModifiedKneserNey => counts.modified_kneser_ney(&terminal),
    };
    save(&model, &options, &output, terminal)
}

pub fn compile(args: &Compile) -> Result<()> {
    let input = Input::new(args.file.as_deref());
    let (output, options) = prepare(&args.packing, &[input])?;
    let terminal = Terminal::new();

    let mut lines = input.lines(Some(&terminal))?;
    if lines.looks_like_json()? {
        let blob = hmm_json::read(lines)?.pack()?;
        if options.max_size.is_some_and(|max_size| blob.len() as u64 > max_size) {
            bail!(
                "{}: takes {} bytes, and a hidden Markov model cannot be pruned",
                input.name(),
                blob.len()
            );
        }
        return output.write(|out| out.write_all(&blob));
    }
    terminal.warn_about(input.name());
    let model = arpa::read(lines, &terminal)?;
    let model = if args.prose { model.with_prose_tokenizer() } else { model };
    save(&model, &options, &output, terminal)
}

fn prepare(args: &Packing, inputs: &[Input]) -> Result<(Output, PackOptions)> {
    let keep_words = args.keep_words.as_deref().map(|path| Input::new(Some(path)));
    let output = Output::new(&args.output, inputs.iter().copied().chain(keep_words))?;
    let mut options = PackOptions::default();
    options.bits = args.bits;
    options.max_size = args.max_size;
    if let Some(input) = keep_words {
        let mut lines = input.lines(None)?;
        while let Some(line) = lines.next_line()? {
            options.keep_words.push(line.trim_ascii().to_owned());
        }
    }
    Ok((output, options))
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
