//! The best readings so far of what was typed.

use crate::keyboard::MAX_SUGGESTIONS;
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
    pub look: u32,
    pub model: u8,
    pub penalty: Penalty,
}

/// Best first, and no two alike.
#[derive(Clone, Debug)]
pub(crate) struct Pool {
    readings: heapless::Vec<Reading, MAX_SUGGESTIONS, u8>,
    capacity: usize,
}

impl Pool {
    pub fn new(capacity: usize) -> Self {
        Self { readings: heapless::Vec::new(), capacity: capacity.clamp(1, MAX_SUGGESTIONS) }
    }

    pub fn readings(&self) -> &[Reading] {
        &self.readings
    }

    pub fn best(&self) -> Cost {
        self.readings.first().map_or(Cost::NEVER, |best| best.cost)
    }

    /// The cost that a reading must beat.
    pub fn worst(&self) -> Cost {
        self.readings.get(self.capacity - 1).map_or(Cost::NEVER, |worst| worst.cost)
    }

    pub fn offer(&mut self, mut reading: Reading) {
        // It takes the place of the first that it beats, which moves down in turn, as far as its twin.
        let (look, mut is_placed) = (reading.look, false);
        for own in &mut self.readings {
            let is_twin = own.look == look;
            is_placed |= reading.cost < own.cost;
            if is_placed {
                core::mem::swap(own, &mut reading);
            }
            if is_twin {
                return;
            }
        }
        if self.readings.len() < self.capacity {
            let _ = self.readings.push(reading);
        }
    }
}
