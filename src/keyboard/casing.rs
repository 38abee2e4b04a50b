//! How a suggestion is cased.

use crate::text::{Spelling, case};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Casing {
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

    /// Whether two words look the same once cased.
    pub fn merges(self, left: &str, right: &str) -> bool {
        match self {
            Self::Usual => left == right,
            Self::SentenceStart | Self::Capitalised(_) => case::eq_ignoring_initial(left, right),
            Self::Capitals => case::eq_ignoring_case(left, right),
        }
    }
}
