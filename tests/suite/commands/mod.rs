//! The tests that run the `tebak` command.

mod folder;
mod hmm;
mod ngram;
mod tagger;
mod toolkit;
