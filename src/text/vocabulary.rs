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
const FIRST_DROP: u8 = DROP + 1;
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
        let spelling = spelling.as_bytes();
        let order = |word: &[u8]| fold::cmp_bytes(word, spelling).then_with(|| word.cmp(spelling));
        let (index, found) = self.lower_bound(&order);
        found.then_some(index)
    }

    /// The index of the first word that differs from `spelling` at most in case and accents.
    pub fn find_folded(&self, spelling: &str) -> Option<u32> {
        let (index, found) = self.lower_bound(&|word| fold::cmp_bytes(word, spelling.as_bytes()));
        found.then_some(index)
    }

    /// The words that begin with `prefix`, whatever their case and accents.
    pub fn starting_with(&self, prefix: &str) -> Range<u32> {
        if prefix.is_empty() {
            return 0..self.len;
        }
        let order = |word: &[u8]| fold::cmp_start_bytes(word, prefix.as_bytes());
        let (start, found) = self.lower_bound(&order);
        if !found {
            return start..start;
        }
        start..self.lower_bound(&|word| order(word).then(Ordering::Less)).0
    }

    /// The index of the first word that `order` does not put below the target, and whether it
    /// equals the target.
    fn lower_bound(&self, order: &dyn Fn(&[u8]) -> Ordering) -> (u32, bool) {
        let mut words = Words::new(self);
        let (mut bucket, mut buckets) = (0, self.len.div_ceil(BUCKET));
        while buckets > 1 {
            let half = buckets / 2;
            words.seek((bucket + half) * BUCKET);
            if words.advance().is_some_and(|()| order(words.bytes()).is_lt()) {
                bucket += half;
            }
            buckets -= half;
        }
        words.seek(bucket * BUCKET);
        // The answer is in this bucket, or it is the first word of the next.
        for _ in 0..=BUCKET {
            match words.advance().map(|()| (words.last_index(), order(words.bytes()))) {
                Some((_, Ordering::Less)) => {}
                Some((index, order)) => return (index, order.is_eq()),
                None => break,
            }
        }
        (words.index, false)
    }

    /// Where a phrase starts and ends.
    fn phrase(&self, code: u8) -> Option<(usize, usize)> {
        let [start, end] = self.phrase_starts.get(code.into()..)?.first_chunk()?;
        Some((u16::from_le_bytes(*start).into(), u16::from_le_bytes(*end).into()))
    }
}

/// Decodes words in order, into one buffer.
#[derive(Clone)]
pub(crate) struct Words<'a> {
    vocabulary: &'a Vocabulary<'a>,
    /// Of the next word.
    index: u32,
    codes: &'a [u8],
    capitalised: bool,
    len: u8,
    /// How many bytes the last word has in common with the one before.
    kept: u8,
    /// One byte longer than a word, so that `len` always indexes it.
    buffer: [u8; MAX_WORD_LEN + 1],
}

impl<'a> Words<'a> {
    fn new(vocabulary: &'a Vocabulary<'a>) -> Self {
        let buffer = [0; MAX_WORD_LEN + 1];
        Self { vocabulary, index: 0, codes: &[], capitalised: false, len: 0, kept: 0, buffer }
    }

    fn seek(&mut self, index: u32) {
        self.index = index - index % BUCKET;
        for _ in 0..index % BUCKET {
            self.advance();
        }
    }

    /// The next word and its index.
    pub fn next(&mut self) -> Option<(u32, &str)> {
        self.advance()?;
        self.last()
    }

    /// The word that was decoded last, and its index.
    pub fn last(&self) -> Option<(u32, &str)> {
        let index = Some(self.last_index()).filter(|&index| index < self.vocabulary.len)?;
        Some((index, str::from_utf8(self.bytes()).ok()?))
    }

    /// After the last word, this is the number of words.
    pub fn last_index(&self) -> u32 {
        self.index.wrapping_sub(1).min(self.vocabulary.len)
    }

    fn bytes(&self) -> &[u8] {
        self.buffer.get(..self.len.into()).unwrap_or_default()
    }

