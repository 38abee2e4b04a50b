//! Sorted records of any length, one after another.
//!
//! A record is its key in UTF-8, a few bytes below 0x80, and [`END`]. Nothing else holds that byte,
//! so a binary search can start anywhere and needs no index.

use core::ops::Range;

use crate::keyboard::lexicon::Lexicon;
use crate::text::fold::Letter;
use crate::text::{case, fold};

const END: u8 = 0xFF;
/// The bytes after a key have seven bits, so that none is taken for [`END`].
pub(super) const MAX_BYTE: u8 = 0x7F;
/// A pair's key is this, the first word, this again, and the second. Pairs sort before words.
pub(super) const SEPARATOR: char = ' ';
/// Parts the fields of a key of [the dictionary](super::dictionary).
pub(super) const FIELD_END: u8 = 1;
/// What one use adds to a weight.
pub(super) const USE: u16 = 64;
pub(super) const MAX_WEIGHT: u16 = (1 << 14) - 1;

/// No model knew the word when it was last used.
pub(super) const NEW: u8 = 1;
/// It has been used often enough to count as a word.
pub(super) const TRUSTED: u8 = 2;
/// A correction of it was undone. Without [`TRUSTED`], it is [pinned](WordStats::is_pinned) instead.
pub(super) const TAUGHT: u8 = 4;
pub(super) const BLOCKED: u8 = 8;
/// Its casing gives way to the next other one.
pub(super) const CASE_IN_DOUBT: u8 = 16;
/// It looked like a slip.
pub(super) const SUSPECT: u8 = 32;
/// It was used so lately that its stamp has not gone round.
pub(super) const FRESH: u8 = 64;

/// The words to one step of a stamp, which has seven bits.
const STAMP_STEP: u32 = 16;

pub(super) fn stamp(clock: u32) -> u8 {
    (clock / STAMP_STEP) as u8 & MAX_BYTE
}

/// What is known of a word. A pair has only a weight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct WordStats {
    pub(super) weight: u16,
    pub(super) uses: u8,
    pub(super) flags: u8,
    /// The [`stamp`] of its last use, if that is [`FRESH`].
    pub(super) stamp: u8,
}

impl WordStats {
    pub(super) fn has(self, flags: u8) -> bool {
        self.flags & flags != 0
    }

    /// About how many words ago it was last used, if that was lately.
    pub(super) fn age(self, clock: u32) -> Option<u32> {
        self.has(FRESH)
            .then(|| u32::from(stamp(clock).wrapping_sub(self.stamp) & MAX_BYTE) * STAMP_STEP)
    }

    pub fn was_used(self) -> bool {
        self.weight > 0
    }

    pub fn is_trusted(self) -> bool {
        self.has(TRUSTED | TAUGHT)
    }

    /// Whether it is in the user's dictionary.
    pub fn is_pinned(self) -> bool {
        self.flags & (TRUSTED | TAUGHT) == TAUGHT
    }

    pub fn is_taught(self) -> bool {
        self.has(TAUGHT)
    }

    pub fn is_blocked(self) -> bool {
        self.has(BLOCKED)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Record<'a> {
    pub place: Range<usize>,
    pub key: &'a str,
    pub stats: WordStats,
}

impl<'a> Record<'a> {
    /// Unless it is blocked, or a new word that needs more uses. A pair depends on its word.
    pub fn may_be_offered(&self) -> bool {
        !self.stats.has(BLOCKED) && (self.stats.is_trusted() || !self.stats.has(NEW))
    }

    /// Whether it is a word or a pair. The other keys start with a control character.
    pub(super) fn is_words(&self) -> bool {
        self.key.as_bytes().first() >= Some(&(SEPARATOR as u8))
    }

    /// The word, or the text of an entry of the dictionary.
    pub(super) fn text(&self) -> &'a str {
        let end = self.key.bytes().rposition(|byte| byte == FIELD_END);
        self.key.get(end.map_or(0, |end| end + 1)..).unwrap_or_default()
    }

    pub fn pair(&self) -> Option<(&'a str, &'a str)> {
        let words = self.key.strip_prefix(SEPARATOR)?;
        let (first, rest) =
            words.split_at_checked(words.bytes().position(|byte| byte == SEPARATOR as u8)?)?;
        Some((first, rest.get(1..)?))
    }
}

/// The bytes after a key.
fn tail_len(key: &[u8]) -> usize {
    if key.first() == Some(&(SEPARATOR as u8)) { 3 } else { 6 }
}

pub(super) fn record_len(key: &str) -> usize {
    key.len() + tail_len(key.as_bytes())
}

