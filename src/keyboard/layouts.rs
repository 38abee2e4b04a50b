//! The layouts that are built in. Their keys are 100 by 100, from the top left at 0, 0.

use super::layout::{Key, Layout};

impl Layout<'_> {
    /// As on phones: the rows start at 0, 50 and 150.
    pub const QWERTY: Self = Self::built_in(&rows::<26>("qwertyuiop asdfghjkl zxcvbnm"));
    /// Likewise.
    pub const QWERTZ: Self = Self::built_in(&rows::<26>("qwertzuiop asdfghjkl yxcvbnm"));
    /// The rows start at 0, 0 and 150.
    pub const AZERTY: Self = Self::built_in(&rows::<27>("azertyuiop qsdfghjklm wxcvbn'"));
    /// The 12-key pad, with `1` for the apostrophe and the hyphen, and `2` for `abc` up to `9` for
    /// `wxyz`. The digit stands for a key press.
    pub const PHONE_PAD: Self = Self::built_in(&phone_pad());

    /// The built-in layout with one of the [`names`](Self::names), or that for a language's BCP 47
    /// tag. Its rows are centred on the longest, as on phones.
    ///
    /// ```
    /// use tebak::keyboard::Layout;
    /// assert_eq!(Layout::named("russian").unwrap().keys()[0].letter(), 'й');
    /// assert_eq!(Layout::named("fi"), Layout::named("swedish"));
    /// ```
    pub fn named(name: &str) -> Option<Self> {
        let is_its = |names: &str| {
            names
                .as_bytes()
                .split(|&byte| byte == b' ')
                .any(|own| own.eq_ignore_ascii_case(name.as_bytes()))
        };
        NAMED
            .iter()
            .find(|(own, others, _)| is_its(own) || (is_its(others) && !name.is_empty()))
            .map(|row| row.2)
    }

    /// `qwerty`, `russian`, `phone` and the others.
    pub fn names() -> impl Iterator<Item = &'static str> {
        NAMED.iter().map(|row| row.0)
    }
}

/// A name, others for the same, and the layout.
#[rustfmt::skip]
static NAMED: [(&str, &str, Layout); 18] = [
    ("qwerty", "en id", Layout::QWERTY),
    ("qwertz", "de", Layout::QWERTZ),
    ("azerty", "fr", Layout::AZERTY),
    ("phone", "", Layout::PHONE_PAD),
    ("spanish", "es", Layout::built_in(&rows::<27>("qwertyuiop asdfghjklñ zxcvbnm"))),
    ("swedish", "finnish nordic sv fi", Layout::built_in(&rows::<29>("qwertyuiopå asdfghjklöä zxcvbnm"))),
    ("danish", "da", Layout::built_in(&rows::<29>("qwertyuiopå asdfghjklæø zxcvbnm"))),
    ("norwegian", "nb nn no", Layout::built_in(&rows::<29>("qwertyuiopå asdfghjkløæ zxcvbnm"))),
    ("icelandic", "is", Layout::built_in(&rows::<30>("qwertyuiopð asdfghjklæö zxcvbnmþ"))),
    ("turkish", "tr", Layout::built_in(&rows::<32>("qwertyuıopğü asdfghjklşi zxcvbnmöç"))),
    ("russian", "ru", Layout::built_in(&rows::<31>("йцукенгшщзх фывапролджэ ячсмитьбю"))),
    ("ukrainian", "uk", Layout::built_in(&rows::<32>("йцукенгшщзхї фівапролджє ячсмитьбю"))),
    ("greek", "el", Layout::built_in(&rows::<26>(";ςερτυθιοπ ασδφγηξκλ ζχψωβνμ"))),
    ("arabic", "ar", Layout::built_in(&rows::<32>("ضصثقفغعهخحج شسيبلاتنمكط ذءؤرىةوزظد"))),
    ("persian", "fa", Layout::built_in(&rows::<32>("ضصثقفغعهخحج شسیبلاتنمکگ ظطژزرذدپوچ"))),
    // InScript, without the letters that take Shift.
    ("hindi", "hi", Layout::built_in(&rows::<31>("ौैाीूबहगदजड ोे्िुपरकतचट ॉंमनवलसय़"))),
    ("hebrew", "he", Layout::built_in(&rows::<29>("'-קראטוןםפ שדגכעיחלךף זסבהנמצתץ"))),
    ("korean", "ko", Layout::built_in(&rows::<26>("ㅂㅈㄷㄱㅅㅛㅕㅑㅐㅔ ㅁㄴㅇㄹㅎㅗㅓㅏㅣ ㅋㅌㅊㅍㅠㅜㅡ"))),
];

/// The keys of three rows, which have a space between them. The first row is the longest.
#[expect(clippy::indexing_slicing, reason = "it runs while compiling")]
const fn rows<const KEYS: usize>(text: &str) -> [Key; KEYS] {
    let (bytes, mut letters, mut lens) = (text.as_bytes(), [' '; KEYS], [0; 3]);
    let (mut byte, mut at, mut row) = (0, 0, 0);
    while byte < bytes.len() {
        // `chars` is not `const`. UTF-8's first byte has a leading 1 for each byte of a longer letter.
        let ones = bytes[byte].leading_ones();
        let mut code = (bytes[byte] & (0x7F >> ones)) as u32;
        byte += 1;
        while byte < bytes.len() && bytes[byte].leading_ones() == 1 {
            (code, byte) = (code << 6 | (bytes[byte] & 0x3F) as u32, byte + 1);
        }
        match char::from_u32(code) {
            Some(' ') | None => row += 1,
            Some(letter) => (letters[at], lens[row], at) = (letter, lens[row] + 1, at + 1),
        }
    }
    let mut keys = [Key::new(' ', 0, 0); KEYS];
    let (mut at, mut row, mut column) = (0, 0, 0);
    while at < KEYS {
        let indent = (lens[0] - lens[row]) * 50;
        keys[at] = Key::new(letters[at], indent + column * 100 + 50, row as i16 * 100 + 50);
        (at, column) = (at + 1, column + 1);
        if column == lens[row] {
            (row, column) = (row + 1, 0);
        }
    }
    keys
}

#[expect(clippy::indexing_slicing, reason = "it runs while compiling")]
const fn phone_pad() -> [Key; 37] {
    let labels = b"2abc3def4ghi5jkl6mno7pqrs8tuv9wxyz1'-";
    let mut keys = [Key::new(' ', 0, 0); 37];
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
