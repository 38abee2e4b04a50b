//! What must be left as it was typed.

use super::Layout;
use crate::text::{case, is_digit, is_letter, plain, utf8};

/// In letters.
const MAX_ACRONYM: usize = 5;

/// Letters, perhaps with apostrophes and hyphens: no number, and no address.
pub(super) fn is_plain(word: &str) -> bool {
    word.starts_with(is_letter)
        && word.chars().all(|next| is_letter(next) || matches!(plain(next), '\'' | '-'))
}

/// A word with one digit among two letters or more, which may be a slip to the row above.
fn has_stray_digit(word: &str) -> bool {
    let (mut digits, mut others) = (0, 0);
    word.chars().all(|next| {
        *(if next.is_ascii_digit() { &mut digits } else { &mut others }) += 1;
        next.is_ascii_digit() || is_letter(next) || plain(next) == '\''
    }) && digits == 1
        && others >= 2
}

/// Whether `word`, between `before` and `after`, may be a slip at all. One that is joined to a mark
/// such as `/` or `@` is part of an address, a path or a name.
pub(super) fn is_correctable(before: &str, word: &str, after: &str, layout: &Layout) -> bool {
    let is_joiner =
        |mark| matches!(mark, '/' | '\\' | '@' | '#' | '_' | '=' | '$' | '%' | '~' | '<' | '>');
    (is_plain(word) || has_stray_digit(word) || is_pressed(word, layout))
        && !before.ends_with(is_joiner)
        && !after.starts_with(is_joiner)
        && !after.starts_with("://")
}

/// Whether each character stands for a key that has several letters.
pub(super) fn is_pressed(word: &str, layout: &Layout) -> bool {
    !word.is_empty() && word.chars().all(|key| layout.is_ambiguous(key))
}

/// A mark at its end may close a quotation or start a compound, and must not be corrected away.
pub(super) fn may_be_finished(word: &str) -> bool {
    !matches!(word.as_bytes().last(), Some(b'\'' | b'-'))
}

/// Whether a word is short and stands by a number, as `km` and `mins` do.
pub(super) fn is_unit(word: &str, neighbour: Option<&str>) -> bool {
    word.len() <= 4
        && is_plain(word)
        && neighbour.is_some_and(|number| number.starts_with(is_digit))
}

/// Whether a word has capitals after its first letter that were meant: `McCoy`, `NASA`, `CDs`. Among
/// other words in capitals, or in a long one, they say nothing.
pub(super) fn is_abbreviation(word: &str, neighbour: Option<&str>) -> bool {
    let is_long = utf8::count(word) > MAX_ACRONYM;
    let is_shouted = is_in_capitals(word) && (is_long || neighbour.is_some_and(is_in_capitals));
    !is_shouted && !is_shift_held(word) && case::has_capital(after_initial(word))
}

/// All but the first character.
pub(super) fn after_initial(word: &str) -> &str {
    let mut letters = word.chars();
    letters.next();
    letters.as_str()
}

/// Whether Shift was let go a letter late, as in `THanks`. `IDs` is a plural.
pub(super) fn is_shift_held(word: &str) -> bool {
    let (second, rest) = (after_initial(word), after_initial(after_initial(word)));
    word.starts_with(case::is_capital)
        && second.starts_with(case::is_capital)
        && !matches!(rest.as_bytes(), [] | [b's'] | [b'\'', b's'])
        && !case::has_capital(rest)
}

pub(super) fn is_in_capitals(word: &str) -> bool {
    let mut capitals = 0;
    word.chars().all(|letter| {
        capitals += usize::from(case::is_capital(letter));
        !case::is_small(letter)
    }) && capitals >= 2
}
