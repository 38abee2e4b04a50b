//! The commands and their flags.

mod making;

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
pub use making::{Compare, Compile, Count, Mix, Modelling, Packing, Reading, Train};

use tebak::formats::Encoding;

use crate::{hmm, keyboard, size, tagger};

/// Next-word prediction and sequence labelling from compact models.
#[derive(Parser)]
#[command(version, after_help = "Try: tebak predict \"thank you \"")]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// The encoding of the text files, such as windows-1251. By default they are taken for UTF-8, UTF-16
    /// or Windows-1252
    #[arg(long, global = true, value_name = "NAME", display_order = 900)]
    pub encoding: Option<Encoding>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Suggest the next word, the rest of the last one, or its correction
    Predict(keyboard::args::Predict),
    /// Correct whole sentences
    Correct(keyboard::args::Correct),
    /// Write in the terminal, with a live strip of suggestions
    Type(keyboard::args::Type),
    /// List or change what a keyboard has learnt
    Learnt(keyboard::args::Learnt),
    /// Print each line's log10 probability
    Score(Score),
    /// Measure perplexity and keystroke savings on a text, or a tagger's accuracy
    Eval(Eval),
    /// Make a model from text, or from counts
    Train(Train),
    /// Make a model from an ARPA file, a word list, or a hidden Markov model's JSON
    Compile(Compile),
    /// Interpolate models into one
    Mix(Mix),
    /// Train several smoothing methods on one corpus, and measure them
    Compare(Compare),
    /// Count n-grams, in a form that adds up across shards
    Count(Count),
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
    /// A model file, or a bundled one: `en`, `id`, or the tagger `id-pos`
    #[arg(short, long, default_value = "en")]
    pub model: PathBuf,
}

#[derive(Args)]
pub struct Score {
    #[command(flatten)]
    pub choice: ModelChoice,
    /// Plain or gzip text; standard input by default
    pub file: Option<PathBuf>,
    /// A line for each token: its score, the length of the n-gram that matched, and 1 if it is unknown
    #[arg(long)]
    pub words: bool,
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

#[derive(Args)]
pub struct Export {
    /// A model file, or a bundled one: `en`, `id`, or the tagger `id-pos`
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
    /// A model file, or a bundled one: `en`, `id`, or the tagger `id-pos`
    pub model: PathBuf,
}
