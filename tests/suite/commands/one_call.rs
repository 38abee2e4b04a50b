//! Rust's one-call functions give what the commands do.

use tebak::hmm::{self, Model};
use tebak::tagger::Tagger;
use tebak::train;

use super::folder::Folder;

/// The blob that `command` makes of `input`.
fn trained(command: &str, input: &str) -> Vec<u8> {
    let folder = Folder::with(&[]);
    folder.ok(&format!("{command} -o made.tbk"), input);
    folder.read("made.tbk")
}

fn labelled(text: &str) -> impl Iterator<Item = impl Iterator<Item = (&str, &str)>> {
    text.lines().map(|line| line.split(' ').map(|step| step.split_once('/').unwrap()))
}

#[test]
fn each_trains_the_bytes_that_its_command_does() {
    let text = include_str!("../../../LICENSE-MIT");
    assert_eq!(train::ngram::from_text(text).unwrap(), trained("train", text));

    let text = "a/X b/X c/Y\nc/Y cafe\u{301}/Z a/X\n";
    assert_eq!(
        train::tagger::from_labelled(labelled(text)).unwrap(),
        trained("tagger train", text)
    );

    let text = "a/X b/X c/Y\nc/Y b/Y a/X\n";
    assert_eq!(train::hmm::from_labelled(labelled(text)).unwrap(), trained("hmm train", text));

    let text = "a a b b a\nc b b a\n";
    let blob = train::hmm::from_symbols(text.lines().map(|line| line.split(' ')), 2).unwrap();
    assert_eq!(blob, trained("hmm train --states 2", text));

    let blob =
        train::hmm::from_vectors([[[1.0, 2.0], [1.5, 2.5], [9.0, 0.0], [8.0, 0.5]]], 2).unwrap();
    assert_eq!(blob, trained("hmm train --states 2 --mixtures 1", "1,2 1.5,2.5 9,0 8,0.5\n"));
}

#[test]
fn text_is_tagged_a_sentence_at_a_time_as_the_command_does() {
    let tagger = Tagger::open(include_bytes!("../../../models/id-pos.tbk")).unwrap();
    let text = "Saya bisa mengerjakan soal itu. Bisa ularnya mematikan!\nBaru";
    let tagged: Vec<_> =
        tagger.tag_text(text).into_iter().map(|(word, tag)| format!("{word}/{tag}")).collect();
    let printed = Folder::with(&[]).ok("tag --format slashes", text);
    assert_eq!(tagged, Vec::from_iter(printed.split_whitespace()));
    assert_eq!(tagger.tag_text(" "), []);
    assert!(tagger.tag_words(&[""; 0]).is_empty());
}

#[test]
fn what_does_not_suit_a_model_is_an_error_that_says_where() {
    let symbols = train::hmm::from_labelled(labelled("a/X b/Y")).unwrap();
    let vectors = train::hmm::from_vectors([[[1.0, 2.0], [3.0, 5.0]]], 1).unwrap();
    let [symbols, vectors] = [&symbols, &vectors].map(|blob| Model::open(blob).unwrap());
    assert_eq!(symbols.decode(&["a", "z"]), Err(hmm::Error::UnknownSymbol { step: 1 }));
    assert_eq!(symbols.decode(&["a", "a"]), Err(hmm::Error::Impossible { step: 1 }));
    assert_eq!(symbols.decode(&[""; 0]), Ok((vec![], tebak::Ln(0.0))));
    // Together these have the numbers of two vectors.
    let ragged = [&[1.0][..], &[2.0, 3.0, 4.0]];
    for wrong in
        [vectors.decode(&["a"]), vectors.decode_vectors(&ragged), symbols.decode_vectors(&[[1.0]])]
    {
        assert_eq!(wrong, Err(hmm::Error::WrongObservations));
    }

    use train::hmm::Error;
    let cause = hmm::Error::WrongObservations;
    assert_eq!(train::hmm::from_vectors([ragged], 1), Err(Error::Sequence { index: 0, cause }));
    assert_eq!(train::hmm::from_labelled(labelled("")), Err(Error::NoObservations));
    assert!(matches!(train::hmm::from_symbols([["a"]], usize::MAX), Err(Error::Invalid(_))));
}
