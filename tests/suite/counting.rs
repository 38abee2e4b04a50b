//! Counts: making them, reading them, and spilling them to disk.

use std::collections::BTreeMap;

use proptest::prelude::*;
use tebak::formats::{Lines, counts};
use tebak::ngram::Model;
use tebak::text::Tokenizer;
use tebak::train::{Corpus, Quiet, Smoothing};

use crate::folder::Folder;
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
fn little_memory_goes_to_disk_and_a_folder_without_room_is_named() {
    let folder = Folder::with(&[("text", Random(1).corpus(3000, 500).as_bytes())]);
    let train = |line| folder.command(line).env("TMPDIR", "missing").output().unwrap();
    assert!(train("train text -o model").status.success());
    let failed = train("train text -o model --memory 16KiB");
    assert!(String::from_utf8(failed.stderr).unwrap().contains("cannot spill to missing"));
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
fn a_web_1t_folder_is_read_once_with_its_markers_and_long_counts() {
    let folder = Folder::with(&[]);
    let vocabulary = "<S>\t9000000000\n</S>\t9000000000\nthe\t6000000000\n<UNK>\t5000000000\n";
    let files = [
        ("1gms/vocab", vocabulary),
        ("1gms/vocab_cs", vocabulary),
        ("1gms/total", "29000000000"),
        ("2gms/2gm.idx", "2gm-0000.gz\t<S> the"),
        ("2gms/2gm-0000", "<S> the\t4500000000\n</S> <S>\t8000000000"),
    ];
    for (name, contents) in files {
        let path = folder.0.path().join("web").join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
    }
    folder.ok("train web --smoothing mle -o model", "");
    let blob = folder.read("model");
    let model = Model::open(&blob).unwrap();
    assert_eq!(words(&model), ["<unk>", "<s>", "</s>", "the"]);
    assert_close(prob(&model, "<s> the"), 0.5, 1e-6);
    assert_close(prob(&model, "the"), 0.3, 1e-6);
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
