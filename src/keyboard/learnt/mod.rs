//! What a keyboard has learnt from its user, in one buffer.

mod dictionary;
mod exchange;
mod records;
mod save;
mod touch;
mod upkeep;
mod user_model;

use core::fmt;

pub use dictionary::DictionaryEntry;
pub(super) use dictionary::MAX_SHORTCUT_LEN;
pub use exchange::ImportError;
use records::{
    BLOCKED, CASE_IN_DOUBT, FRESH, MAX_BYTE, MAX_WEIGHT, NEW, SEPARATOR, SUSPECT, TAUGHT, TRUSTED,
    USE,
};
pub(super) use records::{Records, WordStats};
use save::RECORDS_AT;
pub(super) use user_model::UserModel;

use crate::math::floats::from_fixed;
use crate::text::spelling::{self, Buffer, Short};
use crate::text::{Tokenizer, case};

/// Longer words, in bytes, are not learnt.
const MAX_LEN: usize = 96;
/// What looks like a slip needs this many more uses.
const SUSPECT_USES: u8 = 2;

type PairKey = heapless::String<{ 2 * MAX_LEN + 2 }, u8>;

/// Why learnt data cannot be made, changed or loaded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LearntError {
    /// The buffer is below [`Learnt::MIN_SIZE`], smaller than the save, or full of blocked and pinned
    /// words.
    NoRoom,
    /// The text is empty, has a blank or a control character, or has more than 96 bytes.
    NotAWord,
    /// The save is cut short, damaged or something else.
    Blob(crate::Error),
    /// A part of a [`DictionaryEntry`] is too long or has a control character, or its text is empty.
    NotAnEntry,
}

impl fmt::Display for LearntError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoRoom => f.write_str("the buffer for learnt words is too small"),
            Self::NotAWord => write!(f, "expected one word of at most {MAX_LEN} bytes"),
            Self::Blob(error) => error.fmt(f),
            Self::NotAnEntry => write!(
                f,
                "expected a text of 1 to {} bytes, a shortcut of up to {} and a language of up to {}, \
                 without control characters",
                dictionary::MAX_TEXT_LEN,
                dictionary::MAX_SHORTCUT_LEN,
                dictionary::MAX_LANGUAGE_LEN
            ),
        }
    }
}

impl core::error::Error for LearntError {}

/// A word or a pair of words that was learnt.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LearntEntry<'a> {
    /// The word.
    pub word: &'a str,
    /// In a pair, the word before it; empty for the start of a sentence.
    pub after: Option<&'a str>,
    /// Its uses, less what has faded.
    pub uses: f32,
    /// What the keyboard makes of it.
    pub standing: Standing,
}

/// What a keyboard makes of a [`LearntEntry`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Standing {
    /// A pair, or a word that a model knows: it ranks higher.
    Known = 0,
    /// A new word that needs more uses.
    Pending = 1,
    /// A new word that is suggested, and not corrected.
    New = 2,
    /// It is never suggested.
    Blocked = 3,
    /// A word or a phrase of [the dictionary](Learnt::add). It never fades.
    Pinned = 4,
}

/// Words and pairs of words, which rise with use and fade without it. When the buffer is full, the
/// least useful go.
///
/// ```
/// use tebak::keyboard::Learnt;
/// let (mut first, mut second) = ([0; 2048], [0; 4096]);
/// let mut learnt = Learnt::new(&mut first)?;
/// learnt.block("ducking")?;
///
/// let mut later = Learnt::new(&mut second)?;
/// later.load(learnt.save())?;
/// assert_eq!(later.entries().next().unwrap().word, "ducking");
/// # Ok::<(), tebak::keyboard::LearntError>(())
/// ```
pub struct Learnt<'a> {
    /// Room for the header of a save, then the records.
    buffer: &'a mut [u8],
    /// Of the records.
    len: usize,
    /// Counts the saves.
    generation: u32,
    /// Counts the words that were learnt.
    clock: u32,
    /// The weight of all words, and of those that opened a sentence.
    total: u32,
    openings: u32,
}

