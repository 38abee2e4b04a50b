//! Which keys a swipe passes for each letter of a word.

use super::route::Path;
use super::{Frame, Place, Trace, score};
use crate::keyboard::channel::fitted;
use crate::keyboard::hangul;
use crate::keyboard::layout::Layout;
use crate::keyboard::scratch::{Scratch, plain_struct};
use crate::ngram::language::{Field, Language};
use crate::text::case;
use crate::text::fold::{self, Folded, Letter};

plain_struct! {
    pub(super) struct Key {
        pub place: Place,
        /// The small letter on it, and what that folds to. Only a ligature has a second.
        letter: Letter,
        folded: [Letter; 2],
    }
}

pub(super) fn read<'s>(
    layout: &Layout,
    frame: &Frame,
    scratch: &mut Scratch<'s>,
) -> Option<&'s [Key]> {
    let keys = scratch.take::<Key>(layout.keys().len())?;
    for (slot, key) in keys.iter_mut().zip(layout.keys()) {
        let buffer = &mut [0; 4];
        let mut folded = fold::letters(key.letter().encode_utf8(buffer));
        *slot = Key {
            place: frame.place(key.centre().x, key.centre().y),
            letter: fold::letter(case::lower(key.letter())),
            folded: [(); 2].map(|()| folded.next().unwrap_or(0)),
        };
    }
    Some(keys)
}

/// An apostrophe, a hyphen, or the space of a phrase: a swipe need not pass its key.
fn is_mark(letter: Letter) -> bool {
    matches!(letter, 0x20 | 0x27 | 0x2BC | 0x2D)
}

impl Trace<'_> {
    fn key_with(&self, letter: Letter) -> Option<usize> {
        self.keys.iter().position(|key| key.letter == letter)
    }

    /// Gives `each` the paths that go on to a folded letter. There may be several, since `a`, `ä` and `å`
    /// may each have a key, and the vocabulary sorts them as one.
    pub fn branch(
        &self,
        path: Path,
        letter: Letter,
        language: Language,
        each: &mut dyn FnMut(Path),
    ) {
        let mut last_place = None;
        for (number, key) in self.keys.iter().enumerate() {
            if key.folded[0] == letter && last_place.replace(key.place) != Some(key.place) {
                path.then(number).into_iter().for_each(&mut *each);
            }
        }
        if self.keys.get(path.key()).is_some_and(|key| key.folded[1] == letter) {
            each(path);
        }
        if last_place.is_none() || is_mark(letter) {
            self.without_key(path, letter, language).into_iter().for_each(each);
        }
    }

    /// The path that goes on through the very keys of `text`. It passes the key of a mark only if
    /// `like` does.
    pub fn spell(
        &self,
        mut path: Path,
        text: &str,
        language: Language,
        like: &Path,
    ) -> Option<Path> {
        for character in text.chars() {
            let small = fold::letter(case::lower(character));
            if let Some(key) = self.key_with(small).filter(|&key| !is_mark(small) || like.has(key))
            {
                path = path.then(key)?;
                continue;
            }
            // A letter without a key of its own is swiped without its accent.
            for letter in fold::letters(character.encode_utf8(&mut [0; 4])) {
                let alike = || self.keys.iter().position(|key| key.folded == [letter, 0]);
                path = match self.key_with(letter).or_else(alike).filter(|_| !is_mark(letter)) {
                    Some(key) => path.then(key),
                    None => self.without_key(path, letter, language),
                }?;
            }
        }
        Some(path)
    }

    /// Goes on by the keys of a Korean syllable, by the key that is written for the letter, or else
    /// by none.
    fn without_key(&self, path: Path, letter: Letter, language: Language) -> Option<Path> {
        if is_mark(letter) {
            return Some(path.raised(score(&fitted::SWIPE_MARK)));
        }
        let mut strokes =
            char::from_u32(letter.into()).into_iter().flat_map(hangul::strokes).peekable();
        if strokes.peek().is_some() {
            return strokes
                .try_fold(path, |path, jamo| path.then(self.key_with(fold::letter(jamo))?));
        }
        let mut variants = Folded::new(language.field(Field::Variants)).map(fold::letter);
        while let (Some(written), Some(meant)) = (variants.next(), variants.next()) {
            if let Some(key) = self.key_with(written).filter(|_| meant == letter) {
                return path.then(key);
            }
        }
        // It takes a long press, as the Russian `ъ` does. A word of another script has no key at all.
        self.keys.get(path.key()).map(|_| path.raised(score(&fitted::SWIPE_NO_KEY)))
    }
}
