//! How a model's text is split and spelt, for training and for queries alike.

use super::class::{Class, Rules, modifies_emoji, plain};
use super::spelling::{self, Buffer};
use super::{MAX_WORD_LEN, TokenKind, case, prose, unicode};
use crate::blob::HAS_EXTRAS;

/// The word that stands for a space among [`Split::Characters`].
pub(crate) const SPACE: &str = "▁";

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Split {
    /// A line is a sentence, split at ASCII blanks and taken as it is.
    Pretokenized = 0,
    /// Ordinary writing: words, numbers, emoji and punctuation.
    Prose = 1,
    /// A line is a sentence, and each character a token. A run of blanks is one, spelt `▁`.
    Characters = 2,
}

/// How a model's text is split. Each model records its own.
///
/// ```
/// use tebak::text::Tokenizer;
/// let tokens = Tokenizer::PROSE.tokens("Don’t go, anak-anak. It's 4:45");
/// let texts: Vec<_> = tokens.map(|token| token.text).collect();
/// // An empty token ends each sentence.
/// assert_eq!(texts, ["Don’t", "go", ",", "anak-anak", ".", "", "It's", "4:45", ""]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tokenizer {
    /// What a token is.
    pub split: Split,
    /// The model spells every word in small letters.
    pub lowercase: bool,
    /// A token with a digit and no letter is left out.
    pub skip_numbers: bool,
    /// Marks and symbols are left out. In prose they still end sentences.
    pub skip_punctuation: bool,
    /// Digits, the ends of sentences and composition follow Unicode's properties in every script, and
    /// a capital sigma that ends a word is lowered to `ς`. Training turns it on, and a model records
    /// it if its words need it. Without it, text is split as it is for any model of the first release.
    pub unicode: bool,
}

impl Tokenizer {
    /// [`Split::Pretokenized`], with nothing changed or left out.
    pub const PRETOKENIZED: Self = Self::new(Split::Pretokenized);
    /// [`Split::Prose`], likewise.
    pub const PROSE: Self = Self::new(Split::Prose);
    /// [`Split::Characters`], likewise.
    pub const CHARACTERS: Self = Self::new(Split::Characters);

    const fn new(split: Split) -> Self {
        Self {
            split,
            lowercase: false,
            skip_numbers: false,
            skip_punctuation: false,
            unicode: false,
        }
    }

    pub(crate) fn lowercased(self) -> Self {
        Self { lowercase: true, ..self }
    }

    pub(crate) fn rules(self) -> Rules {
        if self.unicode { Rules::Unicode } else { Rules::Listed }
    }

    pub(crate) fn is_prose(self) -> bool {
        self.split == Split::Prose
    }

    /// A token as a model spells it: unless it is pretokenized, with plain quotes and hyphens and
    /// without invisible characters. `None` if it is too long for a word, or may change and does
    /// not fit `buffer`.
    pub(crate) fn spell_in<'b>(self, token: &'b str, buffer: &'b mut Buffer) -> Option<&'b str> {
        if HAS_EXTRAS
            && self.split == Split::Characters
            && token.starts_with(|first| self.is_blank(first))
        {
            return Some(SPACE);
        }
        if HAS_EXTRAS && self.unicode && !token.is_ascii() {
            return self.spell_by_unicode(token, buffer);
        }
        if token.chars().all(|character| self.respell(character) == Some(character)) {
            return Some(token).filter(|token| token.len() <= MAX_WORD_LEN);
        }
        buffer.clear();
        for character in token.chars().filter_map(|character| self.respell(character)) {
            spelling::push(buffer, character)?;
        }
        Some(buffer)
    }

    /// One character of a spelling; `None` if it is left out.
    #[inline]
    fn respell(self, character: char) -> Option<char> {
        let character = match self.split {
            Split::Pretokenized => character,
            _ if Rules::Listed.class(character) == Class::Invisible
                && !modifies_emoji(character) =>
            {
                return None;
            }
            _ => plain(character),
        };
        Some(if self.lowercase { case::lower(character) } else { character })
    }

