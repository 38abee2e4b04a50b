//! The flags of the commands for n-gram models.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, RangedI64ValueParser, TypedValueParser};
use clap::{Args, value_parser};
use tebak::formats::Form;
use tebak::ngram::MAX_ORDER;
use tebak::train::{Bits, DEFAULT_MEMORY, LanguageTag, Smoothing};

use crate::flags::form::{self, TextForm};
use crate::flags::{Conflict, ModelChoice, size};

#[derive(Args)]
pub struct Score {
    #[command(flatten)]
    pub choice: ModelChoice,
    /// A text, which may be compressed; standard input by default
    pub file: Option<PathBuf>,
    /// A line for each token: its score, the length of the n-gram that matched, and 1 if it is unknown
    #[arg(long)]
    pub words: bool,
}

#[derive(Args)]
pub struct Train {
    /// The model file to write
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// How to give probability to what was not seen
    #[arg(long, value_name = "NAME", default_value_t, value_parser = smoothing())]
    pub smoothing: Smoothing,
    #[command(flatten)]
    pub modelling: Modelling,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Compare {
    /// The text to measure on
    #[arg(long, value_name = "FILE")]
    pub test: PathBuf,
    /// The methods, between commas; all by default
    #[arg(long, value_name = "NAMES", value_delimiter = ',', value_parser = smoothing())]
    pub smoothing: Vec<Smoothing>,
    /// Print a JSON object for each method
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub modelling: Modelling,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Count {
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// The most words in an n-gram, from 1 to 8
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = order())]
    pub order: u8,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Compile {
    /// An ARPA file, a word list or a JSON file, which may be compressed, or an n-gram model to
    /// shrink; standard input by default
    pub file: Option<PathBuf>,
    /// The model file to write
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// For ARPA: split queries as ordinary writing and case the suggestions, rather than as
    /// --pretokenized
    #[arg(long)]
    pub prose: bool,
    /// What the file is, if that is not to be guessed
    #[arg(long, value_name = "FORM", value_parser = form::among(&[Form::MODELS]))]
    pub input_format: Option<Form>,
    /// The column of a list that has the words, by its name or its number from 1
    #[arg(long, value_name = "COLUMN")]
    pub word_column: Option<String>,
    /// The column that has their counts
    #[arg(long, value_name = "COLUMN")]
    pub count_column: Option<String>,
    /// The column that has their ranks, in a list without counts
    #[arg(long, value_name = "COLUMN", conflicts_with = "count_column")]
    pub rank_column: Option<String>,
    #[command(flatten)]
    pub packing: Packing,
}

#[derive(Args)]
pub struct Mix {
    /// Model files, or names that `tebak models` lists. The mixture splits text as the first does
    #[arg(value_name = "MODEL", num_args = 2.., required = true)]
    pub models: Vec<PathBuf>,
    /// The model file to write
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// One for each model, between commas; equal by default
    #[arg(long, value_delimiter = ',', value_parser = weight)]
    pub weights: Option<Vec<f64>>,
    /// Fit the weights to this text
    #[arg(long, value_name = "FILE", conflicts_with = "weights")]
    pub dev: Option<PathBuf>,
    /// That text is wrapped prose: a line end is a space, and an empty line ends a sentence
    #[arg(long, requires = "dev")]
    pub wrapped: bool,
    #[command(flatten)]
    pub form: TextForm,
    #[command(flatten)]
    pub packing: Packing,
}

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Reading {
    /// Text, which may be compressed, or a Web 1T folder; standard input by default
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub form: TextForm,
    /// The files, or the folders, hold counts of n-grams
    #[arg(long, conflicts_with_all = ["input_format", "text_field"])]
    pub counts: bool,
    /// A line is a sentence, split at ASCII blanks and taken as it is
    #[arg(long)]
    pub pretokenized: bool,
    /// A line is a sentence, and each character a token
    #[arg(long, conflicts_with = "pretokenized")]
    pub characters: bool,
    /// The text is wrapped prose: a line end is a space, and an empty line ends a sentence
    #[arg(long, conflicts_with = "pretokenized")]
    pub wrapped: bool,
    /// Put every word in small letters
    #[arg(long)]
    pub lowercase: bool,
    /// Leave out numbers
    #[arg(long)]
    pub no_numbers: bool,
    /// Leave out punctuation
    #[arg(long)]
    pub no_punctuation: bool,
    /// Stop words, one a line, to pass over in training and in queries
    #[arg(long, value_name = "FILE")]
    pub drop_words: Option<PathBuf>,
    /// Spill to a temporary file to stay near this much memory, besides the finished model
    #[arg(long, value_name = "SIZE", default_value_t = DEFAULT_MEMORY, value_parser = size::parse)]
    pub memory: u64,
}

#[derive(Args)]
pub struct Modelling {
    /// The most words in an n-gram, from 1 to 8. The default is 3, that of the counts, or what suits
    /// --max-size
    #[arg(long, value_name = "N", value_parser = order())]
    pub order: Option<u8>,
    /// Held-out text, to tune --k and --weights, and the order and bits for --max-size
    #[arg(long, value_name = "FILE")]
    pub dev: Option<PathBuf>,
    /// For add-k: what to add to each count
    #[arg(long, value_parser = positive)]
    pub k: Option<f64>,
    /// For absolute and kneser-ney: what to take from each count, at most 1
    #[arg(long, value_name = "D", value_parser = fraction)]
    pub discount: Option<f64>,
    /// For interpolated: each order's weight, unigrams first, between commas. What they leave of 1
    /// goes to all words alike
    #[arg(long, value_delimiter = ',', value_parser = weight)]
    pub weights: Option<Vec<f64>>,
    /// For stupid-backoff: the factor for each order backed off [default: 0.4]
    #[arg(long, value_name = "F", value_parser = fraction)]
    pub backoff_factor: Option<f64>,
    /// Keep only the N commonest words; the others count as unknown
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    pub vocab_size: Option<u32>,
    /// Keep only the words that occur at least N times
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub min_count: u64,
    #[command(flatten)]
    pub packing: Packing,
}

#[derive(Args)]
pub struct Packing {
    /// Prune words and n-grams to fit this size, such as 128KiB or 1.5MB
    #[arg(long, value_name = "SIZE", value_parser = size::parse)]
    pub max_size: Option<u64>,
    /// Bits for a probability: 2 to 16, or 32 for no quantisation. The default is 8, 6 in a higher
    /// order of 100,000 n-grams or more, and fewer still to fit --max-size
    #[arg(long, value_name = "N")]
    pub bits: Option<Bits>,
    /// Add an index that gives the same scores sooner on 64-bit processors, for about three times the
    /// bytes
    #[arg(long)]
    pub fast: bool,
    /// Words to keep whatever the limits, one a line
    #[arg(long, value_name = "FILE")]
    pub keep_words: Option<PathBuf>,
    /// Words to accept when typed but never suggest, one a line
    #[arg(long, value_name = "FILE")]
    pub never_suggest: Option<PathBuf>,
    /// Words to suggest only to a caller who allows offensive ones, one a line
    #[arg(long, value_name = "FILE")]
    pub offensive_words: Option<PathBuf>,
    /// A BCP 47 tag, such as id or pt-BR, for what the words alone may not show: the language's
    /// capitals, clitics, elisions, compounds and layout
    #[arg(long, value_name = "TAG")]
    pub language: Option<LanguageTag>,
    /// Emoji for words: a word and its emoji on each line, Unicode CLDR's annotations.json, or an
    /// Android emoji dictionary. If it is repeated, earlier files prevail
    #[arg(long, value_name = "FILE")]
    pub emoji: Vec<PathBuf>,
}

impl Modelling {
    /// Fails if a number was given that none of `methods` takes.
    pub fn check(&self, methods: &[Smoothing]) -> Result<(), Conflict> {
        let flags: [(_, _, &[_]); 4] = [
            ("--k", self.k.is_some(), &[Smoothing::AddK]),
            ("--discount", self.discount.is_some(), &[Smoothing::Absolute, Smoothing::KneserNey]),
            ("--weights", self.weights.is_some(), &[Smoothing::Interpolated]),
            ("--backoff-factor", self.backoff_factor.is_some(), &[Smoothing::StupidBackoff]),
        ];
        for (flag, is_given, takers) in flags {
            if is_given && !takers.iter().any(|taker| methods.contains(taker)) {
                let names: Vec<_> = takers.iter().map(|taker| taker.name()).collect();
                return Err(Conflict(format!("{flag} needs --smoothing {}", names.join(" or "))));
            }
        }
        Ok(())
    }
}

impl Mix {
    /// Fails unless the weights match the models.
    pub fn check(&self) -> Result<(), Conflict> {
        if self.weights.as_ref().is_some_and(|weights| weights.len() != self.models.len()) {
            let models = self.models.len();
            return Err(Conflict(format!("--weights needs {models} numbers, one for each model")));
        }
        Ok(())
    }
}

fn smoothing() -> impl TypedValueParser<Value = Smoothing> {
    let names = Smoothing::ALL.iter().map(|method| method.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

fn order() -> RangedI64ValueParser<u8> {
    value_parser!(u8).range(1..=MAX_ORDER as i64)
}

fn weight(text: &str) -> Result<f64, &'static str> {
    let is_weight = |number: &f64| number.is_finite() && *number >= 0.0;
    text.trim().parse().ok().filter(is_weight).ok_or("expected a number that is not negative")
}

fn positive(text: &str) -> Result<f64, &'static str> {
    weight(text).ok().filter(|&number| number > 0.0).ok_or("expected a number above 0")
}

fn fraction(text: &str) -> Result<f64, &'static str> {
    positive(text).ok().filter(|&number| number <= 1.0).ok_or("expected above 0 and at most 1")
}
