//! Numbers for words, until the vocabulary is complete and can be sorted.

use foldhash::fast::RandomState;
use indexmap::IndexSet;

use super::Error;
use crate::ngram::WordId;
use crate::text::vocabulary::MAX_WORDS;

/// Spellings, numbered in the order of their first use, after the markers.
#[derive(Clone, Debug)]
pub(crate) struct WordNumbers(IndexSet<String, RandomState>);

impl Default for WordNumbers {
    fn default() -> Self {
        Self(WordId::MARKER_SPELLINGS.into_iter().map(String::from).collect())
    }
}

impl WordNumbers {
    pub fn get(&self, spelling: &str) -> Option<u32> {
        self.0.get_index_of(spelling).map(|number| number as u32)
    }

    pub fn get_or_add(&mut self, spelling: &str) -> Result<u32, Error> {
        match self.get(spelling) {
            Some(number) => Ok(number),
            None if self.0.len() >= (MAX_WORDS + WordId::MARKERS) as usize => {
                Err(Error::TooManyWords)
            }
            None => Ok(self.0.insert_full(spelling.to_owned()).0 as u32),
        }
    }

    pub fn spelling(&self, number: u32) -> &str {
        &self.0[number as usize]
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// By number.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &String> + Clone {
        self.0.iter()
    }

    pub fn into_vec(self) -> Vec<String> {
        self.0.into_iter().collect()
    }
}
