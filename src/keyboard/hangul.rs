//! Korean as it is typed: a key for each letter, or *jamo*, which the editor joins into syllables.
//!
//! A syllable is a leading consonant, a vowel and perhaps a trailing consonant, and syllables are
//! numbered in that order. So those that a half-typed one may become are a range.

const SYLLABLES: u32 = 0xAC00;
const VOWELS: u32 = 21;
/// The first stands for none.
const TRAILS: u32 = 28;
/// The jamo that keys type: the consonants, then the vowels in the order of the syllables.
const CONSONANT_KEYS: u32 = 0x3131;
const VOWEL_KEYS: u32 = 0x314F;

/// The key of each leading consonant, and of each trailing one.
const LEAD_KEYS: [u8; 19] = [0, 1, 3, 6, 7, 8, 16, 17, 18, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29];
#[rustfmt::skip]
const TRAIL_KEYS: [u8; 28] = [
    u8::MAX, 0, 1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 19, 20, 21, 22, 23, 25, 26, 27, 28, 29,
];
/// When a vowel follows, a trailing consonant or its second half leads the next syllable. This is the
/// trail that stays, and the lead that it gives.
#[rustfmt::skip]
const HANDED_ON: [(u8, u8); 27] = [
    (0, 0), (0, 1), (1, 9), (0, 2), (4, 12), (4, 18), (0, 3), (0, 5), (8, 0), (8, 6), (8, 7), (8, 9),
    (8, 16), (8, 17), (8, 18), (0, 6), (0, 7), (17, 9), (0, 9), (0, 10), (0, 11), (0, 12), (0, 14),
    (0, 15), (0, 16), (0, 17), (0, 18),
];

/// The numbers of a syllable's lead, vowel and trail.
fn parts(syllable: char) -> Option<[u32; 3]> {
    let number = u32::from(syllable).checked_sub(SYLLABLES)?;
    let lead = Some(number / (VOWELS * TRAILS)).filter(|&lead| lead < LEAD_KEYS.len() as u32)?;
    Some([lead, number / TRAILS % VOWELS, number % TRAILS])
}

fn syllable([lead, vowel, trail]: [u32; 3]) -> Option<char> {
    char::from_u32(SYLLABLES + (lead * VOWELS + vowel) * TRAILS + trail)
}

/// Which of `keys` types `jamo`.
fn number_of(jamo: char, keys: &[u8]) -> Option<u32> {
    let is_its = |&key: &u8| key != u8::MAX && CONSONANT_KEYS + u32::from(key) == u32::from(jamo);
    keys.iter().position(is_its).map(|number| number as u32)
}

/// The syllables from `first` to `last`, after `kept`.
pub(super) struct Continuation {
    pub kept: Option<char>,
    pub first: char,
    pub last: char,
}

/// What the last character of a text may become by more keys: a longer syllable if `stays`, or else
/// the start of the next.
pub(super) fn continuation(typed: char, stays: bool) -> Option<Continuation> {
    let led_by = |kept, lead| {
        let (first, last) = (syllable([lead, 0, 0])?, syllable([lead, VOWELS - 1, TRAILS - 1])?);
        Some(Continuation { kept, first, last })
    };
    let Some([lead, vowel, trail]) = parts(typed) else {
        return led_by(None, number_of(typed, &LEAD_KEYS).filter(|_| stays)?);
    };
    if !stays {
        let &(kept, next) = HANDED_ON.get(trail.checked_sub(1)? as usize)?;
        return led_by(syllable([lead, vowel, kept.into()]), next.into());
    }
    // The double vowels and trails come right after the single one that they start with.
    let (last_vowel, last_trail) = match (vowel, trail) {
        (8 | 13, 0) => (vowel + 3, TRAILS - 1),
        (18, 0) => (vowel + 1, TRAILS - 1),
        (_, 0) => (vowel, TRAILS - 1),
        (_, 1 | 4) => (vowel, trail + 2),
        (_, 8) => (vowel, 15),
        (_, 17) => (vowel, 18),
        _ => return None,
    };
    Some(Continuation { kept: None, first: typed, last: syllable([lead, last_vowel, last_trail])? })
}

/// The jamo of a syllable, each after its place in it. Any other character has none.
pub(super) fn keys(character: char) -> impl Iterator<Item = (usize, char)> {
    (0..3).map_while(move |place| {
        let number = *parts(character)?.get(place)?;
        let consonant = |keys: &[u8]| {
            let key = keys.get(number as usize).filter(|&&key| key != u8::MAX)?;
            Some(CONSONANT_KEYS + u32::from(*key))
        };
        let code = match place {
            0 => consonant(&LEAD_KEYS)?,
            1 => VOWEL_KEYS + number,
            _ => consonant(&TRAIL_KEYS)?,
        };
        Some((place, char::from_u32(code)?))
    })
}

