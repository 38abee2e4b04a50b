//! `tebak hmm`, run as a user runs it.

use serde_json::{Value, json};

use super::folder::Folder;
use crate::hmm_examples::URNS;
use crate::support::assert_close;

const STRICT: &str = r#"{"states": ["A", "B"], "symbols": ["W", "R", "B"], "start": [1, 0],
    "transitions": [[0, 1], [0, 1]], "emissions": [[0, 1, 0], [1, 0, 0]]}"#;

fn folder() -> Folder {
    Folder::with(&[("urns.json", URNS.as_bytes()), ("strict.json", STRICT.as_bytes())])
}

fn objects(folder: &Folder, line: &str, input: &str) -> Vec<Value> {
    folder
        .ok(&format!("hmm {line} --json"), input)
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn each_line_gets_an_object_from_json_or_a_blob() {
    let folder = folder();
    folder.ok("compile urns.json -o urns.tbk", "");
    assert_eq!(folder.ok("export urns.tbk --format json", ""), URNS);
    assert!(folder.ok("export urns.tbk --format dot", "").starts_with("digraph"));
    assert!(folder.ok("inspect urns.tbk", "").contains("states    2\n"));
    for model in ["urns.json", "urns.tbk"] {
        let ask = |command: &str| objects(&folder, &format!("{command} -m {model}"), "R W B B\n\n");
        assert_close(ask("score")[0]["ln_prob"].as_f64().unwrap(), -4.5900845, 1e-6);
        assert_eq!(ask("decode")[0]["path"], json!(["S1", "S1", "S1", "S1"]));
        assert_eq!(ask("decode --posterior")[0]["path"], json!(["S1", "S1", "S2", "S2"]));
        assert_eq!(ask("decode --best 3")[0]["paths"][2]["path"], json!(["S1", "S2", "S2", "S2"]));
        assert_close(ask("posteriors")[0]["posteriors"][3][0].as_f64().unwrap(), 0.443617, 1e-6);
        assert_eq!(ask("decode")[1], json!({"ln_prob": 0.0, "path": []}));
    }
}

#[test]
fn an_impossible_sequence_does_not_end_the_run() {
    for command in ["score", "decode", "decode --best 2", "posteriors", "classify"] {
        let answers = objects(&folder(), &format!("{command} -m strict.json"), "R W R W\nR W");
        assert_eq!(
            (&answers[0]["ln_prob"], &answers[0]["impossible_at"]),
            (&Value::Null, &json!(2))
        );
        assert_eq!(answers[1]["ln_prob"], json!(0.0));
    }
}

#[test]
fn classify_reads_each_model_by_its_own_names() {
    let answers = objects(&folder(), "classify -m strict.json -m urns.json", "R W W\nW R");
    assert_eq!([&answers[0]["model"], &answers[1]["model"]], ["strict.json", "urns.json"]);

    let folder = folder();
    folder.ok("hmm train --chain -o green", "G G");
    assert_eq!(objects(&folder, "classify -m urns.json -m green", "G")[0]["model"], "green");
    assert_eq!(folder.run("hmm classify -m urns.json -m green", "Y").status, 1);
}

#[test]
fn errors_name_the_file_the_line_and_the_cause() {
    for (line, input, message) in [
        ("hmm score -m urns.json", "R\nR G", "standard input:2: unknown symbol \"G\" at step 1"),
        (
            "hmm train --init strict.json -o out",
            "R W\n\nR R",
            "standard input:3: the sequence is impossible at step 1",
        ),
        (
            "hmm train -o out",
            "R/A W",
            "standard input:1: expected observation/state, found \"W\" at step 1",
        ),
        (
            "hmm train --states 2 --mixtures 1 -o out",
            "1,2 3",
            "standard input:1: expected 2 numbers",
        ),
        ("hmm train --states 2 -o out", "\n", "standard input: there are no observations"),
        ("hmm score -m en", "", "en: not a hidden Markov model"),
        ("predict -m urns.json a", "", "urns.json: not an n-gram model"),
        ("compile urns.json -o out --max-size 10", "", "cannot be pruned"),
    ] {
        let outcome = folder().run(line, input);
        assert!(outcome.status == 1 && outcome.err.contains(message), "{line}: {}", outcome.err);
    }
}

#[test]
fn training_shows_its_likelihood_and_gives_the_same_bytes_on_any_threads() {
    let folder = folder();
    let data = folder.ok("hmm sample -m urns.json --count 60 --steps 400 --seed 5", "");
    assert_ne!(data, folder.ok("hmm sample -m urns.json --count 60 --steps 400 --seed 6", ""));
    std::fs::write(folder.0.path().join("data"), data).unwrap();
    let [one, three] = ["1", "3"].map(|threads| {
        let mut command = folder.command(
            "hmm train data --states 3 --iterations 4 --tolerance 0 --restarts 2 -o out.json",
        );
        let shown =
            String::from_utf8(command.env("RAYON_NUM_THREADS", threads).output().unwrap().stderr)
                .unwrap();
        assert!(shown.contains("start 2, iteration 4: ln likelihood -"), "{shown}");
        folder.read("out.json")
    });
    assert!(one == three);
}

#[test]
fn labelled_samples_train_the_model_that_drew_them() {
    let folder = folder();
    folder.ok(
        "hmm train -o counted",
        &folder.ok("hmm sample -m strict.json --count 3 --steps 4 --labelled", ""),
    );
    assert_eq!(
        folder.ok("hmm decode -m counted", "R W W\nW"),
        "0.000000\tA B B\n-inf\timpossible at step 0\n"
    );

    std::fs::write(folder.0.path().join("more"), "0.1,5 0.2,5.1 9,-1 9.5,-1.2").unwrap();
    folder.ok(
        "hmm train --mixtures 1 --unlabelled more -o vectors",
        "0,5/low 0.3,5.2/low 9.2,-1.1/high 8.8,-0.9/high",
    );
    assert!(folder.ok("hmm decode -m vectors", "0.1,5.1 9,-1").ends_with("\tlow high\n"));

    folder.ok("hmm train --chain -o chain", "sun sun rain");
    assert_eq!(folder.ok("hmm score -m chain", "sun rain"), "-0.693147\n");
}
