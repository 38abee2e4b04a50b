//! The tests that run the `tebak` command.

mod folder;
mod frozen;
mod hmm;
mod ngram;
mod one_call;
mod parallel;
#[cfg(target_os = "linux")]
mod safety;
mod saved_forms;
mod tagger;
mod toolkit;
