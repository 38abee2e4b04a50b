//! The blobs that the first release wrote still give its answers.

use std::fs;

use tebak::Blob;

use super::folder::Folder;

const FROZEN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/frozen");

/// Words must be equal, and numbers nearly so.
fn is_alike(found: &str, expected: &str) -> bool {
    let [found, expected] =
        [found, expected].map(|text| text.split(['\n', '\t', ' ', ':', ',']).collect::<Vec<_>>());
    let is_near = |found: &str, expected: &str| {
        Some((found.parse::<f64>().ok()? - expected.parse::<f64>().ok()?).abs() < 2e-4)
    };
    found.len() == expected.len()
        && found
            .iter()
            .zip(&expected)
            .all(|(found, expected)| is_near(found, expected).unwrap_or(found == expected))
}

#[test]
fn frozen_blobs_give_their_recorded_answers() {
    let folder = Folder::with(&[]);
    let answers = fs::read_to_string(format!("{FROZEN}/answers.txt")).unwrap();
    let mut kinds = [false; 4];
    for file in fs::read_dir(FROZEN).unwrap().map(Result::unwrap) {
        let (name, bytes) =
            (file.file_name().into_string().unwrap(), fs::read(file.path()).unwrap());
        if name.ends_with(".tbk") {
            let blob = Blob::open(&bytes).unwrap();
            blob.verify().unwrap();
            kinds[blob.kind() as usize - 1] = true;
            assert!(answers.contains(&name), "nothing is asked of {name}");
        }
        fs::write(folder.0.path().join(name), bytes).unwrap();
    }
    assert_eq!(kinds, [true; 4]);

    for exchange in answers.split("$ ").skip(1) {
        let (line, expected) = exchange.split_once('\n').unwrap();
        let (command, input) = line.split_once(" <<< ").unwrap_or((line, ""));
        let found = folder.ok(command, input);
        assert!(is_alike(&found, expected), "{line} gave\n{found}in place of\n{expected}");
    }
}
