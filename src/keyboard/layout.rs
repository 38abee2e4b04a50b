//! Where the keys are, and where a finger came down.

/// A letter and the centre of its key. Letters that share a key have the same centre.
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

    /// As on phones: the rows start at 0, 50 and 150.
    pub const QWERTY: Self = Self::built_in(&rows::<26>(b"qwertyuiop", b"asdfghjkl", b"zxcvbnm"));
    /// Likewise.
    pub const QWERTZ: Self = Self::built_in(&rows::<26>(b"qwertzuiop", b"asdfghjkl", b"yxcvbnm"));
    /// The rows start at 0, 0 and 150.
    pub const AZERTY: Self = Self::built_in(&rows::<27>(b"azertyuiop", b"qsdfghjklm", b"wxcvbn'"));
    /// The 12-key pad, with `2` for `abc` up to `9` for `wxyz`. The digit stands for a key press.
    pub const PHONE_PAD: Self = Self::built_in(&phone_pad());

    /// The width and the height are the usual distances between the centres of neighbours. `None`
    /// if one is 0, or there are more than [`MAX_KEYS`](Self::MAX_KEYS).
    pub fn new(keys: &'a [Key], key_width: u16, key_height: u16) -> Option<Self> {
        let is_valid = key_width > 0 && key_height > 0 && keys.len() <= Self::MAX_KEYS;
        is_valid.then_some(Self { keys, key_width, key_height })
    }

    const fn built_in(keys: &'a [Key]) -> Self {
        Self { keys, key_width: 100, key_height: 100 }
    }

    /// The letters with their places.
    pub fn keys(&self) -> &'a [Key] {
        self.keys
    }

    /// The squared distance, where that of neighbours is 256. It stops growing at 4 keys.
    pub(super) fn distance(&self) -> impl Fn(Tap, Tap) -> u32 + use<> {
        let axis =
            |size: u16| (4 * u32::from(size), (1u32 << 24).checked_div(size.into()).unwrap_or(0));
        let (across, down) = (axis(self.key_width), axis(self.key_height));
        let square = |from: i16, to: i16, (far, scale): (u32, u32)| {
            let sixty_fourths = (u32::from(from.abs_diff(to)).min(far) * scale + (1 << 17)) >> 18;
            sixty_fourths * sixty_fourths / 16
        };
        move |from, to| square(from.x, to.x, across) + square(from.y, to.y, down)
    }

    /// Whether the character's key has other letters too.
    pub(super) fn is_ambiguous(&self, character: char) -> bool {
        let own = self.keys.iter().find(|key| key.letter() == character);
        own.is_some_and(|own| self.keys.iter().any(|key| key.centre == own.centre && key != own))
    }
}

#[expect(clippy::indexing_slicing, reason = "it runs while compiling")]
const fn rows<const KEYS: usize>(top: &[u8], middle: &[u8], bottom: &[u8]) -> [Key; KEYS] {
    let rows = [top, middle, bottom];
    let mut keys = [Key::new(' ', 0, 0); KEYS];
    let (mut at, mut row, mut column) = (0, 0, 0);
    while at < KEYS {
        let indent = (10 - rows[row].len()) * 50;
        let (x, y) = (indent + column * 100 + 50, row * 100 + 50);
        keys[at] = Key::new(rows[row][column] as char, x as i16, y as i16);
        (at, column) = (at + 1, column + 1);
        if column == rows[row].len() {
            (row, column) = (row + 1, 0);
        }
    }
    keys
}

#[expect(clippy::indexing_slicing, reason = "it runs while compiling")]
const fn phone_pad() -> [Key; 34] {
    let labels = b"2abc3def4ghi5jkl6mno7pqrs8tuv9wxyz";
    let mut keys = [Key::new(' ', 0, 0); 34];
    let (mut at, mut place) = (0, 0);
    while at < labels.len() {
        if labels[at].is_ascii_digit() {
            place = (labels[at] - b'1') as i16;
        }
        keys[at] = Key::new(labels[at] as char, place % 3 * 100 + 50, place / 3 * 100 + 50);
        at += 1;
    }
    keys
}
