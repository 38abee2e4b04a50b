//! How a suggestion is cased.

use crate::text::{Spelling, case};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Casing {
    /// As the model spells it: `the`, `I`, `London`.
    Usual,
    /// With a capital, unless its second letter is one, as in `iPhone`.
    SentenceStart,
    /// With the capital that was typed.
    Capitalised(char),
    /// In capitals, since two or more were typed and nothing else.
    Capitals,
}

impl Casing {
    pub fn of(typed: &str, opens_sentence: bool) -> Self {
        let mut letters = typed.chars();
        match letters.next().filter(|&initial| case::is_capital(initial)) {
            None if opens_sentence => Self::SentenceStart,
            None => Self::Usual,
            Some(_) if letters.clone().any(case::is_capital) && !letters.any(case::is_small) => {
                Self::Capitals
            }
            Some(initial) => Self::Capitalised(initial),
        }
    }

    pub fn apply(self, word: Spelling) -> Spelling {
        match self {
            Self::Usual => word,
            Self::SentenceStart if word.chars().take(2).any(case::is_capital) => word,
            Self::SentenceStart => word.with_initial(case::upper),
            Self::Capitalised(typed) => {
                word.with_initial(
                    |own| if case::lower(typed) == own { typed } else { case::upper(own) },
                )
            }
            Self::Capitals => word.in_capitals(),
        }
    }

    /// `word` with the capitals of `typed`, and no others unless that has one.
    pub fn as_typed(typed: &str, word: Spelling) -> Spelling {
        match Self::of(typed, false) {
            Self::Usual => Spelling::collect(word.chars().map(case::lower)).unwrap_or(word),
            casing => casing.apply(word),
        }
    }

    /// How many of a word's first letters get their case from this, not from the word.
    pub fn hidden_letters(self) -> usize {
        match self {
            Self::Usual => 0,
            Self::SentenceStart | Self::Capitalised(_) => 1,
            Self::Capitals => usize::MAX,
        }
    }

    /// Whether two words look the same once cased.
    pub fn merges(self, left: &str, right: &str) -> bool {
        match self {
            Self::Usual => left == right,
            Self::SentenceStart | Self::Capitalised(_) => case::eq_ignoring_initial(left, right),
            Self::Capitals => case::eq_ignoring_case(left, right),
        }
    }
}
