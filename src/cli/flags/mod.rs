//! The flags that several families of commands share.

pub mod size;

use std::path::PathBuf;

use clap::{Args, value_parser};

/// Flags that do not go together, in a way that the parser cannot tell. It is bad usage, not bad input.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Conflict(pub String);

#[derive(Args)]
pub struct ModelChoice {
    /// A model file, or a bundled one: `en`, `id`, or the tagger `id-pos`
    #[arg(short, long, default_value = "en")]
    pub model: PathBuf,
}

#[derive(Args)]
pub struct Eval {
    #[command(flatten)]
    pub choice: ModelChoice,
    /// Plain or gzip text; standard input by default
    pub file: Option<PathBuf>,
    /// The text is wrapped prose: a line end is a space, and an empty line ends a sentence
    #[arg(long)]
    pub wrapped: bool,
    /// Measure keystroke savings with corrections in the strip
    #[arg(long)]
    pub correct: bool,
    /// Measure them while learning the text, in this much memory
    #[arg(long, value_name = "SIZE", value_parser = size::parse_learnt)]
    pub learn: Option<u64>,
    /// For a tagger: which of several columns has the tags, counted from 1
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(2..))]
    pub tag_column: Option<u16>,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
}
