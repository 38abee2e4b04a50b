//! `hmm train`.

use std::path::Path;

use anyhow::{Context, Result, anyhow};
use tebak::formats::hmm_json;
use tebak::formats::sequences::{Parser, Reader, Steps};
use tebak::train::Progress;
use tebak::train::hmm::{Emits, Error, Iteration, Parameters, Sequence, Shape, Trainer};

use super::args::Train;
use crate::io::input::Input;
use crate::io::output::Output;
use crate::io::progress::Terminal;
use crate::models::Loaded;

/// The sequences that were read, and where each came from.
struct Data {
    parser: Parser,
    /// [`Steps::Any`] until a flag, a model or the first file has told.
    steps: Steps,
    sequences: Vec<Sequence>,
    origins: Vec<String>,
}

impl Data {
    fn read(
        &mut self,
        input: Input,
        labelled: bool,
        args: &Train,
        terminal: &Terminal,
    ) -> Result<()> {
        let lines = input.lines(Some(terminal))?.of_form(args.reading.input_format);
        lines.hold_in_memory();
        let mut reader = Reader::new(lines, &args.reading.wanted(self.steps, labelled))?;
        if self.steps == Steps::Any && reader.has_vectors() {
            terminal.chose("--mixtures 1, since the steps are readings");
            (self.parser, self.steps) = (Parser::of_vectors(), Steps::Vectors(None));
        } else if self.steps == Steps::Any {
            self.steps = Steps::Symbols;
        }
        let hint =
            if labelled { "; for sequences without labels, give --states or --init" } else { "" };
        while let Some(record) = reader.next_record()? {
            let sequence = self.parser.record(&record, labelled);
            self.sequences
                .push(sequence.map_err(|error| reader.error(&record, format!("{error}{hint}")))?);
            self.origins.push(format!("{}:{}", input.name(), record.line));
        }
        Ok(())
    }

    /// Whether no sequence has two steps, or very many have the same few numbers.
    fn seem_rows(&self) -> bool {
        let dimensions = self.parser.dimensions();
        let lengths = || {
            self.sequences.iter().map(|sequence| sequence.steps(dimensions)).filter(|&len| len > 0)
        };
        let longest = lengths().max().unwrap_or(0);
        longest == 1
            || (dimensions == 1 && lengths().min() == Some(longest) && lengths().count() > longest)
    }

    fn shape(&self, args: &Train) -> Shape {
        let states = match args.states {
            Some(count) => (1..=count).map(|number| format!("S{number}")).collect(),
            None if args.chain => self.parser.symbols(),
            None => self.parser.states(),
        };
        let (dimensions, components) =
            (self.parser.dimensions(), args.mixtures.map_or(1, usize::from));
        let emits = match self.steps {
            Steps::Vectors(_) => Emits::Vectors { dimensions, components },
            _ if args.chain => Emits::States,
            _ => Emits::Symbols(self.parser.symbols()),
        };
        let mut shape = Shape::new(states, emits);
        (shape.left_to_right, shape.ends) = (args.left_to_right, args.ends);
        shape
    }
}

pub fn train(args: &Train) -> Result<()> {
    let inputs = Input::all(&args.files);
    let unlabelled: Vec<_> = args.unlabelled.iter().map(|path| Input::new(Some(path))).collect();
    // Replacing the model that training starts from is what its user would mean.
    let output = Output::new(&args.output, inputs.iter().chain(&unlabelled).copied())?;
    let terminal = Terminal::new();

    let (start, parser, steps) = match &args.init {
        Some(path) => {
            start_from(path).map(|(start, parser)| (Some(start), parser.clone(), parser.steps()))?
        }
        None if args.mixtures.is_some() => (None, Parser::of_vectors(), Steps::Vectors(None)),
        None => (None, Parser::of_symbols(), if args.chain { Steps::Symbols } else { Steps::Any }),
    };
    let mut data = Data { parser, steps, sequences: Vec::new(), origins: Vec::new() };
    let labelled = start.is_none() && args.states.is_none() && !args.chain;
    inputs.iter().try_for_each(|&input| data.read(input, labelled, args, &terminal))?;
    unlabelled.iter().try_for_each(|&input| data.read(input, false, args, &terminal))?;

    if data.seem_rows() && args.reading.input_format.is_none() {
        terminal.report(
            "warning: each line was read as a sequence, with blanks between its steps; \
             if a line is one step, pass --input-format table or fasta",
        );
    }

    terminal.stage("training");
    let watch = |iteration: Iteration| terminal.report(&describe(iteration, args));
    let fit = match &start {
        Some(start) => trainer(args).refine(start, &data.sequences, watch),
        None => trainer(args).fit(&data.shape(args), &data.sequences, watch),
    };
    let fit = fit.map_err(|error| match error {
        Error::Sequence { index, cause } => anyhow!("{}: {cause}", data.origins[index]),
        error => anyhow!("{}: {error}", Input::names(&inputs)),
    })?;

    let blob = fit.parameters.pack()?;
    if args.output.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")) {
        output.write(|out| hmm_json::write(&fit.parameters, out))
    } else {
        output.write(|out| out.write_all(&blob))
    }
}

fn start_from(path: &Path) -> Result<(Parameters, Parser)> {
    let loaded = Loaded::new(path)?;
    let model = loaded.hmm()?;
    Ok((Parameters::unpack(&model).context(loaded.name.clone())?, Parser::of_model(&model)))
}

fn trainer(args: &Train) -> Trainer {
    let mut trainer = Trainer::default();
    trainer.iterations = args.iterations;
    trainer.tolerance = args.tolerance;
    trainer.add_k = args.add_k;
    trainer.gaussian_prior = args.gaussian_prior;
    trainer.variance_floor = args.variance_floor;
    trainer.restarts = args.restarts.into();
    trainer.seed = args.seed;
    trainer
}

fn describe(Iteration { restart, done, objective, .. }: Iteration, args: &Train) -> String {
    let start = if args.restarts > 1 { format!("start {}, ", restart + 1) } else { String::new() };
    let prior = if args.add_k > 0.0 || args.gaussian_prior > 0.0 { " with the prior" } else { "" };
    format!("{start}iteration {done}: ln likelihood{prior} {:.6}", objective.0)
}
