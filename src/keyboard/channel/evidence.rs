//! What each keystroke of a word may stand for.

use super::fitted::{self, Penalty};
use super::geometry::{Geometry, KEY, Offset};
use super::{MAX_TYPED, Scatter};
use crate::blob::HAS_EXTRAS;
use crate::keyboard::hangul;
use crate::keyboard::layout::{Layout, Tap};
use crate::ngram::language::{Field, Language};
use crate::text::fold::{self, Folded, Letter};
use crate::text::utf8;

const MAX_CHOICES: usize = 10;
const MAX_VOWELS: usize = 14;
/// Squared distances: to the next key, and to the last that is near without a tap.
const NEXT_KEY: i32 = KEY * KEY;
const LAST_NEAR_KEY: i32 = 2 * NEXT_KEY + NEXT_KEY / 32;
/// A tap further than this from a key, on either axis, was not aimed at it.
const REACH: i32 = 9 * KEY / 4;
/// A letter for a form of it that takes another key, as Arabic's alef for one with a hamza.
const VARIANT: Penalty = 4;

/// An apostrophe, also the one that Unicode counts as a letter, or a hyphen.
fn is_mark(letter: Letter) -> bool {
    matches!(letter, 0x27 | 0x2BC | 0x2D)
}

#[derive(Clone, Copy)]
pub(super) struct Touch {
    /// The one that was typed comes first. Unused ones are 0, at the highest penalty.
    pub letters: [Letter; MAX_CHOICES],
    pub penalties: [Penalty; MAX_CHOICES],
    /// If some other letter was meant, the space, or nothing at all.
    pub other: Penalty,
    pub space: Penalty,
    pub extra: Penalty,
}

impl Touch {
    fn new(typed: Letter) -> Self {
        let (letters, penalties) = ([0; MAX_CHOICES], [Penalty::MAX; MAX_CHOICES]);
        let other = fitted::ANY_LETTER.get();
        let mut touch =
            Self { letters, penalties, other, space: Penalty::MAX, extra: Penalty::MAX };
        (touch.letters[0], touch.penalties[0]) = (typed, 0);
        touch
    }

    pub fn typed(&self) -> Letter {
        self.letters[0]
    }

    /// The penalty if `letter` was meant, or the highest if that is none of the choices.
    #[inline]
    pub fn penalty(&self, letter: Letter) -> Penalty {
        let place = self.letters.iter().position(|&choice| choice == letter);
        place.and_then(|place| self.penalties.get(place)).copied().unwrap_or(Penalty::MAX)
    }

    /// Adds a choice, in place of the worst if need be. The typed letter stays.
    #[inline(never)]
    fn offer(&mut self, letter: Letter, penalty: Penalty) {
        // The choices are filled in order, so a free one ends the search.
        let (mut place, mut worst) = (0, 0);
        for (at, (&own, &own_penalty)) in self.letters.iter().zip(&self.penalties).enumerate() {
            let is_last = own == letter || own_penalty == Penalty::MAX;
            if is_last || (own_penalty >= worst && at > 0) {
                (place, worst) = (at, own_penalty);
            }
            if is_last {
                break;
            }
        }
        if penalty < worst
            && let (Some(own), Some(own_penalty)) =
                (self.letters.get_mut(place), self.penalties.get_mut(place))
        {
            (*own, *own_penalty) = (letter, penalty);
        }
    }

    /// Offers the second of each pair whose first was typed, and perhaps the other way round.
    fn offer_pairs(&mut self, pairs: &[u8], is_mutual: bool, penalty: Penalty) {
        let mut letters = Folded::new(pairs).map(fold::letter);
        while let (Some(first), Some(second)) = (letters.next(), letters.next()) {
            if first == self.typed() || (is_mutual && second == self.typed()) {
                self.offer(first ^ second ^ self.typed(), penalty);
            }
        }
    }
}

/// The layout, and how this typist misses its keys.
struct Keys<'a, P> {
    geometry: Geometry<'a>,
    space_bar: Option<Tap>,
    tap_penalty: P,
    /// What the next key costs without a tap.
    neighbour: Penalty,
}

