//! Undoing what editors and spreadsheets do to text.

use std::borrow::Cow;

use crate::text::Tokenizer;
use crate::train::compose_accents;

/// With composed accents, straight apostrophes and plain spaces, and without what has no width.
pub(super) fn tidy(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let mut tidied = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '‘' | '’' => tidied.push('\''),
            _ if is_invisible(character) => {}
            _ if character.is_ascii() || !character.is_whitespace() => tidied.push(character),
            _ => tidied.push(' '),
        }
    }
    compose_accents(Tokenizer::PROSE, &tidied).into_owned().into()
}

pub(super) fn is_invisible(character: char) -> bool {
    matches!(character, '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}')
}
