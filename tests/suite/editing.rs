//! A cursor within the text, spelling, the next letter and Shift.

use std::collections::BTreeMap;

use tebak::keyboard::{Keyboard, Layout, NextLetter, Shift};
use tebak::ngram::{Model, WordId};

use crate::support::*;

/// `marked` with the first suggestion taken at its `|`, and whether that was safe.
fn taken(keyboard: &Keyboard, marked: &str) -> (String, bool) {
    let mut text = marked.replace('|', "");
    let first = keyboard.suggest_within(&text, marked.find('|').unwrap(), &[], 3).next().unwrap();
    text.replace_range(first.replaces, &first.text);
    (text, first.is_safe)
}

#[test]
fn the_whole_word_at_the_cursor_is_replaced() {
    with_english(|keyboard| {
        for marked in ["I |recieve it", "I rec|ieve it", "I reciev|e it"] {
            assert_eq!(taken(&keyboard, marked), ("I receive it".into(), false));
        }
        assert_eq!(taken(&keyboard, "I recieve| it"), ("I receive it".into(), true));
        assert_eq!(taken(&keyboard, "I dno|'t, no").0, "I don't, no");
        assert_eq!(taken(&keyboard, "é CA|FEE").0, "é CAFÉ");
    });
}

#[test]
fn the_words_after_it_count() {
    with_english(|keyboard| {
        assert_eq!(taken(&keyboard, "I wnt| home"), ("I went home".into(), true));
        assert_eq!(taken(&keyboard, "I wnt| to know"), ("I want to know".into(), true));
        assert_eq!(taken(&keyboard, "a letter fo|rm my mother").0, "a letter from my mother");
        assert_eq!(taken(&keyboard, "| you very much").0, "Thank you very much");
        // Not those of the next line or sentence.
        let plain = format!("{}\nyou very much", strip(&keyboard, "")[0]);
        assert_eq!(taken(&keyboard, "|\nyou very much").0, plain);
    });
}

#[test]
fn a_word_between_others_is_the_one_that_makes_the_likeliest_sentence() {
    let letters = |own: char| own.to_digit(10).map_or(own, |digit| (b'a' + digit as u8) as char);
    let blob = prose(&Random(3).corpus(400, 40).chars().map(letters).collect::<String>());
    let model = Model::open(&blob).unwrap();
    let (keyboard, all) = (Keyboard::new(&model), words(&model).split_off(3));
    for around in all.windows(4).step_by(3) {
        let (before, after) =
            (format!("{} {} ", around[0], around[1]), format!(" {} {} wa", around[2], around[3]));
        let score = |word: &str| model.score_text(&format!("{before}{word}{after}")).0;
        let best = all.iter().map(|word| score(word)).fold(f64::MIN, f64::max);
        let first =
            keyboard.suggest_within(&format!("{before}{after}"), before.len(), &[], 1).next();
        assert_close(score(&first.unwrap().text), best, 1e-4);
    }
}

#[test]
fn at_the_end_of_the_text_it_is_the_plain_strip() {
    with_english(|keyboard| {
        for (text, cursor) in
            [("thank yuo", 9), ("thank yuo", 99), ("thank yuo \n", 9), ("thank yuo😀", 11)]
        {
            let plain: Vec<_> =
                keyboard.suggest("thank yuo", &[], 3).map(|own| (own.text, own.replaces)).collect();
            let within =
                keyboard.suggest_within(text, cursor, &[], 3).map(|own| (own.text, own.replaces));
            assert_eq!(within.collect::<Vec<_>>()[0], plain[0], "{text}");
        }
    });
}

fn misspelt<'t>(keyboard: &Keyboard, text: &'t str) -> Vec<&'t str> {
    keyboard.misspellings(text).map(|place| &text[place]).collect()
}

#[test]
fn spelling_accepts_what_the_keyboard_does() {
    with_memory(2048, |keyboard| {
        let right = "The THE shit well-lit don’t Ada's NASA LibreCAD mp3s 3rd 10 kmh 4:45 teh.com a@teh.org \
            /usr/teh #teh cafe\u{301} 😀 London";
        assert_eq!(misspelt(keyboard, right), [""; 0]);
        let wrong = "Teh recieve dont london po8nt THanks WIERDNESS well-litt Zorblat occured";
        assert_eq!(misspelt(keyboard, wrong), Vec::from_iter(wrong.split(' ')));
        assert!(!keyboard.accepts(&"long".repeat(99)));

        keyboard.undo_correction("so Zorblat");
        keyboard.learnt.as_mut().unwrap().block("the").unwrap();
        assert!(keyboard.accepts("the Zorblat"));
    });
    for (list, language, text, wrong) in [
        ("yang di ini baju mobil anak", "id", "bajuku mobilnya anak-anak mobli", "mobli"),
        ("de la le l' d' arbre oiseau", "fr", "l'oiseau d'arbre l'oiseua", "l'oiseua"),
    ] {
        with_words(list, Some(language), |keyboard| assert_eq!(misspelt(keyboard, text), [wrong]));
    }
}

