//! Fitting a size.

use proptest::prelude::*;
use tebak::ngram::{Model, WordId};
use tebak::text::Tokenizer;
use tebak::train::{BackoffModel, Error, Evaluation, Quiet};

use crate::reference::models;
use crate::support::*;

fn fit(model: &BackoffModel, bits: u8, max_size: usize, keep: &[&str]) -> Result<Vec<u8>, Error> {
    let mut options = options(bits);
    options.max_size = Some(max_size as u64);
    options.keep_words = keep.iter().map(|&word| word.into()).collect();
    model.pack(&options, &Quiet)
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(24))]

    #[test]
    fn a_pruned_model_fits_and_every_context_sums_to_one(seed: u64, order in 1..=5usize, percent in 30..100usize) {
        let text = Random(seed).corpus(300, 400);
        let whole = estimate(Tokenizer::PRETOKENIZED, &text, order);
        // The word index is the first thing to go, and nothing takes its place.
        let blob = pack(&whole, 32);
        let index = tebak::Blob::open(&blob).unwrap().sections().find(|section| !section.required);
        let max_size = (blob.len() - index.map_or(0, |section| section.bytes.len())) * percent / 100;
        let blob = fit(&whole, 32, max_size, &[]).unwrap();
        prop_assert!((max_size * 9 / 10..=max_size).contains(&blob.len()));

        let model = Model::open(&blob).unwrap();
        for scored in model.score_tokens(&text).take(200) {
            assert_close(total_probability(&model, scored.context), 1.0, 1e-4);
        }
    }

    #[test]
    fn a_model_that_does_not_sum_to_one_is_pruned_to_finite_scores((reference, text) in models()) {
        let whole = read_arpa(&reference.arpa());
        let max_size = pack(&whole, 32).len() - 40;
        let blob = fit(&whole, 32, max_size, &[]).unwrap();
        let model = Model::open(&blob).unwrap();
        prop_assert!(blob.len() <= max_size);
        prop_assert!(!export(&blob).contains("NaN") && model.score_text(&text.join(" ")).0.is_finite());
    }
}

#[test]
fn more_bytes_save_more_keystrokes() {
    let mut random = Random(3);
    let whole = estimate(Tokenizer::PRETOKENIZED, &random.corpus(5000, 3000), 3);
    let unseen = random.corpus(300, 3000);
    let savings = [600, 2500, 20_000].map(|max_size| {
        let mut evaluation = Evaluation::default();
        evaluation
            .add_text(&Model::open(&fit(&whole, 8, max_size, &[]).unwrap()).unwrap(), &unseen);
        evaluation.keystroke_savings().unwrap()
    });
    assert!(savings[0] < savings[1] && savings[1] < savings[2], "{savings:?}");
}

#[test]
fn rare_words_go_first_unless_they_are_kept() {
    let text = Random(4).corpus(2000, 2000) + "aardvark\nzebra";
    let blob = fit(&estimate(Tokenizer::PRETOKENIZED, &text, 3), 8, 2000, &["Zébra"]).unwrap();
    let model = Model::open(&blob).unwrap();
    assert_eq!(
        ["w0", "zebra", "aardvark"].map(|word| model.word_id(word) != WordId::UNKNOWN),
        [true, true, false]
    );
}

#[test]
fn a_model_that_fits_is_left_alone_and_an_impossible_size_names_the_least() {
    let whole = estimate(Tokenizer::PRETOKENIZED, &Random(5).corpus(100, 100), 3);
    assert_eq!(fit(&whole, 8, 1 << 20, &[]).unwrap(), pack(&whole, 8));
    let Err(Error::TooSmall { smallest, .. }) = fit(&whole, 8, 10, &[]) else { panic!() };
    assert_eq!(fit(&whole, 8, smallest as usize, &[]).unwrap().len() as u64, smallest);
}
