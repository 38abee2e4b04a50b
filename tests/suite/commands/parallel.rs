//! `score`, `eval` and `tag` on all cores.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};

use tebak::ngram::Model;

use super::folder::Folder;
use crate::support::{ENGLISH, Random};

/// Several batches of lines, of which one is longer than all the batches that may be under way.
fn long_text() -> String {
    let words = ["I ", "see ", "you. ", "Saya ", "makan ", "cafe\u{301} ", "\n", "\n"];
    let mut random = Random(6);
    let mut lines = || (0..30_000).map(|_| words[random.below(words.len())]).collect::<String>();
    lines() + "so" + &" ".repeat(3 << 20) + &lines()
}

fn run(folder: &Folder, line: &str, threads: &str) -> (String, String) {
    let input = File::open(folder.0.path().join("in")).unwrap();
    let output =
        folder.command(line).stdin(input).env("RAYON_NUM_THREADS", threads).output().unwrap();
    (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn the_output_is_the_same_on_any_number_of_cores() {
    let folder = Folder::with(&[("in", long_text().as_bytes())]);
    std::fs::write(folder.0.path().join("tagged"), run(&folder, "tag", "1").0).unwrap();
    for line in [
        "score",
        "score --words",
        "eval --json",
        "tag",
        "tag --columns tagged",
        "eval -m id-pos tagged",
    ] {
        let one = run(&folder, line, "1");
        assert!(!one.0.is_empty() && one.1.is_empty(), "{line}: {}", one.1);
        assert!(one == run(&folder, line, "5"), "{line}");
    }
}

#[test]
fn each_line_gets_its_own_score_up_to_a_fault() {
    let (text, model) = (long_text() + "\n", Model::open(ENGLISH).unwrap());
    let folder = Folder::with(&[("in", format!("{text}a\0b\nmore\n").as_bytes())]);
    let (scores, error) = run(&folder, "score", "3");
    let expected = text
        .lines()
        .map(|line| format!("{:.6}", model.score_text(&line.replace("e\u{301}", "é")).0));
    assert!(scores.lines().eq(expected));
    let line = text.lines().count() + 1;
    assert!(error.starts_with(&format!("error: standard input:{line}: found a NUL")), "{error}");
}

#[test]
fn a_line_is_answered_while_the_next_is_unfinished() {
    let folder = Folder::with(&[]);
    for line in ["score", "score --words", "tag"] {
        let mut child = folder.command(line).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        let mut output = BufReader::new(child.stdout.take().unwrap()).lines();
        for (written, whole) in [("I see\nsa", "I see"), ("ya\r\nmak", "saya"), ("an\n", "makan")] {
            input.write_all(written.as_bytes()).unwrap();
            for expected in folder.ok(line, whole).lines() {
                assert_eq!(output.next().unwrap().unwrap(), expected);
            }
        }
        drop(input);
        assert!(child.wait().unwrap().success() && output.next().is_none());
    }
}

#[test]
fn words_are_shown_with_their_score_their_ngram_and_whether_they_are_unknown() {
    let folder = Folder::with(&[("lm.arpa", include_bytes!("../../../ffi-tests/c/lm.arpa"))]);
    folder.ok("compile lm.arpa -o lm", "");
    let expected = "kopi\t-0.125000\t2\t0\nsusu\t-0.062500\t3\t0\ngula\t-3.125000\t1\t1\n\
        </s>\t-0.250000\t1\t0\n\n</s>\t-0.750000\t1\t0\n\n";
    assert_eq!(folder.ok("score --words -m lm", "kopi susu gula\n\n"), expected);
}
