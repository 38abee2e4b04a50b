//! What a word's spelling says about its tag, as features for a logistic regression.

use super::key::Key;
use crate::text::{Rules, case};

const LONGEST_SUFFIX: usize = 5;
const LONGEST_PREFIX: usize = 4;
/// Of a longer word, only this many first and last letters count.
const END_LEN: usize = 16;
const LONGEST_SHAPE: usize = 5;
/// What is left of a word without an affix must be this long to be looked up.
const SHORTEST_STEM: usize = 3;

/// The numbers are part of the format.
#[derive(Clone, Copy)]
enum Feature {
    Bias = 0,
    Shape = 1,
    Initial = 2,
    Length = 3,
    Suffix = 4,
    CasedSuffix = 5,
    Prefix = 6,
    SmallForm = 7,
    SmallFormAt = 8,
    CapitalForm = 9,
    StemAndSuffix = 10,
    PrefixAndStem = 11,
}

impl Feature {
    fn key(self) -> Key {
        Key::EMPTY.with(self as u32)
    }
}

/// Shapes are stored in keys, so every tagger has them by the same rules.
#[inline]
fn shape_of(character: char) -> char {
    match character {
        'a'..='z' => 'a',
        _ if case::is_capital(character) => 'A',
        _ if Rules::Listed.is_letter(character) => 'a',
        _ if Rules::Listed.is_digit(character) => '0',
        mark => mark,
    }
}

/// Passes each feature of `word`, whose keys are given too, to `emit`. `usual_tag` knows the commonest tag of other words.
pub(crate) fn features(
    word: &str,
    (exact, in_small): (Key, Key),
    opens_sentence: bool,
    usual_tag: impl Fn(Key) -> Option<u16>,
    mut emit: impl FnMut(Key),
) {
    let mut letters = heapless::Vec::<char, { 2 * END_LEN }>::new();
    let (mut shape, mut shapes, mut previous) = (Feature::Shape.key(), 0, '\0');
    for letter in word.chars() {
        // The last letters slide along the second half, and the first half stays.
        if letters.is_full() {
            letters
                .get_mut(END_LEN..)
                .unwrap_or_default()
                .iter_mut()
                .rev()
                .fold(case::lower(letter), |next, slot| core::mem::replace(slot, next));
        }
        let _ = letters.push(case::lower(letter));
        // A shape is the classes of the letters without repeats: `Aa` for `Budi`, `a-a` for
        // `anak-anak`.
        let own = shape_of(letter);
        if core::mem::replace(&mut previous, own) != own && shapes < LONGEST_SHAPE {
            (shape, shapes) = (shape.with(own), shapes + 1);
        }
    }
    let small = || letters.iter().copied();
    let (len, initial) = (letters.len(), word.chars().next().unwrap_or(' '));
    let has_capital = case::is_capital(initial);

    emit(Feature::Bias.key());
    emit(shape);
    emit(Feature::Initial.key().with(has_capital).with(opens_sentence));
    emit(Feature::Length.key().with(len.min(8) as u32).with(shape_of(initial)));

    let mut suffix = Feature::Suffix.key();
    for (letter, count) in small().rev().zip(1..=LONGEST_SUFFIX) {
        suffix = suffix.with(letter);
        emit(suffix);
        if count <= 2 {
            emit(Feature::CasedSuffix.key().with(has_capital).with_key(suffix));
        }
    }
    let mut prefix = Feature::Prefix.key();
    for letter in small().take(LONGEST_PREFIX) {
        prefix = prefix.with(letter);
        emit(prefix);
    }

    let tag_of = |key| usual_tag(key).unwrap_or(u16::MAX);
    if in_small != exact {
        emit(Feature::SmallForm.key().with(tag_of(in_small)));
        emit(Feature::SmallFormAt.key().with(tag_of(in_small)).with(opens_sentence));
    }
    let capitalised = Key::EMPTY.with(case::upper(initial)).with_all(small().skip(1));
    if capitalised != exact {
        emit(Feature::CapitalForm.key().with(tag_of(capitalised)));
    }

    // The shortest affix that leaves a known word, with that word's tag.
    let fits = |&affix: &usize| affix + SHORTEST_STEM <= len;
    let before = |affix| {
        Some((affix, usual_tag(Key::EMPTY.with_all(letters.get(..len - affix)?.iter().copied()))?))
    };
    if let Some((affix, tag)) = (1..=3).filter(fits).find_map(before) {
        emit(Feature::StemAndSuffix.key().with(tag).with_all(small().rev().take(affix)));
    }
    let after = |affix| {
        Some((affix, usual_tag(Key::EMPTY.with_all(letters.get(affix..)?.iter().copied()))?))
    };
    if let Some((affix, tag)) = (2..=4).filter(fits).find_map(after) {
        emit(Feature::PrefixAndStem.key().with(tag).with_all(small().take(affix)));
    }
}
