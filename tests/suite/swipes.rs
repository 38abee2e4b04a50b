//! Swipes through the keys of known words. `tests/corpora` has those of real fingers.

use tebak::keyboard::{
    Finger, Key, Keyboard, Layout, MIN_SWIPE_SCRATCH_SIZE, Point, SWIPE_SCRATCH_SIZE, Suggestion,
    SuggestionKind,
};
use tebak::ngram::Model;

use crate::support::*;

fn decode(keyboard: &Keyboard, text: &str, points: &[Point], finger: Finger) -> Vec<Suggestion> {
    keyboard.swipe(text, points, finger, 3, &mut [0xA5; SWIPE_SCRATCH_SIZE]).unwrap().collect()
}

fn words(keyboard: &Keyboard, text: &str, keys: &str) -> Vec<String> {
    let strip = decode(keyboard, text, &trace(&keyboard.settings.layout, keys), Finger::Lifted);
    strip.iter().map(|own| own.text.to_string()).collect()
}

fn first(keyboard: &Keyboard, text: &str, keys: &str) -> String {
    words(keyboard, text, keys).into_iter().next().unwrap_or_default()
}

#[test]
fn a_swipe_supplies_doubled_letters_marks_accents_and_capitals() {
    with_english(|keyboard| {
        for (text, keys, word) in [
            ("see you", "tomorow", "tomorrow"),
            ("a cup of", "cofe", "coffee"),
            ("I", "dont", "don't"),
            ("at the", "cafe", "café"),
            ("we flew to", "london", "London"),
            ("", "thanks", "Thanks"),
            ("Yes.", "please", "Please"),
            ("that is", "incomprehensible", "incomprehensible"),
        ] {
            assert_eq!(first(&keyboard, text, keys), word);
        }
    });
}

#[test]
fn the_context_decides_between_words_of_one_trace() {
    with_english(|keyboard| {
        assert_eq!(["I want", "far"].map(|text| first(&keyboard, text, "to")), ["to", "too"]);
    });
}

#[test]
fn times_are_optional_and_may_wrap_round() {
    with_english(|keyboard| {
        let timed = trace(&Layout::QWERTY, "weather");
        let with = |ms: fn(u32) -> u32| {
            let points: Vec<_> = timed.iter().map(|own| Point { ms: ms(own.ms), ..*own }).collect();
            decode(&keyboard, "the", &points, Finger::Lifted)
        };
        assert_eq!(with(|_| 0)[0].text, "weather");
        assert_eq!(with(|ms| ms.wrapping_sub(1400)), with(|ms| ms));
    });
}

#[test]
fn a_space_goes_before_a_word_unless_one_is_there_or_a_mark_opens() {
    with_english(|keyboard| {
        let points = &trace(&Layout::QWERTY, "good");
        for (texts, expected) in [
            (&["so", "so,", "so.", "(so)", "\"so\"", "7", "😀", "the dogs'"][..], true),
            (&["", "so ", "so\n", "so (", "so \"", "well-", "l'", "¿", "and/"], false),
        ] {
            for text in texts {
                let best = decode(&keyboard, text, points, Finger::Lifted).remove(0);
                assert_eq!(
                    (best.needs_space, best.replaces),
                    (expected, text.len()..text.len()),
                    "{text}"
                );
                assert!(best.kind == SuggestionKind::Swipe && !best.is_safe);
            }
        }
    });
}

#[test]
fn a_moving_finger_gets_words_that_go_on() {
    with_english(|keyboard| {
        let points = &trace(&Layout::QWERTY, "tomo");
        let [moving, lifted] =
            [Finger::Moving, Finger::Lifted].map(|finger| decode(&keyboard, "so", points, finger));
        assert!(moving.iter().any(|own| own.text == "tomorrow"));
        assert!(lifted[0].text.len() < 6, "{lifted:?}");
    });
}

