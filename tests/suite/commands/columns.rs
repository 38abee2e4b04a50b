//! Tagged text with more columns than a word and a tag.

use super::folder::Folder;
use super::twins::{assert_alike, assert_read_as, assert_refused, model};

const SENTENCES: [&[(&str, &str)]; 3] = [
    &[("Ana", "B-PER"), ("has", "O"), ("2", "O"), ("cats", "O")],
    &[("#", "O"), ("1", "O"), ("is", "O"), ("Oslo", "B-LOC")],
    &[("Ana", "B-PER"), ("left", "O"), ("Oslo", "B-LOC")],
];

/// Each word by a pattern, with `S` for its sentence's number, `I` for its own, `W` and `T`.
fn rows(pattern: &str, between: &str) -> String {
    let mut text = String::new();
    for (words, sentence) in SENTENCES.iter().zip(1..) {
        for ((word, tag), index) in words.iter().zip(1..) {
            let row =
                pattern.replace('S', &format!("{sentence}")).replace('I', &format!("{index}"));
            text += &(row.replace('T', tag).replace('W', word) + "\n");
        }
        text += between;
    }
    text
}

#[test]
fn ids_and_marks_are_left_out_and_part_the_sentences() {
    let forms = [
        (rows("I\tW\tT", "\n"), "words of column 2 and the tags of column 3"),
        (rows("I\tW\tT", ""), "words of column 2"),
        (rows("S\tW\tT", ""), "words of column 2"),
        (rows("sS\tI\tW\tT", ""), "words of column 3"),
        (rows("S-I\tW\tT", ""), "words of column 2"),
        (format!("TAG\tWORD\tSentenceID\n{}", rows("T\tW\tS", "")), "words of column 2"),
        (format!("-DOCSTART-\tO\n\n{}", rows("W\tT", "\n")), "between documents (1)"),
    ];
    for (form, notice) in forms {
        for separator in ["\t", ",", ";", " "] {
            assert_read_as(
                "tagger train",
                &form.replace('\t', separator),
                &rows("W\tT", "\n"),
                notice,
            );
        }
    }
}

#[test]
fn one_of_several_columns_must_be_named() {
    let clean = model("tagger train", rows("W\tT", "\n").as_bytes()).0;
    let conll = rows("W NN T", "\n");
    assert_refused("tagger train", &conll, "name the tags with --tag-column");
    assert!(model("tagger train --tag-column 3", conll.as_bytes()).0 == clean);
    assert!(model("tagger train --word-column 2", rows("T\tW", "\n").as_bytes()).0 == clean);
    assert_refused(
        "tagger train --tag-column 3",
        conll + "New York NN B-LOC\n",
        "expected 3 fields",
    );
}

#[test]
fn tagging_and_measuring_read_the_same_words() {
    let (clean, indexed) = (rows("W\tT", "\n"), rows("I\tW\tT", "\n"));
    let folder = Folder::with(&[("m", &model("tagger train", clean.as_bytes()).0)]);
    for command in ["tag -m m --columns -", "eval -m m"] {
        assert_eq!(folder.ok(command, &indexed), folder.ok(command, &clean));
    }
}

#[test]
fn the_habits_of_other_corpora_and_programs_are_read_or_refused() {
    let clean = rows("W\tT", "\n");
    let forms = [
        format!("\tword\ttag\n{}", rows("I\tW\tT", "")),
        format!("\"word\" \"tag\"\n{}", rows("\"I\" \"W\" \"T\"", "")),
        rows("en:W\tT", "\n"),
        rows("W\tT", "</s>\n<s id=7>\n"),
        rows("I\tW\tT", "\n#\tsource\t2009\n"),
    ];
    assert_alike("tagger train", &clean, forms);
    let swapped: String =
        (0..30).map(|number| format!("{}\tw{number}\n", ["O", "B"][number % 2])).collect();
    assert_refused("tagger train", swapped, "may be swapped");
    assert_refused("tagger train", "1\tAna/B left/O\n2\tBo/B came/O\n", "a whole sentence");
    assert_refused("tagger train", "The_DT cat_NN\nA_DT dog_NN\n", "expected word/TAG");
}
