//! What the keyboard makes of a language, from a short list of its words. The lists and what is
//! expected of them are model-written.

use tebak::keyboard::{Keyboard, Layout};
use tebak::ngram::Model;
use tebak::train::BackoffModel;
use unicode_normalization::UnicodeNormalization;

use crate::support::*;

const INDONESIAN: &str = "yang di ini itu saya dia baju bajunya bajuku mobil mobilnya mobilku kamar \
    kamarnya anak anak-anak buah buah-buahan orang orang-orang sepeda sepedah piring gelas";
const FRENCH: &str =
    "de la le et il je que l' d' qu' j' on arbre argent oiseau adore ouvre voiture marbre";
const SWEDISH: &str = "och att det en jag har på är bok hylla bokhylla kaffe kopp kaffekopp sommar \
    stuga sommarstuga vinter jacka dörr nyckel";
const KOREAN: &str = "나는 오늘 과자 과일 고양이 의자 달걀 바람 바나나 발 없다 앉다 날씨";
const ARABIC: &str = "في من هذا أرض إبرة آلة أسد قراءة مدينة لؤلؤ";
const TURKISH: &str = "bir ve bu için ışık kapı inek incir iklim kız bilet";
const DUTCH: &str = "de het een wij zijn blij prijs ijsbeer ijver IJmuiden";
const GREEK: &str = "και το ο είναι ουρανός ήλιος προϊόν παιδί";
const VIETNAMESE: &str = "tôi là có cá cà cả cạ hồ hổ hộ";

#[track_caller]
fn keeps(keyboard: &Keyboard, texts: &[&str]) {
    for &text in texts {
        assert_eq!([on_space(keyboard, text), corrected(keyboard, text)], [text; 2]);
    }
}

#[track_caller]
fn offers(keyboard: &Keyboard, cases: &[(&str, &str)]) {
    for &(typed, word) in cases {
        let shown = strip(keyboard, typed);
        assert!(shown.iter().take(3).any(|own| own == word), "{typed}: {shown:?}");
    }
}

#[test]
fn clitics_and_doubled_words_are_accepted_and_completed() {
    with_words(INDONESIAN, None, |keyboard| {
        keeps(keyboard, &["ini sepedaku", "itu gelasnya", "ini piring-piring", "itu sapi-sapi"]);
        offers(keyboard, &[("ini piringn", "piringnya"), ("ini gelas-g", "gelas-gelas")]);
        offers(keyboard, &[("dia berlari-la", "berlari-lari")]);
        offers(keyboard, &[("Sapi-sa", "Sapi-sapi"), ("ini pirimgnya", "piringnya")]);
    });
}

#[test]
fn elisions_are_accepted_completed_and_put_back() {
    with_words(FRENCH, None, |keyboard| {
        keeps(keyboard, &["et l'arbre", "et d’argent", "et qu'on", "J'adore"]);
        offers(keyboard, &[("et l'ois", "l'oiseau"), ("et d’arg", "d’argent")]);
        assert_eq!(on_space(keyboard, "et jadore"), "et j'adore");
        assert_eq!(on_space(keyboard, "et l'oisaeu"), "et l'oiseau");
        assert!(!strip(keyboard, "et lvoiture").contains(&"l'voiture".into()));
    });
}

#[test]
fn compounds_are_words_where_the_list_has_some() {
    with_words(SWEDISH, None, |keyboard| {
        keeps(keyboard, &["en vinterjacka", "en dörrnyckel", "på dörret"]);
        offers(keyboard, &[("en vinterja", "vinterjacka")]);
        assert_eq!(on_space(keyboard, "jag ochdet"), "jag och det");
    });
}

#[test]
fn a_tag_settles_what_the_words_do_not_show_and_stays_with_the_model() {
    const WORDS: &str = "der die und ich Winter Jacke Arbeit Zimmer";
    with_words(WORDS, None, |keyboard| {
        assert_eq!(on_space(keyboard, "Winterjacke"), "Winter Jacke")
    });
    with_words(WORDS, Some("de-AT"), |keyboard| {
        keeps(keyboard, &["Winterjacke", "Arbeitszimmer"]);
        let again = pack(&BackoffModel::unpack(keyboard.models()[0]).unwrap(), 8);
        let again = Model::open(&again).unwrap();
        assert_eq!((again.language_tag(), again.layout_name()), (Some("de-AT"), Some("qwertz")));
    });
    with_words("bir ve inek", None, |keyboard| offers(keyboard, &[("ine", "Inek")]));
    with_words("bir ve inek", Some("tr"), |keyboard| offers(keyboard, &[("ine", "İnek")]));
}

