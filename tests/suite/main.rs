//! The tests that need no large corpus, as one program so that it links once.

mod arpa;
mod blobs;
mod cli;
mod counting;
mod folder;
mod hmm_cli;
mod hmm_examples;
mod hmm_files;
mod hmm_training;
mod mixing;
mod pruning;
mod reference;
mod scoring;
mod smoothing;
mod suggestions;
mod support;
mod tagger;
mod tagger_cli;
mod text_files;
mod textbook;
mod tokenizer;
mod toolkit_cli;
mod training;
mod vocabulary;
mod word_choice;
mod word_lists;