impl<P: Fn(Offset) -> u32> Keys<'_, P> {
    /// For a key at `offset` from the tap or, without one, from the key that was typed.
    #[inline]
    fn penalty(&self, offset @ [across, down]: Offset, is_tapped: bool) -> Option<Penalty> {
        let penalty = match across * across + down * down {
            _ if across.abs().max(down.abs()) > REACH => return None,
            _ if is_tapped => (self.tap_penalty)(offset),
            0 => 0,
            square @ ..=LAST_NEAR_KEY => {
                let further = (square - NEXT_KEY).max(0) * i32::from(fitted::FURTHER.get());
                u32::from(self.neighbour) + (further / NEXT_KEY) as u32
            }
            _ => return None,
        };
        Some(penalty.min(254) as Penalty)
    }

    /// Offers the keys near that of `character`, each as the letter that `meant` makes of it.
    #[inline(never)]
    fn offer(
        &self,
        touch: &mut Touch,
        character: char,
        tap: Tap,
        meant: &dyn Fn(char) -> Option<char>,
    ) {
        let geometry = &self.geometry;
        let Some(centre) = geometry.centre(character) else { return };
        let offset = |point, centre, is_bar| match is_bar {
            true => geometry.offset_from_bar(point, centre),
            false => geometry.offset(point, centre),
        };
        let is_space = character == ' ';
        // A tap that is far from its letter is not the one that typed it.
        let own = self.penalty(offset(tap, centre, is_space), true).filter(|_| tap != Tap::NONE);
        let (point, is_tapped) = (if own.is_some() { tap } else { centre }, own.is_some());
        touch.penalties[0] = own.unwrap_or(0);
        for key in geometry.keys {
            if let Some(penalty) =
                self.penalty(offset(point, key.centre(), is_space && !is_tapped), is_tapped)
                && let Some(letter) = meant(key.letter())
            {
                touch.offer(fold::letter(letter), penalty);
            }
        }
        let space =
            self.space_bar.and_then(|bar| self.penalty(offset(point, bar, true), is_tapped));
        touch.space = space.unwrap_or(Penalty::MAX);

        // Only ratios matter, so the likeliest key is free.
        let least = touch.penalties.iter().fold(touch.space, |least, &own| least.min(own));
        for penalty in touch.penalties.iter_mut().chain([&mut touch.space]) {
            *penalty -= if *penalty < Penalty::MAX { least } else { 0 };
        }
    }
}

/// A word as it was typed.
pub(crate) struct Evidence {
    touches: heapless::Vec<Touch, MAX_TYPED, u8>,
    /// The weakest first; then 0.
    vowels: [Letter; MAX_VOWELS],
    /// How many of the first keystrokes stand for nothing else.
    sure: usize,
    pub is_tapped: bool,
}

impl Evidence {
    pub const fn new() -> Self {
        Self { touches: heapless::Vec::new(), vowels: [0; MAX_VOWELS], sure: 0, is_tapped: false }
    }

    /// Reads the keys of `word`. The last of `taps` belongs to its last character; without one, the
    /// next key costs `neighbour`. `None` if the word is too long.
    #[inline(never)]
    pub fn read_keys(
        &mut self,
        word: &str,
        (taps, scatter): (&[Tap], Scatter),
        layout: &Layout,
        neighbour: Penalty,
    ) -> Option<()> {
        let geometry = Geometry::new(layout);
        let space_bar = geometry.centre(' ');
        let keys = Keys { geometry, space_bar, tap_penalty: scatter.penalties(), neighbour };
        // Two words are only read for their join, which takes the first as right.
        let (mut left, mut is_sure) = (utf8::count(word), word.bytes().any(|byte| byte == b' '));
        for character in word.chars() {
            let tap = taps.get(taps.len().wrapping_sub(left)).copied().unwrap_or(Tap::NONE);
            (left, self.is_tapped) = (left - 1, self.is_tapped || tap != Tap::NONE);
            is_sure &= character != ' ';
            self.sure = if is_sure { self.touches.len() + 1 } else { self.sure };
            for letter in fold::letters(character.encode_utf8(&mut [0; 4])) {
                self.touches.push(Touch::new(letter)).ok()?;
                let Some(touch) = self.touches.last_mut().filter(|_| !is_sure) else { continue };
                keys.offer(touch, character, tap, &fold::first);
                if !HAS_EXTRAS {
                    continue;
                }
                // A Korean syllable took a key for each of its letters.
                for (place, jamo) in hangul::keys(character) {
                    keys.offer(touch, jamo, Tap::NONE, &|key| {
                        hangul::with_key(character, place, key)
                    });
                    touch.space = Penalty::MAX;
                }
            }
        }
        Some(())
    }

