//! Splitting text into sentences and tokens, for training and for queries alike.

use super::class::{Class, class, modifies_emoji, plain};
use super::{Spelling, prose};

/// How a model's text is split. Each model records its own.
///
/// ```
/// use tebak::text::Tokenizer;
/// let tokens = Tokenizer::Prose.tokens("Don’t go, anak-anak. It's 4:45");
/// let texts: Vec<_> = tokens.map(|token| token.text).collect();
/// // An empty token ends each sentence.
/// assert_eq!(texts, ["Don’t", "go", ",", "anak-anak", ".", "", "It's", "4:45", ""]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tokenizer {
    /// A line is a sentence, split at ASCII blanks and taken as it is.
    Pretokenized = 0,
    /// Ordinary writing: words, numbers, emoji and punctuation.
    Prose = 1,
    /// As `Prose`, but punctuation only ends sentences and gives no tokens.
    ProseWithoutPunctuation = 2,
}

/// What a [`Token`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenKind {
    /// Holds a letter. Every pretokenized token is a word.
    Word,
    /// Digits, with any separators between them.
    Number,
    /// One emoji, with its modifiers.
    Emoji,
    /// A mark or a symbol.
    Punctuation,
    /// The end of a sentence that has tokens. Its text is empty.
    SentenceEnd,
}

/// A piece of text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token<'a> {
    /// What it is.
    pub kind: TokenKind,
    /// The text as it was written.
    pub text: &'a str,
    /// The offset of its first byte.
    pub start: usize,
    /// Whether no word or number precedes it in its sentence.
    pub opens_sentence: bool,
}

impl Tokenizer {
    /// The tokens of `text`, with a [`TokenKind::SentenceEnd`] after each sentence.
    /// `<s>` and `</s>` in the text separate sentences, as a line end does.
    pub fn tokens(self, text: &str) -> Tokens<'_> {
        Tokens {
            tokenizer: self,
            len: text.len(),
            rest: text,
            finished: true,
            has_tokens: false,
            has_words: false,
            stopped: false,
        }
    }

    /// As [`tokens`](Self::tokens), for text that goes on: its end does not end a sentence.
    pub(crate) fn tokens_so_far(self, text: &str) -> Tokens<'_> {
        Tokens { finished: false, ..self.tokens(text) }
    }

    /// A token as a model spells it: in prose, with plain quotes and hyphens and without invisible
    /// characters. `None` if it is too long for a word.
    pub(crate) fn spell(self, token: &str) -> Option<Spelling> {
        if self == Self::Pretokenized {
            return Spelling::new(token);
        }
        let is_kept = |&next: &char| class(next) != Class::Invisible || modifies_emoji(next);
        Spelling::collect(token.chars().filter(is_kept).map(plain))
    }

    /// Whether this tokeniser takes a word of the vocabulary for punctuation.
    pub(crate) fn is_punctuation(self, word: &str) -> bool {
        self != Self::Pretokenized && prose::token(word) == (TokenKind::Punctuation, word.len())
    }

    /// Whether a word that only `rest` follows may be unfinished: nothing follows it, or just an
    /// apostrophe or a hyphen.
    pub(crate) fn may_continue_word(self, rest: &str) -> bool {
        let mut visible = rest.chars().filter(|&next| self.class(next) != Class::Invisible);
        matches!(visible.next().map(plain), None | Some('\'' | '-')) && visible.next().is_none()
    }

    /// Whether the character separates tokens.
    pub(crate) fn is_blank(self, character: char) -> bool {
        matches!(self.class(character), Class::Space | Class::LineEnd)
    }

    fn class(self, character: char) -> Class {
        match (self, character) {
            (Self::Pretokenized, '\n' | '\r') => Class::LineEnd,
            (Self::Pretokenized, ' ' | '\t' | '\x0b' | '\x0c') => Class::Space,
            (Self::Pretokenized, _) => Class::Letter,
            _ => class(character),
        }
    }
}

/// The iterator of [`Tokenizer::tokens`].
#[derive(Clone, Debug)]
pub struct Tokens<'a> {
    tokenizer: Tokenizer,
    len: usize,
    rest: &'a str,
    finished: bool,
    has_tokens: bool,
    has_words: bool,
    /// The sentence has had its full stop, and only closing quotes and brackets may follow.
    stopped: bool,
}

impl<'a> Tokens<'a> {
    fn take(&mut self, kind: TokenKind, len: usize) -> Token<'a> {
        let start = self.len - self.rest.len();
        let (text, rest) = self.rest.split_at_checked(len).unwrap_or_default();
        self.rest = rest;
        Token { kind, text, start, opens_sentence: !self.has_words }
    }

    /// The token that ends the sentence, unless the sentence is empty.
    fn end_sentence(&mut self) -> Option<Token<'a>> {
        let end = self.has_tokens.then(|| self.take(TokenKind::SentenceEnd, 0));
        (self.has_tokens, self.has_words, self.stopped) = (false, false, false);
        end
    }

    /// The kind and length of the token that comes next, without a blank before it.
    fn measure(&self) -> (TokenKind, usize) {
        let markers = [
            ("<s>", TokenKind::SentenceEnd),
            ("</s>", TokenKind::SentenceEnd),
            ("<unk>", TokenKind::Word),
        ];
        let (kind, len) = match self.tokenizer {
            Tokenizer::Pretokenized => {
                (TokenKind::Word, prose::run_len(self.rest, |next| !self.tokenizer.is_blank(next)))
            }
            _ => prose::token(self.rest),
        };
        // A marker counts unless it is the start of a longer pretokenized word.
        let marker = markers.iter().find(|(marker, _)| {
            self.rest.starts_with('<') && len <= marker.len() && self.rest.starts_with(marker)
        });
        marker.map_or((kind, len), |&(marker, kind)| (kind, marker.len()))
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        while let Some(first) = self.rest.chars().next() {
            let class = self.tokenizer.class(first);
            let closes = class == Class::Stop || prose::is_closer(first);
            if self.stopped
                && !closes
                && let Some(end) = self.end_sentence()
            {
                return Some(end);
            }
            let (kind, len) = match class {
                Class::Space | Class::Invisible => {
                    self.take(TokenKind::Punctuation, first.len_utf8());
                    continue;
                }
                Class::LineEnd => (TokenKind::SentenceEnd, first.len_utf8()),
                _ => self.measure(),
            };
            if kind == TokenKind::SentenceEnd
                && let Some(end) = self.end_sentence()
            {
                return Some(end);
            }
            let token = self.take(kind, len);
            self.stopped |= class == Class::Stop;
            self.has_words |= matches!(kind, TokenKind::Word | TokenKind::Number);
            let dropped = kind == TokenKind::Punctuation
                && self.tokenizer == Tokenizer::ProseWithoutPunctuation;
            if kind != TokenKind::SentenceEnd && !dropped {
                self.has_tokens = true;
                return Some(token);
            }
        }
        if self.finished || self.stopped { self.end_sentence() } else { None }
    }
}
