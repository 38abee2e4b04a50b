//! From the flags that several commands share to a corpus and options.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use tebak::formats::{Content, corpus, counts, emoji, word_list};
use tebak::text::Tokenizer;
use tebak::train::{Corpus, PackOptions, Progress, TrainOptions};

use super::args::{Modelling, Packing, Reading};
use crate::flags::form::TextReading;
use crate::io::input::{Input, named};
use crate::io::progress::Terminal;

impl Reading {
    /// The files that were named, and those in the folders that were.
    pub fn paths(&self) -> Result<Vec<PathBuf>> {
        let mut paths = Vec::new();
        for path in &self.files {
            if !path.is_dir() {
                paths.push(path.clone());
                continue;
            }
            let name = path.display();
            if !self.counts && !path.join("1gms").is_dir() {
                bail!("{name}: is a folder; name its files, or pass --counts if it holds counts");
            }
            let files = counts::files_in(path).with_context(|| name.to_string())?;
            if files.is_empty() {
                bail!("{name}: has no count files");
            }
            paths.extend(files);
        }
        Ok(paths)
    }

    pub fn corpus(&self, inputs: &[Input], terminal: &Terminal) -> Result<Corpus> {
        let mut tokenizer = match (self.pretokenized, self.characters) {
            (true, _) => Tokenizer::PRETOKENIZED,
            (_, true) => Tokenizer::CHARACTERS,
            _ => Tokenizer::PROSE,
        };
        tokenizer.lowercase = self.lowercase;
        tokenizer.skip_numbers = self.no_numbers;
        tokenizer.skip_punctuation = self.no_punctuation;

        let mut corpus = Corpus::with_memory(tokenizer, self.memory);
        words(self.drop_words.as_deref())?.iter().for_each(|word| corpus.drop_word(word));
        let reading = self.text();
        for input in inputs {
            terminal.warn_about(Some(input.name()));
            let mut lines = input.lines(Some(terminal))?;
            if self.counts || self.files.iter().any(|path| path.is_dir()) {
                counts::read(lines, &mut corpus, terminal)?;
                continue;
            }
            let content = lines.content()?;
            let mut passages = corpus::Reader::new(lines.of_form(reading.form), &reading.options)?;
            if passages.is_plain() && reading.form.is_none() {
                self.doubt_about(content).inspect(|doubt| terminal.warn(doubt));
            }
            while let Some(passage) = passages.next_passage()? {
                corpus.add_text(passage).with_context(|| input.name())?;
            }
        }
        terminal.warn_about(None);
        Ok(corpus)
    }

    pub fn text(&self) -> TextReading {
        self.form.reading(self.wrapped, self.pretokenized)
    }

    fn doubt_about(&self, content: Content) -> Option<&'static str> {
        match content {
            Content::Counts => Some("read as text; if these are counts, pass --counts"),
            Content::Arpa | Content::Combined => {
                Some("read as text; this kind of file is for `tebak compile`")
            }
            Content::Wrapped if !self.wrapped && !self.pretokenized => {
                Some("the lines seem to break in mid-sentence; if so, pass --wrapped")
            }
            _ => None,
        }
    }
}

impl Modelling {
    pub fn inputs(&self) -> impl Iterator<Item = Input<'_>> {
        named([&self.dev]).chain(self.packing.inputs())
    }

    pub fn options(&self, reading: &Reading) -> Result<TrainOptions> {
        let mut options = TrainOptions::default();
        options.order = self.order.map(usize::from);
        options.k = self.k;
        options.discount = self.discount;
        options.weights = self.weights.clone();
        options.backoff_factor = self.backoff_factor;
        options.dev =
            self.dev.as_deref().map(|path| text(path, &reading.text().held_out())).transpose()?;
        options.max_words = self.vocab_size.map(|words| words as usize);
        options.min_count = self.min_count;
        options.pack = self.packing.options()?;
        Ok(options)
    }
}

impl Packing {
    pub fn inputs(&self) -> impl Iterator<Item = Input<'_>> {
        let emoji = self.emoji.iter().map(|path| Input::new(Some(path)));
        named([&self.keep_words, &self.never_suggest, &self.offensive_words]).chain(emoji)
    }

    pub fn options(&self) -> Result<PackOptions> {
        let mut options = PackOptions::default();
        options.bits = self.bits;
        options.fast = self.fast;
        options.max_size = self.max_size;
        options.language = self.language.clone();
        options.keep_words = words(self.keep_words.as_deref())?;
        options.hidden_words = words(self.never_suggest.as_deref())?;
        options.offensive_words = words(self.offensive_words.as_deref())?;
        for path in &self.emoji {
            emoji::read(Input::new(Some(path)).lines(None)?, &mut options.emoji)?;
        }
        Ok(options)
    }
}

/// The whole of a held-out text, a passage to a line.
pub fn text(path: &Path, reading: &TextReading) -> Result<String> {
    let lines = Input::new(Some(path)).lines(None)?.of_form(reading.form);
    lines.hold_in_memory();
    let mut passages = corpus::Reader::new(lines, &reading.options)?;
    let mut text = String::new();
    while let Some(passage) = passages.next_passage()? {
        text.extend([passage, "\n"]);
    }
    if text.trim().is_empty() {
        bail!("{}: the text has no words", path.display());
    }
    Ok(text)
}

fn words(path: Option<&Path>) -> Result<Vec<String>> {
    path.map_or(Ok(Vec::new()), |path| Ok(word_list::words(Input::new(Some(path)).lines(None)?)?))
}
