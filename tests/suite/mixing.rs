//! Interpolating models.

use proptest::prelude::*;
use tebak::ngram::{Model, Usage, WordId};
use tebak::text::Tokenizer;
use tebak::train::{Error, Mixture, Quiet, Smoothing};

use crate::support::*;

proptest! {
    #![proptest_config(ProptestConfig::with_cases(24))]

    #[test]
    fn listed_ngrams_get_the_weighted_sum_and_contexts_sum_to_one(
        seed: u64, orders in [1..=4usize, 1..=4usize], weight in 0.01..0.99f64,
    ) {
        let mut random = Random(seed);
        let texts = [random.corpus(60, 40), random.corpus(60, 40).replace("w1", "v1")];
        let blobs = [0, 1].map(|at| train(&texts[at], &exact(orders[at])));
        let parts = blobs.each_ref().map(|blob| Model::open(blob).unwrap());
        let mixture = Mixture::new(&parts, &Quiet).unwrap();
        let blob = pack(&mixture.weighted(&[3.0 * weight, 3.0 - 3.0 * weight]).unwrap(), 32);
        let model = Model::open(&blob).unwrap();

        for (text, order) in texts.iter().zip(orders) {
            let sentences = crate::textbook::marked(text);
            for ngram in sentences[..5].iter().flat_map(|sentence| sentence[1..].windows(order)) {
                let own = |part: &Model| {
                    let is_known = part.word_id(ngram[order - 1]) != WordId::UNKNOWN;
                    if is_known { prob(part, &ngram.join(" ")) } else { 0.0 }
                };
                let expected = weight * own(&parts[0]) + (1.0 - weight) * own(&parts[1]);
                assert_close(prob(&model, &ngram.join(" ")) / expected, 1.0, 1e-5);
            }
        }
        for scored in model.score_tokens(&random.corpus(5, 50)) {
            assert_close(total_probability(&model, scored.context), 1.0, 1e-4);
        }
    }
}

#[test]
fn fitted_weights_are_the_shares_of_models_with_no_word_in_common() {
    let mut options = exact(1);
    options.pack.hidden_words = vec!["b".into()];
    let blobs = [train("a", &options), train("b", &options)];
    let parts = blobs.each_ref().map(|blob| Model::open(blob).unwrap());
    let mixture = Mixture::new(&parts, &Quiet).unwrap();
    assert_close(mixture.fit_weights("a a unknown b\na").unwrap()[0], 0.75, 1e-4);
    assert_eq!(mixture.fit_weights(""), Err(Error::EmptyDev));

    let blob = pack(&mixture.weighted(&[1.0, 1.0]).unwrap(), 8);
    let model = Model::open(&blob).unwrap();
    assert_eq!(model.usage(model.word_id("b")), Usage::Hidden);
    for weights in [&[1.0][..], &[0.0, 0.0], &[2.0, -1.0], &[f64::NAN, 1.0]] {
        assert!(matches!(mixture.weighted(weights), Err(Error::Parameter(_))));
    }
}

#[test]
fn scores_that_are_no_probabilities_of_words_are_refused() {
    let mut stupid = exact(2);
    stupid.smoothing = Smoothing::StupidBackoff;
    let characters = corpus(Tokenizer::CHARACTERS, "a").train(&exact(2), &Quiet).unwrap();
    for other in [train("a", &stupid), characters] {
        let parts = [Model::open(ENGLISH).unwrap(), Model::open(&other).unwrap()];
        assert!(matches!(Mixture::new(&parts, &Quiet), Err(Error::Unmixable(_))));
    }
}
