//! Sorted, compressed spellings.
//!
//! Words are in the order of their folded spelling, so those with one prefix are neighbours. Each
//! is stored as commands that edit the word before it, starting afresh in every bucket, and a
//! byte of the stream stands for a phrase of several commands.

use core::cmp::Ordering;
use core::ops::Range;

use super::{MAX_WORD_LEN, fold};
use crate::blob::container::Tag;
use crate::blob::{Error, Packed, Reader};

pub(crate) const TAG: Tag = *b"VOCB";
pub(crate) const MAX_WORDS: u32 = 1 << 24;
pub(crate) const BUCKET: u32 = 16;

// The commands are bytes that UTF-8 never uses. Any other byte is appended to the word.
/// `DROP + n` removes the last `n` bytes, for `n` from 1 to `MAX_DROP`.
pub(crate) const DROP: u8 = 0xF4;
pub(crate) const MAX_DROP: u8 = 9;
/// Ends a word whose first letter is an ASCII capital. It is stored small, like its neighbours'.
pub(crate) const END_CAPITALISED: u8 = 0xFE;
pub(crate) const END: u8 = 0xFF;
/// No word takes more commands: drops of the longest word, then another's bytes, then its end.
const MAX_COMMANDS: usize = MAX_WORD_LEN.div_ceil(MAX_DROP as usize) + MAX_WORD_LEN + 1;

#[derive(Clone, Copy, Default)]
pub(crate) struct Vocabulary<'a> {
    len: u32,
    phrase_starts: &'a [[u8; 2]],
    phrases: &'a [u8],
    bucket_starts: Packed<'a>,
    stream: &'a [u8],
}

impl<'a> Vocabulary<'a> {
    pub fn parse(mut section: Reader<'a>) -> Result<Self, Error> {
        let len = section.u32("word count")?;
        if len > MAX_WORDS {
            return Err(Error::Malformed("word count"));
        }
        let phrase_count = u32::from(section.u16("phrase count")?);
        let phrase_starts = section.records(phrase_count + 1, "phrase count")?;
        let phrases_len = phrase_starts.last().map_or(0, |end| u16::from_le_bytes(*end));
        Ok(Self {
            len,
            phrase_starts,
            phrases: section.bytes(phrases_len.into(), "phrases")?,
            bucket_starts: section.packed(len.div_ceil(BUCKET), "word buckets")?,
            stream: section.rest(),
        })
    }

    pub fn len(&self) -> u32 {
        self.len
    }

    /// A cursor whose next word is the one at `index`.
    pub fn words_from(&self, index: u32) -> Words<'_> {
        let mut words = Words::new(self);
        words.seek(index);
        words
    }

    /// The index of the word that is spelt exactly so.
    pub fn find(&self, spelling: &str) -> Option<u32> {
        let order = |word: &str| fold::cmp(word, spelling).then_with(|| word.cmp(spelling));
        let (index, found) = self.lower_bound(&order);
        found.then_some(index)
    }

    /// The index of the first word that differs from `spelling` at most in case and accents.
    pub fn find_folded(&self, spelling: &str) -> Option<u32> {
        let (index, found) = self.lower_bound(&|word| fold::cmp(word, spelling));
        found.then_some(index)
    }

    /// The words that begin with `prefix`, whatever their case and accents.
    pub fn starting_with(&self, prefix: &str) -> Range<u32> {
        if prefix.is_empty() {
            return 0..self.len;
        }
        let (start, found) = self.lower_bound(&|word| fold::cmp_start(word, prefix));
        if !found {
            return start..start;
        }
        start..self.lower_bound(&|word| fold::cmp_start(word, prefix).then(Ordering::Less)).0
    }

    /// The index of the first word that `order` does not put below the target, and whether it
    /// equals the target.
    fn lower_bound(&self, order: &dyn Fn(&str) -> Ordering) -> (u32, bool) {
        let mut words = Words::new(self);
        let (mut bucket, mut buckets) = (0, self.len.div_ceil(BUCKET));
        while buckets > 1 {
            let half = buckets / 2;
            words.seek((bucket + half) * BUCKET);
            if words.next().is_some_and(|(_, word)| order(word).is_lt()) {
                bucket += half;
            }
            buckets -= half;
        }
        words.seek(bucket * BUCKET);
        // The answer is in this bucket, or it is the first word of the next.
        for _ in 0..=BUCKET {
            match words.next().map(|(index, word)| (index, order(word))) {
                Some((_, Ordering::Less)) => {}
                Some((index, order)) => return (index, order.is_eq()),
                None => break,
            }
        }
        (words.index, false)
    }

    fn phrase(&self, code: u8) -> Option<&'a [u8]> {
        let [start, end] = self.phrase_starts.get(code.into()..)?.first_chunk()?;
        self.phrases.get(u16::from_le_bytes(*start).into()..u16::from_le_bytes(*end).into())
    }
}

/// Decodes words in order, into one buffer.
pub(crate) struct Words<'a> {
    vocabulary: &'a Vocabulary<'a>,
    /// Of the next word.
    index: u32,
    codes: &'a [u8],
    capitalised: bool,
    len: u8,
    /// One byte longer than a word, so that `len` always indexes it.
    buffer: [u8; MAX_WORD_LEN + 1],
}

impl<'a> Words<'a> {
    fn new(vocabulary: &'a Vocabulary<'a>) -> Self {
        let buffer = [0; MAX_WORD_LEN + 1];
        Self { vocabulary, index: 0, codes: &[], capitalised: false, len: 0, buffer }
    }

    fn seek(&mut self, index: u32) {
        self.index = index - index % BUCKET;
        for _ in 0..index % BUCKET {
            self.advance();
        }
    }

    /// The next word and its index.
    pub fn next(&mut self) -> Option<(u32, &str)> {
        let index = self.index;
        self.advance()?;
        Some((index, str::from_utf8(self.buffer.get(..self.len.into())?).ok()?))
    }

    fn advance(&mut self) -> Option<()> {
        let vocabulary = self.vocabulary;
        if self.index >= vocabulary.len {
            return None;
        }
        if self.index.is_multiple_of(BUCKET) {
            let start = vocabulary.bucket_starts.get(self.index / BUCKET);
            self.codes = vocabulary.stream.get(start as usize..).unwrap_or_default();
            self.len = 0;
        }
        self.index += 1;
        if self.capitalised {
            self.buffer[0].make_ascii_lowercase();
        }
        let mut commands_left = MAX_COMMANDS;
        loop {
            let phrase = vocabulary.phrase(*self.codes.split_off_first()?)?;
            commands_left = commands_left.checked_sub(phrase.len().max(1))?;
            for &command in phrase {
                if command <= DROP {
                    *self.buffer.get_mut(usize::from(self.len))? = command;
                    self.len = self.len.wrapping_add(1);
                } else if !matches!(command, END | END_CAPITALISED) {
                    self.len = self.len.wrapping_sub(command - DROP);
                } else {
                    self.capitalised = command == END_CAPITALISED;
                    if self.capitalised {
                        self.buffer[0].make_ascii_uppercase();
                    }
                    return Some(());
                }
            }
        }
    }
}
