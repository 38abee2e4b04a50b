//! Text that comes wrapped in times, names or ids.

use super::folder::Folder;
use super::twins::{assert_alike, assert_read_as, assert_refused, model};
use crate::support::export;
use crate::targets::samples::{WRAPPED, WRAPPED_TEXT};

#[test]
fn each_wrapping_gives_the_model_of_its_text_and_is_announced() {
    for (form, notice) in WRAPPED {
        assert_read_as("train", form, WRAPPED_TEXT, notice);
        assert_alike(
            "train",
            WRAPPED_TEXT,
            [form.replace("WEBVTT", "webvtt").replace("text", "TEXT")],
        );
    }
}

#[test]
fn a_named_form_or_pretokenized_text_is_not_guessed_at() {
    let subtitles = WRAPPED[0].0.as_bytes();
    for command in ["train --input-format text", "train --pretokenized"] {
        let (blob, said) = model(command, subtitles);
        assert!(export(&blob).contains("00:00:01,000") && !said.contains("subtitles"), "{said}");
    }
    assert_refused("train --input-format subtitles", "Hello.\n", "expected subtitles");
}

#[test]
fn a_doubtful_field_is_refused_until_it_is_named() {
    let pairs = "{\"en\": \"It rains.\", \"nl\": \"Het regent.\"}\n";
    assert_refused("train", pairs, "\"en\", \"nl\"; name the text with --text-field");
    assert!(model("train --text-field nl", pairs.as_bytes()).0 == model("train", b"Het regent.").0);
    assert_refused(
        "train",
        "1\tIt rains.\tHet regent.\n2\tIt snows.\tHet sneeuwt.\n",
        "--text-field",
    );
    assert_refused(
        "train",
        "{\"text\": \"a b\"}\n{\"text\": \"c",
        "in:2: the JSON object is cut short",
    );
}

#[test]
fn prose_that_starts_with_numbers_keeps_them() {
    let prose = "1 cup of flour\n2 eggs\n12:30 is too late\n1984, a novel\n";
    assert!(
        model("train", prose.as_bytes()).0
            == model("train --input-format text", prose.as_bytes()).0
    );
}

#[test]
fn eval_unwraps_its_text_and_score_answers_every_line() {
    let (folder, subtitles) = (Folder::with(&[]), WRAPPED[0].0);
    assert_eq!(folder.ok("eval", subtitles), folder.ok("eval", WRAPPED_TEXT));
    assert_eq!(folder.ok("score", subtitles).lines().count(), subtitles.lines().count());
}
