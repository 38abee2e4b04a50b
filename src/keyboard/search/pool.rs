//! The best readings so far of what was typed.

use crate::keyboard::reading::Reading;
use crate::math::Cost;

/// Best first, and no two alike. The slots that are still free hold [`Reading::NONE`].
pub(in crate::keyboard) struct Pool<'p>(&'p mut [Reading]);

impl<'p> Pool<'p> {
    pub fn new(free_slots: &'p mut [Reading]) -> Self {
        Self(free_slots)
    }

    pub fn readings(&self) -> impl Iterator<Item = &Reading> {
        self.0.iter().take_while(|own| own.exists())
    }

    pub fn best(&self) -> Cost {
        self.0.first().map_or(Cost::NEVER, |best| best.cost)
    }

    /// The cost that a reading must beat.
    pub fn worst(&self) -> Cost {
        self.0.last().map_or(Cost::NEVER, |worst| worst.cost)
    }

    #[inline(never)]
    pub fn offer(&mut self, mut reading: Reading) {
        // It takes the place of the first that it beats, which moves down in turn, as far as its twin.
        let (dedup_key, mut is_placed) = (reading.dedup_key, false);
        for own in self.0.iter_mut() {
            let is_twin = own.dedup_key == dedup_key;
            is_placed |= reading.cost < own.cost;
            if is_placed {
                (*own, reading) = (reading, *own);
            }
            if is_twin {
                return;
            }
        }
    }

    /// Empties the first slot.
    pub fn take(&mut self) -> Option<Reading> {
        Some(core::mem::replace(self.0.first_mut()?, Reading::NONE)).filter(Reading::exists)
    }

    /// Puts `reading` first, at a cost that keeps the order.
    pub fn lead_with(&mut self, reading: Reading) {
        self.offer(Reading { cost: reading.cost.min(self.best() - Cost(1)), ..reading });
    }
}
