//! A piece of text, and its kind.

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
    /// A run of blanks between [`Split::Characters`](super::Split::Characters).
    Space,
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
