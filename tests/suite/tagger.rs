//! Tagging, splitting, and damaged taggers.

use proptest::prelude::*;
use tebak::tagger::{Detail, Error, Tagged, Tagger};
use tebak::text::TokenKind;
use tebak::train::tagger::{self as training, Evaluation, Sentence, Trainer};

use crate::support::{Random, assert_close};

pub const INDONESIAN: &[u8] = include_bytes!("../../models/id-pos.tbk");

fn sentences(text: &str) -> Vec<Sentence> {
    text.lines()
        .map(|line| {
            Sentence::new(line.split_whitespace().filter_map(|token| token.rsplit_once('/')))
        })
        .collect()
}

fn train(text: &str) -> Vec<u8> {
    Trainer::default().train(&sentences(text)).unwrap()
}

fn tag_within(
    tagger: &Tagger,
    words: &[&str],
    detail: Detail,
    room: usize,
) -> Result<Vec<Tagged>, Error> {
    let mut tagged = vec![Tagged::default(); words.len()];
    let scratch = &mut vec![0xFF; tagger.scratch_size(room, detail) + 1][1..];
    tagger.tag(words, detail, scratch, &mut tagged).map(|()| tagged)
}

fn tags(blob: &[u8], text: &str) -> String {
    let (tagger, words) =
        (Tagger::open(blob).unwrap(), text.split_whitespace().collect::<Vec<_>>());
    let tagged = tag_within(&tagger, &words, Detail::Tags, words.len()).unwrap();
    tagged.iter().map(|word| tagger.tag_name(word.tag).unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn context_decides_between_the_tags_of_a_word() {
    let blob =
        train(&"I/PRP like/VBP candy/NN\ntime/NN flies/VBZ like/IN an/DT arrow/NN\n".repeat(3));
    assert_eq!(tags(&blob, "I like time"), "PRP VBP NN");
    assert_eq!(tags(&blob, "candy flies like an arrow"), "NN VBZ IN DT NN");
    assert_eq!(tags(&blob, ""), "");
}

#[test]
fn a_tag_depends_on_the_two_before_it_and_on_the_end() {
    let blob = train(&"a/A x/X y/P z/Z\nb/B x/X y/Q z/Z\nc/C y/P\nc/C y/Q z/Z\n".repeat(20));
    assert_eq!([tags(&blob, "a x y z"), tags(&blob, "b x y z")], ["A X P Z", "B X Q Z"]);
    assert_eq!([tags(&blob, "c y"), tags(&blob, "c y z")], ["C P", "C Q Z"]);
}

#[test]
fn an_unknown_word_is_known_by_its_prefix_its_suffix_or_its_shape() {
    let stems = ["baca", "tulis", "lihat", "dorong", "rasa", "nilai", "wakil", "pukul"];
    let forms = stems.map(|stem| {
        format!("meng{stem}/V\n{stem}ция/N\n{}/P\n{}/D\n", stem.to_uppercase(), stem.len() * 37)
    });
    let blob = train(&forms.concat());
    assert_eq!(
        ["mengzap", "zapция", "ZAP", "909"].map(|word| tags(&blob, word)),
        ["V", "N", "P", "D"]
    );
}

#[test]
fn one_tag_or_very_many_work() {
    assert_eq!(tags(&train("a/X"), "a b"), "X X");
    let many: String = (0..2046).map(|tag| format!("w{tag}/T{tag}\n")).collect();
    assert_eq!(tags(&train(&many), "w7 w2045"), "T7 T2045");
    assert!(Trainer::default().train(&sentences(&(many + "a/more"))).is_err());
}

#[test]
fn a_sentence_without_one_tag_for_each_word_is_refused() {
    let mut corpus = sentences("a/X\nb/Y c/Z");
    corpus[1].words.pop();
    assert_eq!(Trainer::default().train(&corpus), Err(training::Error::Uneven { index: 1 }));
}

/// Ambiguous words, whose tags follow a chain.
fn chain(random: &mut Random, count: usize) -> Vec<Sentence> {
    let sentence = |_| {
        let mut tag = 0;
        let mut token = |_| {
            tag = (tag + random.skewed(4)) % 3;
            (format!("w{}", tag + random.below(3)), format!("T{tag}"))
        };
        Sentence::new((0..5).map(&mut token))
    };
    (0..count).map(sentence).collect()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(32))]

    #[test]
    fn the_textbook_tagger_is_the_best_of_all_paths_under_add_k(seed: u64) {
        let mut random = Random(seed);
        let corpus = chain(&mut random, 30);
        let mut trainer = Trainer::default();
        trainer.textbook_add_k = Some(0.5);
        let blob = trainer.train(&corpus).unwrap();
        let tagger = Tagger::open(&blob).unwrap();

        // Three tags, the end, five words and the unknown one.
        let pairs = || corpus.iter().flat_map(|each| each.words.iter().zip(&each.tags));
        let uses = |tag: &str| pairs().filter(|pair| pair.1 == tag).count() as f64;
        let follows = |from: &str, to: Option<&str>| corpus.iter().flat_map(|each| (0..5).map(move |at| (&each.tags[at], each.tags.get(at + 1)))).filter(|pair| pair.0 == from && pair.1.map(String::as_str) == to).count() as f64;
        let words = ["w1", "new", "w2", "w3"];
        let joint = |path: &[&str]| {
            let start = (corpus.iter().filter(|each| each.tags[0] == path[0]).count() as f64 + 0.5) / 31.5;
            let step = |at: usize| {
                let emitted = pairs().filter(|pair| pair.0 == words[at] && pair.1 == path[at]).count() as f64;
                (emitted + 0.5) / (uses(path[at]) + 3.0) * (follows(path[at], path.get(at + 1).copied()) + 0.5) / (uses(path[at]) + 2.0)
            };
            start * (0..4).map(step).product::<f64>()
        };
        prop_assume!(pairs().map(|pair| pair.0).collect::<std::collections::BTreeSet<_>>().len() == 5 && tagger.tag_count() == 3);
        let paths: Vec<_> = (0..81usize).map(|path| [1, 3, 9, 27].map(|digit| ["T0", "T1", "T2"][path / digit % 3])).collect();
        let found = tag_within(&tagger, &words, Detail::Probabilities, 4).unwrap();
        let names: Vec<_> = found.iter().map(|word| tagger.tag_name(word.tag).unwrap()).collect();
        assert_close(joint(&names) / paths.iter().map(|path| joint(path)).fold(0.0, f64::max), 1.0, 1e-5);
        for (at, word) in found.iter().enumerate() {
            let through: f64 = paths.iter().filter(|path| path[at] == names[at]).map(|path| joint(path)).sum();
            assert_close(word.probability.into(), through / paths.iter().map(|path| joint(path)).sum::<f64>(), 1e-5);
        }
    }
}

