//! The flags that several families of commands share.

pub mod form;
pub mod size;

use std::path::PathBuf;

use clap::{Args, value_parser};
use tebak::formats::Form;

/// Flags that do not go together, in a way that the parser cannot tell. It is bad usage, not bad input.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Conflict(pub String);

#[derive(Args)]
pub struct ModelChoice {
    /// A model file, or a name that `tebak models` lists, such as `en` or the tagger `id-pos`
    #[arg(short, long, default_value = "en")]
    pub model: PathBuf,
}

#[derive(Args)]
pub struct Eval {
    #[command(flatten)]
    pub choice: ModelChoice,
    /// A text, which may be compressed; standard input by default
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
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..))]
    pub tag_column: Option<u16>,
    /// For a tagger: which has the words
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..))]
    pub word_column: Option<u16>,
    /// What the text comes in, if that is not to be guessed
    #[arg(long, value_name = "FORM", value_parser = form::among(&[Form::TEXTS, Form::TAGGED]))]
    pub input_format: Option<Form>,
    /// The field of JSON lines, or the column of a table, that holds the text
    #[arg(long, value_name = "NAME")]
    pub text_field: Option<String>,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
}