    /// Decodes the next word, and goes on until one is not below some target. For a word that is,
    /// `is_below` says how many of its bytes show that; of ASCII, it reads at most `target_len`.
    #[inline]
    pub fn skip_while(&mut self, target_len: usize, is_below: impl Fn(&[u8]) -> Option<usize>) {
        // The target is usually near, so the steps double before they halve.
        let own = self.last_index() / BUCKET;
        let (mut low, mut high, mut step) = (own, self.vocabulary.len.div_ceil(BUCKET), 1);
        while target_len > 0 && low + 1 < high {
            let probe = low + step.min((high - low) / 2);
            if self.head_is_below(probe, target_len, &is_below) {
                (low, step) = (probe, step * 2);
            } else {
                high = probe;
            }
        }
        if low > own {
            self.index = low * BUCKET;
        }
        // The answer is in this bucket, or it is the head of the next.
        let mut telling = usize::MAX;
        for _ in 0..=BUCKET {
            if self.advance().is_none() {
                break;
            }
            if usize::from(self.kept) < telling {
                let Some(bytes) = is_below(self.bytes()) else { return };
                telling = bytes;
            }
        }
        self.index = self.vocabulary.len + 1;
    }

    /// Asks about the first word of a bucket, of which no more is decoded than is needed.
    #[inline]
    fn head_is_below(
        &self,
        bucket: u32,
        target_len: usize,
        is_below: impl Fn(&[u8]) -> Option<usize>,
    ) -> bool {
        let vocabulary = self.vocabulary;
        let (mut head, mut len) = ([0; 40], 0);
        let codes = vocabulary.stream.get(vocabulary.bucket_starts.get(bucket) as usize..);
        for &code in codes.unwrap_or_default().iter().take(head.len()) {
            let Some((start, end)) = vocabulary.phrase(code) else { break };
            let Some((from, to)) = vocabulary.phrases.get(start..).zip(head.get_mut(len..)) else {
                break;
            };
            copy(from, to, end.wrapping_sub(start));
            len = len.wrapping_add(end.wrapping_sub(start));
            match head.get(..len) {
                Some([word @ .., END | END_CAPITALISED]) => return is_below(word).is_some(),
                Some(start) if len >= target_len && start.is_ascii() => {
                    return is_below(start).is_some();
                }
                _ => {}
            }
        }
        let mut whole = vocabulary.words_from(bucket * BUCKET);
        whole.advance().and_then(|()| is_below(whole.bytes())).is_some()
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
        self.kept = self.len;
        if self.capitalised {
            self.buffer[0].make_ascii_lowercase();
        }
        // A phrase is any drops, then bytes, then perhaps an end.
        let (mut codes, mut len) = (self.codes, self.len);
        for _ in 0..MAX_COMMANDS {
            let (mut start, end) = vocabulary.phrase(*codes.split_off_first()?)?;
            while let Some(&drop @ FIRST_DROP..END_CAPITALISED) = vocabulary.phrases.get(start)
                && start < end
                && len > 0
            {
                len = len.saturating_sub(drop - DROP);
                (start, self.kept) = (start + 1, len);
            }
            let last = *vocabulary.phrases.get(end.wrapping_sub(1))?;
            let count = end.wrapping_sub(start).wrapping_sub((last >= END_CAPITALISED).into());
            copy(vocabulary.phrases.get(start..)?, self.buffer.get_mut(len.into()..)?, count);
            len = len.wrapping_add(count as u8);
            if last >= END_CAPITALISED {
                (self.codes, self.len, self.capitalised) = (codes, len, last == END_CAPITALISED);
                if self.capitalised {
                    self.buffer[0].make_ascii_uppercase();
                }
                return Some(());
            }
        }
        None
    }
}

/// Copies `count` bytes, or more where one load and one store are quicker than a loop.
#[inline(always)]
fn copy(from: &[u8], to: &mut [u8], count: usize) {
    match (from.first_chunk::<8>(), to.first_chunk_mut()) {
        (Some(from), Some(to)) if cfg!(target_pointer_width = "64") && count <= 8 => *to = *from,
        _ => to.iter_mut().zip(from).take(count).for_each(|(to, from)| *to = *from),
    }
}
