//! The list of commands. Each family keeps its own flags.

use clap::{Parser, Subcommand};
use tebak::formats::Encoding;

use crate::{any_model, flags, hmm, keyboard, ngram, tagger};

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
    /// Turn swipes, as lines of JSON, into words
    Swipe(keyboard::args::Swipe),
    /// List the misspelt words of a text, with their corrections
    Check(keyboard::args::Check),
    /// Print the probabilities of the next letter
    Letters(keyboard::args::Letters),
    /// Say whether Shift should be on, off or locked
    Shift(keyboard::args::Query),
    /// Write in the terminal, with a live strip of suggestions
    Type(keyboard::args::Type),
    /// List or change what a keyboard has learnt, and the user's dictionary
    Learnt(keyboard::args::Learnt),
    /// Print each line's log10 probability
    Score(ngram::args::Score),
    /// Measure perplexity and keystroke savings on a text, or a tagger's accuracy
    Eval(flags::Eval),
    /// Make a model from text, or from counts
    Train(ngram::args::Train),
    /// Make a model from an ARPA file, a word list, or a hidden Markov model's JSON
    Compile(ngram::args::Compile),
    /// Interpolate models into one
    Mix(ngram::args::Mix),
    /// Train several smoothing methods on one corpus, and measure them
    Compare(ngram::args::Compare),
    /// Count n-grams, in a form that adds up across shards
    Count(ngram::args::Count),
    /// Write a model as ARPA, JSON, a drawing or a C array
    Export(any_model::args::Export),
    /// Verify a model and say what it holds
    Inspect(any_model::args::Inspect),
    /// List the bundled models, and the language packs that are found
    Models,
    /// Tag words with their parts of speech, or other labels
    Tag(tagger::args::Tag),
    /// Train a tagger
    #[command(subcommand)]
    Tagger(tagger::args::Command),
    /// Score, decode, sample and train hidden Markov models
    #[command(subcommand)]
    Hmm(hmm::args::Command),
}
