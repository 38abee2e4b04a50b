//! Scores and top-k against brute force.

use proptest::prelude::*;
use tebak::Blob;
use tebak::ngram::{Candidate, Model, State, WordId};
use tebak::train::{BackoffModel, Quiet, Smoothing};

use crate::reference::{Reference, WORDS, models, word_sequence};
use crate::support::{Random, exact, export, options, pack, read_arpa, state_after, train, words};

fn predict(model: &Model, state: &State, prefix: &str, k: usize) -> Vec<(f64, WordId)> {
    let mut slots = vec![Candidate::default(); k];
    let found = model.predict(state, prefix, &mut slots);
    found.iter().map(|candidate| (candidate.log10_prob().0, candidate.word())).collect()
}

fn indexed(model: &BackoffModel, bits: u8) -> Vec<u8> {
    let mut options = options(bits);
    options.fast = true;
    model.pack(&options, &Quiet).unwrap()
}

fn best(scored: impl Iterator<Item = (f64, WordId)>, k: usize) -> Vec<(f64, WordId)> {
    let mut scored: Vec<_> = scored.collect();
    scored.sort_by(|a, b| b.0.partial_cmp(&a.0).unwrap().then(a.1.cmp(&b.1)));
    scored.truncate(k);
    scored
}

fn prefixes() -> impl Strategy<Value = (&'static str, &'static str)> {
    let typed = ["", "", "a", "AB", "u", "Ü", "u\u{308}b", "üs", "abcd", "z", "<"];
    let folded = ["", "", "a", "ab", "u", "u", "ub", "us", "abcd", "z", "<"];
    proptest::sample::select(typed.into_iter().zip(folded).collect::<Vec<_>>())
}

/// Both in the batches of a text, where a word follows the one before it, and with a state each.
fn assert_batches_equal_single_calls(model: &Model, text: &str) {
    let (mut state, mut singles) = (model.begin(), Vec::new());
    let (mut states, mut words) = (Vec::new(), Vec::new());
    for scored in model.score_tokens(text) {
        assert_eq!(scored.context, state);
        let log10_prob = model.score(&mut state, scored.word);
        assert_eq!(scored.log10_prob, log10_prob);
        singles.push((state, log10_prob));
        states.push(scored.context);
        words.push(scored.word);
        if scored.word == WordId::END {
            state = model.begin();
        }
    }
    let mut log10_probs = vec![Default::default(); words.len() + 1];
    assert_eq!(model.score_batch(&mut states, &words, &mut log10_probs), words.len());
    assert!(states.into_iter().zip(log10_probs).eq(singles));
}

