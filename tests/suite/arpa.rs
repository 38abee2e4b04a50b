//! ARPA files as other tools write them.

use tebak::formats::{Lines, arpa};
use tebak::ngram::Model;

use crate::support::{Warnings, assert_close, export, pack};

const CLEAN: &str = "\\data\\
ngram 1=5
ngram 2=3

\\1-grams:
-2\t<unk>\t0
-99\t<s>\t-0.5
-1\t</s>\t0
-0.5\tkopi\t-0.25
-0.75\tsusu\t0.125

\\2-grams:
-0.125\t<s> kopi
-0.25\tkopi susu
-1.5\tsusu </s>

\\end\\
";

fn compile(text: &str) -> Result<(Vec<u8>, Vec<String>), String> {
    let warnings = Warnings::default();
    let model = arpa::read(Lines::new("m.arpa", text.as_bytes()).unwrap(), &warnings);
    Ok((pack(&model.map_err(|error| error.to_string())?, 32), warnings.0.take()))
}

fn changed(from: &str, to: &str) -> String {
    assert!(CLEAN.contains(from));
    CLEAN.replace(from, to)
}

fn score(blob: &[u8], text: &str) -> f64 {
    Model::open(blob).unwrap().score_text(text).0
}

#[test]
fn scores_match_a_sum_by_hand() {
    let (blob, warnings) = compile(CLEAN).unwrap();
    assert_eq!(score(&blob, "kopi susu"), -0.125 - 0.25 - 1.5);
    assert_eq!(score(&blob, "susu kopi teh"), (-0.5 - 0.75) + (0.125 - 0.5) + (-0.25 - 2.0) - 1.0);
    assert_eq!(score(&blob, ""), -0.5 - 1.0);
    assert_eq!(score(&blob, "Kopi"), score(&blob, "teh"));
    assert!(warnings.is_empty());
}

#[test]
fn export_gives_the_file_back() {
    assert_eq!(export(&compile(CLEAN).unwrap().0), CLEAN);
}

#[test]
fn other_layouts_give_the_same_blob_without_a_warning() {
    let variants = [
        changed("\t", "  "),
        changed("\n\n", "\n"),
        changed("\n", " \r\n"),
        changed("ngram 1=5", "ngram  1=     5"),
        changed("-0.25\tkopi", "-2.5e-1\tkopi"),
        changed("\t0\n", "\n"),
        changed("-99", "-inf"),
        changed("<unk>", "<UNK>"),
        format!("Made by a tool; see \\data\\ below.\n\\1-grams:\n{CLEAN}"),
    ];
    for variant in variants {
        assert_eq!(compile(&variant), compile(CLEAN), "{variant}");
    }
}

#[test]
fn harmless_faults_give_the_same_blob_with_a_warning() {
    for (variant, warning) in [
        (changed("2=3", "2=9000000000"), "counts 9000000000 2-grams; there are 3"),
        (changed("kopi susu", "kopi susu\t-1"), "highest order has back-offs"),
        (changed("-1.5\t", "-0.25\tkopi susu\n-1.5\t"), "there are 4"),
    ] {
        let (blob, warnings) = compile(&variant).unwrap();
        assert_eq!(blob, compile(CLEAN).unwrap().0);
        assert!(warnings[0].contains(warning), "{warnings:?}");
    }
}

#[test]
fn missing_markers_are_added() {
    let (blob, warnings) = compile("\\data\\\nngram 1=1\n\\1-grams:\n-1 a\n\\end\\").unwrap();
    assert_close(score(&blob, "a b"), -1.0 - 100.0 - 99.0, 1e-9);
    assert!(warnings[0].contains("no <s>") && warnings[1].contains("no </s>"), "{warnings:?}");
}

