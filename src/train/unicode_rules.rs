//! Whether a model must record that it was made by [Unicode's rules](Tokenizer::unicode).
//!
//! Training always follows them. But a model whose words they do not bear on is left as the first
//! release would have made it, so that every reader opens it.

use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::blob::container;
use crate::text::{Rules, Split, Tokenizer, fold, unicode};

/// What new models are made by.
pub(crate) const PROSE: Tokenizer = Tokenizer { unicode: true, ..Tokenizer::PROSE };

/// Whether the rules make a difference to a model of these `words`, or to its queries.
pub(crate) fn bear_on<'w>(tokenizer: Tokenizer, words: impl Iterator<Item = &'w str>) -> bool {
    words.filter(|word| !word.is_ascii()).any(|word| match tokenizer.split {
        Split::Pretokenized => {
            (tokenizer.lowercase && word.contains('ς'))
                || (leaves_out_tokens(tokenizer) && word.contains(Rules::differ_on))
        }
        _ => {
            word.contains('ς') || word.contains(Rules::differ_on) || has_forms_that_fold_apart(word)
        }
    })
}

/// As [`bear_on`], for words that came from elsewhere. If they are not composed, the model must do
/// without the rules, or no query could find them.
pub(crate) fn suit<'w>(tokenizer: Tokenizer, words: impl Iterator<Item = &'w str> + Clone) -> bool {
    bear_on(tokenizer, words.clone()) && { words }.all(is_nfc)
}

/// Whether the word can be written in another way that folding does not make up for.
fn has_forms_that_fold_apart(word: &str) -> bool {
    // Such a mark may be part of one character with its letter, or change places with another.
    let is_kept_mark = |mark| canonical_combining_class(mark) != 0 && fold::first(mark).is_some();
    word.contains(is_kept_mark) || !fold::eq(word, &word.nfd().collect::<String>())
}

fn leaves_out_tokens(tokenizer: Tokenizer) -> bool {
    tokenizer.skip_numbers || tokenizer.skip_punctuation
}

/// `blob` with the section that records the rules, if its `tokenizer` has them. It is required if
/// a reader without them would split or lower even composed text wrongly.
pub(super) fn record<'w>(
    blob: Vec<u8>,
    tokenizer: Tokenizer,
    mut words: impl Iterator<Item = &'w str>,
) -> Vec<u8> {
    if !tokenizer.unicode {
        return blob;
    }
    // What was left out is not among the words to tell.
    let is_required = leaves_out_tokens(tokenizer)
        || words.any(|word| {
            word.contains(Rules::differ_on) || tokenizer.lowercase && word.contains('ς')
        });
    container::with_section(blob, unicode::TAG, is_required, Vec::new())
}
