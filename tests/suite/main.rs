//! The tests that need no large corpus, as one program so that it links once.

mod arpa;
mod blobs;
mod cli;
mod pruning;
mod reference;
mod scoring;
mod suggestions;
mod support;
mod text_files;
mod tokenizer;
mod training;
mod vocabulary;
