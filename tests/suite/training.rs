//! Counting, casing, smoothing and evaluation.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use tebak::ngram::{Model, State};
use tebak::text::Tokenizer;
use tebak::train::{Corpus, Error, Evaluation, Quiet};

use crate::support::*;

/// Chen and Goodman's formulas, over maps.
struct Textbook<'a> {
    adjusted: BTreeMap<&'a [&'a str], usize>,
    /// Every word but `<s>`, with `<unk>`.
    vocabulary: usize,
}

impl<'a> Textbook<'a> {
    fn new(sentences: &'a [Vec<&'a str>], order: usize) -> Self {
        let mut raw = BTreeMap::new();
        for len in 1..=order {
            for ngram in sentences.iter().flat_map(|sentence| sentence.windows(len)) {
                *raw.entry(ngram).or_insert(0) += 1;
            }
        }
        let mut adjusted = raw.clone();
        adjusted.retain(|ngram, _| ngram.len() == order || ngram[0] == "<s>");
        for ngram in raw.keys().filter(|ngram| ngram.len() > 1) {
            *adjusted.entry(&ngram[1..]).or_insert(0) += 1;
        }
        adjusted.remove(&["<s>"][..]);
        Self { vocabulary: sentences.iter().flatten().collect::<BTreeSet<_>>().len(), adjusted }
    }

    fn discounts(&self, order: usize) -> [f64; 4] {
        let t = |count| {
            self.adjusted.iter().filter(|&(ngram, &a)| ngram.len() == order && a == count).count()
                as f64
        };
        let y = t(1) / (t(1) + 2.0 * t(2));
        let d = [
            0.0,
            1.0 - 2.0 * y * t(2) / t(1),
            2.0 - 3.0 * y * t(3) / t(2),
            3.0 - 4.0 * y * t(4) / t(3),
        ];
        if d[1..].iter().all(|&d| d > 0.0) { d } else { [0.0, 0.5, 1.0, 1.5] }
    }

    fn prob(&self, context: &[&str], word: &str) -> f64 {
        let lower = match context {
            [] => 1.0 / self.vocabulary as f64,
            [_, shorter @ ..] => self.prob(shorter, word),
        };
        let discounts = self.discounts(context.len() + 1);
        let (mut total, mut freed, mut own) = (0.0, 0.0, 0.0);
        for (ngram, &count) in
            self.adjusted.iter().filter(|(ngram, _)| ngram.split_last().unwrap().1 == context)
        {
            total += count as f64;
            freed += discounts[count.min(3)];
            if ngram.last() == Some(&word) {
                own = count as f64 - discounts[count.min(3)];
            }
        }
        if total == 0.0 { lower } else { (own + freed * lower) / total }
    }
}

fn marked(text: &str) -> Vec<Vec<&str>> {
    let mark = |line| [vec!["<s>"], str::split_whitespace(line).collect(), vec!["</s>"]].concat();
    text.lines().map(mark).collect()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(48))]

    #[test]
    fn kneser_ney_follows_the_formula_and_sums_to_one(seed: u64, order in 1..=8usize, sentences in 1..120usize) {
        let mut random = Random(seed);
        let text = random.corpus(sentences, 60);
        let blob = pack(&estimate(Tokenizer::Pretokenized, &text, order), 32);
        let model = Model::open(&blob).unwrap();
        let training = marked(&text);
        let textbook = Textbook::new(&training, order);

        let unseen = random.corpus(2, 70);
        for sentence in marked(&unseen).iter().chain(training.iter().take(2)) {
            for at in 1..sentence.len() {
                let context = &sentence[at.saturating_sub(order - 1)..at];
                let mut state = state_after(&model, context);
                assert_close(total_probability(&model, state), 1.0, 1e-5);
                let score = model.score(&mut state, model.word_id(sentence[at]));
                assert_close(score.0, textbook.prob(context, sentence[at]).log10(), 1e-5);
            }
        }
    }
}

#[test]
fn the_lowest_order_prefers_a_word_of_many_contexts() {
    let text = "San Francisco\n".repeat(10) + "my glasses\nhis glasses\nnew glasses\nreading books";
    let blob = pack(&estimate(Tokenizer::Pretokenized, &text, 2), 32);
    let model = Model::open(&blob).unwrap();
    let score = |word| model.score(&mut state_after(&model, &["reading"]), model.word_id(word));
    assert!(score("glasses") > score("Francisco"));
}

fn vocabulary(text: &str) -> String {
    let blob = pack(&estimate(Tokenizer::ProseWithoutPunctuation, text, 2), 8);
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
    let blob = |text| pack(&estimate(Tokenizer::Prose, text, 3), 8);
    assert_eq!(
        blob("“Cafe\u{301}” don’t\u{a0}co\u{ad}op a\u{2011}b\u{fe0f}"),
        blob("\"Café\" don't coop a-b")
    );
}

#[test]
fn a_model_knows_its_training_text_in_any_normal_form() {
    let text = "সম\u{9df} \u{1112}\u{1161}\u{11ab} con ma\u{301} con ma";
    let blob = pack(&estimate(Tokenizer::Prose, text, 2), 32);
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
    let mut corpus = Corpus::new(Tokenizer::Pretokenized);
    corpus.add_text(&format!("a {}", "b".repeat(256))).unwrap();
    let blob = pack(&corpus.count(2, &warnings).unwrap().modified_kneser_ney(&warnings), 32);
    let warnings = warnings.0.take();
    assert!(
        warnings[0].contains("255 bytes") && warnings[1].contains("order 1, 2"),
        "{warnings:?}"
    );
    assert_close(total_probability(&Model::open(&blob).unwrap(), State::default()), 1.0, 1e-5);
}

#[test]
fn an_empty_corpus_and_a_bad_order_are_errors() {
    let mut corpus = Corpus::new(Tokenizer::Prose);
    assert_eq!(corpus.clone().count(3, &Quiet).unwrap_err(), Error::EmptyCorpus);
    corpus.add_text("a").unwrap();
    assert_eq!(corpus.count(9, &Quiet).unwrap_err(), Error::Order(9));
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
