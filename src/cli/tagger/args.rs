//! The tagger's commands, and their flags.

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueEnum, value_parser};
use tebak::formats::Form;

use crate::flags::form;

#[derive(Subcommand)]
pub enum Command {
    /// Make a tagger from CoNLL-U, columns or word/TAG text
    Train(Train),
}

#[derive(Args)]
pub struct Train {
    /// Tagged text, which may be compressed; standard input by default
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The model file to write
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// Learn CoNLL-U's XPOS, not its UPOS
    #[arg(long)]
    pub xpos: bool,
    /// Which of several columns has the tags, counted from 1
    #[arg(long, value_name = "N", conflicts_with = "xpos", value_parser = value_parser!(u16).range(1..))]
    pub tag_column: Option<u16>,
    /// Which has the words; by default the first that does not number them
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..))]
    pub word_column: Option<u16>,
    /// What the files are, if that is not to be guessed
    #[arg(long, value_name = "FORM", value_parser = form::among(&[Form::TAGGED]))]
    pub input_format: Option<Form>,
    /// Endings that the corpus splits off, such as nya,lah. CoNLL-U's multiword tokens give their own
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub clitics: Vec<String>,
    /// Leave out contexts and spelling features seen less often; raise it for a smaller model
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = value_parser!(u32).range(1..))]
    pub min_count: u32,
    /// Make the textbook tagger: tag bigrams, and emissions with add-k
    #[arg(long, conflicts_with = "min_count")]
    pub textbook: bool,
    /// What the textbook tagger adds to every count
    #[arg(long, value_name = "K", default_value_t = 0.1, requires = "textbook", value_parser = above_zero)]
    pub add_k: f64,
}

fn above_zero(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|number| (1e-12..=1e12).contains(number))
        .ok_or("expected a number above 0")
}

#[derive(Args)]
pub struct Tag {
    /// A tagger's file, or the bundled Indonesian one
    #[arg(short, long, default_value = "id-pos")]
    pub model: PathBuf,
    /// Raw text; standard input by default, where a line end also ends a sentence
    pub text: Option<String>,
    /// Read one token a line, with an empty line after each sentence, or CoNLL-U; - is standard input
    #[arg(long, visible_alias = "conllu", value_name = "FILE", conflicts_with = "text", num_args = 0..=1, default_missing_value = "-")]
    pub columns: Option<PathBuf>,
    /// Which of that file's columns has the words, counted from 1
    #[arg(long, value_name = "N", requires = "columns", value_parser = value_parser!(u16).range(1..))]
    pub word_column: Option<u16>,
    /// What that file is, if that is not to be guessed
    #[arg(long, value_name = "FORM", requires = "columns", value_parser = form::among(&[Form::TAGGED]))]
    pub input_format: Option<Form>,
    /// The form to write; CoNLL-U if that was read, else columns
    #[arg(long)]
    pub format: Option<Format>,
    /// Add each tag's posterior probability
    #[arg(long)]
    pub probabilities: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// word<TAB>tag lines, with an empty line after each sentence
    Columns,
    /// CoNLL-U, with any other columns kept
    Conllu,
    /// A sentence a line, of word/TAG
    Slashes,
}