/// Writes the bytes after the key that `record` starts with.
pub(super) fn write_stats(record: &mut [u8], stats: WordStats) {
    let tail = [
        stats.weight as u8 & MAX_BYTE,
        (stats.weight >> 7) as u8 & MAX_BYTE,
        stats.uses.min(MAX_BYTE),
        stats.flags,
        stats.stamp,
    ];
    let start = record.len().saturating_sub(tail_len(record));
    if let Some((end, slots)) = record.get_mut(start..).and_then(<[u8]>::split_last_mut) {
        slots.iter_mut().zip(tail).for_each(|(slot, byte)| *slot = byte);
        *end = END;
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Records<'a> {
    bytes: &'a [u8],
    /// Whether they are the pairs of one word, which are then searched by their second.
    by_second: bool,
}

impl<'a> Records<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, by_second: false }
    }

    /// The key and the rest of the record that starts at `start`.
    fn raw(self, start: usize) -> Option<(&'a [u8], &'a [u8])> {
        let rest = self.bytes.get(start..)?;
        let record = rest.get(..=rest.iter().position(|&byte| byte == END)?)?;
        record.split_at_checked(record.len().checked_sub(tail_len(record))?)
    }

    pub fn at(self, start: usize) -> Option<Record<'a>> {
        let (key, tail) = self.raw(start)?;
        let (low, high, uses, flags, stamp) = match *tail {
            [low, high, uses, flags, stamp, _] => (low, high, uses, flags, stamp),
            [low, high, _] => (low, high, 0, 0, 0),
            _ => return None,
        };
        let stats = WordStats {
            weight: (u16::from(high) << 7 | u16::from(low)) & MAX_WEIGHT,
            uses,
            flags,
            stamp,
        };
        Some(Record {
            place: start..start + key.len() + tail.len(),
            key: str::from_utf8(key).ok()?,
            stats,
        })
    }

    pub fn from(self, start: usize) -> impl Iterator<Item = Record<'a>> {
        core::iter::successors(self.at(start), move |record| self.at(record.place.end))
    }

    /// The start of the first record from `low` on whose key is not below.
    pub(super) fn lower_bound(self, mut low: usize, is_below: &dyn Fn(&[u8]) -> bool) -> usize {
        let mut high = self.bytes.len();
        while let Some(before) = self.bytes.get(low..low.midpoint(high)).filter(|_| low < high) {
            let start = low + before.iter().rposition(|&byte| byte == END).map_or(0, |end| end + 1);
            match self.raw(start) {
                Some((key, tail)) if is_below(self.searched_part(key)) => {
                    low = start + key.len() + tail.len()
                }
                _ => high = start,
            }
        }
        low
    }

    fn searched_part(self, key: &[u8]) -> &[u8] {
        let first = key.iter().rposition(|&byte| byte == SEPARATOR as u8);
        first.filter(|_| self.by_second).and_then(|end| key.get(end + 1..)).unwrap_or(key)
    }

    /// Where the keys start that fold to `key` or to something after it.
    pub fn start_of(self, key: &str) -> usize {
        self.lower_bound(0, &|own| fold::cmp_bytes(own, key.as_bytes()).is_lt())
    }

    pub fn between(self, start: usize, end: usize) -> Self {
        Self { bytes: self.bytes.get(start..end).unwrap_or_default(), ..self }
    }

    /// From the keys that start with `low` to those that start with `high`.
    pub fn between_prefixes(self, low: &str, high: &str) -> Self {
        let start = self.start_of(low);
        let is_within = |key: &[u8]| fold::cmp_start_bytes(key, high.as_bytes()).is_le();
        self.between(start, self.lower_bound(start, &is_within))
    }

    /// In bytes.
    pub fn len(self) -> u32 {
        self.bytes.len() as u32
    }

    /// The pairs whose keys start so, up to their second word.
    pub(super) fn pairs(self, start: &str) -> Self {
        Self { by_second: true, ..self.between_prefixes(start, start) }
    }

    /// The record of `key` in any case, or else the place for it.
    pub fn find(self, key: &str) -> Result<Record<'a>, usize> {
        let start = self.start_of(key);
        for record in self.from(start) {
            let own = record.pair().filter(|_| self.by_second).map_or(record.key, |pair| pair.1);
            if case::eq_ignoring_case(own, key) {
                return Ok(record);
            }
            if !fold::eq(own, key) {
                break;
            }
        }
        Err(start)
    }

    /// The words, without the pairs.
    pub(super) fn words(self) -> Self {
        self.between(self.start_of("!"), self.bytes.len())
    }

    pub fn cursor(self, start: u32) -> Cursor<'a> {
        Cursor { records: self, start: start as usize }
    }
}

pub(crate) struct Cursor<'a> {
    records: Records<'a>,
    start: usize,
}

impl Lexicon for Cursor<'_> {
    fn current(&self) -> (u32, Option<&str>) {
        (
            self.start as u32,
            self.records.raw(self.start).and_then(|(key, _)| str::from_utf8(key).ok()),
        )
    }

    fn skip_to(&mut self, target: &[Letter]) {
        let (records, is_below) = (self.records, |key: &[u8]| fold::below(key, target).is_some());
        self.start += records.raw(self.start).map_or(0, |(key, tail)| key.len() + tail.len());
        if records.raw(self.start).is_some_and(|(key, _)| is_below(key)) {
            self.start = records.lower_bound(self.start, &is_below);
        }
    }
}
