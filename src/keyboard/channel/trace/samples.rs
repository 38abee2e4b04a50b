//! A trace at equal distances, with what its speed and its turns say of where keys were meant.

use super::{DECADE, Frame, KEY, Place, Score, UNIT, between, direction, length, score};
use crate::keyboard::channel::fitted;
use crate::keyboard::layout::Point;
use crate::keyboard::scratch::{Scratch, plain_struct};
use crate::math::Cost;

/// A trace of more than some fifty keys' length gets them further apart.
pub(super) const MAX_SAMPLES: usize = 128;
const SPACING: i32 = 2 * KEY / 5;
/// Of more points, only every second, third and so on is read.
const MAX_POINTS: usize = 2048;
/// Times are in sixteenths of a millisecond, and a longer wait than this says no more.
const TICKS: i32 = 16;
const LONGEST_WAIT_MS: i32 = 2000;
/// Added to the time at each sample, since a screen reports only every few milliseconds.
const LEAST_TIME: i32 = 4 * TICKS;
/// A bend and a pause are measured over this many samples to each side.
const REACH: usize = 2;
/// Scores stay within these, so that sums and products fit 16 bits.
const MOST_AT_KEY: Score = 3 * DECADE;
const MOST_PULL: Score = 8 * DECADE - 1;

/// A number for each sample.
pub(super) type Row = [i16; MAX_SAMPLES];

plain_struct! {
    pub(super) struct Samples {
        /// The two parts of each place.
        pub across: Row,
        pub down: Row,
        /// Those of the direction from the sample before, in units of 2^-14.
        pub rightward: Row,
        pub downward: Row,
        /// The log10 of the time spent here against that at the usual sample, as a score.
        slowness: Row,
        /// The score of a key right here, and what each key's width of distance from it adds.
        pub at_key: Row,
        pub pull: Row,
        /// The score of the same key once more, and of passing on without a key.
        pub again: Row,
        pub passing: Row,
        /// What the samples after it are expected to score.
        pub to_go: Row,
    }
}

impl Samples {
    /// Where the finger would be after so many 64ths of a key more, had it kept its heading at `step`.
    pub fn beyond(&self, at: usize, step: usize, distance: i16) -> Place {
        let heading =
            [&self.rightward, &self.downward].map(|row| row.get(step).copied().unwrap_or(0));
        let ([across, down], along) =
            (self.place(at), |part: i16| ((i32::from(part) * i32::from(distance)) >> 14) as i16);
        [across + along(heading[0]), down + along(heading[1])]
    }

    /// Sets what is to go after each of the first `len`, if each adds `rate`.
    pub fn expect(&mut self, len: usize, rate: Score) {
        let (mut to_go, mut later) = (0, [0; 2]);
        for (slot, &at_key) in self.to_go.iter_mut().zip(&self.at_key).take(len).rev() {
            *slot = to_go.min(i16::MAX.into()) as i16;
            to_go += rate;
            // Where a key pays more than on both sides, most words that fit will have one.
            let [next, after_next] = later;
            if next < at_key.min(after_next).min(0) {
                to_go += Score::from(next) * score(&fitted::SWIPE_TO_GAIN) / DECADE;
            }
            later = [at_key, next];
        }
    }

    pub fn place(&self, at: usize) -> Place {
        [&self.across, &self.down].map(|row| row.get(at).copied().unwrap_or(0))
    }
}

/// Gives the samples, their number, and the distance between two.
pub(super) fn read<'s>(
    points: &[Point],
    frame: &Frame,
    scratch: &mut Scratch<'s>,
) -> Option<(&'s mut Samples, usize, i32)> {
    // The last point is always read.
    let stride = points.len().div_ceil(MAX_POINTS).max(1);
    let read = (0..).map_while(|at| points.get(at * stride)).chain(points.last());
    let (mut last, mut last_ms) = ([0, 0], points.first()?.ms);
    let legs = read.map(move |point| {
        let (from, to) = (last, frame.place(point.x, point.y));
        let wait = (point.ms.wrapping_sub(last_ms) as i32).clamp(0, LONGEST_WAIT_MS) * TICKS;
        (last, last_ms) = (to, point.ms);
        Leg { from, to, len: length(between(from, to)), wait }
    });
    let (total, duration) =
        legs.clone().fold((0, 0), |(len, wait), leg| (len + leg.len, wait + leg.wait));
    let gaps = ((total + SPACING / 2) / SPACING).clamp(1, MAX_SAMPLES as i32 - 1);
    let (samples, len) = (scratch.take_zeroed::<Samples>()?, gaps as usize + 1);
    resample(legs, total, samples, len)?;
    let spacing = total.checked_div(gaps)?;
    weigh(samples, len, duration > 0)?;
    Some((samples, len, spacing))
}

/// From one point to the next.
#[derive(Clone, Copy)]
struct Leg {
    from: Place,
    to: Place,
    len: i32,
    wait: i32,
}

