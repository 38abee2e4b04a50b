//! Composing accents, which the core has no tables for.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::ngram::WordId;
use crate::text::{Split, Tokenizer, fold};

/// Prose with each accent joined to its letter (Unicode's NFC), as training stores it. Pretokenized
/// text stays as it is.
///
/// Without [Unicode's rules](Tokenizer::unicode), a word is only changed if it still folds the same.
/// That leaves alone what NFC would do to other scripts, such as splitting Bengali's `য়`.
///
/// ```
/// use tebak::{text::Tokenizer, train::compose_accents};
/// assert_eq!(compose_accents(Tokenizer::PROSE, "cafe\u{301}"), "café");
/// ```
pub fn compose_accents(tokenizer: Tokenizer, text: &str) -> Cow<'_, str> {
    if (Tokenizer { unicode: false, ..tokenizer }) == Tokenizer::PRETOKENIZED || is_nfc(text) {
        return text.into();
    }
    if tokenizer.unicode && tokenizer.split != Split::Pretokenized {
        return text.nfc().collect::<String>().into();
    }
    let word = |word: &str| {
        let composed: String = word.nfc().collect();
        if fold::eq(&composed, word) { composed } else { word.to_owned() }
    };
    text.split_inclusive(char::is_whitespace).map(word).collect::<String>().into()
}

/// A word of a user's list as a model would spell it; `None` if it can be no word.
pub(super) fn listed_word(tokenizer: Tokenizer, word: &str) -> Option<String> {
    let spelling = tokenizer.spell(&compose_accents(tokenizer, word))?;
    (!spelling.is_empty() && WordId::of_marker(&spelling).is_none()).then(|| spelling.to_string())
}
