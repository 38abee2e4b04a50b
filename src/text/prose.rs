//! Where one token of ordinary writing ends.

use super::class::{Class, Rules, modifies_emoji, plain};
use super::{TokenKind, case};

/// Abbreviations whose full stop rarely ends a sentence: English ones, then Indonesian ones.
const TITLES: &str = "mr mrs ms dr prof st mt jr sr vs bpk sdr sdri jl yth drs";

/// The kind and the length in bytes of the token that `text` starts with.
pub(super) fn token(rules: Rules, text: &str) -> (TokenKind, usize) {
    let mut rest = text.chars();
    let Some(first) = rest.next() else {
        return (TokenKind::Punctuation, 0);
    };
    let keycap = first.is_ascii() && rest.as_str().starts_with("\u{FE0F}\u{20E3}");
    match rules.class(first) {
        found if keycap || found == Class::Emoji => (TokenKind::Emoji, emoji_len(rules, text)),
        Class::Letter | Class::Digit => match url_len(rules, text) {
            Some(len) => (TokenKind::Word, len),
            None => word(rules, text),
        },
        Class::Stop => {
            (TokenKind::Punctuation, run_len(text, |next| rules.class(next) == Class::Stop))
        }
        // A run of one mark, such as `--`, is one token.
        _ => {
            let len = run_len(text, |next| next == first || modifies_emoji(next));
            (TokenKind::Punctuation, len)
        }
    }
}

/// Whether the mark may stand between a full stop and the end of its sentence.
pub(super) fn is_closer(mark: char) -> bool {
    matches!(plain(mark), '"' | '\'' | ')' | ']' | '»' | '«' | '」' | '』' | '）')
}

/// The length of the characters at the start of `text` that `belongs` accepts.
pub(super) fn run_len(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.char_indices().find(|&(_, next)| !belongs(next)).map_or(text.len(), |(at, _)| at)
}

fn emoji_len(rules: Rules, text: &str) -> usize {
    let is_flag_half = |character| matches!(character, '🇦'..='🇿');
    let mut previous = '\0';
    for (index, (at, next)) in text.char_indices().enumerate() {
        let continues = index == 0
            || modifies_emoji(next)
            || next == '\u{200D}'
            || (previous == '\u{200D}' && matches!(rules.class(next), Class::Emoji | Class::Mark))
            || (index == 1 && is_flag_half(previous) && is_flag_half(next));
        if !continues {
            return at;
        }
        previous = next;
    }
    text.len()
}

/// A web address runs to the next space, less the punctuation that it ends with.
fn url_len(rules: Rules, text: &str) -> Option<usize> {
    if !["http://", "https://", "www."].iter().any(|start| text.starts_with(start)) {
        return None;
    }
    let len = run_len(text, |next| !matches!(rules.class(next), Class::Space | Class::LineEnd));
    let is_trailing = |last| last != '/' && matches!(rules.class(last), Class::Stop | Class::Mark);
    Some(text.get(..len)?.trim_end_matches(is_trailing).len())
}

fn word(rules: Rules, text: &str) -> (TokenKind, usize) {
    let mut kind = TokenKind::Number;
    let mut len = 0;
    let mut previous = '\0';
    let mut rest = text.chars();
    while let Some(character) = rest.next() {
        match rules.class(character) {
            Class::Letter => kind = TokenKind::Word,
            Class::Digit => {}
            Class::Invisible => continue,
            _ => match rest.clone().next() {
                Some(next) if joins(rules, previous, character, next, len) => {}
                _ => break,
            },
        }
        previous = character;
        len = text.len() - rest.as_str().len();
    }
    let (word, after) = text.split_at_checked(len).unwrap_or_default();
    let keeps_stop =
        after.starts_with('.') && !after.starts_with("..") && is_abbreviation(rules, word);
    (kind, len + usize::from(keeps_stop))
}

/// Whether `mark` holds a word together, `len` bytes in: `don't`, `anak-anak`, `example.com`, `4:45`.
fn joins(rules: Rules, previous: char, mark: char, next: char, len: usize) -> bool {
    match (plain(mark), rules.class(next)) {
        // `late.Then` lacks a space; `Ph.D` does not.
        ('.', Class::Letter) if len > 2 && case::is_capital(next) => !case::is_small(previous),
        ('\'' | '-' | '.' | '_' | '@' | '&' | '·', Class::Letter | Class::Digit) => true,
        (',' | ':' | '/', Class::Digit) => rules.class(previous) == Class::Digit,
        _ => false,
    }
}

/// A title, or one or two letters at a time between stops: `e.g`, `U.S`, `Ph.D`.
fn is_abbreviation(rules: Rules, word: &str) -> bool {
    let mut letters = 0u8;
    let mut stops = false;
    let dotted = word.chars().all(|character| {
        stops |= character == '.';
        letters = if character == '.' { 0 } else { letters + 1 };
        letters <= 2 && rules.class(character) != Class::Digit
    });
    let mut titles = TITLES.as_bytes().split(|&byte| byte == b' ');
    (dotted && stops) || titles.any(|title| title.eq_ignore_ascii_case(word.as_bytes()))
}
