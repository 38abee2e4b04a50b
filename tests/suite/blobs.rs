//! The container, and damaged blobs.

use proptest::prelude::*;
use tebak::Error;
use tebak::keyboard::suggest;
use tebak::ngram::Model;
use tebak::text::Tokenizer;
use tebak::train::{Bits, Quiet};

use crate::support::{ENGLISH, Random, corpus, exact};
use crate::targets;

const TEXT: &str = "w0 w1 w7 w0 W3, zebra w";

fn sample(sentences: usize, bits: u8) -> Vec<u8> {
    let mut options = exact(4);
    options.pack.bits = Bits::new(bits);
    options.pack.hidden_words = vec!["w1".into()];
    let mut corpus = corpus(Tokenizer::PROSE, &Random(1).corpus(sentences, 200));
    corpus.drop_word("w2");
    corpus.train(&options, &Quiet).unwrap()
}

/// Adds an empty section to the table, as `docs/format.md` lays it out.
fn with_section(blob: &[u8], required: bool) -> Vec<u8> {
    let count = usize::from(blob[24]);
    let entry = [&b"NEXT"[..], &[required.into(), 0, 0, 0], &[0; 16]].concat();
    let mut blob = [&blob[..28], &entry, &blob[28..]].concat();
    blob[24] += 1;
    for at in (1..=count).map(|section| 28 + 24 * section + 8).chain([16]) {
        let moved = u64::from_le_bytes(blob[at..at + 8].try_into().unwrap()) + 24;
        blob[at..at + 8].copy_from_slice(&moved.to_le_bytes());
    }
    blob
}

#[test]
fn an_unknown_section_is_skipped_unless_it_is_required() {
    let blob = sample(20, 8);
    let expected = Model::open(&blob).unwrap().score_text(TEXT);
    assert_eq!(Model::open(&with_section(&blob, false)).unwrap().score_text(TEXT), expected);
    assert_eq!(
        Model::open(&with_section(&blob, true)).unwrap_err(),
        Error::Unsupported("required section")
    );
}

#[test]
fn other_files_and_later_versions_are_told_apart() {
    assert_eq!(Model::open(b"").unwrap_err(), Error::NotABlob);
    assert_eq!(Model::open(b"\\data\\\nngram 1=5").unwrap_err(), Error::NotABlob);
    let mut blob = sample(20, 8);
    blob[12] = 2;
    assert_eq!(Model::open(&blob).unwrap_err(), Error::Unsupported("format version"));
}

proptest! {
    #[test]
    fn heavy_damage_is_harmless(seed: u64, bits in proptest::sample::select(&[5u8, 8, 32][..])) {
        let mut random = Random(seed);
        let mut blob = sample(200, bits);
        for _ in 0..=random.below(40) {
            let (at, byte) = (random.below(blob.len() - 8), [0, 0xFF, random.below(256) as u8][random.below(3)]);
            blob[at..=at + random.below(8)].fill(byte);
        }
        if let Ok(model) = Model::open(&blob) {
            targets::blobs::ngram(&blob);
            prop_assert_eq!(model.verify().is_ok(), blob == sample(200, bits));
        }
    }

    #[test]
    fn any_text_gets_suggestions_that_fit_it(text in "(\\PC|[ a-e.,'’\n\u{ad}\u{301}-]){0,30}") {
        let model = Model::open(ENGLISH).unwrap();
        prop_assert!(model.score_text(&text).0 < 0.0);
        for suggestion in suggest(&model, &text).take(3) {
            prop_assert!(suggestion.replaces.end == text.len() && text.is_char_boundary(suggestion.replaces.start));
        }
    }
}
