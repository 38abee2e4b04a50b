//! The flags of `export` and `inspect`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

#[derive(Args)]
pub struct Export {
    /// A model file, or a name that `tebak models` lists, such as `en` or the tagger `id-pos`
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
    /// A model file, or a name that `tebak models` lists, such as `en` or the tagger `id-pos`
    pub model: PathBuf,
}
