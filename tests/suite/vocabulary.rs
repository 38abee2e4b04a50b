//! Spellings, ids and prefixes.

use std::collections::BTreeSet;

use proptest::prelude::*;
use tebak::ngram::{Model, WordId};
use tebak::text::Tokenizer;

use crate::support::{estimate, pack, words};

fn blob_of(spellings: &BTreeSet<String>) -> Vec<u8> {
    let text: Vec<_> = spellings.iter().map(String::as_str).collect();
    pack(&estimate(Tokenizer::PRETOKENIZED, &text.join(" "), 1), 8)
}

fn fold(word: &str) -> String {
    word.to_lowercase().replace('é', "e").replace('ß', "ss")
}

proptest! {
    #[test]
    fn every_word_has_an_id_that_gives_it_back(
        spellings in proptest::collection::btree_set("[abAB]{1,6}|[^\\x00-\\x20]{1,20}|a{200,255}", 1..120),
    ) {
        let blob = blob_of(&spellings);
        let model = Model::open(&blob).unwrap();
        prop_assert_eq!(&words(&model)[3..].iter().cloned().collect::<BTreeSet<_>>(), &spellings);
        for spelling in &spellings {
            let found = model.word(model.word_id(spelling)).unwrap();
            prop_assert_eq!(found.as_str(), spelling);
            prop_assert_eq!(model.word_id(&format!("{spelling} ")), WordId::UNKNOWN);
        }
    }

    #[test]
    fn a_prefix_selects_its_words_in_any_case_and_accent(
        spellings in proptest::collection::btree_set("[eEéÉsSßжЖ]{1,5}", 1..200),
        prefix in "[eEéÉsSßжЖz]{0,3}",
    ) {
        let blob = blob_of(&spellings);
        let model = Model::open(&blob).unwrap();
        let range = model.words_starting_with(&prefix);
        let found: BTreeSet<_> = words(&model).drain(range.start.0 as usize..range.end.0 as usize).collect();
        let expected = spellings.into_iter().filter(|word| fold(word).starts_with(&fold(&prefix)));
        prop_assert_eq!(found, expected.collect());
    }
}

#[test]
fn ids_match_the_exact_spelling_and_know_the_markers() {
    let blob = blob_of(&["us".into(), "über".into()].into());
    let model = Model::open(&blob).unwrap();
    let ids =
        ["<unk>", "<s>", "</s>", "über", "us", "US", "uber", ""].map(|word| model.word_id(word).0);
    assert_eq!(ids, [0, 1, 2, 3, 4, 0, 0, 0]);
}
