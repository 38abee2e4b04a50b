//! The word index finds what a search of the spellings does.

use proptest::prelude::*;
use tebak::Blob;
use tebak::ngram::{Model, WordId};
use tebak::text::Tokenizer;
use tebak::train::Quiet;
use tebak::train::ngram::WordIndex;

use crate::support::{ENGLISH, Random, corpus, exact, train, words};

fn has_index(blob: &[u8]) -> bool {
    Blob::open(blob).unwrap().sections().any(|section| section.tag == *b"FIND")
}

fn words_and_scores(model: &Model, text: &str) -> Vec<(WordId, f64)> {
    model.score_tokens(text).map(|scored| (scored.word, scored.log10_prob.0)).collect()
}

const TEXT: &str = "((a|A|é|É|e|ß|İ|я|Я|`|’|'|\u{AD}|\\.|</S>|abcdefgh){1,3}[ \n]){0,90}";

proptest! {
    #[test]
    fn any_text_is_taken_for_the_same_words(known in TEXT, text in TEXT, split in 0..3usize, lowercase: bool) {
        let mut tokenizer = [Tokenizer::PRETOKENIZED, Tokenizer::PROSE, Tokenizer::CHARACTERS][split];
        tokenizer.lowercase = lowercase;
        let mut options = exact(2);
        let counts = corpus(tokenizer, &format!("a {known}")).count(&options, &Quiet).unwrap();
        options.pack.fast = true;
        let indexed = counts.train(&options, &Quiet).unwrap();
        options.pack.max_size = Some(indexed.len() as u64 - 1);
        let searched = counts.train(&options, &Quiet).unwrap();
        prop_assert!(has_index(&indexed) && !has_index(&searched));
        let [searched, indexed] = [&searched, &indexed].map(|blob| words_and_scores(&Model::open(blob).unwrap(), &format!("{text}{known}")));
        prop_assert_eq!(searched, indexed);
    }
}

#[test]
fn every_word_of_a_released_model_is_found_and_no_other() {
    let searched = Model::open(ENGLISH).unwrap();
    let index = WordIndex::of(&searched).unwrap();
    let (indexed, words) = (index.attach(&searched), words(&searched));
    let ids: std::collections::HashMap<_, _> = words.iter().zip((0..).map(WordId)).collect();
    for word in &words {
        let shorter = word.chars().skip(1).collect();
        for spelling in
            [word.clone(), word.to_uppercase(), format!("{word}s"), format!("{word}\0"), shorter]
        {
            let expected = ids.get(&spelling).copied().unwrap_or(WordId::UNKNOWN);
            assert_eq!([searched.word_id(&spelling), indexed.word_id(&spelling)], [expected; 2]);
        }
    }
}

#[test]
fn a_model_has_an_index_unless_its_size_leaves_no_room() {
    let (text, mut options) = (Random(5).corpus(6000, 300), exact(3));
    let whole = train(&text, &options);
    assert!(has_index(&whole));
    options.pack.max_size = Some(whole.len() as u64 - 1);
    let smaller = train(&text, &options);
    assert!(!has_index(&smaller));
    let [whole, smaller] =
        [&whole, &smaller].map(|blob| words_and_scores(&Model::open(blob).unwrap(), &text));
    assert_eq!(whole, smaller);
}
