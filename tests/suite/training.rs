//! Casing, limits and evaluation.

use tebak::ngram::{Model, State};
use tebak::text::Tokenizer;
use tebak::train::{Error, Evaluation, Quiet};

use crate::support::*;

#[test]
fn the_lowest_order_prefers_a_word_of_many_contexts() {
    let text = "San Francisco\n".repeat(10) + "my glasses\nhis glasses\nnew glasses\nreading books";
    let blob = pack(&estimate(Tokenizer::PRETOKENIZED, &text, 2), 32);
    let model = Model::open(&blob).unwrap();
    let score = |word| model.score(&mut state_after(&model, &["reading"]), model.word_id(word));
    assert!(score("glasses") > score("Francisco"));
}

fn vocabulary(text: &str) -> String {
    let blob = pack(&estimate(without_punctuation(), text, 2), 8);
    words(&Model::open(&blob).unwrap())[3..].join(" ")
}

#[test]
fn a_first_word_counts_under_its_usual_casing() {
    assert_eq!(
        vocabulary("The cat saw the dog. London is in London. london is."),
        "cat dog in is London saw the"
    );
    assert_eq!(vocabulary("Will we? We will. He will. Ask Will."), "ask he we Will will");
    assert_eq!(
        vocabulary("US help us. NASA go. I go. Dr. go. Über go."),
        "Dr. go help I NASA über US us"
    );
}

#[test]
fn typography_does_not_change_the_model() {
    let blob = |text| pack(&estimate(Tokenizer::PROSE, text, 3), 8);
    assert_eq!(
        blob("“Cafe\u{301}” don’t\u{a0}co\u{ad}op a\u{2011}b\u{fe0f}"),
        blob("\"Café\" don't coop a-b")
    );
}

#[test]
fn a_model_knows_its_training_text_in_any_normal_form() {
    let text = "সম\u{9df} \u{1112}\u{1161}\u{11ab} con ma\u{301} con ma";
    let blob = pack(&estimate(Tokenizer::PROSE, text, 2), 32);
    let model = Model::open(&blob).unwrap();
    assert!(model.score_tokens(text).all(|scored| scored.word != tebak::ngram::WordId::UNKNOWN));
    let [decomposed, composed] = ["con ma\u{301} con", "con má con"].map(|text| {
        let mut evaluation = Evaluation::default();
        evaluation.add_text(&model, text);
        (evaluation.perplexity(), evaluation.keystroke_savings())
    });
    assert_eq!(decomposed, composed);
}

#[test]
fn a_tiny_corpus_and_an_overlong_token_get_warnings() {
    let warnings = Warnings::default();
    let corpus = corpus(Tokenizer::PRETOKENIZED, &format!("a {}", "b".repeat(256)));
    let blob = corpus.train(&exact(2), &warnings).unwrap();
    let warnings = warnings.0.take();
    assert!(
        warnings[0].contains("255 bytes") && warnings[1].contains("order 1, 2"),
        "{warnings:?}"
    );
    assert_close(total_probability(&Model::open(&blob).unwrap(), State::default()), 1.0, 1e-5);
}

#[test]
fn an_empty_corpus_and_a_bad_order_are_errors() {
    let error =
        |text, order| corpus(Tokenizer::PROSE, text).count(&exact(order), &Quiet).unwrap_err();
    assert_eq!([error(" \n", 3), error("a", 9)], [Error::EmptyCorpus, Error::Order(9)]);
}

#[test]
fn evaluation_matches_a_count_by_hand() {
    let unigrams = "-1 </s>\n-99 <s>\n-3 <unk>\n-0.5 aa\n-1 ab\n-1.5 ac\n-2 add\n-2 bee";
    let blob =
        pack(&read_arpa(&format!("\\data\\\nngram 1=8\n\\1-grams:\n{unigrams}\n\\end\\")), 32);
    let mut evaluation = Evaluation::default();
    evaluation.add_text(&Model::open(&blob).unwrap(), "aa ac add\nbee zoo");

    assert_eq!((evaluation.tokens(), evaluation.oov()), (7, 1));
    assert_close(evaluation.perplexity().unwrap(), 10f64.powf(11.0 / 7.0), 1e-9);
    assert_close(evaluation.perplexity_without_oov().unwrap(), 10f64.powf(8.0 / 6.0), 1e-9);
    assert_eq!((evaluation.top1(), evaluation.top3()), (Some(0.2), Some(0.4)));
    // 1 + 1 + 3 + 2 + 4 keys, for 3 + 3 + 4 + 4 + 4.
    assert_eq!(evaluation.keystroke_savings(), Some(7.0 / 18.0));
    assert_eq!(Evaluation::default().perplexity(), None);
}
