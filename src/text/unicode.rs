//! Unicode's rules, for the models that record them: digits and stops of every script, and as much
//! of composition (NFC) as folding does not make up for.

use super::unicode_tables::{COMPOSITIONS, EXCLUSIONS, STOPS, ZEROS};
use crate::blob::container::Tag;

/// An empty section, which says that a model follows these rules.
pub(crate) const TAG: Tag = *b"UNIC";

// A Hangul syllable is a leading consonant, a vowel and perhaps a trailing consonant, and its number
// follows from theirs. A trailing consonant counts from 1, as 0 is none.
const SYLLABLES: u32 = 0xAC00;
const LEADS: (u32, u32) = (0x1100, 19);
const VOWELS: (u32, u32) = (0x1161, 21);
const TRAILS: (u32, u32) = (0x11A7, 28);

/// From 0 to 9, for a decimal digit of any script.
pub(crate) fn digit_value(character: char) -> Option<u8> {
    let code = u32::from(character);
    let zero = ZEROS.get(ZEROS.partition_point(|&zero| zero <= code).wrapping_sub(1))?;
    u8::try_from(code.wrapping_sub(*zero)).ok().filter(|&value| value < 10)
}

pub(super) fn ends_sentence(character: char) -> bool {
    let code = u32::from(character);
    STOPS.get(STOPS.partition_point(|run| run.1 < code)).is_some_and(|run| run.0 <= code)
}

/// The one character that NFC makes of these two.
pub(super) fn composed(letter: char, mark: char) -> Option<char> {
    let (letter, mark) = (u32::from(letter), u32::from(mark));
    let place =
        |code: u32, (first, count): (u32, u32)| code.checked_sub(first).filter(|&at| at < count);
    if let Some((lead, vowel)) = place(letter, LEADS).zip(place(mark, VOWELS)) {
        return char::from_u32(SYLLABLES + (lead * VOWELS.1 + vowel) * TRAILS.1);
    }
    if let Some(trail @ 1..) = place(mark, TRAILS) {
        let syllable = place(letter, (SYLLABLES, LEADS.1 * VOWELS.1 * TRAILS.1))?;
        return char::from_u32(letter + trail).filter(|_| syllable.is_multiple_of(TRAILS.1));
    }
    let key = |row: &(u16, u16, u16)| (u32::from(row.0), u32::from(row.1));
    let row = COMPOSITIONS.get(COMPOSITIONS.partition_point(|row| key(row) < (mark, letter)))?;
    char::from_u32(row.2.into()).filter(|_| key(row) == (mark, letter))
}

/// The letter and the mark that NFC writes this as, such as `ড` and a nukta for `ড়`.
pub(super) fn excluded(character: char) -> Option<(char, char)> {
    let code = u16::try_from(character).ok()?;
    let row = EXCLUSIONS.get(EXCLUSIONS.partition_point(|row| row.0 < code))?;
    char::from_u32(row.1.into()).zip(char::from_u32(row.2.into())).filter(|_| row.0 == code)
}

#[cfg(test)]
mod tests {
    use regex_syntax::hir::{Class, HirKind};
    use unicode_normalization::UnicodeNormalization;

    use super::*;
    use crate::text::{Tokenizer, fold};

    fn having(property: &str) -> Vec<char> {
        let pattern = regex_syntax::parse(&format!(r"[\p{{{property}}}&&\p{{Age=16.0}}]")).unwrap();
        let HirKind::Class(Class::Unicode(class)) = pattern.kind() else { panic!() };
        class.iter().flat_map(|run| run.start()..=run.end()).collect()
    }

    #[test]
    fn digits_and_stops_are_those_of_unicode_s_properties() {
        let all = || '\0'..=char::MAX;
        assert_eq!(Vec::from_iter(all().filter(|&c| digit_value(c).is_some())), having("Nd"));
        assert_eq!(
            Vec::from_iter(all().filter(|&c| ends_sentence(c))),
            having("Sentence_Terminal")
        );
        assert_eq!("0৭۹๓𝟠".chars().map(digit_value).collect::<Vec<_>>(), [0, 7, 9, 3, 8].map(Some));
    }

    #[test]
    fn each_letter_is_spelt_in_any_normal_form_so_that_it_folds_as_its_composed_form() {
        let tokenizer = Tokenizer { unicode: true, ..Tokenizer::PROSE };
        // Beyond these lie the compatibility ideographs, which no keyboard types.
        for letter in ('\u{900}'..='\u{1DFF}').chain('\u{620}'..='\u{6FF}').chain('ぁ'..='\u{D7A3}')
        {
            let written = letter.to_string();
            let nfc: String = written.nfc().collect();
            for form in [written.nfd().collect(), written] {
                let spelling = tokenizer.spell(&form).unwrap();
                assert!(fold::eq(&spelling, &nfc), "{form:?}");
            }
        }
    }
}
