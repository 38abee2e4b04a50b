//! Counts: making them, reading them, and spilling them to disk.

use std::collections::BTreeMap;

use proptest::prelude::*;
use tebak::formats::{Lines, counts};
use tebak::text::Tokenizer;
use tebak::train::{Corpus, Quiet, Smoothing};

use crate::support::*;
use crate::textbook::marked;

fn count(tokenizer: Tokenizer, text: &str, order: usize) -> String {
    let mut out = Vec::new();
    counts::write(corpus(tokenizer, text), order, &mut out, &Quiet).unwrap();
    String::from_utf8(out).unwrap()
}

fn read(tokenizer: Tokenizer, text: &str) -> Result<Corpus, String> {
    let mut corpus = Corpus::new(tokenizer);
    let lines = Lines::new("counts", text.as_bytes()).unwrap();
    counts::read(lines, &mut corpus, &Quiet).map(|()| corpus).map_err(|error| error.to_string())
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(32))]

    #[test]
    fn counts_are_those_of_every_window(seed: u64, order in 1..=8usize, words in 2..3000usize) {
        let text = Random(seed).corpus(200, words);
        let mut expected = BTreeMap::new();
        for (sentence, len) in marked(&text).iter().flat_map(|sentence| (1..=order).map(move |len| (sentence, len))) {
            sentence.windows(len).for_each(|ngram| *expected.entry(ngram.join(" ")).or_insert(0) += 1);
        }
        let mut found: Vec<_> = count(Tokenizer::PRETOKENIZED, &text, order).lines().map(String::from).collect();
        found.sort();
        prop_assert_eq!(found, expected.iter().map(|(ngram, count)| format!("{ngram}\t{count}")).collect::<Vec<_>>());
    }

    #[test]
    fn the_counts_of_shards_give_the_model_of_the_whole(seed: u64, order in 1..=5usize, split in 0..3usize) {
        let tokenizer = [Tokenizer::PRETOKENIZED, Tokenizer::PROSE, Tokenizer::CHARACTERS][split];
        let mut random = Random(seed);
        let shards = [(); 3].map(|()| random.corpus(30, 40).replace("w1", "W1").replace("w2 ", "W0, ^ \"5. "));
        let counts: String = shards.iter().map(|shard| count(tokenizer, shard, order)).collect();
        let mut options = exact(order);
        options.min_count = 2;
        let direct = corpus(tokenizer, &shards.concat()).train(&options, &Quiet).unwrap();
        prop_assert!(read(tokenizer, &counts).unwrap().train(&options, &Quiet).unwrap() == direct);
    }

    #[test]
    fn memory_does_not_change_a_byte(seed: u64, order in 1..=8usize, method in proptest::sample::select(Smoothing::ALL)) {
        let mut random = Random(seed);
        let text = random.corpus(2500, 2000);
        let mut options = exact(order);
        (options.smoothing, options.dev, options.pack.bits) = (method, Some(random.corpus(20, 2000)), None);
        let mut spilled = Corpus::with_memory(Tokenizer::PRETOKENIZED, 8 << 10);
        spilled.add_text(&text).unwrap();
        prop_assert!(spilled.train(&options, &Quiet).unwrap() == train(&text, &options));
    }
}

#[test]
fn missing_orders_are_made_up_from_the_longest() {
    let text = "a b c\nb c a b\nc c";
    let all = count(Tokenizer::PRETOKENIZED, text, 3);
    let trigrams: Vec<_> = all.lines().filter(|line| line.matches(' ').count() == 2).collect();
    let corpus = read(Tokenizer::PRETOKENIZED, &trigrams.join("\n")).unwrap();
    assert_eq!(corpus.train(&exact(3), &Quiet).unwrap(), train(text, &exact(3)));
}

#[test]
fn faulty_counts_are_refused_at_their_line() {
    let cases = [
        ("a 1\nb 2\nc\nd 4", "counts:3: expected a word and a plain number"),
        ("a 1\nb 2.5", "counts:2: expected a whole count"),
        ("a 1\nb 18446744073709551616", "counts:2: expected a whole count"),
        ("a 1\nb 2\nc -3", "counts:3: expected a word and a plain number"),
        ("3\na 1\nb 2", "counts:3: the file is cut short"),
        ("a b c d e f g h i 1", "counts:1: the order must be"),
        ("word\t1978\t335\t91", "counts:1: found more than one number"),
        ("plain text", "counts: expected words and a count"),
    ];
    for (text, message) in cases {
        let error = read(Tokenizer::PRETOKENIZED, text).unwrap_err();
        assert!(error.starts_with(message), "{error}");
    }
    assert!(
        read(Tokenizer::PRETOKENIZED, "2\na 18446744073709551615\na 2")
            .unwrap()
            .train(&exact(1), &Quiet)
            .is_ok()
    );
}
