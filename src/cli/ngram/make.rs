//! `train`, `count`, `compile` and `mix`.

use std::io::{self, IsTerminal, Write};

use anyhow::{Context, Result, bail};
use indicatif::HumanCount;
use tebak::formats::{Content, Form, counts, hmm_json, read_backoff_model_by, word_list};
use tebak::ngram::Model;
use tebak::text::Split;
use tebak::train::{BackoffModel, Mixture, Progress};

use super::args::{Compile, Count, Mix, Train};
use super::recipe;
use crate::io::input::{self, Input};
use crate::io::output::{Output, print};
use crate::io::progress::Terminal;
use crate::models::Loaded;

pub fn train(args: &Train) -> Result<()> {
    args.modelling.check(&[args.smoothing])?;
    let paths = args.reading.paths()?;
    let inputs = Input::all(&paths);
    let lists = args.modelling.inputs().chain(input::named([&args.reading.drop_words]));
    let output = Output::new(&args.output, inputs.iter().copied().chain(lists))?;
    let mut options = args.modelling.options(&args.reading)?;
    options.smoothing = args.smoothing;

    let terminal = Terminal::new();
    let corpus = args.reading.corpus(&inputs, &terminal)?;
    let counts = corpus.count(&options, &terminal).with_context(|| Input::names(&inputs))?;
    save(&counts.train(&options, &terminal)?, &output, terminal)
}

pub fn count(args: &Count) -> Result<()> {
    let paths = args.reading.paths()?;
    let inputs = Input::all(&paths);
    let read = inputs.iter().copied().chain(input::named([&args.reading.drop_words]));
    let output = args.output.as_deref().map(|path| Output::new(path, read)).transpose()?;
    let terminal = Terminal::new();
    let corpus = args.reading.corpus(&inputs, &terminal)?;
    let write = |out: &mut dyn Write| counts::write(corpus, args.order.into(), out, &terminal);
    match output {
        Some(output) => output.write(write),
        None => print(|out| Ok(write(out)?)),
    }
}

pub fn compile(args: &Compile) -> Result<()> {
    let input = Input::new(args.file.as_deref());
    let output = Output::new(&args.output, args.packing.inputs().chain([input]))?;
    let options = args.packing.options()?;
    let terminal = Terminal::new();
    terminal.warn_about(Some(input.name()));

    let finish = |model: BackoffModel, terminal| {
        let model = if args.prose { model.with_prose_tokenizer() } else { model };
        save(&model.pack(&options, &terminal)?, &output, terminal)
    };
    if let Some(path) = args.file.as_deref().filter(|path| Loaded::is_blob(path)) {
        let loaded = Loaded::new(path)?;
        return finish(BackoffModel::unpack(&loaded.ngram()?).context(input.name())?, terminal);
    }
    let mut lines = input.lines(Some(&terminal))?.of_form(args.input_format);
    let seems_json = lines.content()? == Content::Json;
    if !args.input_format.map_or(seems_json, |form| form == Form::Json) {
        let [word, count, rank] =
            [&args.word_column, &args.count_column, &args.rank_column].map(Clone::clone);
        let columns = word_list::Columns { word, count, rank };
        return finish(read_backoff_model_by(lines, &columns, &terminal)?, terminal);
    }
    let blob = hmm_json::read(lines)?.pack()?;
    if options.max_size.is_some_and(|max_size| blob.len() as u64 > max_size) {
        let (name, len) = (input.name(), blob.len());
        bail!("{name}: takes {len} bytes, and a hidden Markov model cannot be pruned");
    }
    output.write(|out| out.write_all(&blob))
}

pub fn mix(args: &Mix) -> Result<()> {
    args.check()?;
    let inputs = Input::all(&args.models).into_iter().chain(input::named([&args.dev]));
    let output = Output::new(&args.output, inputs.chain(args.packing.inputs()))?;
    let options = args.packing.options()?;
    let given = args.weights.clone().unwrap_or_else(|| vec![1.0; args.models.len()]);
    let (paths, given): (Vec<_>, Vec<_>) =
        args.models.iter().zip(given).filter(|part| part.1 > 0.0).unzip();
    let loaded = paths.iter().map(|path| Loaded::new(path)).collect::<Result<Vec<_>>>()?;
    let models = loaded.iter().map(Loaded::ngram).collect::<Result<Vec<_>>>()?;
    let pretokenized =
        models.first().is_some_and(|model| model.tokenizer().split == Split::Pretokenized);
    let reading = args.form.reading(args.wrapped, pretokenized);
    let dev = args.dev.as_deref().map(|path| recipe::text(path, &reading)).transpose()?;

    let terminal = Terminal::new();
    let mixture = Mixture::new(&models, &terminal)?;
    let weights = match dev {
        None => given,
        Some(text) => {
            let weights = mixture.fit_weights(&text)?;
            let shown: Vec<_> = weights.iter().map(|weight| format!("{weight:.4}")).collect();
            terminal.chose(&format!("weights = {}", shown.join(",")));
            weights
        }
    };
    save(&mixture.weighted(&weights)?.pack(&options, &terminal)?, &output, terminal)
}

fn save(blob: &[u8], output: &Output, terminal: Terminal) -> Result<()> {
    output.write(|out| out.write_all(blob))?;
    drop(terminal);
    if io::stderr().is_terminal() {
        let model = Model::open(blob)?;
        let words = HumanCount(model.word_count().into());
        let ngrams = HumanCount(model.ngram_counts().skip(1).map(u64::from).sum());
        let bytes = HumanCount(blob.len() as u64);
        writeln!(io::stderr(), "wrote {words} words and {ngrams} longer n-grams in {bytes} bytes")?;
    }
    Ok(())
}
