//! Composition, digits and stops in scripts of any kind.

use super::folder::Folder;
use super::twins::{assert_alike, model};

#[test]
fn text_in_either_normal_form_trains_and_scores_alike() {
    let pairs = [
        ("한글", "\u{1112}\u{1161}\u{11AB}\u{1100}\u{1173}\u{11AF}"),
        ("がく", "か\u{3099}く"),
        ("கொடு", "க\u{BC6}\u{BBE}டு"),
        ("أب", "ا\u{654}ب"),
        ("ব\u{9A1}\u{9BC}", "ব\u{9DC}"),
    ];
    for (composed, other) in pairs {
        let [clean, form] = [composed, other].map(|word| format!("{word} a {composed}\n"));
        assert_alike("train", &clean, [&form]);
        let folder = Folder::with(&[("m", &model("train", clean.as_bytes()).0)]);
        assert_eq!(folder.ok("score -m m", &form), folder.ok("score -m m", &clean));
    }
}

#[test]
fn digits_and_stops_are_known_by_their_properties() {
    assert_alike("train --no-numbers", "a b", ["a ১২ b", "a ๔๕ b", "a ߁߂ b"]);
    for stop in ['᱾', '᙮', '꓿', '։'] {
        assert_alike("train --no-punctuation", "a b\nc\n", [format!("a b{stop} c")]);
    }
    assert_alike("compile", "a 930\nb 7", ["a ۹۳۰\nb ৭"]);
}

#[test]
fn a_capital_sigma_that_ends_a_word_is_lowered_to_the_final_one() {
    assert_alike("train --lowercase", "οδος σας", ["ΟΔΟΣ ΣΑΣ"]);
}
