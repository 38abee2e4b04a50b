//! What a keyboard learns, forgets and saves.

use proptest::prelude::*;
use tebak::keyboard::{Keyboard, Learnt, LearntError, Standing};
use tebak::ngram::Model;

use crate::support::*;

fn with_memory(size: usize, test: impl FnOnce(&mut Keyboard)) {
    let (model, mut memory) = (Model::open(ENGLISH).unwrap(), vec![0xA5; size]);
    let mut keyboard = Keyboard::new(&model);
    keyboard.learnt = Some(Learnt::new(&mut memory).unwrap());
    test(&mut keyboard);
}

fn write(keyboard: &mut Keyboard, text: &str) {
    for (end, _) in format!("{text} ").match_indices(' ') {
        keyboard.learn(&text[..end]);
    }
}

fn learnt<'k, 'a>(keyboard: &'k mut Keyboard<'a>) -> &'k mut Learnt<'a> {
    keyboard.learnt.as_mut().unwrap()
}

fn entry(keyboard: &mut Keyboard, word: &str) -> Option<(Standing, f32)> {
    let mut words = learnt(keyboard).entries().filter(|entry| entry.after.is_none());
    words.find(|entry| entry.word == word).map(|entry| (entry.standing, entry.uses))
}

fn offers(keyboard: &Keyboard, text: &str, word: &str) -> bool {
    strip(keyboard, text).iter().any(|shown| shown.eq_ignore_ascii_case(word))
}

/// A different word for each number, which no model knows.
fn invented(number: usize) -> String {
    number
        .to_string()
        .bytes()
        .fold("qx".into(), |word, digit| format!("{word}{}z", (digit + 49) as char))
}

#[test]
fn a_new_word_is_offered_after_as_many_uses_as_are_set() {
    for needed in 1..=3 {
        with_memory(2048, |keyboard| {
            keyboard.settings.uses_to_learn = needed;
            for _ in 0..needed {
                assert!(!offers(keyboard, "my zorbl", "zorblatix"));
                write(keyboard, "my zorblatix");
            }
            assert_eq!(strip(keyboard, "my zorbl")[0], "zorblatix");
            assert_eq!(corrected(keyboard, "my zorbaltix"), "my zorblatix");
        });
    }
}

#[test]
fn a_pair_rises_with_use_and_fades_without() {
    with_memory(8192, |keyboard| {
        assert!(!offers(keyboard, "a purple ", "giraffe"));
        (0..3).for_each(|_| write(keyboard, "a purple giraffe"));
        assert_eq!(strip(keyboard, "a purple ")[0], "giraffe");
        assert_eq!(entry(keyboard, "giraffe"), Some((Standing::Known, 3.0)));
        (0..8000).for_each(|_| write(keyboard, "so it is"));
        assert!(!offers(keyboard, "a purple ", "giraffe"));
    });
}

#[test]
fn a_full_buffer_drops_the_least_useful() {
    with_memory(2048, |keyboard| {
        learnt(keyboard).block("turnip").unwrap();
        (0..9).for_each(|_| write(keyboard, "my zorblatix"));
        (0..500).for_each(|number| write(keyboard, &invented(number)));
        let kept = (0..500).filter(|&number| entry(keyboard, &invented(number)).is_some());
        assert!((20..200).contains(&kept.count()));
        assert!(offers(keyboard, "my zorbl", "zorblatix") && learnt(keyboard).is_blocked("turnip"));
        (0..2).for_each(|_| write(keyboard, "my wugglefump"));
        assert!(offers(keyboard, "my wugg", "wugglefump"));
    });
}

#[test]
fn one_typo_does_not_defeat_correction() {
    with_memory(2048, |keyboard| {
        keyboard.settings.uses_to_learn = 1;
        write(keyboard, "I knwo");
        let best = keyboard.suggest("I knwo", &[], 3).next().unwrap();
        assert_eq!((best.text.as_str(), best.is_safe), ("know", true));
        assert!(!offers(keyboard, "I kn", "knwo"));
    });
}

#[test]
fn undoing_a_correction_teaches_the_word() {
    with_memory(2048, |keyboard| {
        keyboard.undo_correction("I knwo");
        assert!(keyboard.suggest("I knwo", &[], 3).all(|suggestion| !suggestion.is_safe));
        assert_eq!(corrected(keyboard, "I knwo that"), "I knwo that");
    });
}

#[test]
fn a_capital_is_learnt_only_within_a_sentence() {
    with_memory(2048, |keyboard| {
        (0..3).for_each(|_| write(keyboard, "Zorblatix met Wugglefump. Giraffes too"));
        (0..3).for_each(|_| write(keyboard, "He asked, \"What now?\""));
        assert!(strip(keyboard, "I know wh").contains(&"what".into()));
        let firsts = ["a zorbl", "a wugg", "the giraf"].map(|text| strip(keyboard, text).remove(0));
        assert_eq!(firsts, ["zorblatix", "Wugglefump", "giraffes"]);
    });
}

