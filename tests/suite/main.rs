//! The tests that need no large corpus, as one program so that it links once.

mod arpa;
mod blobs;
mod cli;
mod folder;
mod hmm_cli;
mod hmm_examples;
mod hmm_files;
mod hmm_training;
mod pruning;
mod reference;
mod scoring;
mod suggestions;
mod support;
mod tagger;
mod tagger_cli;
mod text_files;
mod tokenizer;
mod training;
mod vocabulary;
