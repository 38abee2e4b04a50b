//! The command, run as a user runs it.

use std::fs;
use std::io::{BufRead, BufReader, Write};

use super::folder::Folder;
use crate::support::Random;
use crate::text_files::gzip;

const SAM: &str = "I am Sam\nSam I am\nI do not like green eggs and ham\n";

#[test]
fn predict_prints_a_line_of_suggestions_for_each_query() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.ok("predict thank_you_", ""), "for\tso\tvery\n");
    assert_eq!(
        folder.ok("predict -k 1 --no-correct -m en", "how are \r\nzzzq\nsee you tomo"),
        "you\n\ntomorrow\n"
    );
    assert!(folder.ok("predict -k 4000000000 a_", "").split('\t').count() > 76_000);
}

#[test]
fn predict_answers_a_line_before_the_next_is_written() {
    let folder = Folder::with(&[]);
    let mut child = folder.command("predict -k 1").spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (query, expected) in [("\n", "I"), ("how are \n", "you")] {
        child.stdin.as_mut().unwrap().write_all(query.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), expected);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_trained_model_predicts_scores_and_evaluates() {
    let folder = Folder::with(&[("sam.txt", SAM.as_bytes())]);
    folder.ok(
        "train sam.txt -o sam.tbk --order 2 --pretokenized --smoothing modified-kneser-ney",
        "",
    );
    assert_eq!(folder.ok("predict -m sam.tbk -k 2 I_", ""), "am\tdo\n");
    assert_eq!(folder.ok("score -m sam.tbk", "I am\n\nham\n").lines().count(), 3);

    let total: f64 = folder
        .ok("score -m sam.tbk sam.txt", "")
        .lines()
        .map(|line| line.parse::<f64>().unwrap())
        .sum();
    let report: serde_json::Value =
        serde_json::from_str(&folder.ok("eval -m sam.tbk sam.txt --json", "")).unwrap();
    let keys: Vec<_> = report.as_object().unwrap().keys().collect();
    assert_eq!(
        keys,
        [
            "perplexity",
            "perplexity_without_oov",
            "oov",
            "tokens",
            "top1",
            "top3",
            "keystroke_savings"
        ]
    );
    assert_eq!((&report["tokens"], &report["oov"]), (&17.into(), &0.into()));
    assert!((report["perplexity"].as_f64().unwrap() - 10f64.powf(-total / 17.0)).abs() < 1e-4);
}

#[test]
fn the_same_text_gives_the_same_bytes_however_it_arrives() {
    let text = Random(1).corpus(3000, 2000);
    let (first, second) = text.split_at(text.find('\n').unwrap() + 1);
    let wrapped = text.replace('\n', "\n\n").replace(" w1", "\nw1");
    let folder = Folder::with(&[
        ("all", text.as_bytes()),
        ("a", first.as_bytes()),
        ("b.gz", &gzip(second.as_bytes())),
        ("wrapped", wrapped.as_bytes()),
    ]);
    folder.ok("train all --max-size 8KiB -o expected", "");
    assert!(folder.read("expected").len() <= 8192);
    for (files, input) in [("a b.gz", ""), ("wrapped --wrapped", ""), ("-", &*text)] {
        folder.ok(&format!("train {files} --max-size 8KiB -o found"), input);
        assert!(folder.read("found") == folder.read("expected"), "{files}");
    }
    let mut one_thread = folder.command("train all --max-size 8KiB -o found");
    assert!(one_thread.env("RAYON_NUM_THREADS", "1").output().unwrap().status.success());
    assert!(folder.read("found") == folder.read("expected"));
}

#[test]
fn an_exported_model_compiles_to_the_same_scores() {
    let folder = Folder::with(&[]);
    folder.ok("train -o sam.tbk --pretokenized --bits 32", SAM);
    folder.ok("export sam.tbk --format arpa -o sam.arpa", "");
    folder.ok("compile -o again.tbk --bits 32", &folder.ok("export sam.tbk --format arpa", ""));
    assert_eq!(folder.ok("score -m again.tbk", SAM), folder.ok("score -m sam.tbk", SAM));

    folder.ok("compile sam.arpa -o prose.tbk --prose", "");
    assert_eq!(folder.ok("predict -m prose.tbk -k 1", "green, \nI am. gr"), "eggs\nGreen\n");
}

#[test]
fn inspect_lists_counts_and_sections_that_add_up() {
    let folder = Folder::with(&[]);
    folder.ok("train -o sam.tbk --pretokenized --order 2", SAM);
    let report = folder.ok("inspect sam.tbk", "");
    assert!(report.contains("1-grams   13\n2-grams   15\n"), "{report}");
    let parts = report.lines().filter(|line| line.starts_with(' '));
    let bytes: usize =
        parts.map(|line| line.split_whitespace().nth(1).unwrap().parse::<usize>().unwrap()).sum();
    assert_eq!(bytes, folder.read("sam.tbk").len());
}

#[test]
fn bad_input_names_its_cause_and_leaves_every_file_as_it_was() {
    let mut damaged = crate::support::ENGLISH.to_vec();
    damaged[100_000] ^= 1;
    let files: [(&str, &[u8]); 5] = [
        ("out", b"previous"),
        ("sam", SAM.as_bytes()),
        ("latin", b"\xc3\xa9\ncaf\xe9"),
        ("empty", b"\n"),
        ("damaged", &damaged),
    ];
    let folder = Folder::with(&files);
    for (line, message) in [
        ("train latin -o out", "latin:2: byte 4"),
        ("train empty -o out", "empty: the corpus has no words"),
        ("train missing -o out", "missing: "),
        ("train sam -o out --max-size 10", "no model fits 10 bytes"),
        ("train sam -o ./sam", "./sam: is an input too"),
        ("train sam -o nowhere/out", "nowhere/out: cannot write"),
        ("compile sam -o out", "sam:3: not an ARPA file: it has no \\data\\ line; nor a word list"),
        ("eval empty", "empty: the text has no words"),
        ("predict -m sam a", "sam: not a Tebak model"),
        ("predict -m tlh a", "tlh: no such file"),
        ("inspect damaged", "damaged: the model is damaged"),
    ] {
        let outcome = folder.run(line, "");
        assert_eq!((outcome.status, &*outcome.out), (1, ""), "{line}");
        assert!(outcome.err.contains(&format!("error: {message}")), "{}", outcome.err);
    }
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), files.len());
    assert!(files.iter().all(|(name, contents)| folder.read(name) == *contents));
}

