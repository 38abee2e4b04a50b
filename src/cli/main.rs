//! The `tebak` command.

mod allocator;
mod args;
mod compare;
mod decimal;
mod dialogue;
mod eval;
mod export;
mod hmm;
mod input;
mod inspect;
mod keyboard;
mod make;
mod models;
mod output;
mod parallel;
mod progress;
mod recipe;
mod score;
mod size;
mod tagger;
mod visible;

use std::io::{self, ErrorKind};
use std::process::ExitCode;

use args::{Cli, Command};
use clap::Parser;

fn main() -> ExitCode {
    let Cli { command, encoding } = Cli::parse();
    input::ENCODING.get_or_init(|| encoding);
    if matches!(
        command,
        Command::Train(_) | Command::Compile(_) | Command::Mix(_) | Command::Count(_)
    ) {
        allocator::return_large_blocks();
    }
    let outcome = match command {
        Command::Predict(args) => keyboard::predict(&args),
        Command::Correct(args) => keyboard::correct(&args),
        Command::Type(args) => keyboard::type_text(&args),
        Command::Learnt(args) => keyboard::learnt(&args),
        Command::Score(args) => score::score(&args),
        Command::Eval(args) => eval::eval(&args),
        Command::Train(args) => make::train(&args),
        Command::Compile(args) => make::compile(&args),
        Command::Mix(args) => make::mix(&args),
        Command::Compare(args) => compare::compare(&args),
        Command::Count(args) => make::count(&args),
        Command::Export(args) => export::export(&args),
        Command::Inspect(args) => inspect::inspect(&args),
        Command::Tag(args) => tagger::tag(&args),
        Command::Tagger(tagger::args::Command::Train(args)) => tagger::train(&args),
        Command::Hmm(command) => hmm::run(&command),
    };
    match outcome {
        Err(error) if !is_closed_pipe(&error) => {
            output::report(&format!("error: {error:#}"));
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

/// A reader such as `head` has had enough.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == ErrorKind::BrokenPipe)
}
