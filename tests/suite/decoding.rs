//! What a space does: with taps, across the ends of words, and at each strength.

use tebak::keyboard::{Autocorrect, Key, Keyboard, Layout, Learnt, Tap};
use tebak::ngram::{Model, Usage, WordId};

use crate::support::*;

/// The centres of the keys of `text` on QWERTY, each moved by `shift`; and the letters under those.
fn tapped(text: &str, shift: impl Fn(usize) -> (i16, i16)) -> (String, Vec<Tap>) {
    let keys = Layout::QWERTY.keys();
    let tap = |(at, letter): (usize, char)| {
        let Some(key) = keys.iter().find(|key| key.letter() == letter) else {
            return (letter, Tap::NONE);
        };
        let tap = Tap { x: key.centre().x + shift(at).0, y: key.centre().y + shift(at).1 };
        let square = |key: &&Key| {
            i32::from(key.centre().x - tap.x).pow(2) + i32::from(key.centre().y - tap.y).pow(2)
        };
        (keys.iter().min_by_key(square).unwrap().letter(), tap)
    };
    text.chars().enumerate().map(tap).unzip()
}

fn first(keyboard: &Keyboard, text: &str, taps: &[Tap]) -> (String, f64, bool) {
    let first = keyboard.suggest(text, taps, 3).next().unwrap();
    (first.text.to_string(), first.log10_prob().0, first.is_safe)
}

#[test]
fn a_word_is_found_with_every_letter_wrong() {
    with_english(|keyboard| {
        let (typed, taps) = tapped("important", |at| (if at == 2 { -55 } else { 55 }, 0));
        assert!(
            typed.chars().zip("important".chars()).filter(|(one, other)| one == other).count() <= 1
        );
        let (text, _, is_safe) = first(&keyboard, &format!("it is very {typed}"), &taps);
        assert_eq!((&*text, is_safe), ("important", true));
    });
}

#[test]
fn the_taps_before_say_how_sloppy_a_word_is() {
    with_english(|keyboard| {
        let (before, (last, last_taps)) =
            ("we are going to the ", tapped("beach", |at| (if at == 1 { 65 } else { 0 }, 0)));
        let [steady, sloppy] = [5, 45].map(|miss| {
            let (_, taps) = tapped(before, |at| (if at % 2 == 0 { miss } else { -miss }, 0));
            first(&keyboard, &format!("{before}{last}"), &[taps, last_taps.clone()].concat())
        });
        assert_eq!([&*steady.0, &*sloppy.0], ["beach"; 2]);
        assert!(sloppy.1 > steady.1 + 0.2, "{steady:?} {sloppy:?}");
    });
}

#[test]
fn a_user_s_offset_is_learnt_saved_and_cleared() {
    let (model, mut memory, mut other) = (Model::open(ENGLISH).unwrap(), [0; 2048], [0; 2048]);
    let mut keyboard = Keyboard::new(&model);
    keyboard.learnt = Learnt::new(&mut memory).ok();
    // Each tap of `if` is nearer to the keys of `of`, for someone who always falls short by so much.
    let taps = [Tap { x: 785, y: 50 }, Tap { x: 345, y: 150 }];
    assert_eq!(first(&keyboard, "and if", &taps).0, "if");
    for word in ["quickly", "jumping", "brown", "vexed"].repeat(20) {
        keyboard.learn_with_taps(word, &tapped(word, |at| (-65 + at as i16 % 3 * 4, 0)).1);
    }
    assert_eq!(first(&keyboard, "and if", &taps).0, "of");

    let save = keyboard.learnt.as_mut().unwrap().save().to_vec();
    keyboard.learnt = Learnt::new(&mut other).ok();
    keyboard.learnt.as_mut().unwrap().load(&save).unwrap();
    assert_eq!(first(&keyboard, "and if", &taps).0, "of");
    let mut entries = keyboard.learnt.as_ref().unwrap().entries();
    assert!(entries.all(|entry| entry.word.chars().all(char::is_alphabetic)));
    drop(entries);
    keyboard.learnt.as_mut().unwrap().clear();
    assert_eq!(first(&keyboard, "and if", &taps).0, "if");
}

#[test]
fn a_frozen_offset_still_counts() {
    let (model, mut memory) = (Model::open(ENGLISH).unwrap(), [0; 2048]);
    let mut keyboard = Keyboard::new(&model);
    keyboard.learnt = Learnt::new(&mut memory).ok();
    // Its taps fell 65 to the left of their keys.
    keyboard.learnt.as_mut().unwrap().load(include_bytes!("../frozen/taps.tbk")).unwrap();
    assert_eq!(
        first(&keyboard, "and if", &[Tap { x: 785, y: 50 }, Tap { x: 345, y: 150 }]).0,
        "of"
    );
}

#[test]
fn spaces_and_digits_are_keys_like_the_others() {
    let cases = [
        ("I havebto", "I have to"),
        ("it is verycgood", "it is very good"),
        ("I will callyoutonight", "I will call you tonight"),
        ("we wentthre", "we went there"),
        ("I like your hus and", "I like your husband"),
        ("I am waiti g", "I am waiting"),
        ("we haven t", "we haven't"),
        ("that is my po8nt", "that is my point"),
        ("I am s9rry", "I am sorry"),
        ("thank y0u", "thank you"),
        ("I use windows7", "I use windows7"),
    ];
    with_english(|keyboard| {
        for (typed, meant) in cases {
            assert_eq!(on_space(&keyboard, typed), meant);
        }
    });
}

