//! What each typed letter may stand for.

use super::{MAX_TYPED, is_vowel};
use crate::keyboard::penalties::{self, Penalty};
use crate::keyboard::{Layout, Tap};
use crate::text::case;
use crate::text::fold::{self, Letter, letters};

const MAX_CHOICES: usize = 10;
/// The squared distances of [`Layout::distance`]: to the next key, and to the last that is near.
const NEXT_KEY: u32 = 256;
const LAST_NEAR_KEY: u32 = 520;
/// Latin letters that writers confuse, in pairs.
const SOUND_ALIKE: &[u8] = b"ck cs ct sz st fv fp mn dt bp gj gk kq cq vw xs xc uw ";

#[derive(Clone, Copy)]
pub(super) struct Touch {
    /// The one that was typed comes first. Unused ones are 0, at the highest penalty.
    pub letters: [Letter; MAX_CHOICES],
    pub penalties: [Penalty; MAX_CHOICES],
    /// If it was not meant at all.
    pub extra: Penalty,
}

impl Touch {
    fn new(typed: Letter) -> Self {
        let mut touch =
            Self { letters: [0; MAX_CHOICES], penalties: [Penalty::MAX; MAX_CHOICES], extra: 0 };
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

    /// Adds a choice, in place of the worst if need be.
    fn offer(&mut self, letter: Letter, penalty: Penalty) {
        // The choices are filled in order, so a free one ends the search.
        let (mut place, mut worst) = (0, 0);
        for (at, (&own, &own_penalty)) in self.letters.iter().zip(&self.penalties).enumerate() {
            let is_last = own == letter || own_penalty == Penalty::MAX;
            if is_last || own_penalty >= worst {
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

    fn offer_keys(&mut self, layout: &Layout, character: char, tap: Tap, neighbour: Penalty) {
        let (keys, distance) = (layout.keys(), layout.distance());
        let folded = |letter: char| fold::first(letter).map_or(0, fold::letter);
        let own = keys.iter().find(|key| case::lower(key.letter()) == case::lower(character));
        let own = own.or_else(|| keys.iter().find(|key| folded(key.letter()) == self.typed()));
        let Some(centre) = own.map(|key| key.centre()) else { return };
        // A tap that is far from its letter is not the one that typed it.
        let tap =
            Some(tap).filter(|&tap| tap != Tap::NONE && distance(tap, centre) <= LAST_NEAR_KEY);
        let nearest = tap.map_or(0, |tap| distance(tap, centre));

        for key in keys {
            let further = distance(tap.unwrap_or(centre), key.centre()).saturating_sub(nearest);
            let penalty = match tap {
                _ if further > LAST_NEAR_KEY => continue,
                Some(_) => further * u32::from(penalties::TAP) / NEXT_KEY,
                None if further == 0 => 0,
                None => {
                    let beyond = further.saturating_sub(NEXT_KEY);
                    u32::from(neighbour) + beyond * u32::from(penalties::FURTHER) / NEXT_KEY
                }
            };
            self.offer(folded(key.letter()), penalty.min(254) as Penalty);
        }
    }

    fn offer_spellings(&mut self, is_first_vowel: bool) {
        let typed = self.typed();
        for vowel in b"aeiouy".iter().map(|&vowel| Letter::from(vowel)).filter(|_| is_vowel(typed))
        {
            let is_clear =
                is_first_vowel || typed == Letter::from(b'u') || vowel == Letter::from(b'u');
            self.offer(
                vowel,
                penalties::VOWEL_FOR_VOWEL + if is_clear { penalties::CLEAR_VOWEL } else { 0 },
            );
        }
        for &[one, other, _] in SOUND_ALIKE.as_chunks().0 {
            if typed == Letter::from(one) || typed == Letter::from(other) {
                self.offer(Letter::from(one ^ other) ^ self.typed(), penalties::SOUNDS_ALIKE);
            }
        }
    }
}

/// A word as it was typed.
pub(crate) struct Touches(heapless::Vec<Touch, MAX_TYPED, u8>);

impl Touches {
    pub const fn new() -> Self {
        Self(heapless::Vec::new())
    }

    /// The last of `taps` belongs to the last character; without one, the next key costs
    /// `neighbour`. `None` if the word is too long.
    #[inline(never)]
    pub fn read(
        &mut self,
        word: &str,
        taps: &[Tap],
        layout: &Layout,
        neighbour: Penalty,
    ) -> Option<()> {
        let mut left = word.chars().count();
        for character in word.chars() {
            let tap = taps.get(taps.len().wrapping_sub(left)).copied().unwrap_or(Tap::NONE);
            left -= 1;
            for letter in letters(character.encode_utf8(&mut [0; 4])) {
                let mut touch = Touch::new(letter);
                touch.offer_keys(layout, character, tap, neighbour);
                self.0.push(touch).ok()?;
            }
        }
        let mut has_vowel = false;
        for at in 0..self.0.len() {
            let [before, after] =
                [at.wrapping_sub(1), at + 1].map(|at| self.0.get(at).map_or(0, Touch::typed));
            let touch = self.0.get_mut(at)?;
            let is_near = |letter| touch.penalty(letter) < penalties::ANY_LETTER;
            touch.extra = match touch.typed() {
                typed if typed == before => penalties::DOUBLED,
                typed if typed == Letter::from(b'e') => penalties::EXTRA_E,
                typed if is_vowel(typed) => penalties::EXTRA_VOWEL,
                _ if after == 0 => penalties::EXTRA + penalties::AT_END,
                _ if is_near(before) || is_near(after) => penalties::EXTRA_NEIGHBOUR,
                _ => penalties::EXTRA,
            };
            touch.extra += if at == 0 { penalties::AT_START } else { 0 };
            touch.offer_spellings(!has_vowel);
            has_vowel |= is_vowel(touch.typed());
        }
        Some(())
    }

    /// The first letters, with 0 for any that are lacking.
    pub fn start(&self) -> [Letter; 3] {
        [0, 1, 2].map(|at| self.0.get(at).map_or(0, Touch::typed))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn as_slice(&self) -> &[Touch] {
        &self.0
    }
}