#[test]
fn a_sentence_longer_than_the_memory_is_tagged_in_windows() {
    let tagger = Tagger::open(INDONESIAN).unwrap();
    let text = "Saya bisa mengerjakan soal itu , tetapi ular itu mengeluarkan bisa dan ".repeat(40);
    let words: Vec<_> = text.split_whitespace().collect();
    for detail in [Detail::Tags, Detail::Probabilities] {
        let whole = tag_within(&tagger, &words, detail, words.len()).unwrap();
        for room in [18, 19, 50, 479] {
            for (windowed, whole) in
                tag_within(&tagger, &words, detail, room).unwrap().iter().zip(&whole)
            {
                assert_eq!(windowed.tag, whole.tag);
                assert_close(windowed.probability.into(), whole.probability.into(), 0.01);
            }
        }
        assert_eq!(tag_within(&tagger, &words, detail, 17), Err(Error::ScratchTooSmall));
    }
}

#[test]
fn raw_text_is_split_as_the_corpus_was_with_its_offsets() {
    let tagger = Tagger::open(INDONESIAN).unwrap();
    let text = "“Hanya sekolah, bukuku & zorblatnya.” Abdullah di rumahnyalah";
    let tokens: Vec<_> = tagger.split(text).collect();
    assert!(tokens.iter().all(|token| text[token.start..].starts_with(token.text)));
    let shown: Vec<_> = tokens
        .iter()
        .map(|token| if token.kind == TokenKind::SentenceEnd { "|" } else { token.text })
        .collect();
    assert_eq!(
        shown.join(" "),
        "“ Hanya sekolah , buku ku & zorblat nya . ” | Abdullah di rumah nya lah |"
    );
}

#[test]
fn of_the_clitics_that_sentences_mark_only_the_common_ones_come_off() {
    let mut corpus = sentences(&("buku/N nya/P\nbuku/N s/P\n".repeat(60) + "buku/N lah/T"));
    for sentence in &mut corpus {
        sentence.clitics = sentence.words[1..].to_vec();
    }
    let blob = Trainer::default().train(&corpus).unwrap();
    let tagger = Tagger::open(&blob).unwrap();
    let tokens: Vec<_> = tagger.split("bukunya bukus bukulah").map(|token| token.text).collect();
    assert_eq!(tokens, ["buku", "nya", "bukus", "bukulah", ""]);
}

#[test]
fn the_bundled_tagger_knows_the_textbook_sentences() {
    assert!(INDONESIAN.len() <= 1 << 20);
    assert_eq!(tags(INDONESIAN, "Saya bisa mengerjakan soal itu ."), "PR ADV VB NN DT SYM");
    assert_eq!(tags(INDONESIAN, "Budi menendang bola"), "NNP VB NN");
}

#[test]
fn evaluation_matches_a_count_by_hand() {
    let blob = train("the/D dog/N\nthe/D cat/N\nbirds/N");
    let mut evaluation = Evaluation::default();
    for sentence in sentences("the/D dog/V\nthe/D rat/N\nthe/D cat/N") {
        evaluation.add(&Tagger::open(&blob).unwrap(), &sentence);
    }
    let shares = [
        evaluation.accuracy(),
        evaluation.known_accuracy(),
        evaluation.unknown_accuracy(),
        evaluation.baseline_accuracy(),
    ];
    assert_eq!(shares, [5.0 / 6.0, 0.8, 1.0, 5.0 / 6.0].map(Some));
    assert_eq!(evaluation.confusions(), [("V", "N", 1)]);
}