#[test]
fn a_file_that_is_standard_input_is_not_replaced() {
    let folder = Folder::with(&[("sam", SAM.as_bytes())]);
    let redirected = fs::File::open(folder.0.path().join("sam")).unwrap();
    let outcome = folder.command("train -o sam").stdin(redirected).output().unwrap();
    assert_eq!((outcome.status.code(), folder.read("sam")), (Some(1), SAM.into()));
}

#[test]
fn bad_usage_has_status_2() {
    for line in [
        "guess",
        "train a",
        "train a -o b --order 9",
        "train a -o b --bits 20",
        "train a -o b --max-size big",
        "predict -k 0 a",
    ] {
        assert_eq!(Folder::with(&[]).run(line, "").status, 2, "{line}");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::with(&[]);
    let mut child = folder.command("export en --format c").spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
}

#[test]
fn the_commands_correct_and_keep_what_was_learnt() {
    let folder = Folder::with(&[("notes", b"my zorblatix\nmy zorblatix\n"), ("torn", b"\x89TBK")]);
    assert_eq!(folder.ok("correct", "I knwo.\n\nteh  end\n"), "I know.\n\nthe  end\n");
    assert_eq!(folder.ok("predict -k 1 I_knwo", ""), "know\n");
    assert_eq!(folder.ok("predict --no-correct I_knwo", ""), "\n");
    assert!(folder.ok("predict --json I_knwo", "").contains(r#""kind":"correction","safe":true"#));

    folder.ok("learnt mine --from notes --block know", "");
    assert!(folder.ok("learnt mine", "").contains("zorblatix\t2.0\tnew\n"));
    assert_eq!(folder.ok("predict -k 1 --learnt mine my_", ""), "zorblatix\n");
    assert!(!folder.ok("predict --learnt mine I_knwo", "").contains("know\t"));
    assert_eq!(folder.run("learnt torn --block know", "").status, 1);
    assert_eq!(folder.read("torn"), b"\x89TBK");
}

#[test]
fn a_model_compiles_to_a_smaller_one() {
    let folder = Folder::with(&[]);
    folder.ok("compile id --max-size 32KiB -o small", "");
    assert!(folder.read("small").len() <= 32 << 10);
    assert_eq!(folder.ok("predict -k 1 -m small Pemerin", ""), "Pemerintah\n");
}
