//! Sentences and tokens.

use proptest::prelude::*;
use tebak::text::{TokenKind, Tokenizer};

/// The tokens with a space between them, and `|` for the end of a sentence.
fn split(tokenizer: Tokenizer, text: &str) -> String {
    let tokens = tokenizer.tokens(text);
    let shown =
        tokens.map(|token| if token.kind == TokenKind::SentenceEnd { "|" } else { token.text });
    shown.collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_prose(text: &str, expected: &str) {
    assert_eq!(split(Tokenizer::PROSE, text), expected);
}

#[test]
fn apostrophes_and_hyphens_hold_a_word_together() {
    assert_prose("don't don’t anak-anak rock'n'roll", "don't don’t anak-anak rock'n'roll |");
    assert_prose("'quoted' dogs' a - b a--b", "' quoted ' dogs ' a - b a -- b |");
}

#[test]
fn numbers_keep_their_separators() {
    assert_prose("$1,000.50 at 4:45, 3rd 12/05 1, 2.", "$ 1,000.50 at 4:45 , 3rd 12/05 1 , 2 . |");
    let kinds: Vec<_> = Tokenizer::PROSE.tokens("4:45 3rd % 🙂").map(|token| token.kind).collect();
    use TokenKind::*;
    assert_eq!(kinds, [Number, Word, Punctuation, Emoji, SentenceEnd]);
}

#[test]
fn stops_end_sentences_and_commas_do_not() {
    assert_prose("Yes, go. Now?! well... ok", "Yes , go . | Now ?! | well ... | ok |");
    assert_prose(
        "He said \"Go.\" (Why?) Late.Then",
        "He said \" Go . \" | ( Why ? ) | Late . | Then |",
    );
    assert_prose("नमस्ते दुनिया। ठीक 好。再见", "नमस्ते दुनिया । | ठीक 好 。 | 再见 |");
}

#[test]
fn abbreviations_and_addresses_do_not_end_sentences() {
    assert_prose(
        "Mr. Li, Ph.D. e.g. at 4 p.m. in the U.S. too",
        "Mr. Li , Ph.D. e.g. at 4 p.m. in the U.S. too |",
    );
    assert_prose(
        "See https://example.com/a?b=1, a@example.com.",
        "See https://example.com/a?b=1 , a@example.com . |",
    );
}

#[test]
fn an_emoji_is_one_token_with_all_its_parts() {
    assert_prose("hi😀😀 👍🏽 👨‍👩‍👧 🇮🇩🇬🇧 ❤️ 1️⃣", "hi 😀 😀 👍🏽 👨‍👩‍👧 🇮🇩 🇬🇧 ❤️ 1️⃣ |");
}

#[test]
fn line_ends_and_markers_end_sentences_but_make_no_empty_ones() {
    for tokenizer in [Tokenizer::PROSE, Tokenizer::PRETOKENIZED] {
        assert_eq!(split(tokenizer, "\na b\r\n\n<s> c <unk> </s>\rd\n"), "a b | c <unk> | d |");
        assert_eq!(split(tokenizer, " \n "), "");
    }
}

#[test]
fn pretokenized_text_splits_at_ascii_blanks_alone() {
    assert_eq!(
        split(Tokenizer::PRETOKENIZED, "Hi, you.\ta\u{a0}b  <s>x"),
        "Hi, you. a\u{a0}b <s>x |"
    );
}

#[test]
fn dropped_punctuation_still_ends_sentences() {
    assert_eq!(
        split(crate::support::without_punctuation(), "Yes, \"go.\" ... Now"),
        "Yes go | Now |"
    );
}

#[test]
fn the_first_word_opens_its_sentence_even_after_a_quote() {
    let tokens = Tokenizer::PROSE.tokens("\"Go on.\" 3 Men");
    let opening = tokens.filter(|token| token.opens_sentence).map(|token| token.text);
    assert_eq!(opening.collect::<Vec<_>>(), ["\"", "Go", "3"]);
}

proptest! {
    #[test]
    fn tokens_lie_in_order_and_lose_no_letter(text in "(\\PC|[ a.'\n\u{200d}\u{ad}\u{fe0f}😀-]|www\\.){0,40}") {
        let mut end = 0;
        for token in Tokenizer::PROSE.tokens(&text) {
            prop_assert!(!text[end..token.start].contains(|c: char| c.is_ascii_graphic()));
            end = token.start + token.text.len();
            prop_assert_eq!(&text[token.start..end], token.text);
        }
        prop_assert!(!text[end..].contains(char::is_alphanumeric));
    }
}
