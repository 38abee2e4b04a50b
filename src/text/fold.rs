//! The form of a word without case and accents, by which words are sorted and matched.

use core::cmp::Ordering;

use super::{case, tables::BASE_LETTERS, utf8};

/// The folded characters of `text`. Folding a prefix gives a prefix of the folded word.
pub(crate) fn chars(text: &str) -> Folded<'_> {
    Folded::new(text.as_bytes())
}

/// What one character's folding starts with.
pub(crate) fn first(character: char) -> Option<char> {
    chars(character.encode_utf8(&mut [0; 4])).next()
}

/// A folded character. All beyond the Basic Multilingual Plane count as its last.
pub(crate) type Letter = u16;

pub(crate) fn letters(text: &str) -> impl Iterator<Item = Letter> {
    chars(text).map(letter)
}

pub(crate) fn letter(folded: char) -> Letter {
    Letter::try_from(folded).unwrap_or(Letter::MAX)
}

/// `None` unless `word` is below `target`. Otherwise, how many of its bytes show that it is, where
/// its end counts as one.
#[inline]
pub(crate) fn below(word: &[u8], target: &[Letter]) -> Option<usize> {
    for (at, &wanted) in target.iter().enumerate() {
        let Some(&byte) = word.get(at) else { return Some(at + 1) };
        if !byte.is_ascii() {
            let mut own = Folded::new(word).map(letter);
            let differs =
                |&wanted| Some((own.next(), Some(wanted))).filter(|(own, wanted)| own != wanted);
            return target
                .iter()
                .find_map(differs)
                .and_then(|(own, wanted)| (own < wanted).then_some(word.len() + 1));
        }
        let own = Letter::from(byte.to_ascii_lowercase());
        if own != wanted {
            return (own < wanted).then_some(at + 1);
        }
    }
    None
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

/// As [`cmp`], for bytes. They end where they are not UTF-8.
pub(crate) fn cmp_bytes(left: &[u8], right: &[u8]) -> Ordering {
    let (left, right) = first_difference(left, right);
    left.cmp(&right)
}

/// As [`cmp_bytes`], but a word that begins with `prefix` is equal to it.
pub(crate) fn cmp_start_bytes(word: &[u8], prefix: &[u8]) -> Ordering {
    match first_difference(word, prefix) {
        (_, END) => Ordering::Equal,
        (own, wanted) => own.cmp(&wanted),
    }
}

/// Below any character.
const END: i32 = -1;

/// The first folded characters that differ, or [`END`] twice.
fn first_difference(mut left: &[u8], mut right: &[u8]) -> (i32, i32) {
    loop {
        let (one, other) = (first_byte(left), first_byte(right));
        if one >= 0x80 || other >= 0x80 {
            break;
        }
        if one != other || one == END {
            return (one, other);
        }
        left.split_off_first();
        right.split_off_first();
    }
    // Each character folds on its own, so those that are the same need no table. Firmware does without.
    if !cfg!(target_os = "none") {
        let same = left.iter().zip(right).take_while(|(one, other)| one == other).count();
        let continues = |at: &usize| left.get(*at).is_some_and(|byte| byte & 0xC0 == 0x80);
        let whole = (0..same + 1).rfind(|at| !continues(at)).unwrap_or(0);
        (left, right) =
            (left.get(whole..).unwrap_or_default(), right.get(whole..).unwrap_or_default());
    }
    let (mut left, mut right) = (Folded::new(left), Folded::new(right));
    loop {
        let (one, other) = (
            left.next().map_or(END, |one| one as i32),
            right.next().map_or(END, |other| other as i32),
        );
        if one != other || one == END {
            return (one, other);
        }
    }
}

#[inline(always)]
fn first_byte(bytes: &[u8]) -> i32 {
    match bytes {
        [] => END,
        [byte, ..] => byte.to_ascii_lowercase().into(),
    }
}

pub(crate) struct Folded<'a> {
    rest: &'a [u8],
    /// The other half of a letter that folds to two.
    second: Option<char>,
}

impl<'a> Folded<'a> {
    #[inline(always)]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { rest: bytes, second: None }
    }
}

impl Iterator for Folded<'_> {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        if let Some(second) = self.second.take() {
            return Some(second);
        }
        let letter = loop {
            if let &[byte @ 0..0x80, ref rest @ ..] = self.rest {
                self.rest = rest;
                return Some(byte.to_ascii_lowercase().into());
            }
            match utf8::next_char(&mut self.rest)? {
                letter if is_accent(letter) => {}
                letter => break letter,
            }
        };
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
