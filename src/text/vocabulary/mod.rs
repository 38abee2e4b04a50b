//! Sorted, compressed spellings.
//!
//! Words are in the order of their folded spelling, so those with one prefix are neighbours. They
//! are front-coded: each is stored as commands that edit the word before it, starting afresh in
//! every bucket. A byte of the stream stands for a phrase of several commands, which byte-pair
//! encoding chose.

mod search;

use super::MAX_WORD_LEN;
use crate::blob::container::Tag;
use crate::blob::{Packed, Reader};

pub(crate) const TAG: Tag = *b"VOCB";
pub(crate) const MAX_WORDS: u32 = 1 << 24;
pub(crate) const BUCKET: u32 = 16;

// The commands are bytes that UTF-8 never uses. Any other byte is appended to the word.
/// `DROP + n` removes the last `n` bytes, for `n` from 1 to `MAX_DROP`.
pub(crate) const DROP: u8 = 0xF4;
const FIRST_DROP: u8 = DROP + 1;
pub(crate) const MAX_DROP: u8 = 9;
/// Ends a word whose first letter is an ASCII capital. It is stored small, like its neighbours'.
pub(crate) const END_CAPITALISED: u8 = 0xFE;
#[cfg(feature = "std")]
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
    pub fn parse(section: &mut Reader<'a>) -> Self {
        let len = section.u32("word count");
        section.require(len <= MAX_WORDS, "word count");
        let phrase_count = u32::from(section.u16("phrases"));
        let phrase_starts = section.records(phrase_count + 1, "phrases");
        let phrases_len = phrase_starts.last().map_or(0, |end| u16::from_le_bytes(*end));
        Self {
            len,
            phrase_starts,
            phrases: section.bytes(phrases_len.into(), "phrases"),
            bucket_starts: section.packed(len.div_ceil(BUCKET), "word buckets"),
            stream: section.rest(),
        }
    }

    pub fn len(&self) -> u32 {
        self.len
    }

    /// A cursor before the first word. It is moved in place, to spare the stack its copies.
    #[inline(always)]
    pub fn words(&self) -> Words<'_> {
        let buffer = [0; MAX_WORD_LEN + 1];
        Words { vocabulary: self, index: 0, codes: &[], capital: 0, len: 0, kept: 0, buffer }
    }

    /// The codes from the start of a bucket on.
    fn bucket(&self, bucket: u32) -> &'a [u8] {
        self.stream.get(self.bucket_starts.get(bucket) as usize..).unwrap_or_default()
    }

    /// The commands that a code stands for. Of a damaged phrase there are at most 255.
    #[inline(always)]
    fn phrase(&self, code: u8) -> Option<&'a [u8]> {
        let code = usize::from(code);
        let (end, start) = (self.phrase_starts.get(code + 1)?, self.phrase_starts.get(code)?);
        let (start, len) = (usize::from(u16::from_le_bytes(*start)), end[0].wrapping_sub(start[0]));
        self.phrases.get(start..start + usize::from(len))
    }
}

/// Decodes words in order, into one buffer.
// With the buffer last, the other fields are within the reach of short instructions.
#[repr(C)]
pub(crate) struct Words<'a> {
    vocabulary: &'a Vocabulary<'a>,
    /// Of the next word. Past the end, it is one more than the number of words.
    index: u32,
    codes: &'a [u8],
    /// The bit that made the first byte a capital, or 0.
    capital: u8,
    len: u8,
    /// How many bytes the last word has in common with the one before.
    kept: u8,
    /// One byte longer than a word, so that `len` always indexes it.
    buffer: [u8; MAX_WORD_LEN + 1],
}

impl Words<'_> {
    /// Goes to the word at `index`.
    pub fn seek(&mut self, index: u32) {
        self.index = index - index % BUCKET;
        for _ in 0..index % BUCKET + 1 {
            self.advance();
        }
    }

    /// The word at the cursor; `None` past the end.
    pub fn current(&self) -> Option<&str> {
        str::from_utf8(self.current_bytes()?).ok()
    }

    /// The same, unchecked.
    #[inline(always)]
    pub fn current_bytes(&self) -> Option<&[u8]> {
        Some(self.bytes()).filter(|_| self.position() < self.vocabulary.len)
    }

    /// The index of that word; past the end, the number of words.
    #[inline(always)]
    pub fn position(&self) -> u32 {
        self.index.wrapping_sub(1).min(self.vocabulary.len)
    }

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.buffer.get(..self.len.into()).unwrap_or_default()
    }

    /// Moves on by one word, unless the words or the sound part of them have ended.
    pub fn advance(&mut self) -> bool {
        let (vocabulary, index) = (self.vocabulary, self.index);
        if index.is_multiple_of(BUCKET) {
            (self.codes, self.len) = (vocabulary.bucket(index / BUCKET), 0);
        }
        self.kept = self.len;
        // The capital is a small letter to the commands.
        self.buffer[0] ^= self.capital;
        self.capital = 0;
        self.index = vocabulary.len + 1;
        if index >= vocabulary.len {
            return false;
        }

        let mut codes = self.codes.get(..MAX_COMMANDS).unwrap_or(self.codes).iter();
        while let Some(phrase) = codes.next().and_then(|&code| vocabulary.phrase(code)) {
            if let Some(end) = self.run(phrase) {
                if end == END_CAPITALISED && self.buffer[0].is_ascii_lowercase() {
                    self.capital = b'a' ^ b'A';
                    self.buffer[0] ^= self.capital;
                }
                let used = self.codes.len().min(MAX_COMMANDS) - codes.len();
                (self.codes, self.index) = (self.codes.get(used..).unwrap_or_default(), index + 1);
                return true;
            }
        }
        false
    }

    /// Runs commands up to one that ends the word, and gives that.
    #[inline(always)]
    fn run(&mut self, commands: &[u8]) -> Option<u8> {
        for &command in commands {
            if command < FIRST_DROP {
                *self.buffer.get_mut(usize::from(self.len))? = command;
                self.len = self.len.wrapping_add(1);
            } else if command < END_CAPITALISED {
                self.len = self.len.saturating_sub(command - DROP);
                self.kept = self.len;
            } else {
                return Some(command);
            }
        }
        None
    }
}