#[test]
fn any_layout_and_script_will_do() {
    for (list, language, keys, word) in [
        ("и не на что привет примет ещё объект", "ru", "привет", "привет"),
        ("и не на что привет примет ещё объект", "ru", "еще", "ещё"),
        ("och att har här hår hur", "sv", "hår", "hår"),
        ("och att har här hår hur", "sv", "här", "här"),
        ("και το είναι ουρανός ήλιος", "el", "ειναι", "είναι"),
        ("나는 오늘 과자 바람 날씨", "ko", "ㅂㅏㄹㅏㅁ", "바람"),
        ("de la le et l' d' arbre argent oiseau", "fr", "loiseau", "l'oiseau"),
        ("yang di ini baju mobil kamar", "id", "kamarnya", "kamarnya"),
        ("der die und Straße Strand", "de", "strase", "Straße"),
    ] {
        with_words(list, Some(language), |keyboard| assert_eq!(first(keyboard, "7", keys), word));
    }
    // The alphabet in rows of seven, on keys that are twice as high as wide.
    let key = |(letter, at): (char, i16)| Key::new(letter, at % 7 * 30 - 500, at / 7 * 60 + 900);
    let (keys, model) =
        (Vec::from_iter(('a'..='z').zip(0..).map(key)), Model::open(ENGLISH).unwrap());
    let mut keyboard = Keyboard::new(&model);
    keyboard.settings.layout = Layout::new(&keys, 30, 60).unwrap();
    assert_eq!(first(&keyboard, "the", "weather"), "weather");
}

#[test]
fn each_language_of_a_keyboard_is_swiped() {
    let blobs = [ENGLISH, include_bytes!("../../models/id.tbk")];
    let [english, indonesian] = blobs.map(|blob| Model::open(blob).unwrap());
    let keyboard = Keyboard::new(&english).with_model(&indonesian).unwrap();
    assert_eq!(first(&keyboard, "saya tidak", "mengerti"), "mengerti");
    assert_eq!(first(&keyboard, "I do not", "understand"), "understand");
}

#[test]
fn learnt_blocked_and_offensive_words_count_as_in_the_strip() {
    with_memory(4096, |keyboard| {
        assert_ne!(first(keyboard, "ask", "zorblat"), "Zorblat");
        (0..4).for_each(|_| keyboard.learn("we met Zorblat"));
        assert_eq!(first(keyboard, "ask", "zorblat"), "Zorblat");

        keyboard.learnt.as_mut().unwrap().block("you").unwrap();
        assert!(!words(keyboard, "thank", "you").contains(&"you".into()));
        assert!(!words(keyboard, "oh", "shit").contains(&"shit".into()));
        keyboard.settings.allows_offensive = true;
        assert_eq!(first(keyboard, "oh", "shit"), "shit");
    });
}

#[test]
fn a_trace_within_a_key_is_a_tap() {
    with_english(|keyboard| {
        let points = [(205, 140), (215, 160)].map(|(x, y)| Point { x, y, ms: 0 });
        for (text, points, letter) in [("so ", &points[..1], "s"), ("", &points, "S")] {
            let [first, word, _] = &decode(&keyboard, text, points, Finger::Lifted)[..] else {
                panic!()
            };
            assert_eq!((first.text.as_str(), first.kind), (letter, SuggestionKind::Letter));
            assert!(word.text.starts_with(letter) && word.kind == SuggestionKind::Swipe);
        }
    });
}

#[test]
fn any_points_are_answered() {
    with_english(|keyboard| {
        let answer = |points: &[Point]| decode(&keyboard, "the", points, Finger::Lifted);
        let slow = |own: &Point| std::iter::repeat_n(*own, 21_000);
        let million: Vec<_> = trace(&Layout::QWERTY, "weather").iter().flat_map(slow).collect();
        assert!(million.len() > 1_000_000 && answer(&million)[0].text == "weather");

        let corners = [i16::MIN, i16::MAX].map(|own| Point { x: own, y: own, ms: own as u32 });
        let beside = [5000, 5400].map(|x| Point { x, y: -3000, ms: 0 });
        for far in [&[][..], &corners[..1], &corners, &corners.repeat(500_000), &beside] {
            assert_eq!(answer(far), []);
        }
    });
}

#[test]
fn the_answer_does_not_depend_on_where_the_scratch_lies() {
    with_english(|keyboard| {
        let (points, scratch) =
            (&trace(&Layout::QWERTY, "question"), &mut [0; 2 * SWIPE_SCRATCH_SIZE]);
        let mut answer = |place: std::ops::Range<usize>| {
            keyboard.swipe("a", points, Finger::Lifted, 16, &mut scratch[place]).map(Vec::from_iter)
        };
        assert!(answer(0..MIN_SWIPE_SCRATCH_SIZE - 1).is_err());
        for size in [MIN_SWIPE_SCRATCH_SIZE, SWIPE_SCRATCH_SIZE] {
            let strip = answer(0..size).unwrap();
            assert_eq!(strip[0].text, "question");
            (1..4).for_each(|start| assert_eq!(answer(start..start + size).unwrap(), strip));
        }
    });
}
