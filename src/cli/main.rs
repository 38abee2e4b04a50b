//! The `tebak` command.

mod allocator;
mod any_model;
mod catalogue;
mod commands;
mod flags;
mod hmm;
mod io;
mod keyboard;
mod models;
mod ngram;
mod tagger;

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use commands::{Cli, Command};

fn main() -> ExitCode {
    let Cli { command, encoding } = Cli::parse();
    io::input::ENCODING.get_or_init(|| encoding);
    if matches!(
        command,
        Command::Train(_) | Command::Compile(_) | Command::Mix(_) | Command::Count(_)
    ) {
        allocator::return_large_blocks();
    }
    let outcome = match command {
        Command::Predict(args) => keyboard::predict(&args),
        Command::Correct(args) => keyboard::correct(&args),
        Command::Swipe(args) => keyboard::swipe(&args),
        Command::Check(args) => keyboard::check(&args),
        Command::Letters(args) => keyboard::letters(&args),
        Command::Shift(args) => keyboard::shift(&args),
        Command::Type(args) => keyboard::type_text(&args),
        Command::Learnt(args) => keyboard::learnt(&args),
        Command::Score(args) => ngram::score(&args),
        Command::Eval(args) => any_model::eval(&args),
        Command::Train(args) => ngram::train(&args),
        Command::Compile(args) => ngram::compile(&args),
        Command::Mix(args) => ngram::mix(&args),
        Command::Compare(args) => ngram::compare(&args),
        Command::Count(args) => ngram::count(&args),
        Command::Export(args) => any_model::export(&args),
        Command::Inspect(args) => any_model::inspect(&args),
        Command::Models => any_model::list(),
        Command::Tag(args) => tagger::tag(&args),
        Command::Tagger(tagger::args::Command::Train(args)) => tagger::train(&args),
        Command::Hmm(command) => hmm::run(&command),
    };
    match outcome {
        Err(error) if error.is::<flags::Conflict>() => {
            Cli::command().error(clap::error::ErrorKind::ArgumentConflict, error).exit()
        }
        Err(error) if !is_closed_pipe(&error) => {
            io::report::report(&format!("error: {error:#}"));
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

/// A reader such as `head` has had enough.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error
        .downcast_ref::<std::io::Error>()
        .is_some_and(|error| error.kind() == ErrorKind::BrokenPipe)
}
