//! Where the keys are, and where a finger came down.

use crate::text::case;

/// A letter and the centre of its key. Letters that share a key have the same centre, and a space
/// stands for the space bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Key {
    letter: u32,
    centre: Tap,
}

impl Key {
    /// `letter` may be in either case, and `x` and `y` in any unit, such as pixels.
    pub const fn new(letter: char, x: i16, y: i16) -> Self {
        Self { letter: letter as u32, centre: Tap { x, y } }
    }

    /// The letter.
    pub fn letter(&self) -> char {
        char::from_u32(self.letter).unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    /// The centre of the key.
    pub fn centre(&self) -> Tap {
        self.centre
    }
}

/// A point, in the units of the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Tap {
    /// To the right.
    pub x: i16,
    /// Down.
    pub y: i16,
}

impl Tap {
    /// For a character that was not tapped, such as a pasted one.
    pub const NONE: Self = Self { x: i16::MIN, y: i16::MIN };
}

/// Where a swiping finger was, in the units of the layout, and when.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Point {
    /// To the right.
    pub x: i16,
    /// Down.
    pub y: i16,
    /// Milliseconds on any clock, which may wrap round. Without a clock, it is 0 for every point.
    pub ms: u32,
}

/// The keys of a keyboard. The built-in ones have keys of 100 by 100, from the top left at 0, 0.
///
/// ```
/// use tebak::keyboard::{Key, Layout};
/// let keys = [Key::new('a', 20, 30), Key::new('b', 60, 30), Key::new('c', 60, 30)];
/// assert!(Layout::new(&keys, 40, 60).is_some());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout<'a> {
    keys: &'a [Key],
    key_width: u16,
    key_height: u16,
}

impl<'a> Layout<'a> {
    /// The most letters that a layout may have.
    pub const MAX_KEYS: usize = 256;

    /// The width and the height are the usual distances between the centres of neighbours. `None`
    /// if one is 0, or there are more than [`MAX_KEYS`](Self::MAX_KEYS).
    pub fn new(keys: &'a [Key], key_width: u16, key_height: u16) -> Option<Self> {
        let is_valid = key_width > 0 && key_height > 0 && keys.len() <= Self::MAX_KEYS;
        is_valid.then_some(Self { keys, key_width, key_height })
    }

    pub(super) const fn built_in(keys: &'a [Key]) -> Self {
        Self { keys, key_width: 100, key_height: 100 }
    }

    /// The letters with their places.
    pub fn keys(&self) -> &'a [Key] {
        self.keys
    }

    /// The width and the height of a key.
    pub fn key_size(&self) -> [u16; 2] {
        [self.key_width, self.key_height]
    }

    /// Whether a letter has a key of its own, in either case.
    pub(super) fn has_key(&self, letter: char) -> bool {
        self.keys.iter().any(|key| case::lower(key.letter()) == case::lower(letter))
    }

    /// Whether the character's key has other letters too.
    pub(super) fn is_ambiguous(&self, character: char) -> bool {
        let own = self.keys.iter().find(|key| key.letter() == character);
        own.is_some_and(|own| self.keys.iter().any(|key| key.centre == own.centre && key != own))
    }
}