/// Jamo that take two keys, and those keys. One that takes Shift has its key twice, as a doubled letter.
#[rustfmt::skip]
const COMPOUNDS: [[char; 3]; 25] = [
    ['ㄲ', 'ㄱ', 'ㄱ'], ['ㄸ', 'ㄷ', 'ㄷ'], ['ㅃ', 'ㅂ', 'ㅂ'], ['ㅆ', 'ㅅ', 'ㅅ'], ['ㅉ', 'ㅈ', 'ㅈ'],
    ['ㅒ', 'ㅐ', 'ㅐ'], ['ㅖ', 'ㅔ', 'ㅔ'], ['ㅘ', 'ㅗ', 'ㅏ'], ['ㅙ', 'ㅗ', 'ㅐ'], ['ㅚ', 'ㅗ', 'ㅣ'],
    ['ㅝ', 'ㅜ', 'ㅓ'], ['ㅞ', 'ㅜ', 'ㅔ'], ['ㅟ', 'ㅜ', 'ㅣ'], ['ㅢ', 'ㅡ', 'ㅣ'], ['ㄳ', 'ㄱ', 'ㅅ'],
    ['ㄵ', 'ㄴ', 'ㅈ'], ['ㄶ', 'ㄴ', 'ㅎ'], ['ㄺ', 'ㄹ', 'ㄱ'], ['ㄻ', 'ㄹ', 'ㅁ'], ['ㄼ', 'ㄹ', 'ㅂ'],
    ['ㄽ', 'ㄹ', 'ㅅ'], ['ㄾ', 'ㄹ', 'ㅌ'], ['ㄿ', 'ㄹ', 'ㅍ'], ['ㅀ', 'ㄹ', 'ㅎ'], ['ㅄ', 'ㅂ', 'ㅅ'],
];

/// The keys that a swipe passes for a syllable. Any other character has none.
pub(super) fn strokes(character: char) -> impl Iterator<Item = char> {
    keys(character).flat_map(|(_, jamo)| {
        let compound = COMPOUNDS.iter().find(|own| own[0] == jamo);
        core::iter::once(compound.map_or(jamo, |own| own[1])).chain(compound.map(|own| own[2]))
    })
}

/// The syllable with `jamo` at that place, if it can stand there.
pub(super) fn with_key(character: char, place: usize, jamo: char) -> Option<char> {
    let mut parts = parts(character)?;
    *parts.get_mut(place)? = match place {
        0 => number_of(jamo, &LEAD_KEYS)?,
        1 => u32::from(jamo).checked_sub(VOWEL_KEYS).filter(|&vowel| vowel < VOWELS)?,
        _ => number_of(jamo, &TRAIL_KEYS)?,
    };
    syllable(parts)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_syllable_is_made_again_of_its_keys() {
        assert_eq!(keys('한').map(|key| key.1).collect::<String>(), "ㅎㅏㄴ");
        assert_eq!(keys('교').map(|key| key.1).collect::<String>(), "ㄱㅛ");
        for syllable in '가'..='힣' {
            let rebuilt =
                keys(syllable).try_fold('가', |so_far, (place, key)| with_key(so_far, place, key));
            assert_eq!(rebuilt, Some(syllable));
        }
    }

    #[test]
    fn each_stage_of_typing_a_word_leads_on_to_it() {
        let stages = [
            ('ㄷ', "달걀"),
            ('다', "달걀"),
            ('닭', "달걀"),
            ('고', "과자"),
            ('으', "의자"),
            ('업', "없다"),
            ('값', "갑시다"),
            ('안', "앉다"),
            ('살', "사람"),
            ('일', "잃다"),
            ('맣', "마흔"),
            ('많', "만화"),
        ];
        for (typed, word) in stages {
            let mut ways = [true, false].into_iter().filter_map(|stays| continuation(typed, stays));
            let leads_on = |Continuation { kept, first, last }| {
                let rest = kept.map_or(Some(word), |kept| word.strip_prefix(kept));
                rest.is_some_and(|rest| rest.starts_with(|next| (first..=last).contains(&next)))
            };
            assert!(ways.any(leads_on), "{typed}");
        }
        assert!(continuation('a', true).is_none() && continuation('감', true).is_none());
    }
}