/// Sets each sample's place, and its slowness to the log10 of the time from halfway before it to
/// halfway after.
fn resample(
    mut legs: impl Iterator<Item = Leg>,
    total: i32,
    samples: &mut Samples,
    len: usize,
) -> Option<()> {
    let halves = 2 * (len as i64 - 1);
    let (mut leg, mut gone, mut waited) = (legs.next()?, 0, 0);
    // The place and the time after so many halves of the spacing. They are asked for in order.
    let mut after = |half: i64| {
        let distance = (i64::from(total) * half).checked_div(halves)? as i32;
        while (half > halves || gone + leg.len < distance)
            && let Some(next) = legs.next()
        {
            (gone, waited, leg) = (gone + leg.len, waited + leg.wait, next);
        }
        // In 4,096ths of the leg.
        let share = ((distance - gone).min(leg.len) << 12).checked_div(leg.len).unwrap_or(1 << 12);
        let [across, down] = between(leg.from, leg.to).map(|part| ((part * share) >> 12) as i16);
        Some(([leg.from[0] + across, leg.from[1] + down], waited + ((leg.wait * share) >> 12)))
    };
    let mut since = 0;
    for at in 0..len {
        let ([across, down], (_, until)) = (after(2 * at as i64)?.0, after(2 * at as i64 + 1)?);
        let time = Cost::of_one_in((until - since + LEAST_TIME) as u32);
        (*samples.across.get_mut(at)?, *samples.down.get_mut(at)?) = (across, down);
        (*samples.slowness.get_mut(at)?, since) =
            ((time.0 / (Cost::DECADE / DECADE)) as i16, until);
    }
    Some(())
}

/// Fills in the rest of each sample.
fn weigh(samples: &mut Samples, len: usize, is_timed: bool) -> Option<()> {
    let sum: i32 = samples.slowness.iter().map(|&own| i32::from(own)).sum();
    let usual = sum.checked_div(len as i32)?;
    // Without times, the turns are all that there is to go by.
    let (turn_weight, bend_weight) = match is_timed {
        true => (score(&fitted::SWIPE_TURN), score(&fitted::SWIPE_BEND_PULL)),
        false => (score(&fitted::SWIPE_TURN_UNTIMED), score(&fitted::SWIPE_BEND_PULL_UNTIMED)),
    };

    let last = len - 1;
    for at in 0..len {
        let (before, after) =
            (|reach| at.saturating_sub(reach), |reach: usize| (at + reach).min(last));
        let heading = |from, to| direction(samples.place(from), samples.place(to));
        // The length of the change of direction: up to twice the unit, where the finger turns back.
        let turn = |reach| {
            let (to, from) = (heading(before(reach), at), heading(at, after(reach)));
            length([from[0] - to[0], from[1] - to[1]]) * i32::from(at > 0 && at < last)
        };
        // Beyond a point, being slower or quicker says little more.
        let slow = |at: usize| {
            let own = samples.slowness.get(at).map_or(0, |&own| Score::from(own) - usual);
            let most = score(&fitted::SWIPE_MOST_SLOWNESS);
            (own * most).checked_div(most + own.abs()).unwrap_or(0)
        };
        // How far it stands out, if the finger was slower here than on both sides.
        let (slowness, previous, next) = (slow(at), slow(before(1)), slow(after(1)));
        let is_pause = slowness > previous && slowness >= next;
        let base = previous.min(slow(before(REACH))).max(next.min(slow(after(REACH))));
        let pause = if is_pause { slowness - base } else { 0 };

        let by_slowness = |weight| slowness * score(weight) / DECADE;
        let at_key = score(&fitted::SWIPE_KEY)
            - by_slowness(&fitted::SWIPE_SLOWNESS)
            - turn(1) * turn_weight / UNIT;
        let pull = by_slowness(&fitted::SWIPE_SLOWNESS_PULL) + turn(REACH) * bend_weight / UNIT;
        let again = score(&fitted::SWIPE_DOUBLE) - by_slowness(&fitted::SWIPE_DOUBLE_SLOWNESS);
        let [rightward, downward] = heading(before(1), at).map(|part| part * 64);
        let values = [
            (&mut samples.rightward, rightward),
            (&mut samples.downward, downward),
            (&mut samples.at_key, at_key.clamp(-MOST_AT_KEY, MOST_AT_KEY)),
            (&mut samples.pull, (pull.max(0) + score(&fitted::SWIPE_PULL)).min(MOST_PULL)),
            // Never below 0, or a long run of one key would pay.
            (&mut samples.again, again.max(0)),
            (&mut samples.passing, pause * score(&fitted::SWIPE_PAUSE) / DECADE),
        ];
        for (row, value) in values {
            *row.get_mut(at)? = value.min(i16::MAX.into()) as i16;
        }
    }
    Some(())
}
