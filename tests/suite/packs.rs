//! The language packs, as their users would try them. What is expected of them is model-labelled.

use std::fs;

use tebak::keyboard::{Keyboard, Layout, SuggestionKind};
use tebak::ngram::{Model, Usage};

use crate::support::*;

const MODELS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/models");

fn with_pack(tag: &str, test: impl FnOnce(Keyboard)) {
    let blob = fs::read(format!("{MODELS}/packs/{tag}.tbk")).unwrap();
    let model = Model::open(&blob).unwrap();
    assert!(blob.len() <= 1 << 20 && model.verify().is_ok() && model.language_tag() == Some(tag));
    let mut keyboard = Keyboard::new(&model);
    keyboard.settings.layout = model.layout_name().and_then(Layout::named).unwrap();
    test(keyboard);
}

#[test]
fn each_has_keys_for_its_words_emoji_and_its_offensive_words_marked() {
    let read = |name: String| fs::read_to_string(format!("{MODELS}/{name}")).unwrap();
    let table = read("languages.tsv".into());
    let tags: Vec<_> = table.lines().skip(1).filter_map(|row| row.split('\t').next()).collect();
    assert!(tags.len() >= 24);
    for tag in tags {
        with_pack(tag, |mut keyboard| {
            let (model, keys) = (keyboard.models()[0], keyboard.settings.layout.keys());
            let has_key = |letter| keys.iter().any(|key| key.letter() == letter);
            assert!(strip(&keyboard, "7 ").concat().chars().any(has_key), "{tag}");

            let rude = read(format!("offensive/{tag}.txt"));
            let usages: Vec<_> = rude
                .lines()
                .map(|word| model.word_id(word))
                .filter(|word| word.0 > 2)
                .map(|word| model.usage(word))
                .collect();
            assert!(usages.len() > 5 && usages.iter().all(|&own| own == Usage::Offensive), "{tag}");

            keyboard.settings.offers_emoji = true;
            let emoji = read(format!("emoji/{tag}.tsv"));
            let word = emoji.lines().nth(1).unwrap().split([' ', '\t']).next().unwrap();
            assert_eq!(
                keyboard.suggest(word, &[], 3).last().unwrap().kind,
                SuggestionKind::Emoji,
                "{tag}"
            );
        });
    }
}

#[test]
fn words_have_their_own_letters_and_capitals() {
    for (tag, typed, word) in [
        ("de", "auf der stra", "Straße"),
        ("de", "das ist zu gro", "groß"),
        ("el", "ένας άνθρω", "άνθρωπος"),
        ("fr", "à demain et aujou", "aujourd'hui"),
        ("fr", "oui, c'es", "c'est"),
        ("it", "sì, un'alt", "un'altra"),
        ("tr", "yarın istan", "İstanbul"),
        ("ru", "из москв", "Москвы"),
        ("ro", "îți multu", "mulțumesc"),
        ("es", "yo tambien", "también"),
        ("ms", "untuk kanak-", "kanak-kanak"),
    ] {
        with_pack(tag, |keyboard| {
            assert!(strip(&keyboard, typed).contains(&word.into()), "{typed}")
        });
    }
}

#[test]
fn a_space_mends_slips_and_leaves_forms_and_other_words() {
    for (tag, typed, result) in [
        ("de", "das ist wirklcih", "das ist wirklich"),
        ("es", "yo tambien", "yo también"),
        ("tr", "çok teşekküt", "çok teşekkür"),
        ("tr", "bizi bekletmemelisin", "bizi bekletmemelisin"),
        ("sv", "det sa", "det sa"),
    ] {
        with_pack(tag, |keyboard| assert_eq!(on_space(&keyboard, typed), result));
    }
}

#[test]
fn the_bundled_models_know_how_people_write() {
    with_english(|keyboard| {
        for (typed, word) in [
            ("I moved to New ", "York"),
            ("I moved to ne", "New"),
            ("she is 37 ", "years"),
            ("my ipho", "iPhone"),
        ] {
            assert!(strip(&keyboard, typed).contains(&word.into()), "{typed}");
        }
        assert_eq!(strip(&keyboard, "in 137 "), strip(&keyboard, "in 100 "));
        assert_eq!(corrected(&keyboard, "lol, my favourite wifi"), "lol, my favourite wifi");
    });
    let model = Model::open(include_bytes!("../../models/id.tbk")).unwrap();
    assert!(strip(&Keyboard::new(&model), "selamat ").contains(&"pagi".into()));
}
