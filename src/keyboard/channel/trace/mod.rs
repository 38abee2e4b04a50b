//! How likely a swipe is, had some word been meant.
//!
//! The trace is [resampled](samples) at equal distances, and each sample is marked by how much the
//! finger slowed and turned there. A word is [a row of keys](keys). Dynamic programming
//! [aligns](route) each key with a sample, and the samples between two keys with the line that joins
//! them.

mod keys;
mod route;
mod samples;

pub(in crate::keyboard) use route::{Path, Route, STRETCHES};

use super::fitted::{self, Fitted};
use super::geometry::KEY;
use crate::keyboard::layout::{Layout, Point, Tap};
use crate::keyboard::scratch::Scratch;
use crate::math::Cost;
use keys::Key;
use samples::Samples;

/// Minus a log10, in 256ths. It is below 0 where a key explains why the finger slowed.
type Score = i32;
const DECADE: Score = 256;

/// From a number of the channel, which is in 32nds of a decade.
fn score(number: &Fitted) -> Score {
    Score::from(number.get()) * (DECADE / 32)
}

/// Across and down, from the first point of the trace, with [`KEY`] to a key.
type Place = [i16; 2];

/// A place stops this many keys away, so that four times a distance fits 16 bits.
const FAR_KEYS: i32 = 60;

/// From the units of a layout to places.
struct Frame {
    origin: Tap,
    units: [i32; 2],
}

impl Frame {
    /// A step down counts by the geometric mean of a key's width and height. The width alone keeps
    /// the finger's angles, the height alone its aim, and their mean fits real swipes best.
    fn new(layout: &Layout, origin: Tap) -> Self {
        let [width, height] = layout.key_size().map(u32::from);
        Self { origin, units: [width as i32, (width * height).isqrt() as i32] }
    }

    fn place(&self, x: i16, y: i16) -> Place {
        let along = |own: i16, origin: i16, unit: i32| {
            let scaled = (i32::from(own) - i32::from(origin)) * KEY;
            scaled.checked_div(unit).unwrap_or(0).clamp(-FAR_KEYS * KEY, FAR_KEYS * KEY) as i16
        };
        [along(x, self.origin.x, self.units[0]), along(y, self.origin.y, self.units[1])]
    }
}

fn between(from: Place, to: Place) -> [i32; 2] {
    [i32::from(to[0]) - i32::from(from[0]), i32::from(to[1]) - i32::from(from[1])]
}

fn length([across, down]: [i32; 2]) -> i32 {
    ((across * across + down * down) as u32).isqrt() as i32
}

/// The length of a direction.
const UNIT: i32 = 256;

/// It is nothing if the two are one place.
fn direction(from: Place, to: Place) -> [i32; 2] {
    let offset = between(from, to);
    let len = length(offset);
    offset.map(|part| (part * UNIT).checked_div(len).unwrap_or(0))
}

/// A swipe on a layout.
pub(in crate::keyboard) struct Trace<'t> {
    keys: &'t [Key],
    samples: &'t mut Samples,
    /// Their number, and the distance from one to the next.
    len: usize,
    spacing: i32,
    /// Whether the finger may go on to further keys.
    is_moving: bool,
    /// What a word would score that had a key at every sample where one pays. No cost is below it.
    floor: Score,
}

impl<'t> Trace<'t> {
    /// What [`new`](Self::new) takes of the scratch memory, at most.
    pub const SIZE: usize = Layout::MAX_KEYS * size_of::<Key>() + size_of::<Samples>();

    /// `None` without points.
    pub fn new(
        layout: &Layout,
        points: &[Point],
        is_moving: bool,
        scratch: &mut Scratch<'t>,
    ) -> Option<Self> {
        let frame = &Frame::new(layout, points.first().map(|&Point { x, y, .. }| Tap { x, y })?);
        let keys = keys::read(layout, frame, scratch)?;
        let (samples, len, spacing) = samples::read(points, frame, scratch)?;
        let floor = samples.at_key.iter().map(|&own| Score::from(own).min(0)).sum();
        let trace = Self { keys, samples, len, spacing, is_moving, floor };
        // A tap, too, is only the start of a word.
        Some(Self { is_moving: is_moving || trace.is_tap(), ..trace })
    }

    /// From now on, an outlook takes each key's width of the trace that is still to go to cost `rate`.
    pub fn expect(&mut self, rate: &Fitted) {
        self.samples.expect(self.len, self.spacing * score(rate) / KEY);
    }

    /// Whether the finger stayed within half a key of where it came down.
    pub fn is_tap(&self) -> bool {
        (0..self.len).all(|at| length(between([0, 0], self.samples.place(at))) < KEY / 2)
    }

    /// The letter of the key where it came down, if one is near. Of a key with several, it is the first.
    pub fn first_letter(&self, layout: &Layout) -> Option<char> {
        let distances = self.keys.iter().map(|key| length(between([0, 0], key.place)));
        let (distance, key) = distances.zip(layout.keys()).min_by_key(|&(own, _)| own)?;
        Some(key.letter()).filter(|_| distance < 3 * KEY / 2)
    }

    /// A trace that fits no word well is a sloppy one, and says less against each: so the cost rises
    /// ever more slowly with the score, towards a ceiling that goes with the trace's length.
    fn cost(&self, own: Score) -> Cost {
        let ceiling = (self.len as Score + Score::from(fitted::SWIPE_CEILING_BASE.get()))
            * score(&fitted::SWIPE_CEILING)
            / 4;
        let own = (own - self.floor).clamp(0, i16::MAX.into()) / 4;
        Cost((own * ceiling).checked_div(own + ceiling).unwrap_or(0) * (4 * Cost::DECADE / DECADE))
    }
}
