//! What must be left as it was typed.

use super::Layout;
use crate::text::{case, is_letter, plain};

/// Letters, perhaps with apostrophes and hyphens: no number, and no address.
pub(super) fn is_plain(word: &str) -> bool {
    word.starts_with(is_letter)
        && word.chars().all(|next| is_letter(next) || matches!(plain(next), '\'' | '-'))
}

/// Whether `word`, between `before` and `after`, may be a slip at all. One that is joined to a mark
/// such as `/` or `@` is part of an address, a path or a name.
pub(super) fn is_correctable(before: &str, word: &str, after: &str, layout: &Layout) -> bool {
    let is_joiner =
        |mark| matches!(mark, '/' | '\\' | '@' | '#' | '_' | '=' | '$' | '%' | '~' | '<' | '>');
    let is_pressed = || !word.is_empty() && word.chars().all(|key| layout.is_ambiguous(key));
    (is_plain(word) || is_pressed())
        && !before.ends_with(is_joiner)
        && !after.starts_with(is_joiner)
        && !after.starts_with("://")
}

/// Whether the capitals of a word say that it is a name or an abbreviation: `Zorblat` within a
/// sentence, `McCoy`, `NASA`. Among other words in capitals they say nothing.
pub(super) fn is_name(word: &str, opens_sentence: bool, neighbour: Option<&str>) -> bool {
    let is_shouted = is_in_capitals(word) && neighbour.is_some_and(is_in_capitals);
    !is_shouted && word.chars().skip(opens_sentence.into()).any(case::is_capital)
}

pub(super) fn is_in_capitals(word: &str) -> bool {
    word.chars().filter(|&letter| case::is_capital(letter)).nth(1).is_some()
        && !word.chars().any(case::is_small)
}

pub(super) fn is_one_part(word: &str) -> bool {
    !word.ends_with("'s") && !word.bytes().any(|byte| byte == b'-')
}
