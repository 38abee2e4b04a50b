//! Limits, failures in mid-write, and words that look like commands.

use std::process::{Command, Output};

use super::folder::Folder;
use crate::text_files::gzip;

/// Runs a script in which `tebak` is the command.
fn shell(folder: &Folder, script: &str) -> (Output, String) {
    let bin = std::path::Path::new(env!("CARGO_BIN_EXE_tebak")).parent().unwrap();
    let mut shell = Command::new("bash");
    shell.args(["-c", &format!("PATH=$0:$PATH; {script}")]).arg(bin).current_dir(&folder.0);
    // Each thread's stack and arena would count towards a cap on memory.
    let output =
        shell.envs([("RAYON_NUM_THREADS", "1"), ("MALLOC_ARENA_MAX", "1")]).output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr).into();
    (output, errors)
}

const COMMANDS: &str = "\x1b[2J\u{9b}\"*/\\";
/// 256 MiB of address space, and 20 s of processor time.
const CAP: &str = "ulimit -v 262144 -t 20";

#[test]
fn a_gzip_that_expands_into_one_token_is_refused_within_a_cap() {
    let endless = gzip(&[b'a'; 1 << 20]).repeat(2048);
    let folder =
        Folder::with(&[("in", &endless), ("json", &[gzip(b"{\n\""), endless.clone()].concat())]);
    let readers = [
        "train in -o out",
        "train --counts in -o out",
        "compile in -o out",
        "compile json -o out",
        "score in",
        "eval in",
        "tagger train in -o out",
        "hmm train in -o out",
    ];
    for reader in readers {
        let cause =
            if reader.contains("--counts") { "expected words" } else { "4 MiB have no blank" };
        let (output, errors) = shell(&folder, &format!("{CAP}; tebak {reader}"));
        assert!(output.status.code() == Some(1) && errors.contains(cause), "{reader}: {errors}");
    }
}

#[test]
fn claims_of_billions_allocate_nothing() {
    let arpa = b"\\data\\\nngram 1=9000000000\nngram 2=9000000000\n\\1-grams:\n-1 a\n\\end\\";
    let nested = format!("{{\"states\": {}", "[".repeat(1 << 20));
    let states = format!(
        "{{\"start\": [], \"transitions\": [], \"states\": [{}\"a\"]}}",
        "\"a\",".repeat(1 << 16)
    );
    let folder = Folder::with(&[
        ("arpa", arpa),
        ("counts", b"9000000000\na 1\nb 2"),
        ("nested", nested.as_bytes()),
        ("states", states.as_bytes()),
    ]);
    for (line, status, message) in [
        ("compile arpa", 0, "the header counts 9000000000 1-grams; there are 1"),
        ("train --counts counts", 1, "it has 2 of 9000000000 rows"),
        ("compile nested", 1, "expected a string"),
        ("compile states", 1, "a model has from 1 to 4096"),
        ("hmm train counts --states 4000000000", 2, "4096"),
        ("train counts --order 9", 2, "1..=8"),
    ] {
        let (output, errors) = shell(&folder, &format!("{CAP}; tebak {line} -o out"));
        assert!(
            output.status.code() == Some(status) && errors.contains(message),
            "{line}: {errors}"
        );
    }
}

#[test]
fn a_line_of_100_mb_is_read_to_its_end() {
    let line = format!("{} ", "long".repeat(50)).repeat(500_000) + "last";
    let folder = Folder::with(&[("in", line.as_bytes())]);
    assert!(folder.ok("count in --order 1", "").contains("last\t1\n"));
}

#[test]
fn a_full_disk_or_a_kill_leaves_the_previous_output() {
    // Past the limit on a file's size, a write fails as on a full disk or, by default, kills.
    for (trap, status) in [("trap '' XFSZ;", Some(1)), ("", None)] {
        for line in ["export id --format c", "compile id --bits 4"] {
            let folder = Folder::with(&[("out", b"previous")]);
            let (output, _) =
                shell(&folder, &format!("{trap} ulimit -c 0 -f 8; exec tebak {line} -o out"));
            assert_eq!((output.status.code(), folder.read("out")), (status, b"previous".into()));
        }
    }
}

#[test]
fn output_into_a_closed_pipe_ends_quietly() {
    let folder = Folder::with(&[("in", "R W B\n".repeat(100_000).as_bytes())]);
    for line in [
        "export id --format arpa",
        "export id --format c -o /dev/stdout",
        "predict <in",
        "tag <in",
        "score in",
    ] {
        let (output, errors) =
            shell(&folder, &format!("set -o pipefail; tebak {line} | head -c 1"));
        assert_eq!((output.status.code(), &*errors), (Some(0), ""), "{line}");
    }
}

#[test]
fn a_word_stays_text_in_json_and_c() {
    let word = COMMANDS;
    let folder = Folder::with(&[]);
    folder.ok("train --pretokenized -o model", word);
    let strip: serde_json::Value =
        serde_json::from_str(&folder.ok("predict -m model --json ", "")).unwrap();
    assert_eq!(strip[0]["text"], word);
    assert_eq!(folder.ok("predict -m model ", ""), format!("{word}\n"));
    let source = folder.ok("export model --format c --name */\"x", "");
    assert!(
        source.contains("___x[") && !source.contains('\x1b') && source.matches("*/").count() == 1
    );
}

#[test]
#[ignore = "needs util-linux's `script`, for a terminal"]
fn a_word_stays_text_on_a_terminal() {
    let folder = Folder::with(&[]);
    folder.ok("train --pretokenized -o model", COMMANDS);
    for line in ["predict -m model \"\"", "export model --format arpa -o /dev/stdout"] {
        let shown =
            shell(&folder, &format!("script -qec 'tebak {line} 2>/dev/null' /dev/null")).0.stdout;
        assert!(String::from_utf8(shown).unwrap().contains("␛[2J\u{FFFD}\"*/\\"), "{line}");
    }
}
