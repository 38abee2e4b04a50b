//! A file that was saved another way gives the same model as a clean one.

use super::folder::Folder;
use super::twins::{assert_alike, model};
use crate::text_files::gzip;

const CORPUS: &str = "I don't like the café\nthe café is near\n";
const TAGGED: &str = "I\tPRP\ndon't\tMD\n,\tZ\n\n\"\tZ\ncafé\tNN\nis\tVB\n";
const LIST: &str = "the 600\ndon't 300\ncafé 100\n";
const JSON: &str = r#"{"states": ["café", "it's"], "start": [1, 0],
"transitions": [[0.5, 0.5], [0, 1]]}
"#;

fn windows_1252(text: &str) -> Vec<u8> {
    text.chars().map(|letter| if letter == '’' { 0x92 } else { letter as u8 }).collect()
}

fn encodings_and_line_ends(text: &str) -> [Vec<u8>; 8] {
    let marked = format!("\u{FEFF}{text}");
    [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
        windows_1252(text),
        gzip(text.as_bytes()),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
    ]
}

#[test]
fn every_kind_of_text_is_mended_alike() {
    let kinds = [
        ("train", CORPUS),
        ("train --counts", "the café 3\ndon't 2\n"),
        ("tagger train", TAGGED),
        ("tagger train", "I/PRP don't/MD\ncafé/NN is/VB\n"),
        ("compile", LIST),
        ("compile", "dictionary=main\n word=café,f=90\n  bigram=don't,f=200\n word=don't,f=80\n"),
        ("compile", JSON),
        ("hmm train", "café/S1 don't/S2\ndon't/S2 café/S2\n"),
    ];
    for (command, clean) in kinds {
        assert_alike(command, clean, encodings_and_line_ends(clean));
        let mut forms = vec![
            clean.replace('é', "e\u{301}"),
            clean.replace('\'', "’"),
            clean.replace(' ', "\u{A0}"),
            clean.replace('é', "é\u{200B}"),
            clean.replace('\n', " \u{A0}\t\n"),
        ];
        // To `hmm`, an empty line is an empty sequence.
        forms.extend((command != "hmm train").then(|| format!("\n \n{clean}\n\n")));
        assert_alike(command, clean, forms);
    }
}

#[test]
fn pretokenized_text_and_arpa_keep_their_words_as_written() {
    let arpa = "\\data\\\nngram 1=2\n\\1-grams:\n-1 don't\n-1 café\n\\end\\\n";
    for (command, clean) in [("train --pretokenized", CORPUS), ("compile", arpa)] {
        assert_alike(command, clean, encodings_and_line_ends(clean));
        for word in ["cafe\u{301}", "caf’é", "caf\u{A0}é", "café\u{200B}"] {
            let blob = model(command, clean.replace("café", word).as_bytes()).0;
            assert!(crate::support::export(&blob).contains(word), "{word}");
        }
    }
}

#[test]
fn a_code_page_is_announced_or_named() {
    let bytes = windows_1252("I don’t like the café");
    assert!(
        model("train", &bytes).1.contains("warning: in: is not UTF-8; read it as Windows-1252")
    );
    assert!(!model("train --encoding cp1252", &bytes).1.contains("1252"));
    let russian = model("train --encoding koi8-r", b"\xCD\xC9\xD2 \xCD\xC9\xD2\xC1").0;
    assert!(russian == model("train", "мир мира".as_bytes()).0);
    assert_eq!(Folder::with(&[]).run("score --encoding klingon", "").status, 2);
}

