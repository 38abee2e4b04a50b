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

#[test]
fn stamps_and_markup_differ_by_country_and_program() {
    let stamps = [
        "[09:15, 12/03/2024]",
        "2024-03-12 09 h 15 -",
        "12.03.24, 09.15 -",
        "[12/03, 9:15 p. m.]",
        "12/03/2016, 09:15:00:",
        "2024年3月12日 9:15 -",
    ];
    assert_alike(
        "train",
        "Note it's here",
        stamps.map(|stamp| format!("{stamp} Ada: Note it's here\n")),
    );
    let cues = [
        "1\n\n00:00:01,000 --> 00:00:02,000\n\nNote it's here\n",
        "0:00:01.000,0:00:02.000\n[sighs] Note it&#x27;s<br>here\n(DOOR SLAMS)\n",
        "{\"at\": \"2024-01-01 10:00\", \"text\": \"Note it's here\", \"tags\": [{\"text\": \"a\"}]}",
        "Date of visit,review\n2024-01-01,Note it's here\n",
    ];
    assert_alike("train", "Note it's here", cues);
    for prose in
        ["Mind, body, spirit\nWe eat, we sleep, we dream.\n", "12/03/2024 09:15 - Went out.\n"]
    {
        assert!(
            model("train", prose.as_bytes())
                == model("train --input-format text", prose.as_bytes())
        );
    }
}
