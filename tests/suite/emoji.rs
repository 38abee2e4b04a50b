//! Emoji, from their files to the strip.

use tebak::formats::{Lines, emoji};
use tebak::keyboard::{Keyboard, SuggestionKind};
use tebak::ngram::Model;
use tebak::text::Tokenizer;
use tebak::train::{BackoffModel, Mixture, PackOptions, Quiet};

use crate::support::*;
use crate::targets::samples::ANNOTATIONS;

fn options_of(files: &[&str]) -> Result<PackOptions, String> {
    let mut options = PackOptions::default();
    for file in files {
        let lines = Lines::new("emoji", file.as_bytes()).unwrap();
        emoji::read(lines, &mut options.emoji).map_err(|error| error.to_string())?;
    }
    Ok(options)
}

fn blob_with(files: &[&str]) -> Vec<u8> {
    estimate(Tokenizer::PROSE, "I like tea", 2).pack(&options_of(files).unwrap(), &Quiet).unwrap()
}

fn of(blob: &[u8], keyword: &str) -> String {
    Model::open(blob).unwrap().emoji(keyword).collect()
}

#[test]
fn they_end_the_strip_of_a_program_that_asks() {
    with_memory(2048, |keyboard| {
        let emoji = |keyboard: &Keyboard, text, count| {
            let strip: Vec<_> = keyboard.suggest(text, &[], count).collect();
            let words = strip.iter().take_while(|own| own.kind != SuggestionKind::Emoji).count();
            assert!(strip.len() <= count && strip[words..].iter().all(|own| !own.is_safe));
            Vec::from_iter(
                strip[words..].iter().map(|own| format!("{}{:?}", own.text, own.replaces)),
            )
        };
        assert_eq!(emoji(keyboard, "a cake", 16), [""; 0]);
        keyboard.settings.offers_emoji = true;
        assert_eq!(emoji(keyboard, "a cake", 16), ["🎂2..6", "🍰2..6"]);
        assert_eq!(emoji(keyboard, "a CAKE ", 3), ["🎂7..7"]);
        for (text, count) in [("a cake", 2), ("a cake. ", 3), ("a cak", 3), ("thank you ", 3)] {
            assert_eq!(emoji(keyboard, text, count), [""; 0], "{text}");
        }
        keyboard.learnt.as_mut().unwrap().block("🎂").unwrap();
        assert_eq!(emoji(keyboard, "a cake", 3), ["🍰2..6"]);
    });
}

#[test]
fn every_keyword_of_a_table_is_found_and_no_other() {
    let keywords: Vec<_> =
        (0..300).map(|number| format!("{}é{number}", "w".repeat(number % 5))).collect();
    let face = |at: usize| char::from_u32(0x1F400 + at as u32 % 60).unwrap().to_string();
    let table: String =
        keywords.iter().enumerate().map(|(at, word)| format!("{word}\t{}\n", face(at))).collect();
    let blob = blob_with(&[&table]);
    for (at, word) in keywords.iter().enumerate() {
        assert_eq!([of(&blob, word), of(&blob, &format!("{word}x"))], [face(at), String::new()]);
    }
}

#[test]
fn a_table_may_be_written_in_several_ways() {
    for table in ["Tea\t🍵\t☕", "word,emoji\ntea,🍵 ☕\n", "# Mine\n🍵 tea chai\n☕ tea\n"]
    {
        assert_eq!(of(&blob_with(&[table]), "tea"), "🍵☕", "{table}");
    }
    let error = options_of(&["tea\t🍵\nmore tea\n"]).unwrap_err();
    assert!(error.starts_with("emoji:2: expected a word and its emoji"), "{error}");
    assert!(options_of(&[""]).is_err() && options_of(&["{\"tea\": 1}"]).is_err());
}

#[test]
fn annotations_give_the_emoji_that_a_word_names_first_and_earlier_files_prevail() {
    let blob = blob_with(&["pizza\ncheese\t🐭", ANNOTATIONS]);
    let found = ["cake", "slice", "sun", "brace", "pizza", "cheese"].map(|word| of(&blob, word));
    assert_eq!(found, ["🎂", "🍕", "☀\u{FE0F}", "", "", "🐭"]);
}

#[test]
fn they_are_kept_when_a_model_is_packed_again_mixed_or_shrunk() {
    let blobs = [blob_with(&["tea 🍵\ncake 🎂"]), blob_with(&["tea ☕\nsun 🌞"])];
    let models = blobs.each_ref().map(|blob| Model::open(blob).unwrap());
    let again = BackoffModel::unpack(&models[0])
        .unwrap()
        .pack(&options_of(&["cake"]).unwrap(), &Quiet)
        .unwrap();
    assert_eq!(["tea", "cake"].map(|word| of(&again, word)), ["🍵", ""]);
    let mixed = pack(&Mixture::new(&models, &Quiet).unwrap().weighted(&[1.0; 2]).unwrap(), 8);
    assert_eq!(["tea", "cake", "sun"].map(|word| of(&mixed, word)), ["🍵", "🎂", "🌞"]);

    // There is room for 32 bytes of them, which go to the model's own words first.
    let mut options = options_of(&["aardvark 🐘\nbuffalo 🐃\ncamel 🐪\ntea 🍵"]).unwrap();
    options.max_size = Some(1024);
    let small = estimate(Tokenizer::PROSE, "tea", 1).pack(&options, &Quiet).unwrap();
    assert_eq!(["tea", "camel"].map(|word| of(&small, word)), ["🍵", ""]);
}