    /// Adds the slips of spelling, and those of a key too many. On a pad the digits are presses.
    #[inline(never)]
    pub fn read_spelling(&mut self, language: Language, is_pressed: bool) {
        let (mut strongest, mut has_vowel) = (0, false);
        for (slot, vowel) in self.vowels.iter_mut().zip(Folded::new(language.field(Field::Vowels)))
        {
            (*slot, strongest) = (fold::letter(vowel), fold::letter(vowel));
        }
        let vowels = &self.vowels;
        for at in self.sure..self.touches.len() {
            let typed_at = |at: usize| self.touches.get(at).map_or(0, Touch::typed);
            let (typed, before, after) =
                (typed_at(at), typed_at(at.wrapping_sub(1)), typed_at(at + 1));
            let is_digit = matches!(u8::try_from(typed), Ok(b'0'..=b'9'));
            let is_vowel = vowels.contains(&typed);
            // `sooo` is meant, and `willl` is not: of three alike, only a last consonant may be a slip.
            let is_stretched = match (typed == before, typed == after) {
                (true, false) => is_vowel && typed == typed_at(at.wrapping_sub(2)),
                (is_second, is_followed) => is_followed && (is_second || typed == typed_at(at + 2)),
            };
            let Some(touch) = self.touches.get_mut(at) else { return };
            if is_stretched && !self.is_tapped && !is_pressed {
                *touch = Touch { other: Penalty::MAX, ..Touch::new(typed) };
                continue;
            }
            let is_near = |letter| touch.penalty(letter) < Penalty::MAX;
            touch.extra = match typed {
                _ if typed == before => fitted::DOUBLED.get(),
                _ if typed == vowels[0] => fitted::EXTRA_WEAK_VOWEL.get(),
                _ if is_vowel => fitted::EXTRA_VOWEL.get(),
                _ if after == 0 => fitted::EXTRA.get() + fitted::AT_END.get(),
                _ if is_near(before) || is_near(after) => fitted::EXTRA_NEIGHBOUR.get(),
                _ => fitted::EXTRA.get(),
            };
            touch.extra += if at == 0 { fitted::AT_START.get() } else { 0 };
            // A mark takes an effort to type, so it was meant. So was a digit, or else a key next to it.
            if is_mark(typed) || (is_digit && !is_pressed) {
                (touch.extra, touch.other) = (Penalty::MAX, Penalty::MAX);
            } else if typed == Letter::from(b' ') {
                (touch.extra, touch.other) = (fitted::STRAY_SPACE.get(), Penalty::MAX);
                touch.offer(b'\''.into(), fitted::SPACE_FOR_APOSTROPHE.get());
            }

            for &vowel in vowels.iter().filter(|&&vowel| is_vowel && vowel != 0) {
                let is_clear = !has_vowel || typed == strongest || vowel == strongest;
                let surcharge = if is_clear { fitted::CLEAR_VOWEL.get() } else { 0 };
                touch.offer(vowel, fitted::VOWEL_FOR_VOWEL.get() + surcharge);
            }
            has_vowel |= is_vowel;
            touch.offer_pairs(language.field(Field::Confusions), true, fitted::CONFUSED.get());
            touch.offer_pairs(language.field(Field::Variants), false, VARIANT);
        }
    }

    /// Takes off the penalties of a typed space the least that any word pays for it, and gives that.
    pub fn prepay_space(&mut self) -> Penalty {
        let Some(touch) = self.touches.iter_mut().find(|touch| touch.typed() == Letter::from(b' '))
        else {
            return 0;
        };
        let least = touch.penalties[1..].iter().fold(touch.extra, |least, &own| least.min(own));
        touch
            .penalties
            .iter_mut()
            .chain([&mut touch.extra])
            .for_each(|own| *own = own.saturating_sub(least));
        least
    }

    pub fn len(&self) -> usize {
        self.touches.len()
    }

    /// The penalty if just what was typed was meant. Only taps that lie nearer other keys give it one.
    pub fn literal_penalty(&self) -> Penalty {
        self.touches.iter().fold(0, |sum, touch| sum.saturating_add(touch.penalties[0]))
    }

    /// The penalty if the keystroke at `at` was meant as `letter`, which may be a space.
    pub fn penalty_at(&self, at: usize, letter: u8) -> Penalty {
        let penalty =
            |touch: &Touch| if letter == b' ' { touch.space } else { touch.penalty(letter.into()) };
        self.touches.get(at).map_or(Penalty::MAX, penalty)
    }

    /// The penalty of leaving out `letter` after `previous`.
    pub(super) fn dropped(&self, previous: Letter, letter: Letter) -> Penalty {
        match letter {
            _ if letter == previous => fitted::DROPPED_DOUBLE.get(),
            _ if is_mark(letter) => fitted::DROPPED_MARK.get(),
            _ if self.vowels.contains(&letter) => fitted::DROPPED_VOWEL.get(),
            _ => fitted::DROPPED.get(),
        }
    }

    pub(super) fn touches(&self) -> &[Touch] {
        &self.touches
    }
}
