//! The smoothing methods.

use proptest::prelude::*;
use tebak::ngram::{Candidate, Model, WordId};
use tebak::text::Tokenizer;
use tebak::train::{Corpus, Error, Evaluation, Quiet, Smoothing, TrainOptions};

use crate::support::*;
use crate::textbook::{self, Textbook, marked};

const SAM: &str = "I am Sam\nSam I am\nI do not like green eggs and ham";

fn with(method: Smoothing, order: usize) -> TrainOptions {
    let mut options = exact(order);
    options.smoothing = method;
    options
}

fn method() -> impl Strategy<Value = Smoothing> {
    proptest::sample::select(Smoothing::ALL)
}

fn sums_to_one(method: Smoothing) -> bool {
    !matches!(method, Smoothing::Mle | Smoothing::StupidBackoff)
}

fn perplexity(blob: &[u8], text: &str) -> Option<f64> {
    let mut evaluation = Evaluation::default();
    evaluation.add_text(&Model::open(blob).unwrap(), text);
    evaluation.perplexity()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(160))]

    #[test]
    fn each_method_follows_its_formula_sums_to_one_and_ranks_exactly(
        method in method(), seed: u64, order in 1..=8usize, sentences in 1..120usize,
    ) {
        let order = if method == Smoothing::Katz { order.min(4) } else { order };
        let mut random = Random(seed);
        let text = random.corpus(sentences, 60);
        let mut options = with(method, order);
        (options.k, options.weights) = (Some(textbook::K), Some(textbook::weights(order)));
        let blob = train(&text, &options);
        let model = Model::open(&blob).unwrap();
        let training = marked(&text);
        let textbook = Textbook::new(method, &training, order);

        let unseen = random.corpus(2, 70);
        for sentence in marked(&unseen).iter().chain(training.iter().take(2)) {
            let mut state = model.begin();
            for at in 1..sentence.len() {
                if sums_to_one(method) {
                    assert_close(total_probability(&model, state), 1.0, 1e-5);
                }
                let score = |id| model.score(&mut { state }, WordId(id)).0;
                let mut all: Vec<_> = (3..model.word_count()).map(score).collect();
                all.sort_by(|a, b| b.total_cmp(a));
                let mut slots = [Candidate::default(); 4];
                let best: Vec<_> = model.predict(&state, "", &mut slots).iter().map(|best| best.log10_prob().0).collect();
                prop_assert_eq!(&best, &all[..all.len().min(4)]);

                let expected = textbook.prob(&sentence[at.saturating_sub(order - 1)..at], sentence[at]);
                let score = model.score(&mut state, model.word_id(sentence[at])).0;
                assert_close(score.max(-99.0), expected.log10().max(-99.0), 1e-5);
            }
        }
    }

    #[test]
    fn limits_gaps_and_pruning_leave_every_context_summing_to_one(
        method in method(), seed: u64, order in 1..=4usize, max_words in 1..40usize, is_pruned: bool,
    ) {
        let mut random = Random(seed);
        let text = random.corpus(150, 50);
        let mut corpus = corpus(Tokenizer::PRETOKENIZED, &text);
        // More uses than its successors account for, as after a cut-off.
        if !matches!(method, Smoothing::Laplace | Smoothing::AddK) {
            corpus.add_count(&["w0"], 5000).unwrap();
        }
        let mut options = with(method, order);
        options.max_words = Some(max_words);
        let counts = corpus.count(&options, &Quiet).unwrap();
        let mut blob = counts.train(&options, &Quiet).unwrap();
        if is_pruned && max_words > 10 {
            options.pack.max_size = Some(blob.len() as u64 * 9 / 10);
            blob = counts.train(&options, &Quiet).unwrap();
        }
        let model = Model::open(&blob).unwrap();
        prop_assert_eq!(model.gives_probabilities(), method != Smoothing::StupidBackoff);
        for scored in model.score_tokens(&random.corpus(5, 60)) {
            let total = total_probability(&model, scored.context);
            prop_assert!(total.is_finite() && (!sums_to_one(method) || (total - 1.0).abs() < 1e-4), "{total}");
        }
    }
}

#[test]
fn maximum_likelihood_gives_the_worked_bigrams_and_nothing_else() {
    let blob = train(SAM, &with(Smoothing::Mle, 2));
    let model = Model::open(&blob).unwrap();
    let bigrams = [
        ("<s> I", 4),
        ("<s> Sam", 2),
        ("I am", 4),
        ("Sam </s>", 3),
        ("am Sam", 3),
        ("I do", 2),
        ("I ham", 0),
    ];
    for (bigram, sixths) in bigrams {
        assert_close(prob(&model, bigram), f64::from(sixths) / 6.0, 1e-6);
    }
    assert!(export(&blob).contains("\tI\t-99\n"));
    assert_close(perplexity(&blob, "I am Sam").unwrap(), 9f64.powf(0.25), 1e-5);
    assert_eq!(perplexity(&blob, "I ham"), None);
}

