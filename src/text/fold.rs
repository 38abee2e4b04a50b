//! The form of a word without case and accents, by which words are sorted and matched.

use core::cmp::Ordering;
use core::str::Chars;

use super::{case, tables::BASE_LETTERS};

/// The folded characters of `text`. Folding a prefix gives a prefix of the folded word.
pub(crate) fn chars(text: &str) -> Folded<'_> {
    Folded { rest: text.chars(), second: None }
}

pub(crate) fn cmp(left: &str, right: &str) -> Ordering {
    cmp_bytes(left.as_bytes(), right.as_bytes())
}

pub(crate) fn eq(left: &str, right: &str) -> bool {
    cmp(left, right).is_eq()
}

/// Whether `word` begins with `prefix`.
pub(crate) fn starts_with(word: &str, prefix: &str) -> bool {
    cmp_start_bytes(word.as_bytes(), prefix.as_bytes()).is_eq()
}

/// As [`cmp`], for bytes that are checked as UTF-8 only where they are not ASCII.
pub(crate) fn cmp_bytes(left: &[u8], right: &[u8]) -> Ordering {
    let [left, right] = first_difference(left, right);
    left.cmp(&right)
}

/// As [`cmp_bytes`], but a word that begins with `prefix` is equal to it.
pub(crate) fn cmp_start_bytes(word: &[u8], prefix: &[u8]) -> Ordering {
    match first_difference(word, prefix) {
        [_, None] => Ordering::Equal,
        [own, wanted] => own.cmp(&wanted),
    }
}

/// The first folded characters that differ, where `None` is the end.
fn first_difference(mut left: &[u8], mut right: &[u8]) -> [Option<char>; 2] {
    while left.first().is_none_or(u8::is_ascii) && right.first().is_none_or(u8::is_ascii) {
        let next = |bytes: &mut &[u8]| {
            bytes.split_off_first().map(|byte| char::from(byte.to_ascii_lowercase()))
        };
        let (one, other) = (next(&mut left), next(&mut right));
        if one != other || one.is_none() {
            return [one, other];
        }
    }
    let text = |bytes| chars(str::from_utf8(bytes).unwrap_or_default());
    let (mut left, mut right) = (text(left), text(right));
    loop {
        let (one, other) = (left.next(), right.next());
        if one != other || one.is_none() {
            return [one, other];
        }
    }
}

pub(crate) struct Folded<'a> {
    rest: Chars<'a>,
    /// The other half of a letter that folds to two.
    second: Option<char>,
}

impl Iterator for Folded<'_> {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        if let Some(second) = self.second.take() {
            return Some(second);
        }
        let letter = self.rest.find(|&letter| letter.is_ascii() || !is_accent(letter))?;
        if letter.is_ascii() {
            return Some(letter.to_ascii_lowercase());
        }
        let (first, second) = match base_letter(case::lower(letter)) {
            'ß' => ('s', Some('s')),
            'æ' => ('a', Some('e')),
            'œ' => ('o', Some('e')),
            '‘' | '’' => ('\'', None),
            base => (base, None),
        };
        self.second = second;
        Some(first)
    }
}

/// Combining accents, Hebrew points, Arabic vowel signs and variation selectors.
fn is_accent(letter: char) -> bool {
    matches!(
        letter,
        '\u{300}'..='\u{36F}'
            | '\u{591}'..='\u{5BD}'
            | '\u{5C1}'..='\u{5C2}'
            | '\u{64B}'..='\u{652}'
            | '\u{FE0E}'..='\u{FE0F}'
    )
}

fn base_letter(small: char) -> char {
    let code = u32::from(small);
    let run = BASE_LETTERS.get(BASE_LETTERS.partition_point(|run| u32::from(run.1) < code));
    run.filter(|run| u32::from(run.0) <= code)
        .and_then(|run| char::from_u32(run.2.into()))
        .unwrap_or(small)
}

#[cfg(test)]
mod tests {
    use unicode_normalization::UnicodeNormalization;

    fn fold(text: &str) -> String {
        super::chars(text).collect()
    }

    #[test]
    fn drops_case_and_accents() {
        assert_eq!(fold("Über STRAßE Łódź Việt Œuvre"), "uber strasse lodz viet oeuvre");
        assert_eq!(fold("İstanbul ΟΔΌΣ οδός Ёж don’t"), "istanbul οδοσ οδοσ еж don't");
    }

    #[test]
    fn composed_and_decomposed_letters_fold_alike() {
        let blocks = ('\u{C0}'..='\u{52F}').chain('\u{1E00}'..='\u{1FFF}');
        for letter in blocks.filter(|letter| letter.is_alphabetic()) {
            let composed = letter.to_string();
            assert_eq!(fold(&composed), fold(&composed.nfd().collect::<String>()), "{letter}");
        }
    }
}
