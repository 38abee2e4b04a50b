//! `tebak tag` and `tebak tagger train`, and the files that they read and write.

use super::folder::Folder;

const CONLLU: &str = "# text = I don't go
1\tI\tI\tPRON\tPRP\t_\t4\tnsubj\t_\t_
2-3\tdon't\t_\t_\t_\t_\t_\t_\t_\t_
2\tdo\tdo\tAUX\tVBP\t_\t4\taux\t_\t_
3\tn't\tnot\tPART\tRB\t_\t4\tadvmod\t_\t_
3.1\tever\tever\tADV\tRB\t_\t_\t_\t4:advmod\t_
4\tgo\tgo\tVERB\tVB\t_\t0\troot\t_\tSpaceAfter=No

";
const COLUMNS: &str = "I\tPRON\ndo\tAUX\nn't\tPART\ngo\tVERB\n\n";

#[test]
fn the_bundled_tagger_is_the_default() {
    let tagged = Folder::with(&[]).ok("tag Saya_bisa_mengerjakan_soal_itu._Ya", "");
    assert!(
        tagged
            .starts_with("Saya\tPR\nbisa\tADV\nmengerjakan\tVB\nsoal\tNN\nitu\tDT\n.\tSYM\n\nYa\t"),
        "{tagged}"
    );
}

#[test]
fn all_three_forms_give_the_same_model_and_are_written_back() {
    let folder = Folder::with(&[]);
    folder.ok("tagger train -o conllu", CONLLU);
    for text in [
        COLUMNS,
        "\u{feff}I\tPRON\r\ndo\tAUX \r\nn’t\tPART\r\ngo\tVERB",
        "I/PRON do/AUX n't/PART go/VERB\n",
    ] {
        folder.ok("tagger train -o other --clitics n't", text);
        assert!(folder.read("other") == folder.read("conllu"), "{text}");
    }
    assert_eq!(folder.ok("tag -m conllu I_don't_go", ""), COLUMNS);
    assert_eq!(folder.ok("tag -m conllu --columns -", "I\ndo\nn't\ngo"), COLUMNS);
    assert_eq!(
        folder.ok("tag -m conllu --format slashes", "I go\ngo"),
        "I/PRON go/VERB\ngo/VERB\n"
    );
    assert_eq!(
        folder.ok("tag -m conllu --format conllu go", ""),
        "1\tgo\t_\tVERB\t_\t_\t_\t_\t_\t_\n\n"
    );
}

#[test]
fn tagging_conllu_changes_only_its_own_column() {
    let folder = Folder::with(&[]);
    for (flag, tag) in [("", "\tAUX"), (" --xpos", "\tVBP")] {
        folder.ok(&format!("tagger train -o model{flag}"), CONLLU);
        assert_eq!(folder.ok("tag -m model --conllu -", &CONLLU.replace(tag, "\t_")), CONLLU);
        assert!(folder.ok("eval -m model --json", CONLLU).starts_with("{\"accuracy\":1.0,\"known_accuracy\":1.0,\"unknown_accuracy\":null,\"baseline_accuracy\":1.0"));
    }
    assert!(
        folder
            .ok("tag -m model --probabilities --conllu -", CONLLU)
            .contains("SpaceAfter=No|Prob=")
    );
}

#[test]
fn a_token_may_hold_spaces_or_slashes_and_any_column_may_be_the_tag() {
    let folder = Folder::with(&[]);
    folder.ok("tagger train -o model --tag-column 3", "New York\tNNP\tB-LOC\n#\tSYM\tO\n");
    assert_eq!(folder.ok("tag -m model --columns -", "New York\n#"), "New York\tB-LOC\n#\tO\n\n");
    folder.ok("tagger train -o model", "#/SYM 1/2/NUM //SYM");
    assert_eq!(folder.ok("tag -m model --columns - --format slashes", "1/2\n/"), "1/2/NUM //SYM\n");
}

#[test]
fn only_the_textbook_tagger_exports_as_a_hidden_markov_model() {
    let folder = Folder::with(&[]);
    folder.ok("tagger train -o book --textbook", COLUMNS);
    folder.ok("export book --format json -o book.json", "");
    assert!(
        folder.ok("hmm decode -m book.json", "I <unk> n't go").ends_with("\tPRON AUX PART VERB\n")
    );
    assert!(folder.ok("inspect book", "").contains("4: AUX PART PRON VERB"));
    assert_eq!(folder.run("export id-pos --format json", "").status, 1);
}

#[test]
fn a_bad_line_is_named() {
    for (text, message) in [
        ("a\tX\nb\tY\tZ", ":2: expected a word and a tag, found 3 fields"),
        ("a\tX\n\nb Y", ":3: expected a word, a tab and a tag"),
        ("a/X\nb", ":2: expected word/TAG"),
        (&CONLLU.replace("AUX", "_"), ":4: the word \"do\" has no UPOS"),
        (&CONLLU.replace("\taux", ""), ":4: expected CoNLL-U's 10 fields, found 9"),
        ("\n", ": there are no tagged words"),
    ] {
        let outcome = Folder::with(&[]).run("tagger train -o model", text);
        assert!(outcome.status == 1 && outcome.err.contains(message), "{}", outcome.err);
    }
}
