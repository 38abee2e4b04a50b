//! The words and phrases that the user has added for good.
//!
//! An entry takes two records. Its text is a pinned word, which the search finds as it does any other.
//! The second record's key is [`MARK`], the shortcut, the language and the text, so that those sort
//! together, by shortcut.

use super::records::{
    BLOCKED, CASE_IN_DOUBT, FIELD_END, Record, Records, TAUGHT, TRUSTED, USE, record_len,
};
use super::{Learnt, LearntError, spell};
use crate::text::spelling::{self, Buffer, Short};
use crate::text::{case, fold};

/// In bytes. A text leaves room in a suggestion for capitals that are longer than their small letters.
pub(super) const MAX_TEXT_LEN: usize = 200;
pub(in crate::keyboard) const MAX_SHORTCUT_LEN: usize = 48;
pub(super) const MAX_LANGUAGE_LEN: usize = 35;
const MARK: &str = "\x02";
const END: &str = "\x01";
const _: () = assert!(matches!(END.as_bytes(), [FIELD_END]));

type Key = heapless::String<{ MAX_SHORTCUT_LEN + MAX_LANGUAGE_LEN + MAX_TEXT_LEN + 3 }>;

/// A word or a phrase of the user's dictionary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DictionaryEntry<'a> {
    /// The word or the phrase, of up to 200 bytes.
    pub text: &'a str,
    /// What stands for it, of up to 48 bytes; empty for none.
    pub shortcut: &'a str,
    /// The language that an imported file gave it, which is only kept for export; empty for none.
    pub language: &'a str,
}

impl<'a> DictionaryEntry<'a> {
    fn of(record: &Record<'a>) -> Option<Self> {
        let mut fields = record.key.strip_prefix(MARK)?.as_bytes().split(|&own| own == FIELD_END);
        let mut next = || str::from_utf8(fields.next()?).ok();
        Some(Self { shortcut: next()?, language: next()?, text: next()? })
    }

    /// Gives `work` the keys of its two records.
    pub(super) fn with_keys<T>(self, work: impl FnOnce([&str; 2]) -> T) -> Result<T, LearntError> {
        let (buffer, key) = (&mut Short::new(), &mut Key::new());
        let (text, shortcut) = (spelt(self.text, buffer), self.shortcut.trim());
        let fits = |field: &str, most| field.len() <= most && !field.contains(char::is_control);
        // A key that folds to nothing, or starts as a pair's does, would not sort among the words.
        let is_valid = fold::chars(text).next() > Some(' ')
            && fits(text, MAX_TEXT_LEN)
            && fits(shortcut, MAX_SHORTCUT_LEN)
            && fits(self.language, MAX_LANGUAGE_LEN);
        let parts = [MARK, shortcut, END, self.language, END, text];
        let is_joined = is_valid && parts.iter().all(|part| key.push_str(part).is_ok());
        is_joined.then(|| work([key, text])).ok_or(LearntError::NotAnEntry)
    }
}

/// A word as it would be learnt, so that typing it finds its record. A phrase stays as it is.
fn spelt<'b>(text: &'b str, buffer: &'b mut Buffer) -> &'b str {
    spell(text.trim(), buffer).unwrap_or(text.trim())
}

impl Learnt<'_> {
    /// Adds a word or a phrase to the user's dictionary. It is suggested from now on, never corrected,
    /// and never fades; a block of it is lifted. Unless `shortcut` is empty, typing that puts the text
    /// at the head of the strip. A text may have several shortcuts, and a shortcut several texts.
    ///
    /// ```
    /// use tebak::keyboard::{Keyboard, Learnt};
    /// # let bytes = &std::fs::read("models/en.tbk")?;
    /// let (model, mut memory) = (tebak::ngram::Model::open(bytes)?, [0; 2048]);
    /// let mut keyboard = Keyboard::new(&model);
    /// keyboard.learnt.insert(Learnt::new(&mut memory)?).add("on my way", "omw")?;
    /// assert_eq!(keyboard.suggest("I am omw", &[], 3).next().unwrap().text, "on my way");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn add(&mut self, text: &str, shortcut: &str) -> Result<(), LearntError> {
        DictionaryEntry { text, shortcut, language: "" }
            .with_keys(|keys| self.reserve(self.room_for(keys)).map(|()| self.pin(keys)))?
    }

    /// Takes a word or a phrase out of the dictionary, in any case, with its shortcuts and all that
    /// was learnt of it. It says whether it was there.
    pub fn remove(&mut self, text: &str) -> bool {
        let buffer = &mut Short::new();
        let text = spelt(text, buffer);
        let is_there = self.words().find(text).is_ok_and(|record| record.stats.is_pinned());
        is_there.then(|| self.erase(text)).is_some()
    }

    /// The entries of the dictionary, in the order of their shortcuts.
    pub fn dictionary(&self) -> impl Iterator<Item = DictionaryEntry<'_>> {
        let mut place = 0;
        core::iter::from_fn(move || self.next_in_dictionary(&mut place))
    }

    /// The entry at `place`, which starts at 0 and is moved past it.
    pub(crate) fn next_in_dictionary(&self, place: &mut usize) -> Option<DictionaryEntry<'_>> {
        self.records().from(*place).take_while(|record| !record.is_words()).find_map(|record| {
            *place = record.place.end;
            DictionaryEntry::of(&record)
        })
    }

    /// Whether any entry has a shortcut. Those without one sort first.
    pub(in crate::keyboard) fn has_shortcuts(&self) -> bool {
        self.records().between_prefixes("\x02 ", MARK).len() > 0
    }

    /// The pinned words that `shortcut` stands for, in any case, unless they are blocked.
    pub(in crate::keyboard) fn expansions<'s>(
        &'s self,
        shortcut: &'s str,
    ) -> impl Iterator<Item = Record<'s>> {
        let start = &mut Short::new();
        let records = spelling::join(start, &[MARK, shortcut, END])
            .map_or(Records::new(&[]), |start| self.records().between_prefixes(start, start));
        (records.from(0).filter_map(|record| DictionaryEntry::of(&record)))
            .filter(move |entry| case::eq_ignoring_case(entry.shortcut, shortcut))
            .filter_map(|entry| self.words().find(entry.text).ok())
            .filter(Record::may_be_offered)
    }

    /// The bytes that [`pin`](Self::pin) may add. A record that is not pinned yet may go to make room.
    pub(super) fn room_for(&self, keys: [&str; 2]) -> usize {
        let is_there = |key: &str| {
            self.records().find(key).is_ok_and(|own| own.key == key && own.stats.is_pinned())
        };
        keys.into_iter().filter(|key| !is_there(key)).map(record_len).sum()
    }

    /// There must be [room](Self::room_for). A record in another casing is replaced, and keeps its uses.
    pub(super) fn pin(&mut self, keys: [&str; 2]) {
        for key in keys {
            let (place, mut stats) = match self.records().find(key) {
                Ok(record) => (record.place, record.stats),
                Err(start) => (start..start, Default::default()),
            };
            stats.flags = stats.flags & !(BLOCKED | TRUSTED | CASE_IN_DOUBT) | TAUGHT;
            stats.weight = stats.weight.max(USE);
            self.splice(place, Some((key, stats)));
        }
    }
}
