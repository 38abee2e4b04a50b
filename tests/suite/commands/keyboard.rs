//! The keyboard's commands, and their flags.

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

const YOU: &str = r#"{"before": "Thank", "writer": 7, "points": [[540, 60, 1.7e12], [840, 40, 1.7000000002e12], [660.5, 55, 1.7000000004e12]]}"#;

#[test]
fn swipe_answers_each_line() {
    let lines =
        format!("{YOU}\n\n{{\"points\": [[200, 150]]}}\n{{\"points\": [[1e30, 0], [-1e30, 0]]}}\n");
    let folder = Folder::with(&[("swipes", lines.as_bytes()), ("list", LIST.as_bytes())]);
    assert_eq!(folder.ok("swipe -k 1 swipes", ""), "you\n\nS\n\n");
    assert!(folder.ok("swipe --json", YOU).contains("\"kind\":\"swipe\",\"safe\":false"));
    assert!(folder.ok("swipe --json --moving", YOU).contains("\"needs_space\":true"));

    // Points are in the unit of the layout's file.
    let keys = LAYOUT.replace("\"z\"", "\"s\"");
    std::fs::write(folder.0.path().join("keys"), keys).unwrap();
    folder.ok("compile list -o plain", "");
    let line = r#"{"before": "so", "points": [[0.5, 0.5], [1.5, 0.5]]}"#;
    assert_eq!(folder.ok("swipe -k 1 -m plain --layout keys", line), "so\n");

    let outcome = folder.run("swipe -k 1", &format!("{YOU}\n{{\"points\": [[1]]}}"));
    assert_eq!((outcome.status, outcome.out.as_str()), (1, "you\n"));
    assert!(outcome.err.contains("input:2: invalid length 1, expected a point"), "{}", outcome.err);
}

#[test]
fn check_gives_the_line_and_the_column_in_characters() {
    let folder =
        Folder::with(&[("text", "All is well.\r\n\r\nThe café is wierd, Zorblat.".as_bytes())]);
    assert_eq!(folder.ok("check -k 1 text", ""), "3:13\twierd\tweird\n3:20\tZorblat\n");
    folder.ok("learnt mine --add Zorblat", "");
    assert_eq!(folder.ok("check -k 0 --learnt mine text", ""), "3:13\twierd\n");
}

#[test]
fn the_cursor_the_next_letter_shift_and_emoji_have_their_flags() {
    let folder = Folder::with(&[("list", LIST.as_bytes()), ("emoji", "bat\t🦇".as_bytes())]);
    assert_eq!(folder.ok("predict -k 1 --after _home I_wnt", ""), "went\n");
    assert!(
        folder.ok("predict --json --after rm_my a_letter_fo", "").contains("\"replace_to\":13")
    );
    assert!(folder.ok("letters -k 1 thank_yo", "").starts_with("u 0.99"));
    assert_eq!(folder.ok("shift", "Go. \ngo \nGO"), "on\noff\nlocked\n");
    folder.ok("compile list --emoji emoji -o bats", "");
    assert!(folder.ok("predict -m bats so_bat", "").ends_with("\t🦇\n"));
    assert!(!folder.ok("predict -m bats --no-emoji so_bat", "").contains('🦇'));
}

#[test]
fn a_dictionary_goes_from_one_file_to_another_through_gboard_s_zip() {
    let saved =
        b"\"# Gboard Dictionary version:1\";;\r\n;Zo\xEB;de\r\nty;\"thank you; truly\";\r\n";
    let folder = Folder::with(&[("saved", saved), ("bad", b"fine\n\x07\n")]);
    folder.ok("learnt mine --add on_my_way --shortcut omw --import saved --export out.zip", "");
    let text =
        "# Gboard Dictionary version:1\n\tZoë\tde\nomw\ton my way\t\nty\tthank you; truly\t\n";
    assert_eq!(folder.ok("learnt other --import out.zip --export -", ""), text);
    assert_eq!(folder.ok("predict -k 1 --learnt other I_am_omw", ""), "on my way\n");
    folder.ok("learnt other --remove thank_you;_truly --forget zoë", "");
    assert_eq!(folder.ok("learnt other", ""), "on my way\t1.0\tpinned\tomw\n");

    let before = folder.read("mine");
    for (flags, status, cause) in [
        ("--import bad", 1, "bad:2: expected a text"),
        ("--add a --remove b", 1, "is not in the dictionary"),
        ("--add a --add b --shortcut c", 2, "give each --add a --shortcut"),
        ("--export mine", 1, "would be lost"),
    ] {
        let outcome = folder.run(&format!("learnt mine {flags}"), "");
        assert!(outcome.status == status && outcome.err.contains(cause), "{}", outcome.err);
        assert_eq!(folder.read("mine"), before);
    }
}

#[test]
fn a_name_is_looked_for_in_the_named_folders_the_user_s_and_the_checkout() {
    let folder = Folder::with(&[("list", LIST.as_bytes())]);
    let root = folder.0.path();
    for (place, name) in [("named", "fr"), ("data/tebak", "mine"), ("de", "none")] {
        std::fs::create_dir_all(root.join(place)).unwrap();
        folder.ok(&format!("compile list -o {place}/{name}.tbk"), "");
    }
    let run = |line: &str| {
        let mut command = folder.command(line);
        let output = command
            .env("TEBAK_MODELS", "named")
            .env("XDG_DATA_HOME", root.join("data"))
            .output()
            .unwrap();
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    };
    for (name, first) in [("fr", "bat\n"), ("mine", "bat\n"), ("de-AT", "bald\n"), ("de", "bald\n")]
    {
        assert_eq!(run(&format!("predict -k 1 -m {name} bis_ba")), first);
    }
    let listed = run("models");
    assert!(
        listed.contains("\nfr\t6 words\t1 KiB\tnamed/fr.tbk\n") && listed.contains("\nvi\t"),
        "{listed}"
    );
    let error = run("predict -m tlh so");
    assert!(
        ["named, ", "data/tebak", "models/packs", "TEBAK_MODELS"]
            .iter()
            .all(|own| error.contains(own)),
        "{error}"
    );
}
