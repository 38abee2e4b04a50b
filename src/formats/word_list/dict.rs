//! Android's binary `.dict`, format 202, as AOSP LatinIME's `FormatSpec.java` describes it.
//!
//! After a header comes a Patricia trie, as arrays of nodes. Numbers are big-endian, and an address
//! counts from its own first byte.
//!
//! ```text
//! array     count, nodes
//! node      flags, characters, [f], [address of the children], [shortcuts], [bigrams]
//! shortcuts their length in 2 bytes, then for each: flags with its strength, text
//! bigrams   for each: flags with its step, address of the next word's node
//! ```

use std::collections::HashMap;

use super::Entries;
use super::android::{Dictionary, Flags, MAX_F};
use crate::formats::text::decode::DICT_MAGIC;
use crate::formats::text::tidy::tidy;
use crate::text::MAX_WORD_LEN;
use crate::train::unicode_rules;

/// An address has 3 bytes, so real files are far smaller.
pub(super) const MAX_LEN: usize = 1 << 26;
/// Format 201 differs only in what its header may hold.
const VERSIONS: [usize; 2] = [201, 202];

/// A node's flags, below two bits that give the length of its children's address.
const HAS_SEVERAL_CHARACTERS: u8 = 0x20;
const ENDS_WORD: u8 = 0x10;
const HAS_SHORTCUTS: u8 = 0x08;
const HAS_BIGRAMS: u8 = 0x04;
const IS_NOT_A_WORD: u8 = 0x02;
const IS_OFFENSIVE: u8 = 0x01;

/// The flags of a shortcut or a bigram.
const HAS_NEXT: u8 = 0x80;
const POINTS_BACK: u8 = 0x40;
const ADDRESS_LEN: u8 = 0x30;
const STRENGTH: u8 = 0x0F;

/// A character is one byte from `SHORT_FROM` up, or else three.
const SHORT_FROM: u8 = 0x20;
const END_OF_TEXT: u8 = 0x1F;
/// A bigram's step is a sixteenth, and a little less, of the way from its word's `f` to 255.
const STEPS: f64 = 16.5;

const CUT_SHORT: &str = "the dictionary is cut short";

fn damaged(what: &str) -> String {
    format!("the dictionary is damaged: {what}")
}

struct Cursor<'b> {
    bytes: &'b [u8],
    at: usize,
    /// No byte of a sound file is read twice. That bounds the work, wherever its addresses point.
    unread: usize,
    /// What the characters of one byte stand for, if the header says.
    short_characters: Vec<char>,
}

impl Cursor<'_> {
    fn byte(&mut self) -> Result<u8, String> {
        let byte = *self.bytes.get(self.at).ok_or(CUT_SHORT)?;
        self.unread = self.unread.checked_sub(1).ok_or_else(|| damaged("its nodes overlap"))?;
        self.at += 1;
        Ok(byte)
    }

    fn number(&mut self, len: u8) -> Result<usize, String> {
        (0..len).try_fold(0, |number, _| Ok(number << 8 | usize::from(self.byte()?)))
    }

    /// `None` at the end of a text.
    fn character(&mut self, in_word: bool) -> Result<Option<char>, String> {
        Ok(Some(match self.byte()? {
            END_OF_TEXT => return Ok(None),
            short @ SHORT_FROM.. => {
                let listed = self.short_characters.get(usize::from(short - SHORT_FROM));
                listed.filter(|_| in_word).copied().unwrap_or(short.into())
            }
            high => {
                let code = u32::from(high) << 16 | self.number(2)? as u32;
                let character = char::from_u32(code).filter(|next| !next.is_ascii_control());
                character.ok_or_else(|| damaged("a character is invalid"))?
            }
        }))
    }

    fn text(&mut self, in_word: bool) -> Result<String, String> {
        std::iter::from_fn(|| self.character(in_word).transpose()).collect()
    }

    /// Leaves the cursor at the root's array.
    fn header(&mut self) -> Result<(), String> {
        if !self.bytes.starts_with(&DICT_MAGIC) {
            return Err("this does not start as Android's binary dictionary does".into());
        }
        self.at = DICT_MAGIC.len();
        let (version, _options, len) = (self.number(2)?, self.number(2)?, self.number(4)?);
        if !VERSIONS.contains(&version) {
            return Err(format!(
                "this is Android's dictionary format {version}, not 202; compile its .combined source"
            ));
        }
        // A description may hold line ends, so only the text that matters is decoded.
        let attributes = self.bytes.get(self.at..len).ok_or(CUT_SHORT)?;
        let key = b"codePointTable\x1F";
        if let Some(start) = memchr::memmem::find(attributes, key) {
            self.at += start + key.len();
            self.short_characters = self.text(false)?.chars().collect();
        }
        self.at = len;
        Ok(())
    }
}

struct Bigram {
    word: usize,
    /// Where the next word's node starts.
    target: usize,
    /// Its place in the word's list, from 1.
    rank: u32,
    step: u8,
}

