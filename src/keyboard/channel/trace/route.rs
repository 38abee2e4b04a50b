//! Aligning the keys of a word with the samples of a trace.
//!
//! With `D(j, t)` for the best score of the first `j` keys, the last of them at sample `t`:
//!
//! ```text
//! D(j, t) = key(j, t) + min over s <= t of  D(j - 1, s) + sum over s < u <= t of  line(j - 1, j, u)
//! ```
//!
//! `key` is lower the slower the finger and the sharper its turn, and there it also rises the faster
//! with the distance from the key. `line` is for a sample's distance from the line between the two
//! keys, for its heading against that line's, and for a pause that no key explains. The inner sum runs
//! along with `t`, so a key takes one pass.
//!
//! Any sample may hold a key, since a sloppy trace passes the same keys several times. A row is kept
//! in 16 bits and worked out in loops without branches, which compile to vector instructions.

use core::ops::Range;

use super::samples::{MAX_SAMPLES, Row};
use super::{DECADE, KEY, Place, Score, Trace, between, length, score};
use crate::keyboard::channel::fitted;
use crate::keyboard::scratch::plain_struct;
use crate::math::Cost;

/// A word may have this many keys.
const MAX_KEYS: usize = 29;
/// A score from this on stands for what cannot be. Those of the keys cannot bring the highest below it.
const NEVER: Score = 24_000;
/// Samples are worked on in blocks of this many.
const BLOCK: usize = 8;
/// A block is passed over if all of it is this much less hopeful than the row's best.
const ROW_BEAM: i16 = 14 * DECADE as i16;
/// In samples.
const STRETCH: usize = 2;
pub(in crate::keyboard) const STRETCHES: usize = MAX_SAMPLES / STRETCH + 1;

plain_struct! {
    /// The keys of a [`Route`], from which it can be worked out again.
    pub(in crate::keyboard) struct Path {
        /// Their positions in the layout.
        keys: [u8; MAX_KEYS],
        len: u8,
        /// The score of letters that took no key.
        surcharge: i16,
    }
}

impl Path {
    pub const EMPTY: Self = Self { keys: [0; MAX_KEYS], len: 0, surcharge: 0 };

    /// The position of its last key in the layout; beyond all of them if it has none.
    pub(super) fn key(&self) -> usize {
        self.keys().last().map_or(usize::MAX, |&key| key.into())
    }

    pub(super) fn then(mut self, key: usize) -> Option<Self> {
        *self.keys.get_mut(usize::from(self.len))? = key as u8;
        Some(Self { len: self.len + 1, ..self })
    }

    pub(super) fn has(&self, key: usize) -> bool {
        self.keys().iter().any(|&own| usize::from(own) == key)
    }

    pub(super) fn raised(self, surcharge: Score) -> Self {
        Self { surcharge: self.surcharge.saturating_add(surcharge as i16), ..self }
    }

    fn keys(&self) -> &[u8] {
        self.keys.get(..self.len.into()).unwrap_or_default()
    }
}

/// A row of `D`.
#[derive(Clone)]
pub(in crate::keyboard) struct Route {
    pub path: Path,
    scores: Row,
    /// The score if the finger has yet to reach the last key.
    ahead: Score,
    /// The least of the scores with what is to go after each, and the sample that has it.
    hope: Score,
    best: usize,
    /// The start of the first block that is of use.
    first: usize,
}

impl Route {
    /// Before the first key.
    pub const START: Self = Self {
        path: Path::EMPTY,
        scores: [i16::MAX; MAX_SAMPLES],
        ahead: NEVER,
        hope: 0,
        best: 0,
        first: 0,
    };

    /// Which stretch of the trace it has most likely come to.
    pub fn stretch(&self) -> usize {
        self.best / STRETCH
    }
}

/// The length of an offset to within 3%, without a square root.
#[inline(always)]
fn rough_length(one: i16, other: i16) -> i16 {
    let (long, short) = (one.max(other), one.min(other));
    long.max(long - (long >> 3) + (short >> 1))
}

/// The product over 2^16, which is one vector instruction.
#[inline(always)]
fn times(one: i16, other: i16) -> i16 {
    ((i32::from(one) * i32::from(other)) >> 16) as i16
}

