//! The flags of the commands that use a keyboard.

use std::path::PathBuf;

use clap::{Args, ValueEnum, value_parser};
use tebak::keyboard::Autocorrect;

use crate::flags::form::TextForm;
use crate::flags::size;

#[derive(Args)]
pub struct Setup {
    /// A model file, or a bundled one: `en` or `id`. Repeat it for up to 4 languages
    #[arg(short, long = "model", value_name = "MODEL", default_value = "en")]
    pub models: Vec<PathBuf>,
    /// Where the keys are: qwerty, qwertz, azerty, swedish, danish, norwegian, icelandic, turkish,
    /// russian, ukrainian, greek, arabic, hebrew, korean, phone, or a JSON file with key_width,
    /// key_height and keys, each with its letter, x and y. On `phone`, the
    /// digits 1 to 9 are key presses [default: the first model's, or qwerty]
    #[arg(long, value_name = "NAME|FILE")]
    pub layout: Option<PathBuf>,
    /// Offer offensive words too
    #[arg(long)]
    pub allow_offensive: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Strength {
    /// No suggestion is safe
    Off,
    /// One that is ten times as likely as all else that may have been meant
    Mild,
    /// One that is likelier
    Normal,
    /// One that is a tenth as likely
    Strong,
}

impl From<Strength> for Autocorrect {
    fn from(strength: Strength) -> Self {
        match strength {
            Strength::Off => Self::Off,
            Strength::Mild => Self::Mild,
            Strength::Normal => Self::Normal,
            Strength::Strong => Self::Strong,
        }
    }
}

#[derive(Args)]
pub struct Predict {
    #[command(flatten)]
    pub setup: Setup,
    /// Use what was learnt in this file
    #[arg(long, value_name = "FILE")]
    pub learnt: Option<PathBuf>,
    /// How many suggestions
    #[arg(short = 'k', value_name = "N", default_value_t = 3, value_parser = value_parser!(u32).range(1..))]
    pub count: u32,
    /// Offer only words that begin with what was typed
    #[arg(long)]
    pub no_correct: bool,
    /// Which suggestion is safe for a space to apply
    #[arg(long, value_name = "STRENGTH", default_value = "normal")]
    pub autocorrect: Strength,
    /// Print a JSON list for each query, with what each suggestion replaces, its kind, and whether
    /// it is safe to apply on a space
    #[arg(long)]
    pub json: bool,
    /// All that precedes the cursor; end it with a space for the next word. Without it, each line
    /// of standard input is a query. Put -- before a text that starts with a dash
    pub text: Option<String>,
}

#[derive(Args)]
pub struct Correct {
    #[command(flatten)]
    pub setup: Setup,
    /// Use what was learnt in this file
    #[arg(long, value_name = "FILE")]
    pub learnt: Option<PathBuf>,
    /// Without it, each line of standard input is corrected
    pub text: Option<String>,
}

#[derive(Args)]
pub struct Learning {
    /// The memory for what is learnt; a larger file keeps its size
    #[arg(long, value_name = "SIZE", default_value = "256KiB", value_parser = size::parse_learnt)]
    pub learnt_size: u64,
    /// The uses after which a new word is suggested and no longer corrected
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = value_parser!(u8).range(1..=127))]
    pub uses_to_learn: u8,
}

#[derive(Args)]
pub struct Type {
    #[command(flatten)]
    pub setup: Setup,
    /// Which suggestion is safe for a space to apply
    #[arg(long, value_name = "STRENGTH", default_value = "normal")]
    pub autocorrect: Strength,
    /// Keep what is learnt in this file, and start from what it holds
    #[arg(long, value_name = "FILE")]
    pub learnt: Option<PathBuf>,
    #[command(flatten)]
    pub learning: Learning,
}

#[derive(Args)]
pub struct Learnt {
    /// What a keyboard saved. Without a change to make, it is listed
    pub file: PathBuf,
    /// Learn the words of this text
    #[arg(long, value_name = "TEXT_FILE")]
    pub from: Option<PathBuf>,
    #[command(flatten)]
    pub form: TextForm,
    /// Drop what was learnt of a word
    #[arg(long, value_name = "WORD")]
    pub forget: Vec<String>,
    /// Never offer a word
    #[arg(long, value_name = "WORD")]
    pub block: Vec<String>,
    /// Lift a block
    #[arg(long, value_name = "WORD")]
    pub unblock: Vec<String>,
    #[command(flatten)]
    pub setup: Setup,
    #[command(flatten)]
    pub learning: Learning,
}
