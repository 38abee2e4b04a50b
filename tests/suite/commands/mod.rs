//! The tests that run the `tebak` command.

mod columns;
mod compressed;
mod corpora;
mod folder;
mod frozen;
mod hmm;
mod keyboard;
mod lists;
mod ngram;
mod one_call;
mod parallel;
#[cfg(target_os = "linux")]
mod safety;
mod saved_forms;
mod scripts;
mod steps;
mod tagger;
mod toolkit;
mod twins;