#[test]
fn capitals_are_the_language_s_own() {
    with_words(TURKISH, None, |keyboard| {
        offers(
            keyboard,
            &[("inc", "İncir"), ("BU BİL", "BİLET"), ("BU KI", "KIZ"), ("IŞ", "IŞIK")],
        );
        assert_eq!(on_space(keyboard, "bu kapi"), "bu kapı");
    });
    with_words(DUTCH, None, |keyboard| {
        offers(keyboard, &[("ijsb", "IJsbeer"), ("de ijsb", "ijsbeer")]);
        keeps(keyboard, &["IJver"]);
        assert_eq!(on_space(keyboard, "Ijver"), "IJver");
    });
    with_words(GREEK, None, |keyboard| {
        offers(keyboard, &[("ΟΥΡ", "ΟΥΡΑΝΟΣ"), ("ΠΡΟ", "ΠΡΟΪΟΝ"), ("ηλ", "Ήλιος")]);
        assert_eq!(on_space(keyboard, "ο ήλιοσ"), "ο ήλιος");
    });
}

#[test]
fn korean_matches_while_a_syllable_is_being_composed() {
    with_words(KOREAN, None, |keyboard| {
        offers(keyboard, &[("나는 ㅇ", "오늘"), ("나는 고", "과자"), ("나는 닭", "달걀")]);
        offers(keyboard, &[("나는 발", "바람"), ("나는 업", "없다"), ("나는 날ㅆ", "날씨")]);
        keeps(keyboard, &["나는 바나나를", "오늘 고양이가"]);
        // `ㅐ` is next to `ㅑ`, and `ㅓ` to `ㅏ`.
        assert_eq!(on_space(keyboard, "나는 고앵이"), "나는 고양이");
        assert_eq!(on_space(keyboard, "나는 바너나"), "나는 바나나");
    });
}

#[test]
fn arabic_matches_without_its_hamza_and_keeps_its_vowels() {
    with_words(ARABIC, None, |keyboard| {
        offers(keyboard, &[("هذا ابر", "إبرة"), ("هذا الة", "آلة"), ("هذا لولو", "لؤلؤ")]);
        assert_eq!(on_space(keyboard, "هذا اسد"), "هذا أسد");
        keeps(keyboard, &["هذا أَسد", "في المدينة", "هذا وقراءة"]);
    });
}

#[test]
fn decomposed_text_is_taken_as_composed() {
    with_words(VIETNAMESE, None, |keyboard| {
        for word in VIETNAMESE.split(' ') {
            let (composed, model) = (format!("tôi {word}"), keyboard.models()[0]);
            let decomposed: String = composed.nfd().collect();
            assert_eq!(strip(keyboard, &decomposed), strip(keyboard, &composed));
            assert_eq!(model.score_text(&decomposed), model.score_text(&composed));
            keeps(keyboard, &[&decomposed]);
        }
        // Some keyboards add the tone to a letter that has its other accent already.
        assert_eq!(strip(keyboard, "tôi hô\u{323}")[0], "hộ");
    });
}

#[test]
fn a_bare_list_s_words_are_all_left_alone() {
    let list =
        "the 900000\nand 700000\nof 600000\nthee 3\nend 40\nant 2\noff 90\nwon't 5000\nwont 1\n";
    let blob = compile_list(list).unwrap();
    let model = Model::open(&blob).unwrap();
    keeps(&Keyboard::new(&model), &["the ant", "and thee", "the end off", "the wont"]);
}

#[test]
fn a_model_names_the_layout_of_its_script() {
    let lists = [
        ("мы вы это был", "russian"),
        ("ми ви її є ніч", "ukrainian"),
        (GREEK, "greek"),
        (ARABIC, "arabic"),
        ("של את שלום", "hebrew"),
        (KOREAN, "korean"),
        (TURKISH, "turkish"),
        (SWEDISH, "swedish"),
        ("og være æble", "danish"),
    ];
    for (words, name) in lists {
        let blob = listed(words, None);
        assert_eq!(Model::open(&blob).unwrap().layout_name(), Some(name));
    }
    for name in Layout::names().filter(|&name| name != "phone") {
        let keys = Layout::named(name).unwrap().keys();
        let is_alone = |key: &tebak::keyboard::Key| {
            keys.iter()
                .filter(|own| own.letter() == key.letter() || own.centre() == key.centre())
                .count()
                == 1
        };
        assert!(keys.iter().all(is_alone), "{name}");
    }
}