/// One use of a word, with what the models make of it.
pub(super) struct Use<'a> {
    /// As it should be stored, if it is not yet.
    pub usual: &'a str,
    /// As it was written, where that says how the user cases it.
    pub written: Option<&'a str>,
    /// The word before it; empty at the start of a sentence, and `None` if there is no telling.
    pub after: Option<&'a str>,
    pub is_new: bool,
    pub is_suspect: bool,
    pub is_taught: bool,
}

impl<'a> Learnt<'a> {
    /// The smallest buffer, in bytes.
    pub const MIN_SIZE: usize = 2048;

    /// Nothing learnt yet. The buffer needs no alignment; beyond 1 GiB it is left unused.
    pub fn new(buffer: &'a mut [u8]) -> Result<Self, LearntError> {
        let len = buffer.len().min(1 << 30);
        let buffer =
            buffer.get_mut(..len).filter(|_| len >= Self::MIN_SIZE).ok_or(LearntError::NoRoom)?;
        Ok(Self { buffer, len: 0, generation: 0, clock: 0, total: 0, openings: 0 })
    }

    /// The pairs, then the words, each in alphabetical order.
    pub fn entries(&self) -> impl Iterator<Item = LearntEntry<'_>> {
        let mut place = 0;
        core::iter::from_fn(move || self.next_entry(&mut place))
    }

    /// The entry at `place`, which starts at 0 and is moved past it.
    pub(crate) fn next_entry(&self, place: &mut usize) -> Option<LearntEntry<'_>> {
        let record = self.records().from(*place).find(|record| record.is_words())?;
        *place = record.place.end;
        let (stats, pair) = (record.stats, record.pair());
        let standing = match (stats.has(BLOCKED), stats.has(NEW), stats.has(TRUSTED)) {
            (true, ..) => Standing::Blocked,
            _ if stats.is_pinned() => Standing::Pinned,
            (_, false, _) => Standing::Known,
            (_, true, false) => Standing::Pending,
            (_, true, true) => Standing::New,
        };
        let uses = from_fixed(stats.weight.into(), USE.ilog2());
        Some(LearntEntry {
            word: pair.map_or(record.key, |pair| pair.1),
            after: pair.map(|pair| pair.0),
            uses,
            standing,
        })
    }

    /// Drops what was learnt of a word, in any case, with its pairs, and takes it out of the dictionary.
    /// It can be learnt again, and a model's word is still suggested. A block stays.
    pub fn forget(&mut self, word: &str) -> Result<(), LearntError> {
        spell(word, &mut Short::new()).map(|word| self.erase(word))
    }

    fn erase(&mut self, text: &str) {
        let is_it = |other: &str| case::eq_ignoring_case(other, text);
        self.sweep(&mut |record| match record.pair() {
            Some((first, second)) if is_it(first) || is_it(second) => None,
            None if is_it(record.text()) => record
                .stats
                .has(BLOCKED)
                .then_some(WordStats { flags: BLOCKED, ..WordStats::default() }),
            _ => Some(record.stats),
        });
    }

    /// Never offers a word again, in any case or as a correction. It can still be typed.
    pub fn block(&mut self, word: &str) -> Result<(), LearntError> {
        self.update(spell(word, &mut Short::new())?, &|stats| stats.flags |= BLOCKED)
    }

    /// Whether a word is blocked, in any case.
    pub fn is_blocked(&self, word: &str) -> bool {
        spell(word, &mut Short::new()).is_ok_and(|word| self.stats(word).is_blocked())
    }

    /// Lifts a block.
    pub fn unblock(&mut self, word: &str) -> Result<(), LearntError> {
        let buffer = &mut Short::new();
        let word = spell(word, buffer)?;
        self.sweep(&mut |record| match record.stats {
            stats if !case::eq_ignoring_case(record.key, word) => Some(stats),
            stats => {
                (stats.weight > 0).then_some(WordStats { flags: stats.flags & !BLOCKED, ..stats })
            }
        });
        Ok(())
    }

    /// Drops everything, blocks and the dictionary too.
    pub fn clear(&mut self) {
        self.buffer.fill(0);
        (self.len, self.total, self.openings) = (0, 0, 0);
    }

    pub(super) fn words(&self) -> Records<'_> {
        self.records().words()
    }

    fn records(&self) -> Records<'_> {
        Records::new(self.buffer.get(RECORDS_AT..RECORDS_AT + self.len).unwrap_or_default())
    }

    /// The stats of a word, in any case.
    pub(super) fn stats(&self, word: &str) -> WordStats {
        self.records().find(word).map(|record| record.stats).unwrap_or_default()
    }

    /// A new word is trusted after `uses_needed` uses.
    pub(super) fn add_use(&mut self, used: &Use, uses_needed: u8) -> Result<(), LearntError> {
        if !is_word(used.usual) {
            return Err(LearntError::NotAWord);
        }
        let stored = self.records().find(used.usual).ok();
        let is_first = stored.is_none();
        let (mut word, mut stats) =
            (used.usual, stored.as_ref().map(|record| record.stats).unwrap_or_default());
        let is_pinned = stats.is_pinned();
        let differs = used
            .written
            .map(|written| written != stored.as_ref().map_or(used.usual, |record| record.key));
        // Another casing takes over when it comes twice running, or replaces a guess.
        let is_recased = differs == Some(true) && stats.has(CASE_IN_DOUBT);
        if let Some((record, written)) = stored.zip(used.written).filter(|_| is_recased) {
            word = written;
            self.splice(record.place, None);
        }
        if let Some(wavers) =
            differs.map(|differs| differs && !is_recased).or(is_first.then_some(used.is_new))
        {
            stats.flags = stats.flags & !CASE_IN_DOUBT | if wavers { CASE_IN_DOUBT } else { 0 };
        }

        let flag = |is_set: bool, flag: u8| if is_set { flag } else { 0 };
        stats.flags = stats.flags & !NEW | flag(used.is_new, NEW) | flag(used.is_suspect, SUSPECT);
        stats.uses = stats.uses.saturating_add(1);
        let needed =
            uses_needed.saturating_add(flag(stats.has(SUSPECT), SUSPECT_USES)).min(MAX_BYTE);
        stats.flags |= flag(stats.uses >= needed, TRUSTED) | flag(used.is_taught, TAUGHT | TRUSTED);
        // A pinned word stays so, and keeps its casing.
        stats.flags &= !flag(is_pinned, TRUSTED | CASE_IN_DOUBT);
        stats.weight = (stats.weight + USE).min(MAX_WEIGHT);
        (stats.stamp, stats.flags) = (records::stamp(self.clock), stats.flags | FRESH);
        self.update(word, &|own| *own = stats)?;

        self.total = self.total.saturating_add(USE.into());
        self.openings =
            self.openings.saturating_add(if used.after == Some("") { USE.into() } else { 0 });
        self.tick();
        let key = &mut PairKey::new();
        match used.after.and_then(|after| pair_key(after, word, key)) {
            Some(key) => {
                self.update(key, &|pair| pair.weight = (pair.weight + USE).min(MAX_WEIGHT))
            }
            None => Ok(()),
        }
    }
}

impl fmt::Debug for Learnt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Learnt").field("bytes", &self.len).finish_non_exhaustive()
    }
}

fn is_word(word: &str) -> bool {
    (1..=MAX_LEN).contains(&word.len()) && word.bytes().all(|byte| byte > SEPARATOR as u8)
}

fn spell<'b>(word: &'b str, buffer: &'b mut Buffer) -> Result<&'b str, LearntError> {
    Tokenizer::PROSE
        .spell_in(word, buffer)
        .filter(|word| is_word(word))
        .ok_or(LearntError::NotAWord)
}

/// In small letters.
fn pair_key<'b>(first: &str, second: &str, key: &'b mut Buffer) -> Option<&'b str> {
    for word in [first, second] {
        spelling::push(key, SEPARATOR)?;
        for letter in word.chars() {
            spelling::push(key, case::lower(letter))?;
        }
    }
    Some(key)
}
