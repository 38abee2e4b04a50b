//! The flags for strengths, layouts and languages.

use super::folder::Folder;

const LIST: &str = "so\t90\nbat\t5\nbot\t5\n";
/// `o` is next to `z`, and `a` far from it.
const LAYOUT: &str = r#"{"key_width": 1, "key_height": 1, "name": "mine", "keys": [
    {"letter": "z", "x": 0.5, "y": 0.5}, {"letter": "O", "x": 1.5, "y": 0.5}, {"letter": "a", "x": 9, "y": 0.5}]}"#;

#[test]
fn the_strength_decides_what_is_safe() {
    let folder = Folder::with(&[]);
    let is_safe = |strength| {
        let line = format!("predict --json -k 1 --autocorrect {strength} thank_yuo");
        folder.ok(&line, "").contains("\"safe\":true")
    };
    assert_eq!(["off", "mild", "normal", "strong"].map(is_safe), [false, true, true, true]);
}

#[test]
fn a_layout_is_a_name_a_file_or_the_model_s_own() {
    let marked = [b"\xEF\xBB\xBF", LAYOUT.replace('\n', "\r\n").as_bytes()].concat();
    let folder = Folder::with(&[
        ("list", LIST.as_bytes()),
        ("keys", LAYOUT.as_bytes()),
        ("marked", &marked),
    ]);
    folder.ok("compile list -o plain", "");
    folder.ok("compile list --language fr -o french", "");
    let first = |flags: &str| folder.ok(&format!("predict -k 1 {flags}"), "");
    assert_eq!(first("-m plain so_bzt"), "bat\n");
    assert_eq!(first("-m plain --layout keys so_bzt"), "bot\n");
    assert_eq!(first("-m plain --layout marked so_bzt"), "bot\n");
    // On AZERTY `m` lies below `p`, far from `n`.
    assert_eq!(first("-m french --json so_bmt"), first("-m french --layout azerty --json so_bmt"));
    assert_ne!(first("-m french --json so_bmt"), first("-m french --layout qwerty --json so_bmt"));
}

#[test]
fn a_bad_layout_or_tag_is_refused_with_the_cause() {
    let cases = [
        (
            LAYOUT.replace("\"O\"", "\"abc\""),
            "keys: expected one character as a key's letter, found \"abc\"",
        ),
        (LAYOUT.replace("\"key_width\": 1", "\"key_width\": 0"), "must be above 0"),
        (LAYOUT.replace("\"x\": 9", "\"x\": 9e9"), "an x of 9000000000 is too large"),
        (LAYOUT.replace("\"x\": 9, ", ""), "keys:2: missing field `x`"),
    ];
    for (text, cause) in cases {
        let outcome =
            Folder::with(&[("keys", text.as_bytes())]).run("predict --layout keys so", "");
        assert!(outcome.status == 1 && outcome.err.contains(cause), "{}", outcome.err);
    }
    let folder = Folder::with(&[("list", LIST.as_bytes())]);
    for (line, cause) in [
        ("predict --layout dvorak so", "russian"),
        ("compile list --language German -o out", "BCP 47"),
    ] {
        let outcome = folder.run(line, "");
        assert!(outcome.status == 2 && outcome.err.contains(cause), "{}", outcome.err);
    }
}
