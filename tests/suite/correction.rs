//! Slips in the strip and in sentences, on any layout and in several languages.

use proptest::prelude::*;
use tebak::keyboard::{Key, Keyboard, Layout, SuggestionKind, Tap, suggest};
use tebak::ngram::Model;

use crate::support::*;

const INDONESIAN: &[u8] = include_bytes!("../../models/id.tbk");

#[test]
fn each_kind_of_slip_is_mended_on_a_space() {
    let cases = [
        ("thank you very mucg", "thank you very much"),
        ("see you tomorow", "see you tomorrow"),
        ("it is beautifull", "it is beautiful"),
        ("a good questiopn", "a good question"),
        ("I don't knwo", "I don't know"),
        ("it is definately", "it is definitely"),
        ("I dont", "I don't"),
        ("I want toknow", "I want to know"),
        ("it is very impor tant", "it is very important"),
        ("Becuase", "Because"),
        ("We live in londno", "We live in London"),
        ("THANK YUO", "THANK YOU"),
    ];
    with_english(|keyboard| {
        for (typed, meant) in cases {
            assert_eq!(on_space(&keyboard, typed), meant);
            assert_eq!(corrected(&keyboard, typed), meant);
        }
    });
}

#[test]
fn each_suggestion_says_what_it_is_and_what_it_replaces() {
    with_english(|keyboard| {
        let first = |text| {
            let best = keyboard.suggest(text, &[], 3).next().unwrap();
            (best.text.to_string(), best.kind, best.replaces, best.is_safe)
        };
        assert_eq!(first("thank "), ("you".into(), SuggestionKind::Prediction, 6..6, false));
        assert_eq!(first("thank yo"), ("you".into(), SuggestionKind::Completion, 6..8, false));
        assert_eq!(first("thank yuo"), ("you".into(), SuggestionKind::Correction, 6..9, true));
        // A word that is not finished is never applied without asking.
        assert_eq!(
            first("see you tpmor"),
            ("tomorrow".into(), SuggestionKind::Correction, 8..13, false)
        );
    });
}

#[test]
fn right_words_names_numbers_and_addresses_are_left_alone() {
    let texts = [
        "I saw a form",
        "we met Zorblat",
        "ask McKnwo",
        "it costs 1o5",
        "write to knwo@exmaple.org",
        "open https://exmaple.org/knwo",
        "look in src/knwo",
        "follow #knwo",
        "the neighbor's well-known",
        "he said 'friend'",
        "it is well-",
        "I ran 5 km",
        "she sent her résumé",
    ];
    with_english(|keyboard| {
        for text in texts {
            assert_eq!(on_space(&keyboard, text), text);
            assert_eq!(corrected(&keyboard, text), text);
        }
    });
}

#[test]
fn a_sentence_keeps_its_spacing_punctuation_and_case() {
    with_english(|keyboard| {
        let typed = "  Teh waether\tis nice,  \"realy\" nice! 😀\r\nWHERE ARE YUO?";
        let meant = "  The weather\tis nice,  \"really\" nice! 😀\r\nWHERE ARE YOU?";
        assert_eq!(corrected(&keyboard, typed), meant);
        assert_eq!(corrected(&keyboard, &"i knwo it and ".repeat(40)), "i know it and ".repeat(40));
    });
}

#[test]
fn the_words_after_a_slip_decide_it_too() {
    let blob = prose(&"the cat purrs\nthe car drives\n".repeat(50));
    let model = Model::open(&blob).unwrap();
    assert_eq!(corrected(&Keyboard::new(&model), "the caf purrs"), "the cat purrs");
    assert_eq!(corrected(&Keyboard::new(&model), "the caf drives"), "the car drives");
}

#[test]
fn a_real_word_in_the_wrong_place_needs_a_strong_context() {
    let text = |times| "itu pekerjaan suci\n".repeat(times) + &"saya cuci baju\n".repeat(times);
    let (often, once) = (prose(&text(2000)), prose(&text(1)));
    let (often, once) = (Model::open(&often).unwrap(), Model::open(&once).unwrap());
    assert_eq!(strip(&Keyboard::new(&often), "itu pekerjaan cuci")[0], "suci");
    assert_eq!(corrected(&Keyboard::new(&often), "itu pekerjaan cuci"), "itu pekerjaan suci");
    assert_eq!(corrected(&Keyboard::new(&often), "saya cuci baju"), "saya cuci baju");
    assert_eq!(corrected(&Keyboard::new(&once), "itu pekerjaan cuci"), "itu pekerjaan cuci");
}

#[test]
fn accents_are_put_back() {
    let blob = prose(&"wir reden über die straße\n".repeat(9));
    let model = Model::open(&blob).unwrap();
    assert_eq!(on_space(&Keyboard::new(&model), "reden uber"), "reden über");
    assert_eq!(corrected(&Keyboard::new(&model), "Uber die strasse"), "Über die straße");
}

#[test]
fn capitals_follow_turkish_and_greek() {
    let blob = prose(&"ben istiyorum\nπολύ ωραίος\n".repeat(9));
    let model = Model::open(&blob).unwrap();
    assert_eq!(corrected(&Keyboard::new(&model), "BEN İSTİYORM"), "BEN İSTİYORUM");
    assert_eq!(on_space(&Keyboard::new(&model), "ΠΟΛΥ ΩΡΑΙΟΣ"), "ΠΟΛΥ ΩΡΑΙΟΣ");
}

