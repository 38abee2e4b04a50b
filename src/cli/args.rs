//! The commands and their flags.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use tebak::ngram::MAX_ORDER;
use tebak::train::Bits;

use crate::{hmm, size, tagger};

/// Next-word prediction and sequence labelling from compact models.
#[derive(Parser)]
#[command(version, after_help = "Try: tebak predict \"thank you \"")]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Suggest the next word, or the rest of the last one
    Predict(Predict),
    /// Print each line's log10 probability
    Score(Score),
    /// Measure perplexity and keystroke savings on a text, or a tagger's accuracy
    Eval(Eval),
    /// Make a model from text
    Train(Train),
    /// Make a model from an ARPA file, or from a hidden Markov model's JSON
    Compile(Compile),
    /// Write a model as ARPA, JSON, a drawing or a C array
    Export(Export),
    /// Verify a model and say what it holds
    Inspect(Inspect),
    /// Tag words with their parts of speech, or other labels
    Tag(tagger::args::Tag),
    /// Train a tagger
    #[command(subcommand)]
    Tagger(tagger::args::Command),
    /// Score, decode, sample and train hidden Markov models
    #[command(subcommand)]
    Hmm(hmm::args::Command),
}

#[derive(Args)]
pub struct ModelChoice {
    /// A model file, or a bundled one: `en`, or the tagger `id-pos`
    #[arg(short, long, default_value = "en")]
    pub model: PathBuf,
}

#[derive(Args)]
pub struct Predict {
    #[command(flatten)]
    pub choice: ModelChoice,
    /// How many suggestions
    #[arg(short = 'k', value_name = "N", default_value_t = 3, value_parser = value_parser!(u32).range(1..))]
    pub count: u32,
    /// Offer only words that begin with what was typed
    #[arg(long)]
    pub no_correct: bool,
    /// All that precedes the cursor; end it with a space for the next word. Without it, each line
    /// of standard input is a query. Put -- before a text that starts with a dash
    pub text: Option<String>,
}

#[derive(Args)]
pub struct Score {
    #[command(flatten)]
    pub choice: ModelChoice,
    /// Plain or gzip text; standard input by default
    pub file: Option<PathBuf>,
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
    /// For a tagger: which of several columns has the tags, counted from 1
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(2..))]
    pub tag_column: Option<u16>,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Train {
    /// Plain or gzip text; standard input by default
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub packing: Packing,
    /// The most words in an n-gram, from 1 to 8
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = value_parser!(u8).range(1..=MAX_ORDER as i64))]
    pub order: u8,
    /// How to give probability to what was not seen
    #[arg(long, value_name = "NAME", default_value = "modified-kneser-ney")]
    pub smoothing: Smoothing,
    /// A line is a sentence, split at ASCII blanks and taken as it is
    #[arg(long)]
    pub pretokenized: bool,
    /// The text is wrapped prose: a line end is a space, and an empty line ends a sentence
    #[arg(long, conflicts_with = "pretokenized")]
    pub wrapped: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Smoothing {
    ModifiedKneserNey,
}

#[derive(Args)]
pub struct Compile {
    /// An ARPA or JSON file, plain or gzip; standard input by default
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub packing: Packing,
    /// Split queries as ordinary writing and case the suggestions, rather than as --pretokenized
    #[arg(long)]
    pub prose: bool,
}

#[derive(Args)]
pub struct Packing {
    /// The model file to write
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// Prune words and n-grams to fit this size, such as 128KiB or 1.5MB
    #[arg(long, value_name = "SIZE", value_parser = size::parse)]
    pub max_size: Option<u64>,
    /// Bits for a probability: 2 to 16, or 32 for no quantisation
    #[arg(long, value_name = "N", default_value_t)]
    pub bits: Bits,
    /// Words that --max-size must not prune, one a line
    #[arg(long, value_name = "FILE")]
    pub keep_words: Option<PathBuf>,
}

#[derive(Args)]
pub struct Export {
    /// A model file, or a bundled one: `en`, or the tagger `id-pos`
    pub model: PathBuf,
    /// The form to write
    #[arg(long)]
    pub format: Format,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// The name of the C array; its length is NAME_len
    #[arg(long, default_value = "tebak_model")]
    pub name: String,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// The text form that other n-gram toolkits read
    Arpa,
    /// A hidden Markov model, as `compile` reads it
    Json,
    /// A hidden Markov model's states, for Graphviz
    Dot,
    /// C source that defines the blob as an array
    C,
}

#[derive(Args)]
pub struct Inspect {
    /// A model file, or a bundled one: `en`, or the tagger `id-pos`
    pub model: PathBuf,
}
