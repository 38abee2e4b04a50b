//! Undoing what editors and spreadsheets do to text.

use std::borrow::Cow;

use crate::text::Tokenizer;
use crate::train::compose_accents;

/// Composed as for `tokenizer`, with straight apostrophes and plain spaces, and without what has no width,
/// unless that is all of a tagged word, as in some treebanks.
pub(crate) fn tidy(tokenizer: Tokenizer, text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let mut tidied = String::with_capacity(text.len());
    for (at, character) in text.char_indices() {
        let is_tagged_word = || {
            let tag = text[at + character.len_utf8()..].strip_prefix(['\t', ',', ';', '/']);
            (at == 0 || text[..at].ends_with(['\t', ' ']))
                && tag.is_some_and(|tag| {
                    tag.starts_with(|first: char| first.is_ascii_graphic() && first != '"')
                })
        };
        match character {
            '‘' | '’' => tidied.push('\''),
            '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}' => {
                tidied.extend(is_tagged_word().then_some(character))
            }
            _ if character.is_ascii() || !character.is_whitespace() => tidied.push(character),
            _ => tidied.push(' '),
        }
    }
    compose_accents(tokenizer, &tidied).into_owned().into()
}
