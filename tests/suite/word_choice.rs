//! Vocabulary control, and models of characters.

use tebak::keyboard::suggest;
use tebak::ngram::{Candidate, Model, Usage};
use tebak::text::Tokenizer;
use tebak::train::{Error, Evaluation, Quiet, Smoothing, TrainOptions};

use crate::support::*;

fn list(words: &str) -> Vec<String> {
    words.split(' ').map(String::from).collect()
}

fn suggestions(blob: &[u8], text: &str) -> Vec<String> {
    suggest(&Model::open(blob).unwrap(), text)
        .map(|suggestion| suggestion.text.to_string())
        .collect()
}

#[test]
fn words_beyond_the_limits_count_as_unknown() {
    let text = "a a a b b c\nd b a";
    let with = |choose: fn(&mut TrainOptions)| {
        let mut options = exact(2);
        choose(&mut options);
        corpus(Tokenizer::PRETOKENIZED, text).train(&options, &Quiet)
    };
    let expected = train("a a a b b <unk>\n<unk> b a", &exact(2));
    assert_eq!(with(|options| options.max_words = Some(2)).unwrap(), expected);
    assert_eq!(with(|options| options.min_count = 3).unwrap(), expected);
    assert_eq!(with(|options| options.min_count = 9), Err(Error::NoWordsLeft));

    let kept =
        with(|options| (options.max_words, options.pack.keep_words) = (Some(3), list("D new")));
    let kept = kept.unwrap();
    let model = Model::open(&kept).unwrap();
    assert_eq!(words(&model)[3..], ["a", "d", "new"]);
    assert!(prob(&model, "new") > 0.01);
}

#[test]
fn dropped_words_are_passed_over_in_training_and_in_queries() {
    let mut whole = corpus(Tokenizer::PROSE, "The cup of tea\nthe\nthe pot of their gold");
    ["The", "of"].into_iter().for_each(|word| whole.drop_word(word));
    let blob = whole.train(&exact(3), &Quiet).unwrap();
    let without =
        corpus(Tokenizer::PROSE, "cup tea\npot their gold").train(&exact(3), &Quiet).unwrap();
    assert_eq!(export(&blob), export(&without));
    let model = Model::open(&blob).unwrap();
    assert_eq!(model.score_text("THE cup of tea"), model.score_text("cup tea"));
    assert_eq!(suggestions(&blob, "cup of ")[0], "tea");
    assert_eq!(suggestions(&blob, "pot of the"), ["their"]);
}

#[test]
fn hidden_words_score_as_before_and_are_never_offered() {
    let text = "oh darn\noh Darn\noh heck\noh dear";
    let mut options = exact(2);
    (options.pack.hidden_words, options.pack.offensive_words) = (list("DARN"), list("heck darn"));
    let (blob, plain) = (train(text, &options), train(text, &exact(2)));
    let model = Model::open(&blob).unwrap();
    assert_eq!(model.score_text(text), Model::open(&plain).unwrap().score_text(text));
    assert_eq!(suggestions(&blob, "oh "), ["dear", "oh"]);
    assert_eq!(model.predict(&model.begin(), "", &mut [Candidate::default(); 9]).len(), 2);
    let usages = ["Darn", "heck", "dear"].map(|word| model.usage(model.word_id(word)));
    assert_eq!(usages, [Usage::Hidden, Usage::Offensive, Usage::Ordinary]);
}

#[test]
fn a_model_lowers_and_skips_in_queries_what_it_did_in_training() {
    for mut tokenizer in [Tokenizer::PROSE, Tokenizer::PRETOKENIZED] {
        (tokenizer.lowercase, tokenizer.skip_numbers, tokenizer.skip_punctuation) =
            (true, true, true);
        let blob =
            corpus(tokenizer, "Buy 12 , ÉCLAIRS -- 3rd 4:45").train(&exact(2), &Quiet).unwrap();
        let model = Model::open(&blob).unwrap();
        assert_eq!(words(&model)[3..], ["3rd", "buy", "éclairs"]);
        assert_eq!(model.score_text("BUY ; 7 Éclairs"), model.score_text("buy éclairs"));
        assert_eq!(suggestions(&blob, "buy 1,000 ( ")[0], "éclairs");
        assert_eq!(suggestions(&blob, "buy 3"), ["3rd"]);
    }
}

#[test]
fn a_model_of_characters_is_one_of_words_with_a_mark_for_the_space() {
    let mut options = exact(3);
    options.smoothing = Smoothing::WittenBell;
    let blob = corpus(Tokenizer::CHARACTERS, " ab \t é.a \n\nab").train(&options, &Quiet).unwrap();
    assert_eq!(export(&blob), export(&train("a b ▁ é . a\na b", &options)));
    assert_eq!(
        [&suggestions(&blob, "a")[0], &suggestions(&blob, "ab")[0], &suggestions(&blob, "ab ")[0]],
        ["b", " ", "é"]
    );

    let mut evaluation = Evaluation::default();
    evaluation.add_text(&Model::open(&blob).unwrap(), "ab é");
    assert_eq!(
        (evaluation.tokens(), evaluation.top1(), evaluation.keystroke_savings()),
        (5, Some(1.0), None)
    );
}