impl Trace<'_> {
    /// What the whole trace is expected to cost, for the best word that starts with these keys.
    pub fn outlook(&self, route: &Route) -> Cost {
        self.cost(route.hope + Score::from(route.path.surcharge))
    }

    /// What the trace costs if the word ends here; `None` if it cannot.
    pub fn finish(&self, route: &Route) -> Option<Cost> {
        let (key, samples) = (self.keys.get(route.path.key())?, &*self.samples);
        let weights = [&fitted::SWIPE_END, &fitted::SWIPE_END_SQUARED].map(score);
        let (step, mut least) = (self.spacing * score(&fitted::SWIPE_TAIL) / KEY, route.ahead);
        for (at, tail) in (0..self.len).rev().zip(0..2 * BLOCK as Score) {
            let own = Score::from(*route.scores.get(at)?) + tail * step;
            if own < least {
                least = least.min(
                    own + aim(
                        samples.beyond(at, at, -i16::from(fitted::SWIPE_OVERSHOOT.get())),
                        key.place,
                        weights,
                    ),
                );
            }
        }
        (least < NEVER).then(|| self.cost(least + Score::from(route.path.surcharge)))
    }

    /// The route through the keys of `path`. It goes on from `known` if that is on its way.
    pub fn follow(&self, known: &Route, path: &Path) -> Option<Route> {
        let rest = path.keys().strip_prefix(known.path.keys());
        let mut route = rest.map_or(Route::START, |_| known.clone());
        for &key in rest.unwrap_or(path.keys()) {
            route = self.extend(&route, key.into())?;
        }
        route.path.surcharge = path.surcharge;
        Some(route)
    }

    /// Whether the last key of `path` is at all near where the trace ends, which is quick to say.
    pub fn may_end(&self, path: &Path) -> bool {
        let end = self.samples.place(self.len - 1);
        self.keys.get(path.key()).is_some_and(|key| length(between(key.place, end)) < 3 * KEY / 2)
    }

    /// The route with one more key, unless there can be none.
    #[inline(never)]
    fn extend(&self, route: &Route, key: usize) -> Option<Route> {
        let to = self.keys.get(key)?.place;
        let mut longer = Route { path: route.path.then(key)?, ..Route::START };
        match self.keys.get(route.path.key()).map(|key| key.place) {
            None => self.start_at(to, &mut longer),
            Some(from) if from == to => self.stay(route, &mut longer),
            Some(from) => self.go(route, [from, to], &mut longer)?,
        }
        self.appraise(&mut longer, self.span(route))?;
        (longer.hope < NEVER).then_some(longer)
    }

    /// Finds the most hopeful of the samples of `span`, and the first block that is of use.
    #[inline(never)]
    fn appraise(&self, route: &mut Route, span: Range<usize>) -> Option<()> {
        let pairs =
            route.scores.get(span.clone())?.iter().zip(self.samples.to_go.get(span.clone())?);
        let mut hopes = pairs.map(|(own, to_go)| own.saturating_add(*to_go));
        let best = hopes.clone().fold(i16::MAX, i16::min);
        let first = hopes.clone().position(|own| own <= best.saturating_add(ROW_BEAM))?;
        let at = first + hopes.by_ref().skip(first).position(|own| own == best)?;
        route.first = span.start + first - first % BLOCK;
        (route.hope, route.best) = (best.into(), span.start + at).min((route.ahead, self.len));
        Some(())
    }

    /// The first key, which the finger mostly comes down on.
    fn start_at(&self, key: Place, longer: &mut Route) {
        let weights = [&fitted::SWIPE_START, &fitted::SWIPE_START_SQUARED].map(score);
        let step = self.spacing * score(&fitted::SWIPE_HEAD) / KEY;
        for (at, slot) in longer.scores.iter_mut().take(self.len.min(BLOCK)).enumerate() {
            let own = at as Score * step
                + aim(
                    self.samples.beyond(at, at + 1, fitted::SWIPE_RUN_UP.get().into()),
                    key,
                    weights,
                );
            *slot = own.min(i16::MAX.into()) as i16;
        }
    }

    /// The same key again, for which the finger may linger.
    fn stay(&self, route: &Route, longer: &mut Route) {
        let again = route.scores.iter().zip(&self.samples.again);
        for (slot, (own, again)) in longer.scores.iter_mut().zip(again) {
            *slot = own.saturating_add(*again);
        }
        longer.ahead = route.ahead + score(&fitted::SWIPE_AHEAD);
    }

    /// The samples that are still of use to `route`, in whole blocks.
    fn span(&self, route: &Route) -> Range<usize> {
        route.first..self.len.next_multiple_of(BLOCK)
    }

    fn go(&self, route: &Route, line: [Place; 2], longer: &mut Route) -> Option<()> {
        let (span, [lines, keys]) = (self.span(route), &mut [[0; MAX_SAMPLES]; 2]);
        self.measure(line, span.clone(), lines, keys)?;

        // Each sample's line score becomes the best score of arriving there.
        let live = route.first..self.len;
        let rest =
            self.samples.passing.get(live.clone())?.iter().zip(route.scores.get(live.clone())?);
        let (mut on_way, mut at_end) = (Score::from(i16::MAX), NEVER);
        for (line, (&passing, &kept)) in lines.get_mut(live)?.iter_mut().zip(rest) {
            at_end = (on_way + Score::from(*line)).min(i16::MAX.into());
            *line = at_end as i16;
            on_way = (at_end + Score::from(passing)).min(kept.into());
        }
        let same_sample = score(&fitted::SWIPE_SAME_SAMPLE) as i16;
        let parts = lines.get(span.clone())?.iter().zip(keys.get(span.clone())?);
        let slots = longer.scores.get_mut(span.clone())?.iter_mut().zip(route.scores.get(span)?);
        for ((slot, kept), (&arrival, &key)) in slots.zip(parts) {
            *slot = arrival.min(kept.saturating_add(same_sample)).saturating_add(key);
        }
        // The last block runs past the last sample, where no key can be.
        longer.scores.iter_mut().skip(self.len).take(BLOCK).for_each(|own| *own = i16::MAX);

        // A finger that was lifted may have left the screen too early.
        let early = if self.is_moving { 0 } else { score(&fitted::SWIPE_EARLY) * 2 };
        longer.ahead = (at_end.min(on_way) + early).min(route.ahead) + score(&fitted::SWIPE_AHEAD);
        Some(())
    }

    /// Sets the score of each sample of `span` as part of a line, and as the key at its end.
    #[inline(never)]
    fn measure(
        &self,
        [from, to]: [Place; 2],
        span: Range<usize>,
        lines: &mut Row,
        keys: &mut Row,
    ) -> Option<()> {
        let (samples, offset) = (&*self.samples, between(from, to));
        let len = length(offset);
        // An offset times 4, and a direction in units of 2^-14, leave a product in the unit of places.
        let [right, down] = offset.map(|part| (part << 14).checked_div(len).unwrap_or(0) as i16);
        // For one sample's share of the way, scaled as the products below need them.
        let [astray, askew, across] =
            [&fitted::SWIPE_ASTRAY, &fitted::SWIPE_ASKEW, &fitted::SWIPE_ACROSS]
                .map(|weight| (self.spacing * score(weight) / 2).min(i16::MAX.into()) as i16);
        // Fingers mostly go further than the lines would, so a word pays for its share of the trace.
        let share =
            (len * score(&fitted::SWIPE_LENGTH)).checked_div(self.spacing * self.len as i32 + KEY);
        let toll = share.unwrap_or(0).min(16 * DECADE) as i16;
        let (len, furthest) = (len as i16, i16::from(fitted::SWIPE_FURTHEST.get()));

        let places = samples.across.get(span.clone())?.iter().zip(samples.down.get(span.clone())?);
        let headings =
            samples.rightward.get(span.clone())?.iter().zip(samples.downward.get(span.clone())?);
        let weights = samples.at_key.get(span.clone())?.iter().zip(samples.pull.get(span.clone())?);
        let slots = lines.get_mut(span.clone())?.iter_mut().zip(keys.get_mut(span)?);
        for (((line, key), (x, y)), ((&rightward, &downward), (at_key, pull))) in
            slots.zip(places).zip(headings.zip(weights))
        {
            let (x, y) = ((x - from[0]) << 2, (y - from[1]) << 2);
            let (along, aside) =
                (times(x, right) + times(y, down), (times(x, down) - times(y, right)).abs());
            let off_line = rough_length((-along).max(along - len).max(0), aside).min(furthest);
            // One less the cosine, in 4,096ths.
            let askance = 4096 - times(rightward, right) - times(downward, down);
            let sine = (times(rightward, down) - times(downward, right)).abs();
            *line = times(off_line << 5, astray)
                + times(askance >> 1, askew)
                + times(sine >> 1, across);
            let distance = rough_length((along - len).abs(), aside).min(8 * KEY as i16 - 1);
            *key = at_key + toll + times(distance << 6, pull << 4);
        }
        Some(())
    }
}

/// The score of coming down or lifting at `place`, by its distance from `key` and the square of that.
fn aim(place: Place, key: Place, [linear, squared]: [Score; 2]) -> Score {
    let [across, down] = between(key, place);
    // Fingers land below what they aim at.
    let below = down - i32::from(fitted::SWIPE_BELOW.get());
    let distance = Score::from(rough_length(across.abs() as i16, below.abs() as i16)).min(16 * KEY);
    distance * (linear + distance * squared / KEY) / KEY
}
