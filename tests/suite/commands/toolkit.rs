//! The commands around training: `compare`, `count`, `mix`, and word lists.

use serde_json::Value;

use tebak::ngram::Model;

use super::folder::Folder;
use crate::support::{Random, assert_close, prob, words};

fn folder() -> Folder {
    let mut random = Random(2);
    let [text, dev] = [1500, 100].map(|sentences| random.corpus(sentences, 800));
    Folder::with(&[("text", text.as_bytes()), ("dev", dev.as_bytes()), ("list", b"w0\n")])
}

#[test]
fn compare_gives_what_train_and_eval_give() {
    let folder = folder();
    let rows = folder.ok("compare text --test dev --dev dev --json", "");
    assert_eq!(rows.lines().count(), 10);
    for row in rows.lines() {
        let mut row: Value = serde_json::from_str(row).unwrap();
        let [method, bytes] =
            ["smoothing", "bytes"].map(|key| row.as_object_mut().unwrap().remove(key).unwrap());
        let method = method.as_str().unwrap();
        folder.ok(&format!("train text --dev dev --smoothing {method} -o model"), "");
        assert_eq!(bytes, folder.read("model").len());
        assert_eq!(
            row,
            serde_json::from_str::<Value>(&folder.ok("eval -m model dev --json", "")).unwrap()
        );
        assert_eq!(row["perplexity"].is_null(), matches!(method, "mle" | "stupid-backoff"));
    }
    let table = folder.ok("compare text --test dev --smoothing katz,mle", "");
    assert_eq!(
        table.lines().map(|line| line.split(' ').next().unwrap()).collect::<Vec<_>>(),
        ["smoothing", "katz", "mle"]
    );
}

#[test]
fn development_text_never_makes_a_size_worse_on_itself() {
    let folder = folder();
    let savings = ["", " --dev dev"].map(|flag| {
        folder.ok(&format!("train text --max-size 3KiB -o model{flag}"), "");
        assert!(folder.read("model").len() <= 3072);
        serde_json::from_str::<Value>(&folder.ok("eval -m model dev --json", "")).unwrap()["keystroke_savings"].as_f64()
    });
    assert!(savings[0] < savings[1], "{savings:?}");
}

#[test]
fn counts_train_the_same_model_and_are_noticed_when_taken_for_text() {
    let folder = folder();
    folder.ok("count text --drop-words list -o counts", "");
    let flags = "--vocab-size 300 --drop-words list --max-size 8KiB";
    folder.ok(&format!("train text -o direct {flags}"), "");
    folder.ok(&format!("train --counts counts -o counted {flags}"), "");
    assert!(folder.read("direct") == folder.read("counted"));
    assert!(folder.run("train counts -o wrong", "").err.contains("pass --counts"));
    assert_eq!(folder.ok("count", ""), "");
}

#[test]
fn a_domain_mixes_into_the_bundled_model() {
    let folder = Folder::with(&[("notes", b"Prescribe zyxomab daily.\nThank you, doctor.")]);
    folder.ok("train notes -o medical", "");
    let outcome = folder.run("mix id medical --dev notes -o mixed", "");
    assert!(outcome.err.contains("chose weights = 0.0"), "{}", outcome.err);
    assert_eq!(folder.ok("predict -m mixed -k 1 prescribe_", ""), "zyxomab\n");
    assert_eq!(folder.ok("predict -m mixed -k 1 terima_ka", ""), "kasih\n");
}

#[test]
fn compile_knows_lists_by_their_content_and_export_says_what_arpa_loses() {
    let folder = folder();
    for list in ["apel 3\nanggur 9", "anggur\nzebra", "dictionary=x\n word=anggur,f=9"] {
        folder.ok("compile -o model", list);
        assert_eq!(folder.ok("predict -m model -k 1 ada_a", ""), "anggur\n");
    }
    folder.ok("train text --smoothing stupid-backoff --never-suggest list -o model", "");
    let warnings = folder.run("export model --format arpa", "").err;
    assert!(
        warnings.contains("stupid backoff exactly") && warnings.contains("not to be suggested")
    );
    folder.ok("train text --smoothing add-k -o model", "");
    assert_eq!(folder.run("export model --format arpa", "").err, "");
}

#[test]
fn flags_that_do_not_go_together_are_bad_usage() {
    let folder = folder();
    let lines = [
        "train text -o model --k 0.1",
        "train text -o model --smoothing add-k --k 0",
        "train text -o model --smoothing best",
        "train text -o model --characters --pretokenized",
        "mix en -o model",
        "mix en id -o model --weights 1",
    ];
    for line in lines {
        assert_eq!(folder.run(line, "").status, 2, "{line}");
    }
}

#[test]
fn the_indonesian_model_is_small_and_joins_clitics() {
    assert!(include_bytes!("../../../models/id.tbk").len() <= 3 << 19);
    assert_eq!(folder().ok("predict -m id -k 1", "terima \ndi rumahn\n"), "kasih\nrumahnya\n");
}

#[test]
fn little_memory_goes_to_disk_and_a_folder_without_room_is_named() {
    let folder = Folder::with(&[("text", Random(1).corpus(3000, 500).as_bytes())]);
    let train = |line| folder.command(line).env("TMPDIR", "missing").output().unwrap();
    assert!(train("train text -o model").status.success());
    let failed = train("train text -o model --memory 16KiB");
    assert!(String::from_utf8(failed.stderr).unwrap().contains("cannot spill to missing"));
}

#[test]
fn a_web_1t_folder_is_read_once_with_its_markers_and_long_counts() {
    let folder = Folder::with(&[]);
    let vocabulary = "<S>\t9000000000\n</S>\t9000000000\nthe\t6000000000\n<UNK>\t5000000000\n";
    let files = [
        ("1gms/vocab", vocabulary),
        ("1gms/vocab_cs", vocabulary),
        ("1gms/total", "29000000000"),
        ("2gms/2gm.idx", "2gm-0000.gz\t<S> the"),
        ("2gms/2gm-0000", "<S> the\t4500000000\n</S> <S>\t8000000000"),
    ];
    for (name, contents) in files {
        let path = folder.0.path().join("web").join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
    }
    folder.ok("train web --smoothing mle -o model", "");
    let blob = folder.read("model");
    let model = Model::open(&blob).unwrap();
    assert_eq!(words(&model), ["<unk>", "<s>", "</s>", "the"]);
    assert_close(prob(&model, "<s> the"), 0.5, 1e-6);
    assert_close(prob(&model, "the"), 0.3, 1e-6);
}
