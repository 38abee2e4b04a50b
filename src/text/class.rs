//! What a character is to the tokeniser.
//!
//! Whatever is not listed as a space, a mark or an emoji is a letter, so every script works
//! without a table of its own.

use super::unicode;
use crate::blob::HAS_EXTRAS;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Letter,
    Digit,
    Space,
    LineEnd,
    /// Means nothing, inside a word or outside.
    Invisible,
    /// Ends a sentence.
    Stop,
    /// Other punctuation, and symbols.
    Mark,
    Emoji,
}

/// Which characters are digits and stops. A model keeps the rules that it was made by.
#[derive(Clone, Copy)]
pub(crate) enum Rules {
    /// Those of a few scripts, which [`listed_class`] has.
    Listed,
    /// Those too that Unicode's properties name.
    Unicode,
}

impl Rules {
    pub(super) fn class(self, character: char) -> Class {
        match (character, self) {
            ('a'..='z' | 'A'..='Z', _) => Class::Letter,
            ('0'..='9', _) => Class::Digit,
            ('\n' | '\r', _) => Class::LineEnd,
            ('\0'..=' ' | '\x7f', _) => Class::Space,
            ('.' | '!' | '?', _) => Class::Stop,
            ('!'..='~', _) => Class::Mark,
            (LEAST_UNLISTED.., Self::Unicode) if HAS_EXTRAS => unicode_class(character),
            _ => listed_class(character),
        }
    }

    pub fn is_letter(self, character: char) -> bool {
        self.class(character) == Class::Letter
    }

    pub fn is_digit(self, character: char) -> bool {
        self.class(character) == Class::Digit
    }

    /// Whether the two sets of rules disagree about a character.
    #[cfg(feature = "std")]
    pub fn differ_on(character: char) -> bool {
        Self::Listed.class(character) != Self::Unicode.class(character)
    }
}

/// Below this the rules agree, which spares Latin, Greek and Cyrillic the tables.
const LEAST_UNLISTED: char = '\u{600}';

fn unicode_class(character: char) -> Class {
    match unicode::digit_value(character) {
        Some(_) => Class::Digit,
        None if unicode::ends_sentence(character) => Class::Stop,
        None => listed_class(character),
    }
}

#[rustfmt::skip]
fn listed_class(character: char) -> Class {
    match u32::from(character) {
        0x85 | 0x2028 | 0x2029 => Class::LineEnd,
        0x80..=0xA0 | 0x1680 | 0x2000..=0x200B | 0x202F | 0x205F | 0x3000 => Class::Space,
        // The soft hyphen, direction marks, the word joiner and the byte-order mark.
        0xAD | 0x61C | 0x200E | 0x200F | 0x202A..=0x202E | 0x2060..=0x206F | 0xFEFF => {
            Class::Invisible
        }
        // Variation selectors, which mean something only as part of an emoji.
        0xFE0E | 0xFE0F => Class::Invisible,
        // Arabic-Indic, Persian, Devanagari and full-width digits.
        0x660..=0x669 | 0x6F0..=0x6F9 | 0x966..=0x96F | 0xFF10..=0xFF19 => Class::Digit,
        // Armenian, Arabic, Urdu, Devanagari, Burmese, Ethiopic, Khmer, the ellipsis, CJK.
        0x589 | 0x61F | 0x6D4 | 0x964 | 0x965 | 0x104B | 0x1362 | 0x1367 | 0x17D4 | 0x2026
        | 0x3002 | 0xFF01 | 0xFF0E | 0xFF1F => Class::Stop,
        // Ordinal indicators, the micro sign, and the joiners that Persian and Indic words hold.
        0xAA | 0xB5 | 0xBA | 0x200C | 0x200D => Class::Letter,
        0x203C | 0x2049 | 0x231A..=0x231B | 0x23E9..=0x23FA | 0x2600..=0x27BF
        | 0x2B05..=0x2B55 | 0x1F000..=0x1FAFF => Class::Emoji,
        0xA1..=0xBF | 0xD7 | 0xF7 | 0x37E | 0x387 | 0x55D | 0x5BE | 0x60C | 0x61B | 0x66A..=0x66D
        | 0x104A | 0x1361..=0x1368 | 0x2010..=0x205E | 0x20A0..=0x20CF | 0x2116 | 0x2122
        | 0x2190..=0x2BFF | 0x2E00..=0x2E7F | 0x3001 | 0x3008..=0x301F | 0x30FB
        | 0xFF02..=0xFF20 | 0xFF3B..=0xFF40 | 0xFF5B..=0xFF65 | 0xFFFC..=0xFFFD => Class::Mark,
        _ => Class::Letter,
    }
}

/// For what no model depends on, such as whether a word may be corrected.
pub(crate) fn is_letter(character: char) -> bool {
    Rules::Unicode.is_letter(character)
}

pub(crate) fn is_digit(character: char) -> bool {
    Rules::Unicode.is_digit(character)
}

/// Whether the character changes the emoji before it: a variation selector, the keycap, a skin
/// tone or a flag's tag.
pub(super) fn modifies_emoji(character: char) -> bool {
    matches!(
        character,
        '\u{FE0E}' | '\u{FE0F}' | '\u{20E3}' | '🏻'..='🏿' | '\u{E0020}'..='\u{E007F}'
    )
}

/// The ASCII character that a typographer's quote or hyphen stands for.
pub(crate) fn plain(character: char) -> char {
    match character {
        '‘' | '’' | '´' | '`' => '\'',
        '“' | '”' => '"',
        '\u{2010}' | '\u{2011}' => '-',
        other => other,
    }
}