fn letters(keyboard: &Keyboard, text: &str) -> BTreeMap<char, f64> {
    let slots = &mut [NextLetter::default(); 200];
    let found = keyboard.next_letters(text, slots);
    assert!(found.is_sorted_by(|one, other| one.probability >= other.probability));
    assert_close(found.iter().map(|own| f64::from(own.probability)).sum(), 1.0, 1e-4);
    found.iter().map(|own| (own.letter, own.probability.into())).collect()
}

#[test]
fn a_letter_has_the_share_of_the_words_that_go_on_with_it() {
    with_english(|mut keyboard| {
        // Without keys, words that the model lacks add only to the end of the word.
        keyboard.settings.layout = Layout::new(&[], 1, 1).unwrap();
        let model = keyboard.models()[0];
        let all = words(model);
        for (context, typed) in
            [("one of", ""), ("I want", "t"), ("so it", "a"), ("at the", "caf"), ("I do", "don")]
        {
            let state =
                state_after(model, &Vec::from_iter(["<s>"].into_iter().chain(context.split(' '))));
            let mut sums = BTreeMap::new();
            for (word, id) in
                all.iter().zip(0..).filter(|own| own.0.starts_with(char::is_alphanumeric))
            {
                if let Some(rest) = word.to_lowercase().strip_prefix(typed) {
                    let own = model.score(&mut { state }, WordId(id)).probability();
                    *sums.entry(rest.chars().next().unwrap_or(' ')).or_insert(0.0) += own;
                }
            }
            let mut found = letters(&keyboard, &format!("{context} {typed}"));
            let [ends, found_ends] =
                [sums.remove(&' '), found.remove(&' ')].map(|own| own.unwrap_or(0.0));
            let total = sums.values().sum::<f64>();
            assert!(found_ends + 1e-4 >= ends / (ends + total));
            for (letter, sum) in sums.into_iter().filter(|own| own.1 > 1e-6 * total) {
                assert_close(found[&letter] / (1.0 - found_ends), sum / total, 1e-3);
            }
        }
    });
}

#[test]
fn every_key_keeps_a_chance_and_learnt_words_count() {
    with_memory(2048, |keyboard| {
        for text in ["thank yo", "so Zorbl", &"x".repeat(300)] {
            let found = letters(keyboard, text);
            assert!(('a'..='z').chain([' ']).all(|letter| found[&letter] > 0.0), "{text}");
        }
        assert!(letters(keyboard, "so Zorbl")[&'u'] < 0.2);
        keyboard.learnt.as_mut().unwrap().add("Zorblux", "").unwrap();
        assert!(letters(keyboard, "so Zorbl")[&'u'] > 0.9);
    });
    with_words("och här har hår håret", Some("sv"), |keyboard| {
        let found = letters(keyboard, "och h");
        assert!(found[&'å'] > found[&'ä'] && found[&'ä'] > found[&'a'] && found[&'a'] > 0.2);
        assert!(letters(keyboard, "och har")[&' '] > 0.99);
    });
}

#[test]
fn shift_is_on_just_where_a_prediction_gets_a_capital() {
    with_english(|keyboard| {
        let on = ["", "Go. ", "Go!\n", "Why? \"", "(Go.) "];
        let off = ["go ", "Go, ", "Ask Dr. ", "e.g. ", "I ", "NASA "];
        for (texts, expected) in [(&on[..], Shift::On), (&off, Shift::Off)] {
            for text in texts {
                let is_capitalised =
                    strip(&keyboard, text).iter().all(|own| own.starts_with(char::is_uppercase));
                assert_eq!(
                    (keyboard.shift(text), is_capitalised),
                    (expected, expected == Shift::On),
                    "{text}"
                );
            }
        }
        assert_eq!(
            ["G", "so G", "so GO"].map(|text| keyboard.shift(text)),
            [Shift::Off, Shift::Off, Shift::Locked]
        );
    });
}