struct Walk<'b> {
    cursor: Cursor<'b>,
    dictionary: Dictionary,
    /// The arrays that are still to be read, each with the characters above it.
    pending: Vec<(usize, String)>,
    /// By the start of its node: a word's number and its `f`.
    words: HashMap<usize, (usize, u32)>,
    bigrams: Vec<Bigram>,
}

pub(super) fn read(bytes: &[u8]) -> Result<Entries, String> {
    if bytes.len() > MAX_LEN {
        return Err(format!("the dictionary has over {} MiB, which is the limit", MAX_LEN >> 20));
    }
    let mut cursor = Cursor { bytes, at: 0, unread: bytes.len(), short_characters: Vec::new() };
    cursor.header()?;
    let mut walk = Walk {
        pending: vec![(cursor.at, String::new())],
        cursor,
        dictionary: Dictionary::default(),
        words: HashMap::new(),
        bigrams: Vec::new(),
    };
    while let Some((start, prefix)) = walk.pending.pop() {
        walk.cursor.at = start;
        let count = match usize::from(walk.cursor.byte()?) {
            count @ ..0x80 => count,
            high => (high & 0x7F) << 8 | walk.cursor.number(1)?,
        };
        (0..count).try_for_each(|_| walk.node(&prefix))?;
    }
    walk.link_bigrams()
}

impl Walk<'_> {
    fn node(&mut self, prefix: &str) -> Result<(), String> {
        let cursor = &mut self.cursor;
        let (start, flags) = (cursor.at, cursor.byte()?);
        let has = |flag: u8| flags & flag != 0;
        let mut spelling = prefix.to_owned();
        if has(HAS_SEVERAL_CHARACTERS) {
            spelling += &cursor.text(true)?;
        } else {
            spelling.extend(cursor.character(true)?);
        }
        if spelling.len() > MAX_WORD_LEN {
            return Err(format!("a word has over {MAX_WORD_LEN} bytes, which is the limit"));
        }
        let f = has(ENDS_WORD).then(|| cursor.byte()).transpose()?;
        let address_len = flags >> 6;
        if address_len > 0 {
            self.pending.push((cursor.at + cursor.number(address_len)?, spelling.clone()));
        }
        let Some(f) = f.map(u32::from) else {
            return match has(HAS_SHORTCUTS | HAS_BIGRAMS) {
                true => Err(damaged("a node that ends no word has shortcuts or bigrams")),
                false => Ok(()),
            };
        };

        let word = self.dictionary.entries.number(&tidy(unicode_rules::PROSE, &spelling))?;
        let (is_not_a_word, is_offensive) = (has(IS_NOT_A_WORD), has(IS_OFFENSIVE));
        self.dictionary.add_word(word, f, Flags { is_not_a_word, is_hidden: false, is_offensive });
        self.words.insert(start, (word, f));
        if has(HAS_SHORTCUTS) {
            self.shortcuts(word)?;
        }
        if has(HAS_BIGRAMS) {
            self.bigrams(word)?;
        }
        Ok(())
    }

    fn shortcuts(&mut self, word: usize) -> Result<(), String> {
        let _len = self.cursor.number(2)?;
        loop {
            let (flags, text) = (self.cursor.byte()?, self.cursor.text(false)?);
            let text = tidy(unicode_rules::PROSE, &text);
            self.dictionary.add_shortcut(word, &text, flags & STRENGTH)?;
            if flags & HAS_NEXT == 0 {
                return Ok(());
            }
        }
    }

    fn bigrams(&mut self, word: usize) -> Result<(), String> {
        for rank in 1.. {
            let flags = self.cursor.byte()?;
            let (from, distance) =
                (self.cursor.at, self.cursor.number((flags & ADDRESS_LEN) >> 4)?);
            let target = if flags & POINTS_BACK != 0 {
                from.wrapping_sub(distance)
            } else {
                from + distance
            };
            self.bigrams.push(Bigram { word, target, rank, step: flags & STRENGTH });
            if flags & HAS_NEXT == 0 {
                break;
            }
        }
        Ok(())
    }

    fn link_bigrams(mut self) -> Result<Entries, String> {
        // A source's ranks lie below every word's `f`, so they are all stored as the lowest step.
        // Only their order is left of them.
        let are_ranks = self.bigrams.iter().all(|bigram| bigram.step == 0);
        for Bigram { word, target, rank, step } in self.bigrams {
            let found = self.words.get(&target);
            let &(next, next_f) = found.ok_or_else(|| damaged("a bigram leads to no word"))?;
            let gain = f64::from(MAX_F - next_f) * f64::from(step + 1) / STEPS;
            let f = if are_ranks { rank } else { next_f + gain as u32 };
            self.dictionary.add_bigram(word, next, f);
        }
        Ok(self.dictionary.into_entries())
    }
}
