//! A keyboard's layout as JSON; `docs/keyboard.md` has the form.

use serde::Deserialize;

use super::Error;
use super::error::quote;
use super::text::Lines;
use crate::keyboard::{Key, Layout};
use crate::text::Tokenizer;
use crate::train::compose_accents;

#[derive(Deserialize)]
#[serde(expecting = "an object with key_width, key_height and keys")]
struct Document {
    key_width: f64,
    key_height: f64,
    keys: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object with a letter, x and y")]
struct Entry {
    letter: String,
    x: f64,
    y: f64,
}

/// A key is at least this large, or rounding to whole units would move it by much of its size.
const LEAST_KEY_SIZE: f64 = 10.0;

/// The keys of a [`Layout`], which borrows them.
///
/// ```
/// use tebak::formats::{LayoutFile, Lines};
/// let json = r#"{"key_width": 40, "key_height": 60, "keys": [{"letter": "a", "x": 20, "y": 30}]}"#;
/// let file = LayoutFile::read(Lines::new("layout.json", json.as_bytes())?)?;
/// assert_eq!(file.layout().keys()[0].letter(), 'a');
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct LayoutFile {
    keys: Vec<Key>,
    key_size: [u16; 2],
    scale: f64,
}

impl LayoutFile {
    /// Numbers are rounded to whole units. If a key is smaller than 10, as where its size is the
    /// unit, they are first multiplied by the power of ten that makes it 100 or more.
    pub fn read(mut lines: Lines) -> Result<Self, Error> {
        let document: Document = super::json::read(&mut lines)?;
        Self::of(document).map_err(|cause| lines.error_at(0, cause))
    }

    fn of(Document { key_width, key_height, keys }: Document) -> Result<Self, String> {
        if !(1..=Layout::MAX_KEYS).contains(&keys.len()) {
            return Err(format!("expected 1 to {} keys, found {}", Layout::MAX_KEYS, keys.len()));
        }
        let scale = match key_width.min(key_height) {
            ..=0.0 => return Err("key_width and key_height must be above 0".into()),
            LEAST_KEY_SIZE.. => 1.0,
            size => 10f64.powf((100.0 / size).log10().ceil()),
        };
        let whole = |number: f64, name: &str| {
            let whole =
                Some((number * scale).round()).filter(|own| own.abs() <= f64::from(i16::MAX));
            whole.ok_or_else(|| format!("{name} of {number} is too large: use a larger unit"))
        };
        let key = |Entry { letter, x, y }: &Entry| {
            let parsed =
                letter.parse().or_else(|_| compose_accents(Tokenizer::PROSE, letter).parse());
            let letter = parsed.map_err(|_| {
                format!("expected one character as a key's letter, found {}; letters that share a key each have an entry", quote(letter))
            })?;
            Ok(Key::new(letter, whole(*x, "an x")? as i16, whole(*y, "a y")? as i16))
        };
        Ok(Self {
            keys: keys.iter().map(key).collect::<Result<_, String>>()?,
            key_size: [
                whole(key_width, "a key_width")? as u16,
                whole(key_height, "a key_height")? as u16,
            ],
            scale,
        })
    }

    /// What the file's numbers were multiplied by. Taps and points in its unit need the same.
    pub fn scale(&self) -> f64 {
        self.scale
    }

    /// For a keyboard's [`Settings`](crate::keyboard::Settings).
    pub fn layout(&self) -> Layout<'_> {
        Layout::new(&self.keys, self.key_size[0], self.key_size[1])
            .expect("it was checked when read")
    }
}
