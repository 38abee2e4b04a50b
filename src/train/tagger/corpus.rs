//! Tagged sentences, and their counts.

use std::collections::BTreeMap;

use indexmap::IndexSet;

use super::Error;
use crate::tagger::MAX_TAGS;
use crate::tagger::key::Key;
use crate::text::MAX_WORD_LEN;

/// Words with their tags.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sentence {
    /// The words.
    pub words: Vec<String>,
    /// A tag for each.
    pub tags: Vec<String>,
    /// Those words that the raw text had joined to the one before, such as the `n't` of `don't`, if
    /// the corpus tells. Training takes the common ones for [clitics](super::Trainer::clitics).
    pub clitics: Vec<String>,
}

impl Sentence {
    /// From pairs of a word and its tag.
    pub fn new(pairs: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>) -> Self {
        let (words, tags) = pairs.into_iter().map(|(word, tag)| (word.into(), tag.into())).unzip();
        Self { words, tags, clitics: Vec::new() }
    }
}

/// How often each tag was seen.
#[derive(Clone, Debug, Default)]
pub(super) struct TagCounts(pub BTreeMap<u16, u32>);

impl TagCounts {
    pub fn add(&mut self, tag: u16) {
        *self.0.entry(tag).or_default() += 1;
    }

    pub fn of(&self, tag: u16) -> f64 {
        self.0.get(&tag).map_or(0.0, |&count| count.into())
    }

    pub fn total(&self) -> f64 {
        self.0.values().map(|&count| f64::from(count)).sum()
    }

    /// Of equals, the lowest.
    pub fn commonest(&self) -> u16 {
        self.0.iter().rev().max_by_key(|(_, count)| **count).map_or(0, |(&tag, _)| tag)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub word: &'a str,
    pub exact: Key,
    pub small: Key,
    pub tag: u16,
}

/// A word as it is written.
pub(super) struct Word<'a> {
    pub text: &'a str,
    pub small: Key,
    pub tags: TagCounts,
    /// How often it opened a sentence.
    pub opened: u32,
}

pub(super) struct Corpus<'a> {
    pub tags: Vec<String>,
    /// None is empty.
    pub sentences: Vec<Vec<Token<'a>>>,
    pub words: BTreeMap<Key, Word<'a>>,
}

impl<'a> Corpus<'a> {
    pub fn new(sentences: &'a [Sentence]) -> Result<Self, Error> {
        if let Some(index) = sentences.iter().position(|each| each.words.len() != each.tags.len()) {
            return Err(Error::Uneven { index });
        }
        let mut tags: IndexSet<&str> =
            sentences.iter().flat_map(|each| &each.tags).map(String::as_str).collect();
        tags.sort();
        if tags.len() > MAX_TAGS {
            return Err(Error::TooManyTags(tags.len()));
        }
        if tags.iter().any(|tag| tag.len() > MAX_WORD_LEN || tag.contains('\0')) {
            return Err(Error::BadTag);
        }
        let token = |(word, tag): (&'a String, &String)| {
            let (exact, small) = Key::of_word(word);
            Token { word, exact, small, tag: tags.get_index_of(tag.as_str()).unwrap_or(0) as u16 }
        };
        let sentences = sentences
            .iter()
            .map(|each| each.words.iter().zip(&each.tags).map(token).collect::<Vec<_>>());
        let sentences: Vec<_> = sentences.filter(|tokens| !tokens.is_empty()).collect();
        if sentences.is_empty() {
            return Err(Error::Empty);
        }

        let mut words = BTreeMap::new();
        for (position, token) in sentences.iter().flat_map(|tokens| tokens.iter().enumerate()) {
            let new = || Word {
                text: token.word,
                small: token.small,
                tags: TagCounts::default(),
                opened: 0,
            };
            let word = words.entry(token.exact).or_insert_with(new);
            word.tags.add(token.tag);
            word.opened += u32::from(position == 0);
        }
        Ok(Self { tags: tags.into_iter().map(String::from).collect(), sentences, words })
    }

    /// The tag of a sentence's boundary.
    pub fn boundary(&self) -> u16 {
        self.tags.len() as u16
    }

    pub fn usual_tag(&self, word: Key) -> Option<u16> {
        self.words.get(&word).map(|word| word.tags.commonest())
    }
}
