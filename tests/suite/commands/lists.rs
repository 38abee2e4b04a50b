//! Word lists and counts, as other programs write them.

use super::twins::{assert_alike, assert_read_as, assert_refused, model};
use crate::targets::samples::{DICT, DICT_SOURCE};

const COUNTS: &str = "the 500\nof 300\ntotal 40\ntea 9\nzinc 2\n";

/// Each row of `COUNTS` by a pattern with `R` for its rank, `W` for its word and `N` for its count.
fn rows(pattern: &str) -> String {
    let row = |(line, rank): (&str, u32)| {
        let (word, count) = line.split_once(' ').unwrap();
        pattern.replace('R', &rank.to_string()).replace('W', word).replace('N', count) + "\n"
    };
    COUNTS.lines().zip(1..).map(row).collect()
}

#[test]
fn ranks_ids_notes_and_totals_are_left_out() {
    let forms = [
        (format!("Rank\tWord\tFrequency\n{}", rows("R\tW\tN")), "counts of column 3"),
        (format!("FREQ\tPOS\tWORD\n{}", rows("N\tnoun\tW")), "words of column 3"),
        (rows("10R\tW\tN"), "other columns"),
        (format!("#Word Types: 5\n#Word Tokens: 851\n{}", rows("R\tN\tW\t")), "comments (2)"),
        (format!("Word\tCount\n{}Total\t851\n", rows("W\tN")), "the total \"Total"),
        (format!("{}\tSum\t851\n", rows("R\tW\tN")), "the total"),
    ];
    for (form, notice) in forms {
        for separator in ["\t", ",", ";"] {
            assert_read_as("compile", &form.replace('\t', separator), COUNTS, notice);
        }
    }
    let others = [
        rows("R W N"),
        rows("N W") + "851 total\n",
        format!("    900 \n{}", rows("    N W")),
        format!("0,1\n{}All,851\n", rows("W,N")),
        format!("\"word\" \"n\"\n{}", rows("\"R\" \"W\" N")),
        rows("W: N"),
        rows("W N noun"),
    ];
    assert_alike("compile", COUNTS, others);
    assert_refused("compile", "word,frequency\nthe,5.6%\ncat,3.1%\n", "a plain number");
}

#[test]
fn keyman_s_lists_may_have_comments_notes_phrases_and_no_counts() {
    let list = "#\n# A list\n# WORD\tFREQUENCY\tNOTES\nmaji\t88\twater, n.\n#old\t3\nmti\nna\t912\t\nna maji safi\t7\n\t2\n";
    assert_read_as("compile", list, "maji 88\nmti 1\nna 912\nsafi 7\n", "in phrases (1)");
    assert_read_as("compile", "# A list\nmaji\nmti\nna\n", "maji\nmti\nna\n", "comments (1)");
    let hashtags = model("compile", b"#love\t30\n#food\t20\n").0;
    assert!(crate::support::export(&hashtags).contains("\t#love"));
}

#[test]
fn ranks_alone_stand_for_counts_by_zipf_s_law() {
    assert_read_as(
        "compile",
        "rank\tword\n1\ta\n2\tb\n4\tc\n",
        "a 4\nb 2\nc 1",
        "ranks in column 1",
    );
    let numbered: String = (1..=12).map(|rank| format!("w{rank} {rank}\n")).collect();
    assert_refused("compile", &numbered, "--rank-column 2 or --count-column 2");
    let zipf: String =
        (1..=12).map(|rank| format!("w{rank} {}\n", 1.0 / f64::from(rank))).collect();
    assert!(
        model("compile --rank-column 2", numbered.as_bytes()).0
            == model("compile", zipf.as_bytes()).0
    );
}

#[test]
fn doubtful_columns_are_refused_until_they_are_named() {
    for (form, flag) in
        [(rows("W\t7\tN"), "--count-column 3"), (rows("W\tnoun\tN"), "--word-column 1")]
    {
        assert_refused("compile", &form, &flag[..flag.len() - 2]);
        assert!(
            model(&format!("compile {flag}"), form.as_bytes()).0
                == model("compile", COUNTS.as_bytes()).0
        );
    }
    assert_refused("compile", "a b\t5\na c\t3\nd\t1\n", "`tebak train --counts`");
    assert_refused("compile", "It was late.\nWe went home.\n", "nor a word list");
}

#[test]
fn hunspell_gives_its_stems() {
    let stems = "bake\nBerlin\nkm/h\nthe\n";
    for form in [
        "4\nbake/DRS\nBerlin/M\nkm\\/h\nthe\n",
        "4\n# Ours\nbake/12,40\tpo:v\nBerlin/7 po:n\nkm\\/h\nthe po:d\n",
    ] {
        assert_read_as("compile", form, stems, "affixes, which are not applied");
    }
}

#[test]
fn android_s_dictionary_gives_what_its_source_gives() {
    assert_alike("compile", DICT_SOURCE, [DICT]);
    let capitals =
        DICT_SOURCE.replace("true", "TRUE").replace("word=", "Word=").replace('\n', ",,\n");
    assert_read_as("compile", &capitals, DICT_SOURCE, "");
    for len in 4..DICT.len() {
        assert_refused("compile", &DICT[..len], "cut short");
    }
    assert_refused("compile", [&DICT[..4], &[1, 147], &DICT[6..]].concat(), "format 403");
    assert_refused("compile", "word=a,f=1,not_a_word=WAHR", "expected not_a_word=true or false");
}

#[test]
fn counts_may_be_written_as_floats_and_iarpa_is_refused() {
    assert_alike("train --counts", "a b 1200\na 12", ["a b\t1.2e3\na\t12.0"]);
    assert_refused("train --counts", "a b 1.5\na 12.25", "expected a whole count");
    assert_refused("compile", "iARPA\n\n\\data\\\nngram 1=1\n\\1-grams:\n-1 a\n\\end\\\n", "iARPA");
}
