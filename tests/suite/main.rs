//! The tests that need no large corpus, as one program so that it links once.

mod arpa;
mod blobs;
#[cfg(feature = "cli")]
mod commands;
mod correction;
mod counting;
mod damage;
mod decoding;
mod dictionary;
mod editing;
mod emoji;
mod hmm_examples;
mod hmm_files;
mod hmm_training;
mod languages;
mod learning;
mod mixing;
#[cfg(feature = "cli")]
mod packs;
mod pruning;
mod reference;
mod scoring;
mod smoothing;
mod suggestions;
mod support;
mod swipes;
mod tagger;
mod targets;
mod text_files;
mod textbook;
mod tokenizer;
mod training;
mod vocabulary;
mod word_choice;
mod word_index;
mod word_lists;