#[test]
fn titles_and_haste_do_not_recase_common_words() {
    with_memory(2048, |keyboard| {
        (0..3).for_each(|_| {
            write(keyboard, "we saw Good Will Hunting on friday and i liked Sparrow")
        });
        let firsts = ["it is goo", "they wil", "see you on frid", "ask spar"]
            .map(|text| strip(keyboard, text).remove(0));
        assert_eq!(firsts, ["good", "will", "Friday", "Sparrow"]);
        assert_eq!(on_space(keyboard, "and i"), "and I");
        keyboard.undo_correction("and i");
        assert_eq!(on_space(keyboard, "and i"), "and i");
    });
}

#[test]
fn a_blocked_word_comes_back_in_no_casing_and_as_no_correction() {
    with_memory(2048, |keyboard| {
        let texts = ["thank ", "THANK YO", "Yo", "thank yuo", "thankyou", "thank y ou"];
        let is_back = |keyboard: &Keyboard, text| {
            let shown = strip(keyboard, text).join(" ").to_lowercase();
            shown.split(' ').any(|word| word == "you")
        };
        learnt(keyboard).block("YOU").unwrap();
        (0..5).for_each(|_| write(keyboard, "thank you thank You"));
        learnt(keyboard).forget("you").unwrap();
        assert_eq!(texts.map(|text| is_back(keyboard, text)), [false; 6]);
        assert_ne!(corrected(keyboard, "thank yuo"), "thank you");
        assert_eq!(corrected(keyboard, "thank you"), "thank you");
        learnt(keyboard).unblock("You").unwrap();
        assert_eq!(texts.map(|text| is_back(keyboard, text)), [true; 6]);
    });
}

#[test]
fn a_forgotten_word_leaves_no_trace_and_can_be_learnt_again() {
    with_memory(2048, |keyboard| {
        (0..2).for_each(|_| write(keyboard, "my zorblatix is here"));
        learnt(keyboard).forget("Zorblatix").unwrap();
        assert!(!learnt(keyboard).save().windows(4).any(|bytes| bytes == b"zorb"));
        (0..2).for_each(|_| write(keyboard, "my zorblatix"));
        assert!(offers(keyboard, "my zorbl", "zorblatix"));
    });
}

#[test]
fn passwords_numbers_and_addresses_are_not_learnt() {
    with_memory(2048, |keyboard| {
        write(keyboard, "4711 hunter2 a@example.org https://example.org/x");
        keyboard.settings.learns = false;
        write(keyboard, "my secret");
        keyboard.undo_correction("my sercet");
        assert_eq!(learnt(keyboard).entries().count(), 0);
        keyboard.settings.learns = true;
        keyboard.learn("my secret thanks");
        write(keyboard, "@handle thanks");
        assert!(
            learnt(keyboard)
                .entries()
                .map(|entry| (entry.after, entry.word))
                .eq([(None, "thanks")])
        );
    });
}

#[test]
fn a_save_serves_with_another_model() {
    with_memory(2048, |keyboard| {
        (0..2).for_each(|_| write(keyboard, "my zorblatix"));
        let (blob, mut memory) = (train("my cat", &exact(2)), [0; 4096]);
        let model = Model::open(&blob).unwrap();
        let mut other = Keyboard::new(&model);
        other.learnt = Some(Learnt::new(&mut memory).unwrap());
        learnt(&mut other).load(learnt(keyboard).save()).unwrap();
        assert!(learnt(&mut other).entries().eq(learnt(keyboard).entries()));
        assert_eq!(strip(&other, "my z"), ["zorblatix"]);
    });
}

#[test]
fn a_save_cut_off_at_any_byte_leaves_the_one_before() {
    with_memory(2048, |keyboard| {
        let [oldest, previous, latest] =
            ["my zorblatix is here", "a giraffe", "so what"].map(|text| {
                write(keyboard, text);
                learnt(keyboard).save().to_vec()
            });
        for cut in 0..latest.len() {
            // The rest of the place is missing, erased, or as the save before last left it.
            for rest in [&[][..], &[0xFF; 2048], oldest.get(cut..).unwrap_or_default()] {
                let torn = [&latest[..cut], rest].concat();
                let is_whole = torn.starts_with(&latest);
                assert_eq!(Learnt::newest([&torn, &previous]), Some((!is_whole).into()), "{cut}");
            }
            assert!(matches!(learnt(keyboard).load(&latest[..cut]), Err(LearntError::Blob(_))));
        }
        assert!(entry(keyboard, "what").is_some(), "a failed load must change nothing");
        assert_eq!(Learnt::newest([&previous, &latest]), Some(1));
    });
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(32))]

    #[test]
    fn whatever_is_done_saves_and_loads_whole(
        steps in prop::collection::vec((0..12u8, "[a-cA-Cßéİıς' .-]{1,9}|\\PC{1,60}"), 0..400),
    ) {
        with_memory(2048, |keyboard| {
            for (action, text) in &steps {
                match action {
                    0 => drop(learnt(keyboard).block(text)),
                    1 => drop(learnt(keyboard).unblock(text)),
                    2 => drop(learnt(keyboard).forget(text)),
                    3 => keyboard.undo_correction(text),
                    4 => drop(strip(keyboard, text)),
                    _ => write(keyboard, text),
                }
            }
            let mut memory = [0; 2048];
            let mut copy = Learnt::new(&mut memory).unwrap();
            copy.load(learnt(keyboard).save()).unwrap();
            assert!(copy.entries().eq(learnt(keyboard).entries()));
        });
    }
}
