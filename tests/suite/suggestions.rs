//! What a person sees while typing.

use tebak::keyboard::suggest;
use tebak::ngram::{Candidate, Model};
use tebak::text::Tokenizer;

use crate::support::{ENGLISH, estimate, pack, words};

const CORPUS: &str = "\
    The train goes to London. The train goes to London. Then I sleep, and i dream.
    Yes, please. Yes, please. Yes sir. We don’t know what I want. Anak-anak bermain.
    We like the iPhone and the US with us. iPhone users pay. Die Straße über München. Great ❤️";

fn shown(blob: &[u8], text: &str, count: usize) -> Vec<String> {
    let model = Model::open(blob).unwrap();
    suggest(&model, text).take(count).map(|suggestion| suggestion.text.to_string()).collect()
}

#[track_caller]
fn assert_first(blob: &[u8], cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(shown(blob, text, 1), [*expected], "after {text:?}");
    }
}

fn prose() -> Vec<u8> {
    pack(&estimate(Tokenizer::PROSE, CORPUS, 3), 32)
}

#[test]
fn words_come_in_their_usual_case() {
    assert_first(
        &prose(),
        &[("goes to ", "London"), ("to lon", "London"), ("know what ", "I"), ("like th", "the")],
    );
}

#[test]
fn a_sentence_starts_with_a_capital() {
    let cases = [
        ("tr", "Train"),
        ("I sleep. tr", "Train"),
        ("I sleep\ntr", "Train"),
        ("\"tr", "Train"),
        ("üb", "Über"),
        ("iph", "iPhone"),
    ];
    assert_first(&prose(), &cases);
}

#[test]
fn typed_capitals_are_kept() {
    assert_first(
        &prose(),
        &[("the Tr", "Train"), ("the TR", "TRAIN"), ("die STRA", "STRASSE"), ("the tR", "train")],
    );
}

#[test]
fn prediction_goes_on_after_a_comma_and_restarts_after_a_stop() {
    let blob = prose();
    assert_first(
        &blob,
        &[("Yes, ", "please"), ("Yes,", "please"), ("Yes ", "sir"), ("goes (to) ", "London")],
    );
    assert_eq!(shown(&blob, "goes to. ", 5), shown(&blob, "", 5));
    assert_eq!(shown(&blob, "goes to!", 5), shown(&blob, "", 5));
}

#[test]
fn the_context_is_read_in_any_case_and_accent() {
    assert_first(
        &prose(),
        &[("THE TRAIN ", "goes"), ("strasse uber ", "München"), ("u\u{308}ber ", "München")],
    );
}

#[test]
fn both_apostrophes_are_one_and_a_word_may_stop_at_its_joiner() {
    assert_first(
        &prose(),
        &[
            ("We don't ", "know"),
            ("We don’t ", "know"),
            ("We don’", "don't"),
            ("lihat anak-", "anak-anak"),
        ],
    );
}

#[test]
fn emoji_are_offered_but_not_punctuation_markers_or_slips_of_case() {
    let blob = prose();
    assert_first(&blob, &[("Great ", "❤️")]);
    let all = shown(&blob, "and ", 1000);
    let count = |words: &[&str]| all.iter().filter(|word| words.contains(&word.as_str())).count();
    assert_eq!(
        [count(&[".", ",", "</s>", "<s>", "<unk>"]), count(&["i", "I"]), count(&["us", "US"])],
        [0, 1, 2]
    );
    assert_eq!(all.len(), words(&Model::open(&blob).unwrap()).len() - 6);
    assert_eq!(shown(&blob, "with US", 3), ["US", "USERS"]);
}

#[test]
fn a_closing_quote_is_not_an_unfinished_word() {
    assert_first(&prose(), &[("‘the train’", "goes"), ("the train-", "goes")]);
}

#[test]
fn turkish_keeps_its_two_kinds_of_i() {
    let blob =
        pack(&estimate(Tokenizer::PROSE, "İstanbul güzel. Bu ışık. Işık var. Bu iyi.", 2), 32);
    assert_eq!(shown(&blob, "Bu Işı", 3), ["Işık"]);
    assert_first(&blob, &[("İst", "İstanbul"), ("Bu İy", "İyi"), ("Işık ", "var")]);
}

#[test]
fn an_unknown_word_is_not_echoed() {
    assert_eq!(shown(&prose(), "the zebr", 3), [""; 0]);
    assert_eq!(shown(&prose(), &"a".repeat(5000), 3), [""; 0]);
}

#[test]
fn a_suggestion_replaces_what_was_typed_of_it() {
    let blob = prose();
    let model = Model::open(&blob).unwrap();
    let replaces = |text: &str| suggest(&model, text).next().unwrap().replaces;
    assert_eq!([replaces("über Mü"), replaces("über ")], [6..9, 6..6]);
    assert_eq!(replaces(&format!("{}to Lo", "é ".repeat(1000))), 3003..3005);
}

#[test]
fn a_long_text_gives_the_answers_of_its_end() {
    let blob = prose();
    for padding in 500..520 {
        let text = format!("{} the train ", "é".repeat(padding));
        assert_eq!(shown(&blob, &text, 3), shown(&blob, "zebra the train ", 3));
    }
}

#[test]
fn the_size_of_a_page_changes_nothing() {
    let model = Model::open(ENGLISH).unwrap();
    let expected: Vec<_> = suggest(&model, "I want to s").take(40).collect();
    for len in [1, 7, 40, 100] {
        let paged = suggest(&model, "I want to s").with_page(vec![Candidate::default(); len]);
        assert_eq!(paged.take(40).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn a_pretokenized_model_offers_its_words_as_they_are() {
    let blob = pack(&estimate(Tokenizer::PRETOKENIZED, "yes , sir\nyes , sir", 3), 32);
    assert_first(&blob, &[("", "yes"), ("yes ", ","), ("Yes , ", "sir"), ("Y", "Yes")]);
}

#[test]
fn the_bundled_model_suggests_what_a_person_expects() {
    assert!(ENGLISH.len() <= 3 << 20);
    let cases = [
        ("thank you very ", "much"),
        ("How are ", "you"),
        ("I live in lon", "London"),
        ("and then i", "I"),
        ("a xylop", "xylophone"),
        ("on mond", "Monday"),
        ("the United ", "States"),
        ("in many sta", "states"),
        ("an e-m", "e-mail"),
        ("Well, I don’t ", "know"),
    ];
    assert_first(ENGLISH, &cases);
    for misspelling in ["reciev", "definat", "seperat", "alot", "untill"] {
        assert_eq!(shown(ENGLISH, misspelling, 3), [""; 0]);
    }
}
