//! The best readings so far of what was typed.

use crate::keyboard::penalties::Penalty;
use crate::math::Cost;
use crate::ngram::WordId;

/// What the typist may have meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Word(WordId),
    /// Two words that lack the space between them.
    Split(WordId, WordId),
    /// One word that a stray space cut in two.
    Joined(WordId),
    /// A word's shortcut, by its position.
    Shortcut(WordId, u8),
    /// A word that no model has, by the place of its record.
    Learnt(u32),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Reading {
    pub meaning: Meaning,
    /// With the penalty.
    pub cost: Cost,
    /// A hash of the text, the same for texts that would look alike.
    pub dedup_key: u32,
    pub model: u8,
    pub penalty: Penalty,
}

impl Reading {
    pub const NONE: Self =
        Self { meaning: Meaning::Learnt(0), cost: Cost::NEVER, dedup_key: 0, model: 0, penalty: 0 };
}

/// Best first, and no two alike. The slots that are still free hold [`Reading::NONE`].
pub(crate) struct Pool<'p>(&'p mut [Reading]);

impl<'p> Pool<'p> {
    pub fn new(free_slots: &'p mut [Reading]) -> Self {
        Self(free_slots)
    }

    pub fn len(&self) -> usize {
        self.0.iter().filter(|own| own.cost < Cost::NEVER).count()
    }

    pub fn leads(&self, reading: &Reading) -> bool {
        self.0.first().is_some_and(|best| best.dedup_key == reading.dedup_key)
    }

    pub fn best(&self) -> Cost {
        self.0.first().map_or(Cost::NEVER, |best| best.cost)
    }

    /// The cost that a reading must beat.
    pub fn worst(&self) -> Cost {
        self.0.last().map_or(Cost::NEVER, |worst| worst.cost)
    }

    pub fn offer(&mut self, mut reading: Reading) {
        // It takes the place of the first that it beats, which moves down in turn, as far as its twin.
        let (dedup_key, mut is_placed) = (reading.dedup_key, false);
        for own in self.0.iter_mut() {
            let is_twin = own.dedup_key == dedup_key;
            is_placed |= reading.cost < own.cost;
            if is_placed {
                core::mem::swap(own, &mut reading);
            }
            if is_twin {
                return;
            }
        }
    }
}