proptest! {
    #[test]
    fn batches_give_the_scores_and_states_of_single_calls((reference, text) in models(), tail in word_sequence(150)) {
        let (model, text) = (read_arpa(&reference.arpa()), [text, tail].concat().join(" "));
        for blob in [pack(&model, 32), indexed(&model, 4)] {
            assert_batches_equal_single_calls(&Model::open(&blob).unwrap(), &text);
        }
    }

    #[test]
    fn every_word_scores_as_the_textbook_says((reference, text) in models(), tail in word_sequence(20)) {
        let blob = pack(&read_arpa(&reference.arpa()), 32);
        let model = Model::open(&blob).unwrap();
        let text = [text, tail].concat();
        let mut state = State::default();
        for (at, word) in text.iter().enumerate() {
            let score = model.score(&mut state, model.word_id(word));
            prop_assert_eq!(score.0, reference.score(&text[..at], word));
        }
    }

    #[test]
    fn an_index_scores_and_predicts_as_the_textbook_says((reference, text) in models(), tail in word_sequence(20)) {
        let blob = indexed(&read_arpa(&reference.arpa()), 32);
        let model = Model::open(&blob).unwrap();
        let text = [text, tail].concat();
        let mut state = State::default();
        for (at, word) in text.iter().enumerate() {
            let scored = WORDS[3..].iter().map(|word| (reference.score(&text[..at], word.0), model.word_id(word.0)));
            prop_assert_eq!(predict(&model, &state, "", 3), best(scored, 3));
            prop_assert_eq!(model.score(&mut state, model.word_id(word)).0, reference.score(&text[..at], word));
        }
    }

    #[test]
    fn a_sentence_scores_its_words_and_its_end((reference, text) in models()) {
        let blob = pack(&read_arpa(&reference.arpa()), 32);
        let model = Model::open(&blob).unwrap();
        let all = [&["<s>".into()], &text[..], &["</s>".into()]].concat();
        let expected: f64 = (1..all.len()).map(|at| reference.score(&all[..at], &all[at])).sum();
        prop_assert_eq!(model.score_sentence(text.iter().map(|word| model.word_id(word))).0, expected);
    }

    #[test]
    fn top_k_is_the_best_of_all_words((reference, text) in models(), (typed, folded) in prefixes(), k in 0..20usize) {
        let blob = pack(&read_arpa(&reference.arpa()), 32);
        let model = Model::open(&blob).unwrap();
        for at in 0..text.len() {
            let matching = WORDS[3..].iter().filter(|word| word.1.starts_with(folded));
            let scored = matching.map(|word| (reference.score(&text[..at], word.0), model.word_id(word.0)));
            let found = predict(&model, &state_after(&model, &text[..at]), typed, k);
            prop_assert_eq!(found, best(scored, k));
        }
    }

    #[test]
    fn an_exported_model_scores_the_same((mut reference, text) in models(), bits in 2..=8u8) {
        // A positive back-off could lift a gap above probability 1, which no ARPA file may list.
        reference.ngrams.values_mut().for_each(|values| values.1 = values.1.min(0.0));
        let blob = pack(&read_arpa(&reference.arpa()), bits);
        let again = pack(&read_arpa(&export(&blob)), 32);
        let [score, score_again] = [blob, again].map(|blob| {
            let model = Model::open(&blob).unwrap();
            model.score_sentence(text.iter().map(|word| model.word_id(word))).0
        });
        prop_assert!((score - score_again).abs() < 1e-3);
    }

    #[test]
    fn quantisation_moves_no_value_by_more_than_a_bin(log10s in proptest::collection::vec(-8.0..0.0f64, 100), bits in 2..=8u8) {
        let unigrams = log10s.iter().enumerate().map(|(id, &p)| (vec![format!("w{id}")], (p, 0.0)));
        let blob = pack(&read_arpa(&Reference { order: 1, ngrams: unigrams.collect() }.arpa()), bits);
        let model = Model::open(&blob).unwrap();
        // The markers that were added, at -99 and -100, take up to two of the codes.
        let bin = 8.0 / f64::from((1 << bits) - 2);
        for (id, log10) in log10s.iter().enumerate() {
            let score = model.score(&mut State::default(), model.word_id(&format!("w{id}")));
            prop_assert!((score.0 - log10).abs() <= bin);
        }
    }
}

/// Over 65,536 words, with runs of successors from none to nearly all the words.
fn large_model(random: &mut Random) -> (Reference, Vec<Vec<String>>) {
    const COUNT: usize = 70_000;
    let mut reference = Reference { order: 3, ..Reference::default() };
    let mut add = |random: &mut Random, words: &[usize]| {
        let values = (-(random.below(4096) as f64) / 512.0, -(random.below(16) as f64) / 8.0);
        reference.ngrams.insert(words.iter().map(|word| format!("w{word}")).collect(), values);
    };
    for word in 0..COUNT {
        add(random, &[word]);
        if word % 50 != 0 {
            add(random, &[0, word]);
        }
    }
    for _ in 0..30_000 {
        let words = [random.skewed(4), random.skewed(40), random.skewed(COUNT)];
        add(random, &words[1..]);
        add(random, &words);
    }
    let context = |_| [random.skewed(6), random.skewed(60)].map(|word| format!("w{word}")).to_vec();
    (reference, (0..12).map(context).collect())
}

