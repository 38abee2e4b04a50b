//! How a suggestion is cased.

use crate::blob::HAS_EXTRAS;
use crate::ngram::Model;
use crate::ngram::language::{DIGRAPH_IJ, DOTTED_I, Number};
use crate::text::spelling::{self, Buffer};
use crate::text::{case, fold};

/// What a language's capitals are like, and which apostrophe the typist uses.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Conventions {
    capitals: u8,
    is_curly: bool,
}

impl Conventions {
    /// `written` is the word as it stands in the text.
    pub fn of(model: &Model, written: &str) -> Self {
        let mut capitals = model.language().number(Number::Capitals).unwrap_or(0);
        let mut is_curly = false;
        for character in written.chars() {
            capitals |= if character == 'İ' { DOTTED_I } else { 0 };
            is_curly |= character == '’';
        }
        Self { capitals, is_curly }
    }

    /// With the apostrophe as the model spells it.
    pub fn straight(self) -> Self {
        Self { is_curly: false, ..self }
    }

    fn upper(self, letter: char) -> char {
        if letter == 'i' && self.capitals & DOTTED_I != 0 { 'İ' } else { case::upper(letter) }
    }

    fn lower(self, letter: char) -> char {
        if letter == 'I' && self.capitals & DOTTED_I != 0 { 'ı' } else { case::lower(letter) }
    }
}

/// Greek in capitals has no accents, but keeps its diaereses.
fn without_tonos(letter: char) -> char {
    match letter {
        _ if !HAS_EXTRAS => letter,
        'ΐ' | 'ϊ' | 'Ϊ' => 'ϊ',
        'ΰ' | 'ϋ' | 'Ϋ' => 'ϋ',
        'Ά'..='ώ' => fold::first(letter).unwrap_or(letter),
        _ => letter,
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Casing {
    /// As the model spells it: `the`, `I`, `London`.
    #[default]
    Usual,
    /// With a capital, unless its second letter is one, as in `iPhone`.
    SentenceStart,
    /// With a capital, since one was typed.
    Capitalised,
    /// In capitals, since two or more were typed and nothing else.
    Capitals,
    /// In small letters.
    Small,
}

impl Casing {
    pub fn of(typed: &str, opens_sentence: bool) -> Self {
        match typed.starts_with(case::is_capital) {
            false if opens_sentence => Self::SentenceStart,
            false => Self::Usual,
            true if super::guard::is_in_capitals(typed) => Self::Capitals,
            true => Self::Capitalised,
        }
    }

    /// Sets `out` to `word` in this casing, or as it is if that would not fit.
    pub fn apply<'b>(
        self,
        word: &str,
        conventions: Conventions,
        out: &'b mut Buffer,
    ) -> Option<&'b str> {
        // How many of the first letters become capitals.
        let mut initials = match self {
            Self::Usual | Self::Small => 0,
            Self::SentenceStart
                if super::guard::after_initial(word).starts_with(case::is_capital) =>
            {
                0
            }
            _ if conventions.capitals & DIGRAPH_IJ != 0 && word.starts_with("ij") => 2u8,
            _ => 1,
        };
        out.clear();
        let mut letters = word.chars();
        while let Some(letter) = letters.next() {
            let cased = match self {
                _ if letter == '\'' && conventions.is_curly => '’',
                Self::Small
                    if HAS_EXTRAS
                        && case::is_final_sigma(
                            out.chars().next_back(),
                            letter,
                            letters.as_str(),
                        ) =>
                {
                    'ς'
                }
                Self::Small => conventions.lower(letter),
                Self::Capitals if letter == 'ß' => {
                    spelling::push(out, 'S').map_or(letter, |()| 'S')
                }
                Self::Capitals => conventions.upper(without_tonos(letter)),
                _ if initials > 0 => conventions.upper(letter),
                _ => letter,
            };
            initials = initials.saturating_sub(1);
            if spelling::push(out, cased).is_none() {
                return spelling::join(out, &[word]);
            }
        }
        Some(out)
    }

    /// How many of a word's first letters get their case from this, not from the word.
    pub fn hidden_letters(self) -> usize {
        match self {
            Self::Usual => 0,
            Self::SentenceStart | Self::Capitalised => 1,
            Self::Capitals | Self::Small => usize::MAX,
        }
    }

    /// Whether two words look the same once cased.
    pub fn merges(self, left: &str, right: &str) -> bool {
        match self.hidden_letters() {
            0 => left == right,
            1 => case::eq_ignoring_initial(left, right),
            _ => case::eq_ignoring_case(left, right),
        }
    }
}