#[test]
fn the_restaurant_counts_give_the_worked_values() {
    let expected = [
        ("i want", 0.3265, 0.2081),
        ("want to", 0.6559, 0.2566),
        ("chinese food", 0.5190, 0.0517),
        ("i to", 0.0, 0.00025),
    ];
    let blobs = [Smoothing::Mle, Smoothing::Laplace].map(|method| {
        let mut corpus = Corpus::new(Tokenizer::PRETOKENIZED);
        let known = [
            ("i", 2533),
            ("want", 927),
            ("chinese", 158),
            ("i want", 827),
            ("want to", 608),
            ("chinese food", 82),
        ];
        // With these five words, `</s>` and `<unk>`, there are 1,446.
        let others = (0..1439).map(|number| (format!("w{number}"), 1));
        for (ngram, count) in
            known.map(|(ngram, count)| (ngram.to_owned(), count)).into_iter().chain(others)
        {
            corpus.add_count(&ngram.split(' ').collect::<Vec<_>>(), count).unwrap();
        }
        corpus.train(&with(method, 2), &Quiet).unwrap()
    });
    for (bigram, mle, add_one) in expected {
        assert_close(prob(&Model::open(&blobs[0]).unwrap(), bigram), mle, 5e-5);
        assert_close(prob(&Model::open(&blobs[1]).unwrap(), bigram), add_one, add_one * 0.006);
    }
}

#[test]
fn an_absolute_discount_of_a_half_frees_two_of_seven() {
    let mut options = with(Smoothing::Absolute, 2);
    options.discount = Some(0.5);
    let blob = train("x a\nx a\nx a\nx b\nx b\nx c\nx d", &options);
    let model = Model::open(&blob).unwrap();
    for (word, left) in [("a", 2.5), ("b", 1.5), ("c", 0.5), ("d", 0.5), ("x", 0.0)] {
        assert_close(
            prob(&model, &format!("x {word}")),
            (left + 2.0 * prob(&model, word)) / 7.0,
            1e-6,
        );
    }
}

#[test]
fn stupid_backoff_takes_its_factor_and_has_no_perplexity() {
    let mut options = with(Smoothing::StupidBackoff, 3);
    options.backoff_factor = Some(0.1);
    let blob = train(SAM, &options);
    assert_close(prob(&Model::open(&blob).unwrap(), "ham ham I"), 0.01 * 3.0 / 17.0, 1e-8);
    assert_eq!(perplexity(&blob, "I am Sam"), None);
}

#[test]
fn a_tiny_corpus_gets_a_fallback_and_is_told() {
    for method in
        [Smoothing::Katz, Smoothing::Absolute, Smoothing::KneserNey, Smoothing::ModifiedKneserNey]
    {
        let warnings = Warnings::default();
        corpus(Tokenizer::PRETOKENIZED, "a b\na b").train(&with(method, 2), &warnings).unwrap();
        assert!(warnings.0.take()[0].contains(&format!("{method} discounts at order")));
    }
}

#[test]
fn tuned_numbers_beat_a_grid_of_others_on_the_development_text() {
    let mut random = Random(8);
    let (text, dev) = (random.corpus(400, 300), random.corpus(150, 300));
    let measure = |method, choose: &dyn Fn(&mut TrainOptions)| {
        let mut options = with(method, 3);
        choose(&mut options);
        perplexity(&train(&text, &options), &dev).unwrap()
    };
    let tuned = |method| measure(method, &|options| options.dev = Some(dev.clone()));
    let (k, weights) = (tuned(Smoothing::AddK), tuned(Smoothing::Interpolated));
    for step in 0..24 {
        let other = 10f64.powf(-f64::from(step) / 6.0);
        assert!(k <= measure(Smoothing::AddK, &|options| options.k = Some(other)) + 1e-3);
        let (top, middle) = (f64::from(step % 4 + 1) / 12.0, f64::from(step / 4 + 1) / 12.0);
        let other = vec![0.95 - top - middle, middle, top];
        assert!(
            weights
                <= measure(Smoothing::Interpolated, &|options| options.weights =
                    Some(other.clone()))
        );
    }
}

#[test]
fn numbers_out_of_range_are_errors() {
    let cases: [(_, fn(&mut TrainOptions)); 5] = [
        (Smoothing::AddK, |options| options.k = Some(0.0)),
        (Smoothing::KneserNey, |options| options.discount = Some(1.5)),
        (Smoothing::StupidBackoff, |options| options.backoff_factor = Some(f64::NAN)),
        (Smoothing::Interpolated, |options| options.weights = Some(vec![0.6, 0.6])),
        (Smoothing::Interpolated, |options| options.weights = Some(vec![0.6])),
    ];
    for (method, spoil) in cases {
        let mut options = with(method, 2);
        spoil(&mut options);
        assert!(matches!(
            corpus(Tokenizer::PROSE, SAM).train(&options, &Quiet),
            Err(Error::Parameter(_))
        ));
    }
}