#[test]
fn a_large_vocabulary_scores_and_predicts_exactly_at_any_precision() {
    let mut random = Random(1);
    let (reference, contexts) = large_model(&mut random);
    let estimate = read_arpa(&reference.arpa());
    let exact = pack(&estimate, 32);
    let mut without_guides = options(32);
    without_guides.max_size = Some(exact.len() as u64 - 1);
    let without_guides = estimate.pack(&without_guides, &Quiet).unwrap();

    let quantised = [3, 6, 7, 8, 12].map(|bits| (pack(&estimate, bits), false));
    for (blob, is_exact) in [(exact, true), (without_guides, true), (indexed(&estimate, 32), true)]
        .into_iter()
        .chain(quantised)
    {
        let model = Model::open(&blob).unwrap();
        let words = words(&model);
        assert_eq!(words.len(), 70_003);
        for context in &contexts {
            let state = state_after(&model, context);
            let score = |id| (model.score(&mut { state }, WordId(id)).0, WordId(id));
            let scored: Vec<_> = (3..model.word_count()).map(score).collect();
            for &(score, id) in scored.iter().filter(|_| is_exact && random.below(8) == 0) {
                assert_eq!(score, reference.score(context, &words[id.0 as usize]));
            }
            for (prefix, k) in [("", 3), ("", 200), ("w1", 1), ("w69", 10), ("w123", 500)] {
                let matching =
                    scored.iter().filter(|(_, id)| words[id.0 as usize].starts_with(prefix));
                assert_eq!(predict(&model, &state, prefix, k), best(matching.copied(), k));
            }
        }
    }
}

/// The models are large enough for buckets to overflow.
#[test]
fn an_index_changes_no_score_and_no_state() {
    let mut random = Random(2);
    let text = random.corpus(6000, 3000);
    let queries = text.clone() + &random.corpus(2000, 3100);
    for (order, bits, smoothing) in [
        (2, 32, Smoothing::Katz),
        (3, 8, Smoothing::StupidBackoff),
        (3, 6, Smoothing::ModifiedKneserNey),
        (5, 2, Smoothing::StupidBackoff),
        (8, 16, Smoothing::WittenBell),
    ] {
        let [plain, fast] = [false, true].map(|fast| {
            let mut training = exact(order);
            (training.pack, training.smoothing) = (options(bits), smoothing);
            training.pack.fast = fast;
            train(&text, &training)
        });
        let optional = Blob::open(&fast).unwrap().sections().filter(|section| !section.required);
        assert_eq!(optional.map(|section| section.tag).collect::<Vec<_>>(), [*b"FIND", *b"FAST"]);
        let [plain, fast] = [&plain, &fast].map(|blob| Model::open(blob).unwrap());
        for (plain, fast) in plain.score_tokens(&queries).zip(fast.score_tokens(&queries)) {
            assert_eq!((plain.log10_prob, plain.context), (fast.log10_prob, fast.context));
        }
        for model in [plain, fast] {
            assert_batches_equal_single_calls(&model, &queries);
        }
    }
}

#[test]
fn an_index_counts_towards_a_size() {
    let mut training = exact(3);
    (training.pack.fast, training.pack.max_size) = (true, Some(20_000));
    let blob = train(&Random(3).corpus(3000, 500), &training);
    assert!((19_000..=20_000).contains(&blob.len()));
    assert!(Blob::open(&blob).unwrap().sections().any(|section| section.tag == *b"FAST"));
}

#[test]
fn an_id_out_of_range_scores_as_the_unknown_word() {
    let model = Model::open(crate::support::ENGLISH).unwrap();
    let score = |word| model.score(&mut model.begin(), word);
    assert_eq!(score(WordId(u32::MAX)), score(WordId::UNKNOWN));
    assert_eq!(model.word(WordId(model.word_count())), None);
    let mut log10_prob = [Default::default()];
    model.score_batch(&mut [model.begin()], &[WordId(u32::MAX)], &mut log10_prob);
    assert_eq!(log10_prob, [score(WordId::UNKNOWN)]);
}

#[test]
fn texts_score_together_as_they_do_alone() {
    let model = Model::open(crate::support::ENGLISH).unwrap();
    let mut random = Random(4);
    let pieces = ["I ", "will ", "Will ", "see ", "US ", "us. ", "Zorblat ", "\n", "? "];
    let mut text = |len| (0..len).map(|_| pieces[random.below(pieces.len())]).collect::<String>();
    // Texts end at every place in a batch, and some span several.
    let texts: Vec<_> = (0..200).flat_map(|len| [len, 0, 1]).map(&mut text).collect();
    let together: Vec<_> = model.score_texts(texts.iter().map(String::as_str)).collect();
    let alone = |text: &String| match model.score_tokens(text).count() {
        0 => model.score_sentence([]).0,
        _ => model.score_tokens(text).map(|scored| scored.log10_prob.0).sum(),
    };
    assert!(together.iter().map(|score| score.0).eq(texts.iter().map(alone)));
    assert_batches_equal_single_calls(&model, &texts.concat());
}
