//! Composing accents, which the core has no tables for.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::text::{Tokenizer, fold};

/// Prose with each accent joined to its letter (Unicode's NFC), as training stores it. Pretokenized
/// text stays as it is.
///
/// A word is only changed if it still folds the same, so the core finds it in either form. That
/// leaves alone what NFC would do to other scripts, such as splitting Bengali's `য়`.
///
/// ```
/// use tebak::{text::Tokenizer, train::compose_accents};
/// assert_eq!(compose_accents(Tokenizer::Prose, "cafe\u{301}"), "café");
/// ```
pub fn compose_accents(tokenizer: Tokenizer, text: &str) -> Cow<'_, str> {
    if tokenizer == Tokenizer::Pretokenized || is_nfc(text) {
        return text.into();
    }
    let word = |word: &str| {
        let composed: String = word.nfc().collect();
        if fold::eq(&composed, word) { composed } else { word.to_owned() }
    };
    text.split_inclusive(char::is_whitespace).map(word).collect::<String>().into()
}
