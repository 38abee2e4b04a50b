//! What a model knows of its language: how words are spelt, cased and put together.
//!
//! The section is a row of [fields](Field), each after its length. It is read where it is needed,
//! so opening a model pays nothing for it. A field that is missing or cut short is empty.

use super::Model;
use crate::blob::HAS_EXTRAS;
use crate::blob::container::Tag;
use crate::math::Cost;
use crate::text::spelling::{self, Buffer};

pub(crate) const TAG: Tag = *b"LANG";

/// In the order of the section. `docs/format.md` has the bytes of each.
#[derive(Clone, Copy)]
pub(crate) enum Field {
    /// A byte for each [`Number`].
    Numbers,
    /// The table of a [letter n-gram](super::letters).
    Letters,
    /// [Affixes](Affix) that go before a word, after one, and between the parts of a compound.
    Elisions,
    Clitics,
    Links,
    /// Folded letters: those that an elision may come before, unless that is any; and the vowels, the weakest first.
    Onsets,
    Vowels,
    /// Pairs of folded letters: two that writers confuse, and one that is often written for another.
    Confusions,
    Variants,
    /// Three u16 each: a letter, a combining mark, and the two as one character.
    Compositions,
    Tag,
    Layout,
}

/// All but the first are [sixteenths](Cost::of_sixteenths), or [`ABSENT`].
#[derive(Clone, Copy)]
pub(crate) enum Number {
    /// [`DOTTED_I`] and [`DIGRAPH_IJ`].
    Capitals,
    /// What the rarest words cost. A form that the model lacks is taken to be rarer still.
    Rarest,
    /// What a word said twice costs beyond that, and what it adds to join two.
    Reduplication,
    Compound,
    /// A word that costs less than this is a function word, and no part of a compound.
    LeastPart,
    /// What each letter of a word that the model lacks is let off, where words have too many forms for
    /// any list.
    Inflection,
}

pub(crate) const ABSENT: u8 = u8::MAX;
/// The capital of `i` is `İ`.
pub(crate) const DOTTED_I: u8 = 1;
/// The capital of `ij` is `IJ`.
pub(crate) const DIGRAPH_IJ: u8 = 2;

/// The vowels and confusions of the Latin alphabet, which a model without the section has too.
pub(crate) const LATIN_VOWELS: &str = "eaioyu";
pub(crate) const LATIN_CONFUSIONS: &str = "ckcsctszstfvfpmndtbpgjgkkqcqvwxsxcuw";
/// Its one clitic, at two decades.
const POSSESSIVE: &[u8] = b"\x20\x02's";

/// What attaches to a word, such as `l'` or `nya`.
#[derive(Clone, Copy)]
pub(crate) struct Affix<'a> {
    pub text: &'a str,
    /// What it adds to the cost of the word.
    pub cost: Cost,
    /// Where the next one starts in its field.
    pub end: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Language<'a>(Option<&'a [u8]>);

impl<'a> Model<'a> {
    #[inline(never)]
    pub(crate) fn language(&self) -> Language<'a> {
        Language(self.blob.sections().find(|section| section.tag == TAG).map(|own| own.bytes))
    }

    /// The BCP 47 tag that the model was made with, if any.
    pub fn language_tag(&self) -> Option<&'a str> {
        self.language().name(Field::Tag)
    }

    /// The [name of the layout](crate::keyboard::Layout::named) that suits its words, if it has one.
    pub fn layout_name(&self) -> Option<&'a str> {
        self.language().name(Field::Layout)
    }

    /// `text` with each accent joined to its letter, where the model has words with that character.
    /// `None` if it has no accent on its own, or does not fit `out`.
    pub(crate) fn compose<'b>(&self, text: &str, out: &'b mut Buffer) -> Option<&'b str> {
        // The combining accents, U+0300 to U+036F, start with one of these bytes.
        (HAS_EXTRAS && text.bytes().any(|byte| matches!(byte, 0xCC | 0xCD))).then_some(())?;
        self.language().compose(text, out)
    }
}

impl<'a> Language<'a> {
    #[inline(never)]
    pub fn field(self, field: Field) -> &'a [u8] {
        let Some(mut rest) = self.0 else {
            return match field {
                Field::Clitics => POSSESSIVE,
                Field::Vowels => LATIN_VOWELS.as_bytes(),
                Field::Confusions => LATIN_CONFUSIONS.as_bytes(),
                _ => &[],
            };
        };
        let mut own: &[u8] = &[];
        for _ in 0..field as u8 + 1 {
            let split = |(len, rest): (&[u8; 2], &'a [u8])| {
                rest.split_at_checked(u16::from_le_bytes(*len).into())
            };
            (own, rest) = rest.split_first_chunk().and_then(split).unwrap_or_default();
        }
        own
    }

    fn name(self, field: Field) -> Option<&'a str> {
        str::from_utf8(self.field(field)).ok().filter(|name| !name.is_empty())
    }

    pub fn number(self, number: Number) -> Option<u8> {
        self.field(Field::Numbers).get(number as usize).copied().filter(|&byte| byte != ABSENT)
    }

    pub fn cost(self, number: Number) -> Option<Cost> {
        self.number(number).map(Cost::of_sixteenths)
    }

    /// The affix that starts at `at` in `field`: its cost, its length and its text.
    pub fn affix(self, field: Field, at: u32) -> Option<Affix<'a>> {
        let (&[cost, len], rest) = self.field(field).get(at as usize..)?.split_first_chunk()?;
        let text = str::from_utf8(rest.get(..len.into())?).ok()?;
        Some(Affix { text, cost: Cost::of_sixteenths(cost), end: at + 2 + u32::from(len) })
    }

    pub fn affixes(self, field: Field) -> impl Iterator<Item = Affix<'a>> {
        core::iter::successors(self.affix(field, 0), move |last| self.affix(field, last.end))
    }

    fn compose<'b>(self, text: &str, out: &'b mut Buffer) -> Option<&'b str> {
        let code = |pair: &[u8; 2]| u32::from(u16::from_le_bytes(*pair));
        let (rows, _) = self.field(Field::Compositions).as_chunks::<2>().0.as_chunks::<3>();
        out.clear();
        // The last character waits, since the next may join it.
        let mut characters = text.chars();
        let mut waiting = characters.next()?;
        for next in characters {
            let is_its_row = |[letter, mark, _]: &&[_; 3]| {
                code(mark) == u32::from(next) && code(letter) == u32::from(waiting)
            };
            waiting = match rows.iter().find(is_its_row) {
                Some([.., joined]) => char::from_u32(code(joined))?,
                None => spelling::push(out, waiting).map(|()| next)?,
            };
        }
        spelling::push(out, waiting)?;
        Some(out)
    }
}
