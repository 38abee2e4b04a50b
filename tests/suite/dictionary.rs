//! The words and phrases that a user adds.

use tebak::keyboard::{Autocorrect, Keyboard, Learnt, LearntError, Standing};

use crate::support::*;

fn learnt<'k, 'a>(keyboard: &'k mut Keyboard<'a>) -> &'k mut Learnt<'a> {
    keyboard.learnt.as_mut().unwrap()
}

fn exported(learnt: &Learnt) -> String {
    let mut text = String::new();
    learnt.export(|piece| text += piece);
    text.strip_prefix("# Gboard Dictionary version:1\n").unwrap().into()
}

#[test]
fn an_added_word_is_suggested_mended_to_and_left_alone() {
    with_memory(2048, |keyboard| {
        for text in ["Zorblat", "becuase", "shit", "ada@example.com", "Quillon Street 12"] {
            learnt(keyboard).add(text, "").unwrap();
        }
        for (typed, text) in [
            ("ask zorb", "Zorblat"),
            ("oh shi", "shit"),
            ("ada", "ada@example.com"),
            ("at quillo", "Quillon Street 12"),
        ] {
            assert!(strip(keyboard, typed).contains(&text.into()), "{typed}");
        }
        assert_eq!(on_space(keyboard, "ask Zorbalt"), "ask Zorblat");
        assert_eq!(
            [on_space(keyboard, "so becuase"), corrected(keyboard, "so becuase")],
            ["so becuase"; 2]
        );
        assert!(keyboard.accepts("Zorblat"));
    });
}

#[test]
fn it_outlasts_fading_a_full_memory_and_other_casings() {
    with_memory(2048, |keyboard| {
        learnt(keyboard).add("ZorBlat", "zb").unwrap();
        (0..5).for_each(|_| keyboard.learn("ask zorblat"));
        keyboard.undo_correction("ask zorblat");
        let mut random = Random(1);
        let words: Vec<_> = words(keyboard.models()[0]).into_iter().step_by(97).collect();
        (0..20_000).for_each(|_| keyboard.learn(&words[random.below(words.len())]));

        let (save, memory) = (learnt(keyboard).save().to_vec(), &mut [0; 2048]);
        let mut later = Learnt::new(memory).unwrap();
        later.load(&save).unwrap();
        let entry = later.entries().find(|own| own.word == "ZorBlat").unwrap();
        assert_eq!((entry.standing, entry.uses), (Standing::Pinned, 1.0));
        assert_eq!(exported(&later), "zb\tZorBlat\t\n");
    });
}

#[test]
fn a_shortcut_leads_the_strip_and_a_space_applies_it_unless_it_is_in_doubt() {
    with_memory(2048, |keyboard| {
        let entries = "omw\ton my way\n@@\tada@example.com\nme\tAda Quillon\nsig\tYours\nsig\tBest";
        learnt(keyboard).import(entries).unwrap();
        for (typed, result) in [
            ("I am omw", "I am on my way"),
            ("omw", "On my way"),
            ("I am (OMW", "I am (ON MY WAY"),
            ("@@", "ada@example.com"),
            ("write to @@", "write to ada@example.com"),
            ("see example.com/omw", "see example.com/omw"),
            ("call me", "call me"),
            ("so sig", "so sig"),
        ] {
            assert_eq!(on_space(keyboard, typed), result);
        }
        assert_eq!(strip(keyboard, "call me")[..2], ["Ada Quillon", "me"]);
        assert_eq!(strip(keyboard, "so sig")[..2], ["Best", "Yours"]);

        keyboard.settings.autocorrect = Autocorrect::Off;
        assert_eq!(
            (on_space(keyboard, "so omw"), &*strip(keyboard, "so omw")[0]),
            ("so omw".into(), "on my way")
        );
        keyboard.settings.autocorrect = Autocorrect::Normal;
        keyboard.undo_correction("so omw");
        assert_eq!(on_space(keyboard, "so omw"), "so omw");
    });
}

#[test]
fn removing_or_forgetting_leaves_no_trace() {
    with_memory(2048, |keyboard| {
        let empty = learnt(keyboard).save().len();
        learnt(keyboard).import("zb\tZorblat\ten\nzz\tZorblat\nomw\ton my way").unwrap();
        keyboard.learn("Zorblat");
        let learnt = learnt(keyboard);
        learnt.forget("ZORBLAT").unwrap();
        assert_eq!(
            ["On my way", "on my way", ""].map(|text| learnt.remove(text)),
            [true, false, false]
        );
        assert_eq!(learnt.save().len(), empty);
    });
}

#[test]
fn a_block_hides_an_entry_until_it_is_added_again() {
    with_memory(2048, |keyboard| {
        learnt(keyboard).add("Zorblat", "zb").unwrap();
        learnt(keyboard).block("zorblat").unwrap();
        let is_shown = |keyboard: &Keyboard| {
            ["a zb", "a zorb"].map(|own| strip(keyboard, own).contains(&"Zorblat".into()))
        };
        assert_eq!(is_shown(keyboard), [false; 2]);
        learnt(keyboard).add("Zorblat", "").unwrap();
        assert_eq!(is_shown(keyboard), [true; 2]);
    });
}

#[test]
fn gboard_s_form_comes_back_as_it_went_in() {
    let lines = "\tZoë\tde-DE\n\tZoë\ten-US\n # 1\tnumber one\t\nbrb\t\"be right back\" 👨‍👩‍👧\t\n";
    let file = format!("\u{FEFF}# Gboard Dictionary version:2\n# format:a\tb\n\n{lines}{lines}");
    with_memory(2048, |keyboard| {
        let learnt = learnt(keyboard);
        assert_eq!(
            learnt.import(&file.replace("\ten-US", "\ten-US\tnoun").replace('\n', "\r\n")),
            Ok(8)
        );
        assert_eq!(exported(learnt), lines);
    });
}

#[test]
fn a_refusal_changes_nothing() {
    with_memory(2048, |keyboard| {
        keyboard.learn("thank you");
        let learnt = learnt(keyboard);
        let (before, long) = (learnt.save()[64..].to_vec(), "é".repeat(101));
        for (text, shortcut) in
            [("", "a"), (" ", ""), ("a\nb", ""), ("\u{301}", ""), (&long, ""), ("a", &long[..50])]
        {
            assert_eq!(learnt.add(text, shortcut), Err(LearntError::NotAnEntry), "{text}");
        }
        assert_eq!(learnt.import("fine\n\na\u{7}\n").unwrap_err().line, Some(3));
        let many: String = (0..200).map(|number| format!("word{number}\n")).collect();
        assert_eq!(learnt.import(&many).unwrap_err().cause, LearntError::NoRoom);
        assert_eq!(learnt.save()[64..], before);

        // What was only learnt gives way, and no entry does.
        let added = many.lines().take_while(|word| learnt.add(word, "").is_ok()).count();
        assert!((60..200).contains(&added) && learnt.dictionary().count() == added);
    });
}