#[test]
fn a_table_may_come_from_a_spreadsheet() {
    let rows = TAGGED.replace('"', "\"\"\"\"");
    let forms = [
        format!("word\ttag\n{TAGGED}"),
        format!("My corpus\n\nToken\tPOS\n{rows}"),
        rows.replace(',', "\",\"").replace('\t', ",").replace("\n\n", "\n,\n"),
        TAGGED.replace('\t', ","),
        format!("Kata;Kelas\n{}", rows.replace('\t', ";").replace("\n\n", "\n;\n")),
        "A title, v2\nText,Word,Tag\n1,I,PRP\n1,don't,MD\n1,\",\",Z\n\n2,\"\"\"\",Z\n2,café,NN\n2,is,VB".into(),
rows.replace("\n\n", "\n\"\"\t\"\"\n"),
"id,tag,word\n1,PRP,I\n2,MD,don't\n3,Z,\",\"\n,,\n1,Z,\"\"\"\"\n2,NN,café\n3,VB,is".into(),
    ];
    assert_alike("tagger train", TAGGED, &forms);
    assert!(
        model("tagger train", forms[0].as_bytes()).1.contains("took \"word\\ttag\" for a header")
    );
    let long = format!("{TAGGED}\n").repeat(5);
    assert_alike(
        "tagger train",
        &long,
        ["sana\tluokka\n", "Word\tNER\n"].map(|header| format!("{header}{long}")),
    );
    assert_alike("compile", LIST, ["My words\nWort;Anzahl\nthe;600,0\ndon't;300\n;\ncafé;100"]);
    assert_alike(
        "compile",
        "a 12345\nb 1234\nc 5.5",
        [
            "a;12 345\nb;1\u{A0}234\nc;5,5",
            "a,12'345,\nb,1234,\nc,\"5,5\",",
            "\"a\"\t\"12345\"\n\"b\"\t1234\n\"c\"\t5.5",
            "Words of 2024\na\t12345\nb\t1234\nc\t5.5",
        ],
    );
    assert!(model("compile", b"Frequencies 2024\nthe 100\ncat 5").1.contains("if it is a title"));
    assert_alike(
        "train --counts",
        "a b 5\na c 3",
        ["a b,5\na c,3", "a b; 5\na c; 3", "\"a\",\"b\",5\n\"a\",\"c\",3"],
    );
    assert_alike(
        "compile id --max-size 16KiB --never-suggest",
        "yang\ndan",
        ["yang,\ndan,\n,", "\"yang\"\n\"dan\""],
    );
    assert_alike("hmm train --chain", "1 2 3", ["1\u{A0}2\u{A0}3"]);
    assert_alike("hmm train --mixtures 1", "1.5,2/a 3,-0.5/a", ["1,5;2/a 3;-0,5/a"]);
}

#[test]
fn a_tagged_word_may_be_invisible() {
    assert_alike("tagger train", "a\tX\n\u{200E}\tY\n\u{200B}\tY\n", ["a/X \u{200E}/Y \u{200B}/Y"]);
}

#[test]
fn words_to_tag_are_no_table_without_a_header() {
    let words = |text| {
        let tagged = Folder::with(&[]).ok("tag --columns -", text);
        tagged
            .lines()
            .filter_map(|line| Some(line.split_once('\t')?.0))
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(words("1,5\n2,5\n,\n\"Halo\"\n"), "1,5 2,5 , \"Halo\"");
    assert_eq!(words("id,word\n1,Saya\n2,makan\n"), "Saya makan");
}

#[test]
fn a_corpus_may_be_one_line_or_have_its_markers_already() {
    assert_alike(
        "train --pretokenized",
        "a b\nc\n",
        ["<s> a b </s>\n<s> c </s>\n", "<s> a b </s> <s> c </s>"],
    );
    assert_alike(
        "train",
        "It is.\nSo it is.\n",
        ["It is. So it is.", "<s> It is. </s><s> So it is.</s>"],
    );
}

#[test]
fn wrapped_prose_gets_a_hint_and_an_empty_corpus_an_error() {
    let wrapped = "It was late. The last of the guests had gone home, and\n".repeat(9);
    assert!(model("train", wrapped.as_bytes()).1.contains("pass --wrapped"));
    assert!(!model("train --wrapped", wrapped.as_bytes()).1.contains("--wrapped"));
    assert!(!model("train", wrapped.replace(", and", ".").as_bytes()).1.contains("--wrapped"));
    for command in ["train", "tagger train", "hmm train", "compile"] {
        for empty in ["", "\u{FEFF} \r\n\n"] {
            assert_eq!(
                Folder::with(&[]).run(&format!("{command} -o out"), empty).status,
                1,
                "{command}"
            );
        }
    }
}