#[test]
fn order_one_an_empty_top_order_and_odd_bytes_are_accepted() {
    let unigrams =
        "\\1-grams:\n-99 <s>\n-1 </s>\n-0.5 voil\u{E0}\n-0.25 10\u{A0}km\n0.00001 don’t\n";
    for (header, end) in [("", ""), ("ngram 2=0\n", "\\2-grams:\n"), ("ngram 2=0\n", "")] {
        let (blob, warnings) =
            compile(&format!("\\data\\\nngram 1=5\n{header}{unigrams}{end}\\end\\")).unwrap();
        assert_eq!((score(&blob, "voilà 10\u{A0}km don’t"), warnings), (-1.75, vec![]));
        assert_eq!(score(&blob, "don't"), -101.0);
    }
}

#[test]
fn a_missing_prefix_or_suffix_is_added_and_changes_no_score() {
    let text = changed("\\end", "\\3-grams:\n-0.0625 susu kopi kopi\n\\end")
        .replace("2=3", "2=3\nngram 3=1");
    let (blob, warnings) = compile(&text).unwrap();
    assert!(warnings[0].contains("lack their prefix or suffix; added 2"), "{warnings:?}");
    assert_eq!(
        score(&blob, "susu kopi kopi"),
        (-0.5 - 0.75) + (0.125 - 0.5) - 0.0625 + (-0.25 - 1.0)
    );
}

#[test]
fn faults_that_leave_doubt_are_refused_with_their_line() {
    for (variant, message) in [
        (changed("\n\\end\\\n", ""), "m.arpa:15: the file is cut short"),
        (changed("-0.75", "NaN"), "m.arpa:10: expected a log probability, found \"NaN\""),
        (changed("0.125\n", "0,125\n"), "m.arpa:10: expected a back-off, found \"0,125\""),
        (changed("-0.75", "0.02"), "m.arpa:10: the log probability 0.02 is above 0"),
        (changed("-0.75", "12"), "m.arpa:10: the log probability 12 is above 0"),
        (changed("kopi susu", "kopi teh"), "m.arpa:14: the word \"teh\" is not among the 1-grams"),
        (changed("susu </s>", "kopi susu"), "m.arpa:15: line 14 has this n-gram with other values"),
        (changed("kopi susu", "kopi"), "m.arpa:14: expected a log probability, 2 words"),
        (changed("\\2-grams", "\\3-grams"), "m.arpa:12: expected the 2-grams"),
        (changed("ngram 2=3", "ngram two"), "m.arpa:3: expected \"ngram 2=COUNT\""),
        (changed("kopi\t", &("k".repeat(256) + "\t")), "m.arpa:9: a word has 256 bytes"),
        ("just text".into(), "m.arpa:1: not an ARPA file"),
    ] {
        let error = compile(&variant).unwrap_err();
        assert!(error.starts_with(message), "{error}");
    }
    let header: String = (1..=9).map(|order| format!("ngram {order}=1\n")).collect();
    assert!(compile(&format!("\\data\\\n{header}")).unwrap_err().contains("the limit is 8"));
}

/// The file is read in chunks and parsed in pieces, with empty lines between its n-grams.
#[test]
fn a_fault_far_into_a_file_has_its_line() {
    let unigrams: String = (0..400).map(|word| format!("-1 w{word}\n")).collect();
    let bigram =
        |at| format!("-1 w{} w{}\n{}", at % 400, at / 400, if at % 7 == 0 { " \n" } else { "" });
    let bigrams: String = (0..160_000).map(bigram).collect();
    let start = format!(
        "\\data\\\nngram 1=400\nngram 2=160000\n\\1-grams:\n{unigrams}\\2-grams:\n{bigrams}"
    );
    let first = start.lines().position(|line| line == "-1 w9 w300").unwrap() + 1;
    let last = start.lines().count() + 1;
    for (fault, cause) in [
        ("-2 w9 w300", format!("line {first} has this n-gram with other values")),
        ("-1 w9 \\w\n\0", "the word \"\\\\w\" is not among the 1-grams".into()),
        ("-1 w9\0", "found a NUL byte".into()),
    ] {
        let error = compile(&format!("{start}{fault}\n\\end\\\n")).unwrap_err();
        assert!(error.starts_with(&format!("m.arpa:{last}: {cause}")), "{error}");
    }
}