#[test]
fn a_word_lists_shortcuts_are_offered() {
    let list = "dictionary=main:en\n word=ill,f=160\n  shortcut=I'll,f=whitelist
 word=omw,f=0,not_a_word=true\n  shortcut=on my way,f=whitelist\n word=am,f=170";
    let blob = compile_list(list).unwrap();
    let model = Model::open(&blob).unwrap();
    let keyboard = Keyboard::new(&model);
    assert_eq!(on_space(&keyboard, "am omw"), "am on my way");
    assert_eq!(strip(&keyboard, "am ill")[..2], ["ill", "I'll"]);
    assert_eq!(on_space(&keyboard, "am ill"), "am ill");
}

#[test]
fn the_layout_and_the_tap_say_which_key_was_meant() {
    let blob = prose(&"so bat\nso bet\nso bit\nso bot\nso but\n".repeat(9));
    let model = Model::open(&blob).unwrap();
    let mut keyboard = Keyboard::new(&model);
    let first = |keyboard: &Keyboard, text, tap: &[Tap]| {
        let taps = [tap, &[Tap::NONE]].concat();
        keyboard.suggest(text, &taps, 3).next().unwrap().text
    };
    // `k` lies below `i` and `o`.
    assert_eq!(first(&keyboard, "so bkt", &[Tap { x: 770, y: 105 }]), "bit");
    assert_eq!(first(&keyboard, "so bkt", &[Tap { x: 830, y: 105 }]), "bot");
    assert_eq!(first(&keyboard, "so bzt", &[]), "bat");
    keyboard.settings.layout = Layout::QWERTZ;
    assert_eq!(first(&keyboard, "so bzt", &[]), "but");
    keyboard.settings.layout = Layout::AZERTY;
    assert_eq!(first(&keyboard, "so bzt", &[Tap { x: 195, y: 50 }]), "bet");
    let keys = [Key::new('z', 0, 0), Key::new('O', 7, 0), Key::new('a', 70, 0)];
    keyboard.settings.layout = Layout::new(&keys, 7, 9).unwrap();
    assert_eq!(first(&keyboard, "so bzt", &[]), "bot");
}

#[test]
fn a_phone_pad_spells_by_context() {
    with_english(|mut keyboard| {
        keyboard.settings.layout = Layout::PHONE_PAD;
        assert_eq!(on_space(&keyboard, "a very 4663"), "a very good");
        assert_eq!(on_space(&keyboard, "I want to go 4663"), "I want to go home");
        assert_eq!(corrected(&keyboard, "84265 968 8379 6824"), "thank you very much");
    });
}

#[test]
fn the_language_being_typed_leads() {
    let (english, indonesian) = (Model::open(ENGLISH).unwrap(), Model::open(INDONESIAN).unwrap());
    let keyboard = Keyboard::new(&english).with_model(&indonesian).unwrap();
    let leader = |text| keyboard.suggest(text, &[], 3).next().unwrap().model;
    assert_eq!((leader("I would like to me"), leader("saya tidak akan me")), (0, 1));
    assert_eq!(strip(&keyboard, "I would like to pemerin")[0], "pemerintah");
    assert_eq!(corrected(&keyboard, "I knwo. Saya tidka tahu."), "I know. Saya tidak tahu.");
}

#[test]
fn offensive_words_are_accepted_and_offered_only_if_allowed() {
    with_english(|mut keyboard| {
        let offers = |keyboard: &Keyboard| {
            ["oh shi", "oh shti"].map(|text| strip(keyboard, text).contains(&"shit".into()))
        };
        assert_eq!((offers(&keyboard), &*on_space(&keyboard, "oh shit")), ([false; 2], "oh shit"));
        assert_eq!(corrected(&keyboard, "oh shit"), "oh shit");
        assert!(!strip(&keyboard, "so fuc").join(" ").contains("fuck"));
        keyboard.settings.allows_offensive = true;
        assert_eq!(offers(&keyboard), [true; 2]);
    });
}

proptest! {
    #[test]
    fn without_correction_the_strip_is_the_plain_completions(text in "(I |the |You |so, |\\. ){0,3}[a-eA-C]{0,3}") {
        let model = Model::open(ENGLISH).unwrap();
        let mut keyboard = Keyboard::new(&model);
        keyboard.settings.corrects = false;
        let plain: Vec<_> = suggest(&model, &text).take(5).map(|plain| plain.text.to_string()).collect();
        prop_assert_eq!(strip(&keyboard, &text), plain);
    }

    #[test]
    fn any_text_and_taps_give_suggestions_that_fit(
        text in "(\\PC|[ a-e2-4.,'’\n\u{ad}\u{301}-]){0,40}",
        taps in prop::collection::vec(any::<(i16, i16)>(), 0..9),
    ) {
        let model = Model::open(ENGLISH).unwrap();
        let keyboard = Keyboard::new(&model);
        let taps: Vec<_> = taps.into_iter().map(|(x, y)| Tap { x, y }).collect();
        let strip: Vec<_> = keyboard.suggest(&text, &taps, 5).collect();
        prop_assert!(strip.iter().skip(1).all(|suggestion| !suggestion.is_safe));
        prop_assert!(strip.is_sorted_by(|one, next| one.log10_prob() >= next.log10_prob()));
        for suggestion in strip {
            prop_assert!(suggestion.replaces.end == text.len() && text.is_char_boundary(suggestion.replaces.start));
        }
        let marks = |text: &str| text.matches([',', '\n']).collect::<String>();
        prop_assert_eq!(marks(&corrected(&keyboard, &text)), marks(&text));
    }
}
