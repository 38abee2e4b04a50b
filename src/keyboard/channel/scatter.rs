//! Where a finger comes down round the key that it aims at.
//!
//! On each axis the miss is a Gaussian with a heavy tail. Its mean and variance differ by person and
//! by sentence, so each estimate is the prior of the next: a stranger's, then the user's own, then
//! that of the words before the cursor.

use super::fitted::{DEVIATION_ACROSS, DEVIATION_DOWN, STRAY_TAP, TAP};
use super::geometry::{Geometry, KEY, Offset};
use crate::keyboard::layout::{Layout, Tap};

/// A tap further than this from its letter was not meant for it: the word has been replaced.
const OUTLIER: i32 = 3 * KEY / 2;
/// This many of the last characters are looked at.
const RECENT_TAPS: usize = 48;
/// No finger is steadier than an eighth of a key.
const LEAST_VARIANCE: i32 = KEY * KEY / 64;
/// A mean has this many more bits than an offset, so that one word can move a settled one.
const MEAN_BITS: u32 = 4;

/// How far some taps were from the centres of their letters.
#[derive(Clone, Copy, Default)]
pub(crate) struct Residuals {
    count: i32,
    sums: [i32; 2],
    squares: [i32; 2],
}

impl Residuals {
    /// The last of `taps` belongs to the last character of `text`.
    #[inline(never)]
    pub fn of(text: &str, taps: &[Tap], layout: &Layout) -> Self {
        let (geometry, mut residuals) = (Geometry::new(layout), Self::default());
        for (character, &tap) in text.chars().rev().zip(taps.iter().rev()).take(RECENT_TAPS) {
            // The space bar is too wide to aim at.
            if tap != Tap::NONE
                && character != ' '
                && let Some(centre) = geometry.own_centre(character)
                && let offset = geometry.offset(tap, centre)
                && offset[0].abs().max(offset[1].abs()) <= OUTLIER
            {
                residuals.count += 1;
                let totals = residuals.sums.iter_mut().zip(&mut residuals.squares);
                for ((sum, squares), miss) in totals.zip(offset) {
                    (*sum, *squares) = (*sum + miss, *squares + miss * miss);
                }
            }
        }
        residuals
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Scatter {
    /// In 1,024ths of a key.
    pub means: [i16; 2],
    /// In squared 64ths.
    pub variances: [i16; 2],
}

impl Scatter {
    pub fn of_stranger() -> Self {
        let square = |deviation: u8| i16::from(deviation.min(96)).pow(2);
        Self {
            means: [0; 2],
            variances: [square(DEVIATION_ACROSS.get()), square(DEVIATION_DOWN.get())],
        }
    }

    /// The estimate after more taps, against which this one's means and variances count as so many.
    #[inline(never)]
    pub fn after(mut self, taps: &Residuals, mean_weight: u8, variance_weight: u8) -> Self {
        // Rounded, or the estimate would drift.
        let blend = |prior: i16, weight: u8, total: i32| {
            let (total, count) =
                (i32::from(prior) * i32::from(weight) + total, i32::from(weight) + taps.count);
            let magnitude = (total.unsigned_abs() + count as u32 / 2).checked_div(count as u32);
            magnitude.map_or(prior.into(), |magnitude| magnitude as i32 * total.signum())
        };
        let axes = self.means.iter_mut().zip(&mut self.variances);
        for ((mean, variance), (&sum, &squares)) in axes.zip(taps.sums.iter().zip(&taps.squares)) {
            *mean = blend(*mean, mean_weight, sum << MEAN_BITS) as i16;
            let centre = i32::from(*mean) >> MEAN_BITS;
            let round_centre = squares - 2 * centre * sum + taps.count * centre * centre;
            *variance =
                blend(*variance, variance_weight, round_centre).min(OUTLIER * OUTLIER) as i16;
        }
        self
    }

    /// Gives the penalty of a tap by its offset from a key. It may be above 255.
    pub(super) fn penalties(self) -> impl Fn(Offset) -> u32 {
        // The penalty of a squared 64th, times 2^12.
        let weight = |variance: i16| {
            (u32::from(TAP.get()) << 8)
                .checked_div(i32::from(variance).max(LEAST_VARIANCE) as u32)
                .unwrap_or(0)
        };
        let (across, down) = (weight(self.variances[0]), weight(self.variances[1]));
        let square =
            |miss: i32, mean: i16| miss.abs_diff(i32::from(mean) >> MEAN_BITS).min(512).pow(2);
        move |[x, y]| {
            let gaussian =
                (square(x, self.means[0]) * across + square(y, self.means[1]) * down) >> 12;
            gaussian - gaussian.saturating_sub(STRAY_TAP.get().into()) / 2
        }
    }
}
