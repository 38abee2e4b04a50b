//! The flags of the commands that use a keyboard.

use std::path::PathBuf;

use clap::{Args, ValueEnum, value_parser};
use tebak::keyboard::Autocorrect;

use crate::flags::form::TextForm;
use crate::flags::size;

#[derive(Args)]
pub struct Setup {
    /// A model file, or a name that `tebak models` lists, such as `en`, `id` or `de`. Repeat it for up
    /// to 4 languages
    #[arg(short, long = "model", value_name = "MODEL", default_value = "en")]
    pub models: Vec<PathBuf>,
    /// Where the keys are: qwerty, qwertz, azerty, spanish, swedish, danish, norwegian, icelandic,
    /// turkish, russian, ukrainian, greek, arabic, persian, hindi, hebrew, korean, phone, or a JSON file
    /// with key_width, key_height and keys, each with its letter, x and y. On `phone`, the digits 1 to 9
    /// are key presses [default: the first model's, or qwerty]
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

/// A keyboard that uses what was learnt, and learns no more.
#[derive(Args)]
pub struct Ready {
    #[command(flatten)]
    pub setup: Setup,
    /// Use what was learnt in this file
    #[arg(long, value_name = "FILE")]
    pub learnt: Option<PathBuf>,
}

#[derive(Args)]
pub struct Query {
    #[command(flatten)]
    pub keyboard: Ready,
    /// All that precedes the cursor; end it with a space for the next word. Without it, each line
    /// of standard input is a query. Put -- before a text that starts with a dash
    pub text: Option<String>,
}

#[derive(Args)]
pub struct Predict {
    #[command(flatten)]
    pub query: Query,
    /// What follows the cursor. Suggestions replace all of a word that the cursor touches, and suit
    /// the words after it
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub after: Option<String>,
    /// How many suggestions
    #[arg(short = 'k', value_name = "N", default_value_t = 3, value_parser = value_parser!(u32).range(1..))]
    pub count: u32,
    /// Offer only words that begin with what was typed
    #[arg(long)]
    pub no_correct: bool,
    /// Offer no emoji. By default they may take the last third of the list
    #[arg(long)]
    pub no_emoji: bool,
    /// Which suggestion is safe for a space to apply
    #[arg(long, value_name = "STRENGTH", default_value = "normal")]
    pub autocorrect: Strength,
    /// Print a JSON list for each query, with what each suggestion replaces, its kind, and whether
    /// it is safe to apply on a space
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Correct {
    #[command(flatten)]
    pub keyboard: Ready,
    /// Without it, each line of standard input is corrected
    pub text: Option<String>,
}

#[derive(Args)]
pub struct Swipe {
    #[command(flatten)]
    pub keyboard: Ready,
    /// How many words, up to 16
    #[arg(short = 'k', value_name = "N", default_value_t = 3, value_parser = value_parser!(u32).range(1..))]
    pub count: u32,
    /// The finger still moves, so each word may go on beyond its trace
    #[arg(long)]
    pub moving: bool,
    /// Print a JSON list for each swipe, which also says whether a space goes before its word
    #[arg(long)]
    pub json: bool,
    /// A line for each swipe, such as {"before": "thank", "points": [[550, 50, 0], [850, 50, 180],
    /// [650, 50, 330]]}. A point is x, y and perhaps milliseconds; built-in keys are 100 by 100
    /// [default: standard input]
    pub file: Option<PathBuf>,
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub keyboard: Ready,
    /// How many corrections for each word, up to 16
    #[arg(short = 'k', value_name = "N", default_value_t = 3)]
    pub count: u32,
    /// The text [default: standard input]
    pub file: Option<PathBuf>,
}

#[derive(Args)]
pub struct Letters {
    #[command(flatten)]
    pub query: Query,
    /// How many letters [default: all]
    #[arg(short = 'k', value_name = "N", value_parser = value_parser!(u32).range(1..))]
    pub count: Option<u32>,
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
    /// Offer no emoji
    #[arg(long)]
    pub no_emoji: bool,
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
    /// Add a word or a phrase to the user's dictionary, where it never fades
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    pub add: Vec<String>,
    /// What to type for it: one for each --add, in the same order, or several for one
    #[arg(long, value_name = "TEXT", requires = "add", allow_hyphen_values = true)]
    pub shortcut: Vec<String>,
    /// Take a word or a phrase out of the dictionary
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    pub remove: Vec<String>,
    /// Add the entries of a dictionary that Gboard exported, or of a file with one on each line
    #[arg(long, value_name = "FILE")]
    pub import: Option<PathBuf>,
    /// Write the dictionary in Gboard's form: zipped if the name ends in .zip, and printed if it is -
    #[arg(long, value_name = "FILE")]
    pub export: Option<PathBuf>,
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
