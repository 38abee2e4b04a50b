//! What a typist may have meant.

use super::channel::Penalty;
use crate::math::Cost;
use crate::ngram::WordId;
use crate::ngram::language::Field;

/// Enough for `let me know`, and for two words with a link and a clitic.
const MAX_PARTS: usize = 4;

/// What a part of a reading is, and how it joins the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A model's word that comes first, or after a space, a hyphen or an elision.
    Word,
    Spaced,
    Hyphenated,
    Elided,
    /// A later word of a compound.
    Glued,
    /// An affix, by its place in its field.
    Elision,
    Clitic,
    Link,
    /// A word that no model has, by the place of its record.
    Learnt,
    /// The typed word, with the echo after its hyphen completed.
    Doubled,
    /// What replaces the word before, by its position among that word's shortcuts.
    Shortcut,
}

impl Kind {
    pub fn affixes(self) -> Option<Field> {
        match self {
            Self::Elision => Some(Field::Elisions),
            Self::Clitic => Some(Field::Clitics),
            Self::Link => Some(Field::Links),
            _ => None,
        }
    }

    /// Whether it is a model's word, by its id.
    pub fn is_word(self) -> bool {
        self as u8 <= Self::Glued as u8
    }

    /// Whether it is part of a form that the model does not list.
    pub fn makes_form(self) -> bool {
        !matches!(self, Self::Word | Self::Spaced | Self::Learnt | Self::Shortcut)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Meaning {
    ids: [u32; MAX_PARTS],
    /// `None` after the last.
    kinds: [Option<Kind>; MAX_PARTS],
}

impl Meaning {
    pub const EMPTY: Self = Self { ids: [0; MAX_PARTS], kinds: [None; MAX_PARTS] };

    fn len(&self) -> usize {
        self.kinds.iter().position(Option::is_none).unwrap_or(MAX_PARTS)
    }

    /// With one more part, if there is room.
    #[inline(never)]
    pub fn then(&self, kind: Kind, id: u32) -> Option<Self> {
        let (mut longer, at) = (*self, self.len());
        (*longer.kinds.get_mut(at)?, *longer.ids.get_mut(at)?) = (Some(kind), id);
        Some(longer)
    }

    pub fn is_full(&self) -> bool {
        self.kinds[MAX_PARTS - 1].is_some()
    }

    fn part(&self, at: usize) -> Option<(Kind, u32)> {
        Some(((*self.kinds.get(at)?)?, *self.ids.get(at)?))
    }

    pub fn parts(&self) -> impl Iterator<Item = (Kind, u32)> {
        (0..).map_while(|at| self.part(at))
    }

    pub fn last(&self) -> Option<(Kind, u32)> {
        self.part(self.len().wrapping_sub(1))
    }

    /// The model's word, if it is just that.
    pub fn word(&self) -> Option<WordId> {
        matches!(self.kinds, [Some(Kind::Word), None, ..]).then_some(WordId(self.ids[0]))
    }

    /// Whether it is one or more of the model's words, each on its own.
    pub fn is_words(&self) -> bool {
        self.parts().all(|(kind, _)| matches!(kind, Kind::Word | Kind::Spaced))
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Reading {
    pub meaning: Meaning,
    /// With the penalty.
    pub cost: Cost,
    /// A hash of the text, the same for texts that would look alike.
    pub dedup_key: u32,
    /// The position of its model among the keyboard's.
    pub model: u8,
    pub penalty: Penalty,
    /// Whether it stands for two typed words.
    pub takes_two: bool,
    /// Whether it may be applied without asking: it changes what was typed, and keeps its marks.
    pub may_replace: bool,
}

impl Reading {
    pub const NONE: Self = Self {
        meaning: Meaning::EMPTY,
        cost: Cost::NEVER,
        dedup_key: 0,
        model: 0,
        penalty: 0,
        takes_two: false,
        may_replace: false,
    };

    pub fn exists(&self) -> bool {
        self.cost < Cost::NEVER
    }
}