    /// [`spell_in`](Self::spell_in), with the changes that depend on a character's neighbours.
    #[inline(never)]
    fn spell_by_unicode<'b>(self, token: &'b str, buffer: &'b mut Buffer) -> Option<&'b str> {
        let composes = self.split != Split::Pretokenized;
        buffer.clear();
        // The last character waits, since the next may join it.
        let (mut waiting, mut rest) = (None, token.chars());
        while let Some(written) = rest.next() {
            let Some(mut next) = self.respell(written) else { continue };
            if self.lowercase && case::is_final_sigma(waiting, written, rest.as_str()) {
                next = 'ς';
            }
            if composes && let Some(joined) = waiting.and_then(|last| unicode::composed(last, next))
            {
                waiting = Some(joined);
                continue;
            }
            if let Some(last) = waiting {
                spelling::push(buffer, last)?;
            }
            if composes && let Some((letter, mark)) = unicode::excluded(next) {
                spelling::push(buffer, letter)?;
                next = mark;
            }
            waiting = Some(next);
        }
        if let Some(last) = waiting {
            spelling::push(buffer, last)?;
        }
        Some(buffer)
    }

    /// Whether [`spell_in`](Self::spell_in) changes nothing of any token.
    #[inline(always)]
    pub(crate) fn keeps_all(self) -> bool {
        self.split == Split::Pretokenized && !self.lowercase
    }

    /// Whether a glance shows that [`spell_in`](Self::spell_in) would change nothing of `token`.
    #[inline(always)]
    pub(crate) fn surely_keeps(self, token: &str) -> bool {
        let is_kept = |byte: u8| {
            byte.is_ascii_graphic() & (byte != b'`') & !(self.lowercase & byte.is_ascii_uppercase())
        };
        token.bytes().all(is_kept)
    }

    /// [`spell_in`](Self::spell_in), by value.
    #[cfg(feature = "std")]
    pub(crate) fn spell(self, token: &str) -> Option<super::Spelling> {
        super::Spelling::new(self.spell_in(token, &mut super::Spelling::default().0)?)
    }

    /// Whether the token is a number or punctuation that the model does without.
    #[inline]
    pub(crate) fn leaves_out(self, token: &str) -> bool {
        if !self.skip_numbers && !self.skip_punctuation {
            return false;
        }
        let mut left_out = false;
        let mut has_digit = false;
        for character in token.chars() {
            match self.rules().class(character) {
                Class::Letter | Class::Emoji => return false,
                Class::Digit => has_digit = true,
                Class::Stop | Class::Mark => left_out = self.skip_punctuation,
                _ => {}
            }
        }
        if has_digit { self.skip_numbers } else { left_out }
    }

    /// Whether a word of the vocabulary is the punctuation of prose.
    pub(crate) fn is_punctuation(self, word: &str) -> bool {
        self.is_prose() && prose::token(self.rules(), word) == (TokenKind::Punctuation, word.len())
    }

    /// Whether a word that only `rest` follows may be unfinished: nothing follows it, or just an
    /// apostrophe or a hyphen.
    pub(crate) fn may_continue_word(self, rest: &str) -> bool {
        let mut visible = rest.chars().filter(|&next| self.class(next) != Class::Invisible);
        matches!(visible.next().map(plain), None | Some('\'' | '-')) && visible.next().is_none()
    }

    /// Whether the character separates words.
    pub(crate) fn is_blank(self, character: char) -> bool {
        matches!(self.class(character), Class::Space | Class::LineEnd)
    }

    pub(super) fn class(self, character: char) -> Class {
        match (self.split, character) {
            (Split::Pretokenized, '\n' | '\r') => Class::LineEnd,
            (Split::Pretokenized, ' ' | '\t' | '\x0b' | '\x0c') => Class::Space,
            (Split::Pretokenized, _) => Class::Letter,
            _ => self.rules().class(character),
        }
    }
}
