//! The commands for hidden Markov models, and their flags.

use std::path::PathBuf;

use clap::{Args, Subcommand, value_parser};
use tebak::formats::Form;
use tebak::formats::sequences::{Columns, Steps, Wanted};
use tebak::hmm::MAX_STATES;

use crate::flags::form;

#[derive(Subcommand)]
pub enum Command {
    /// Print each sequence's natural log likelihood
    Score(Query),
    /// Print each sequence's likeliest path of states
    Decode(Decode),
    /// Print the probability of each state at each step
    Posteriors(Query),
    /// Print which of several models makes each sequence likeliest
    Classify(Classify),
    /// Draw sequences from a model
    Sample(Sample),
    /// Make a model from sequences
    Train(Train),
}

#[derive(Args)]
pub struct Query {
    /// A model: a blob, or JSON
    #[arg(short, long)]
    pub model: PathBuf,
    #[command(flatten)]
    pub sequences: Sequences,
}

#[derive(Args)]
pub struct Sequences {
    /// A table with a row a step, FASTA, or one sequence a line, of symbols or of vectors such as
    /// 1.5,-2; standard input by default
    pub file: Option<PathBuf>,
    /// Print one JSON object a line
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Reading {
    /// What the file is, if that is not to be guessed
    #[arg(long, value_name = "FORM", value_parser = form::among(&[Form::SEQUENCES]))]
    pub input_format: Option<Form>,
    /// The columns of a table that are observed, between commas, by name or by number from 1
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    pub columns: Vec<String>,
    /// The column with each step's state
    #[arg(long, value_name = "COLUMN")]
    pub label_column: Option<String>,
    /// The column that says which sequence a row belongs to; or several, between commas
    #[arg(long, value_name = "COLUMN", value_delimiter = ',')]
    pub sequence_column: Vec<String>,
    /// The column of times, which is left out; the rows are taken in their order
    #[arg(long, value_name = "COLUMN")]
    pub time_column: Option<String>,
}

impl Reading {
    pub fn wanted(&self, steps: Steps, labelled: bool) -> Wanted {
        let columns = Columns {
            observed: self.columns.clone(),
            label: self.label_column.clone(),
            sequence: self.sequence_column.clone(),
            time: self.time_column.clone(),
        };
        Wanted { steps, labelled, columns }
    }
}

#[derive(Args)]
pub struct Decode {
    #[command(flatten)]
    pub query: Query,
    /// Print the N likeliest paths
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=1 << 20))]
    pub best: Option<u32>,
    /// Take the likeliest state of each step on its own; ln_prob is then the sequence's
    #[arg(long, conflicts_with = "best")]
    pub posterior: bool,
}

#[derive(Args)]
pub struct Classify {
    /// A model: a blob, or JSON. Give this flag once for each
    #[arg(short, long = "model", value_name = "MODEL", required = true)]
    pub models: Vec<PathBuf>,
    #[command(flatten)]
    pub sequences: Sequences,
}

#[derive(Args)]
pub struct Sample {
    /// A model: a blob, or JSON
    #[arg(short, long)]
    pub model: PathBuf,
    /// How many sequences
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub count: u64,
    /// The length of each, unless the model ends it sooner
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = value_parser!(u32).range(..=100_000_000))]
    pub steps: u32,
    /// The same seed gives the same sequences
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// Print each step as observation/state
    #[arg(long)]
    pub labelled: bool,
}

#[derive(Args)]
pub struct Train {
    /// A table with a row a step, FASTA, or one sequence a line; standard input by default. Without
    /// --init, --states or --chain, each step is labelled: in a column, or as observation/state
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The model file to write: JSON if its name ends in .json, else a blob
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// Train on from this model, whose forbidden transitions stay so
    #[arg(long, value_name = "MODEL", conflicts_with_all = ["states", "chain", "mixtures", "left_to_right", "ends", "restarts", "seed"])]
    pub init: Option<PathBuf>,
    /// Train this many hidden states from a random start
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=MAX_STATES as i64))]
    pub states: Option<u16>,
    /// Train a visible Markov chain: the steps are the states
    #[arg(long, conflicts_with_all = ["states", "mixtures", "left_to_right"])]
    pub chain: bool,
    /// Also learn from this file of unlabelled sequences, starting from the labelled ones
    #[arg(long, value_name = "FILE", conflicts_with_all = ["init", "states", "chain"])]
    pub unlabelled: Vec<PathBuf>,
    /// The steps are vectors, and each state has this many Gaussians
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub mixtures: Option<u16>,
    /// Start in the first state, and let each state lead only to itself and the next
    #[arg(long)]
    pub left_to_right: bool,
    /// Learn how likely each state is to end a sequence
    #[arg(long)]
    pub ends: bool,
    /// The most iterations of Baum-Welch
    #[arg(long, value_name = "N", default_value_t = 100)]
    pub iterations: usize,
    /// Stop when an iteration gains less than this share of the log likelihood
    #[arg(long, value_name = "SHARE", default_value = "1e-7", value_parser = amount)]
    pub tolerance: f64,
    /// Add this to every count that is not forbidden: a Dirichlet prior
    #[arg(long, value_name = "K", default_value_t = 0.0, value_parser = amount)]
    pub add_k: f64,
    /// Let each Gaussian also see this many vectors that are spread as all the data is
    #[arg(long, value_name = "COUNT", default_value_t = 0.0, value_parser = amount)]
    pub gaussian_prior: f64,
    /// Keep each variance above this share of the data's
    #[arg(long, value_name = "SHARE", default_value = "1e-6", value_parser = amount)]
    pub variance_floor: f64,
    /// Try this many random starts, and keep the best
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u16).range(1..))]
    pub restarts: u16,
    /// The same seed gives the same model
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    #[command(flatten)]
    pub reading: Reading,
}

fn amount(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|number| (0.0..=1e12).contains(number));
    number.ok_or("expected a number from 0 to 1e12")
}
