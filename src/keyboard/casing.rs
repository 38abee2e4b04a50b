//! How a suggestion is cased.

use crate::text::case;
use crate::text::spelling::{self, Buffer};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Casing {
    /// As the model spells it: `the`, `I`, `London`.
    #[default]
    Usual,
    /// With a capital, unless its second letter is one, as in `iPhone`.
    SentenceStart,
    /// With the capital that was typed.
    Capitalised(char),
    /// In capitals, since two or more were typed and nothing else. That of `i` is Turkish if a
    /// Turkish one was typed.
    Capitals { of_i: char },
    /// In small letters.
    Small,
}

impl Casing {
    pub fn of(typed: &str, opens_sentence: bool) -> Self {
        match typed.chars().next().filter(|&initial| case::is_capital(initial)) {
            None if opens_sentence => Self::SentenceStart,
            None => Self::Usual,
            Some(_) if super::guard::is_in_capitals(typed) => {
                Self::Capitals { of_i: typed.chars().find(|&letter| letter == 'İ').unwrap_or('I') }
            }
            Some(initial) => Self::Capitalised(initial),
        }
    }

    /// Sets `out` to `word` in this casing, or as it is if that would not fit.
    pub fn apply<'b>(self, word: &str, out: &'b mut Buffer) -> Option<&'b str> {
        out.clear();
        let mut letters = word.chars();
        while let Some(letter) = letters.next() {
            let is_first = out.is_empty();
            let cased = match self {
                Self::Small
                    if case::is_final_sigma(out.chars().next_back(), letter, letters.as_str()) =>
                {
                    'ς'
                }
                Self::Small => case::lower(letter),
                Self::Capitals { .. } if letter == 'ß' => {
                    spelling::push(out, 'S').map_or(letter, |()| 'S')
                }
                Self::Capitals { of_i } if letter == 'i' => of_i,
                Self::Capitals { .. } => case::upper(letter),
                Self::Capitalised(typed) if is_first && case::lower(typed) == letter => typed,
                Self::Capitalised(_) if is_first => case::upper(letter),
                Self::SentenceStart
                    if is_first && !letters.clone().next().is_some_and(case::is_capital) =>
                {
                    case::upper(letter)
                }
                _ => letter,
            };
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
            Self::SentenceStart | Self::Capitalised(_) => 1,
            Self::Capitals { .. } | Self::Small => usize::MAX,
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