#[test]
fn a_layout_says_where_its_space_bar_is() {
    let blob = prose(&"so it\n".repeat(9));
    let model = Model::open(&blob).unwrap();
    let mut keyboard = Keyboard::new(&model);
    let [near, far] =
        [100, 900].map(|y| [Key::new('q', 0, 0), Key::new('z', 0, 500), Key::new(' ', 0, y)]);
    let [near, far] = [&near, &far].map(|keys| {
        keyboard.settings.layout = Layout::new(keys, 100, 100).unwrap();
        on_space(&keyboard, "soqit")
    });
    assert_eq!([near, far], ["So it", "soqit"]);
}

#[test]
fn a_space_mends_the_word_before_unless_that_was_put_back() {
    let blob = prose(
        &("we saw a cat\nwe saw a car\nthe cat purrs\nthe car drives\n".repeat(2000)
            + "we saw a cab\n"),
    );
    let model = Model::open(&blob).unwrap();
    let keyboard = Keyboard::new(&model);
    // The tap is between `t` and `r`, and only the next word tells them apart.
    let taps = |next: &str| [&[Tap { x: 402, y: 50 }], &*vec![Tap::NONE; next.len() + 1]].concat();
    assert_eq!(first(&keyboard, "the cat drives", &taps("drives")).0, "car drives");
    assert!(first(&keyboard, "the cat drives", &taps("drives")).2);
    assert!(!first(&keyboard, "the cat purrs", &taps("purrs")).2);
    with_english(|keyboard| {
        assert_eq!(on_space(&keyboard, "I saw teh"), "I saw the");
        assert_eq!(on_space(&keyboard, "I saw teh same"), "I saw teh same");
    });
}

#[test]
fn a_space_mends_capitals_and_leaves_those_that_were_meant() {
    let cases = [
        ("so i'll", "so I'll"),
        ("we fly on friday", "we fly on Friday"),
        ("SOrry", "Sorry"),
        ("we love Amercia", "we love America"),
        ("it is in march", "it is in March"),
    ];
    let kept = [
        "we must march",
        "hello",
        "I lost my IDs",
        "we met Brisko",
        "I talked to Timo",
        "I talked to Amit",
        "that is so cool lol",
        "it is sooo",
    ];
    with_english(|keyboard| {
        cases.iter().for_each(|&(typed, meant)| assert_eq!(on_space(&keyboard, typed), meant));
        kept.iter().for_each(|&text| assert_eq!(on_space(&keyboard, text), text));
        assert_eq!(on_space(&keyboard, "I didn’y"), "I didn’t");
    });
}

#[test]
fn a_greater_strength_applies_all_that_a_lesser_one_does() {
    let texts = "see yuo, so teh, a realy, it is hsi, to thw, we met Jonh, the frist, I liek, in teh, a cta, \
        my gf, we can met, so thn, I ws, you shoud, the wrod, we saw Harison, it is relly, a lit of";
    let strengths = [Autocorrect::Off, Autocorrect::Mild, Autocorrect::Normal, Autocorrect::Strong];
    with_english(|mut keyboard| {
        let changed = strengths.map(|strength| {
            keyboard.settings.autocorrect = strength;
            Vec::from_iter(texts.split(", ").filter(|&text| on_space(&keyboard, text) != text))
        });
        assert!(
            changed[0].is_empty() && changed[1].len() > 5 && changed[1].len() < changed[3].len()
        );
        assert!(
            changed.is_sorted_by(|lesser, greater| lesser.iter().all(|own| greater.contains(own)))
        );
    });
}

#[test]
fn a_search_that_was_cut_short_applies_only_what_a_whole_one_does() {
    with_english(|mut keyboard| {
        for (layout, text) in [
            (Layout::PHONE_PAD, "we are 78278464"),
            (Layout::PHONE_PAD, "a 7828466"),
            (Layout::QWERTY, "it is bery"),
        ] {
            (keyboard.settings.layout, keyboard.settings.search_steps) = (layout, 560);
            let whole = on_space(&keyboard, text);
            assert_ne!(whole, text);
            for steps in 1..200 {
                keyboard.settings.search_steps = steps;
                assert!([text, &whole].contains(&&*on_space(&keyboard, text)), "{text} in {steps}");
            }
        }
    });
}

/// Against a list of every word with the same keys, ranked by the model alone.
#[test]
fn the_pad_finds_the_likeliest_word_of_any_keys() {
    let press = |letter: char| {
        let keys = ["'-", "abc", "def", "ghi", "jkl", "mno", "pqrs", "tuv", "wxyz"];
        keys.iter()
            .position(|key| key.contains(letter.to_ascii_lowercase()))
            .map(|at| (b'1' + at as u8) as char)
    };
    with_english(|mut keyboard| {
        keyboard.settings.layout = Layout::PHONE_PAD;
        let model = keyboard.models()[0];
        let state = state_after(model, &["<s>", "I", "like", "the"]);
        let mut by_keys = std::collections::BTreeMap::<String, Vec<_>>::new();
        for (word, id) in words(model).into_iter().zip((0..).map(WordId)) {
            let keys: Option<String> = word.chars().map(press).collect();
            if let Some(keys) = keys.filter(|_| model.usage(id) == Usage::Ordinary) {
                by_keys.entry(keys).or_default().push((model.score(&mut { state }, id).0, word));
            }
        }
        for (keys, words) in by_keys.iter().step_by(7) {
            let strip: Vec<_> = keyboard.suggest(&format!("I like the {keys}"), &[], 16).collect();
            let best = words.iter().map(|word| word.0).fold(f64::MIN, f64::max);
            assert!(
                strip[0].is_safe && strip[0].log10_prob().0 >= best - 1e-5,
                "{keys}: {words:?}"
            );
            let is_shown =
                |word: &String| strip.iter().any(|shown| shown.text.eq_ignore_ascii_case(word));
            assert!(
                words.len() > 8 || words.iter().all(|word| is_shown(&word.1)),
                "{keys}: {words:?}"
            );
        }
    });
}
