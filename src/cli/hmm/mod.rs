//! `tebak hmm`.

mod answer;
pub mod args;
mod dialogue;
mod query;
mod sample;
mod train;

use anyhow::Result;
use args::Command;

pub fn run(command: &Command) -> Result<()> {
    match command {
        Command::Score(args) => query::score(args),
        Command::Decode(args) => query::decode(args),
        Command::Posteriors(args) => query::posteriors(args),
        Command::Classify(args) => query::classify(args),
        Command::Sample(args) => sample::sample(args),
        Command::Train(args) => train::train(args),
    }
}
