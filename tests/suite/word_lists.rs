//! Frequency lists and Android's word lists.

use tebak::keyboard::suggest;
use tebak::ngram::{Model, Usage};

use crate::support::*;

fn suggestions(model: &Model, text: &str) -> Vec<String> {
    suggest(model, text).map(|suggestion| suggestion.text.to_string()).collect()
}

#[test]
fn a_frequency_list_gives_the_same_model_in_any_layout() {
    let blob = compile_list("the 600\ndon't 300\n, 100").unwrap();
    assert_close(prob(&Model::open(&blob).unwrap(), "don't"), 0.3, 1e-3);
    let layouts = [
        "the\t600\r\ndon’t\t300\r\n\r\n,\t100\r\n",
        "    600 the\n    300 don't\n    100 ,",
        "word,count\n\"the\",600\ndon't,300\n\",\",100\n,\n",
        "Word frequencies\nWort;Anzahl\nthe;599,5\ndon't;300,000\n,;100\nthe;0,5",
        "3\nthe 6e2\ndon't 300.0\n, 100",
    ];
    for layout in layouts {
        assert!(compile_list(layout).unwrap() == blob, "{layout}");
    }
}

#[test]
fn plain_words_are_equally_likely() {
    let blob = compile_list("apel\n\nApril\nbuku").unwrap();
    let model = Model::open(&blob).unwrap();
    assert_eq!(prob(&model, "apel"), prob(&model, "buku"));
    assert_eq!(suggestions(&model, "ada ap"), ["apel", "April"]);
}

const COMBINED: &str = "# A comment\ndictionary=main:en,description=Small, for tests,version=1
 word=tea,f=200,flags=,originalFreq=100
  bigram=cup,f=240
 word=cup,f=150
 word=,,f=140
 word=ill,f=160
  shortcut=sick, poorly,f=3
  shortcut=I'll,f=whitelist
 word=alot,f=170,not_a_word=true
  shortcut=a lot,f=whitelist
 word=curse,f=0
 word=crude,f=180,possibly_offensive=true
 word=New York,f=100
";

#[test]
fn android_s_numbers_flags_and_shortcuts_are_kept() {
    let blob = compile_list(COMBINED).unwrap();
    let model = Model::open(&blob).unwrap();
    for (ngram, f) in [("tea", 200.0), (",", 140.0), ("tea cup", 240.0), ("curse", 0.0)] {
        assert_close(255.0 + 8.589237 * prob(&model, ngram).log2(), f, 1e-3);
    }
    assert_eq!(suggestions(&model, "tea "), ["cup", "tea", "ill", "New York"]);
    let usages = ["alot", "curse", "crude"].map(|word| model.usage(model.word_id(word)));
    assert_eq!(usages, [Usage::NotAWord, Usage::Hidden, Usage::Offensive]);
    let shortcuts =
        model.shortcuts(model.word_id("ill")).map(|shortcut| (shortcut.text, shortcut.strength));
    assert_eq!(shortcuts.collect::<Vec<_>>(), [("I'll", 15), ("sick, poorly", 3)]);
    assert!(export(&blob).contains("\tNew\u{a0}York\t"));
}

#[test]
fn ranked_bigrams_lead_in_their_order() {
    let list = "dictionary=main:vi\n word=và,f=254\n  bigram=c,f=1\n  bigram=b,f=2\n  bigram=a,f=3\n word=của,f=254\n word=a,f=9\n word=b,f=8\n word=c,f=7";
    let blob = compile_list(list).unwrap();
    let model = Model::open(&blob).unwrap();
    assert_eq!(suggestions(&model, "và ")[..3], ["c", "b", "a"]);
    assert_close(total_probability(&model, Default::default()), 1.0, 1e-5);
}

#[test]
fn faulty_lists_are_refused_at_their_line() {
    let cases = [
        ("a 1\nb 2\nc 1,234", "list:3: 1,234 may be thousands"),
        ("yang 12.345\ndan 950", "list:1: 12.345 may be thousands"),
        ("the 1,234,567\nof 20\na 10", "list:1: expected a word and a plain number"),
        ("a,3\nb,2\nthe,DET,500", "list:3: expected one word"),
        ("a 1\nb c 2", "list:2: expected one word"),
        ("dictionary=x\n word=a,f=256", "list:2: expected f= and a number from 0 to 255"),
        ("dictionary=x\n word=a", "list:2: expected f="),
        ("dictionary=x\n bigram=a,f=1", "list:2: a bigram comes before any word"),
        ("dictionary=x\n word=a,f=1\n rubbish", "list:3: expected key=value"),
        ("dictionary=x", "list: the list has no words"),
    ];
    for (text, message) in cases {
        let error = compile_list(text).unwrap_err();
        assert!(error.starts_with(message), "{error}");
    }
}
