//! Finding a key among a context's successors.
//!
//! A lookup waits for memory far longer than it computes, so it touches as few cache lines as it
//! can. It is an interpolation search: the key's fraction of all possible keys gives an estimate of
//! its entry, and the *guide* turns that into a span of about [`GUIDE_STEP`] entries. One vector
//! comparison of their low bytes finds the key, and its high bits confirm it.

use super::contexts::Run;
use crate::blob::{Packed, Reader};
use crate::math::lanes::{self, WINDOW};

pub(crate) const GUIDE_STEP: u32 = 16;

/// A microcontroller has no cache to miss, and often no divider, so there it is quicker to bisect.
const IS_GUIDED: bool = !cfg!(target_os = "none");

/// A key as a fraction of the number of keys that there could be, in units of 2^-32.
#[derive(Clone, Copy, Default)]
pub(crate) struct KeyFraction(u32);

impl KeyFraction {
    #[inline]
    pub fn new(key: u32, possible_keys: u32) -> Self {
        Self(if IS_GUIDED { key.wrapping_mul(u32::MAX / possible_keys.max(1)) } else { 0 })
    }

    /// Where the key would be if those of `run` were evenly spread. Over a whole level, these
    /// estimates never fall from one entry to the next, so one guide serves all its runs.
    #[inline]
    pub fn estimate(self, run: Run) -> u32 {
        run.start.wrapping_add(((u64::from(run.len) * u64::from(self.0)) >> 32) as u32)
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Keys<'a> {
    low_bytes: &'a [u8],
    high_bits: Packed<'a>,
    /// For each multiple of [`GUIDE_STEP`], the first entry whose estimate is at least that, less
    /// the multiple, plus `guide_bias`. It is void in a model that puts size before speed.
    guide: Packed<'a>,
    guide_bias: u32,
}

impl<'a> Keys<'a> {
    pub fn parse(reader: &mut Reader<'a>, len: u32) -> Self {
        let low_bytes = reader.bytes((len as usize).saturating_add(WINDOW), "keys");
        let high_bits = reader.packed(len, "keys");
        let guide_bias = reader.u32("guide");
        let guide = reader.packed(len / GUIDE_STEP + 2, "guide");
        Self { low_bytes, high_bits, guide, guide_bias }
    }

    #[inline]
    pub fn get(&self, entry: u32) -> u32 {
        let low_byte = self.low_bytes.get(entry as usize).copied().unwrap_or(0);
        (self.high_bits.get(entry) << 8) | u32::from(low_byte)
    }

    /// The part of `run` that holds the key with this fraction, if any part does.
    #[inline(always)]
    pub fn narrow(&self, run: Run, fraction: KeyFraction) -> Run {
        if !IS_GUIDED || run.len <= WINDOW as u32 || self.guide.is_void() {
            return run;
        }
        // The key lies between the first entry of its step and that of the next.
        let step = fraction.estimate(run) / GUIDE_STEP;
        let base = (step * GUIDE_STEP).wrapping_sub(self.guide_bias);
        let start = base.wrapping_add(self.guide.get(step)).max(run.start);
        let end = base.wrapping_add(GUIDE_STEP).wrapping_add(self.guide.get(step + 1));
        Run { start, len: end.min(run.start.wrapping_add(run.len)).saturating_sub(start) }
    }

    /// Starts to fetch what a search near `entry` reads.
    #[inline(always)]
    pub fn prefetch(&self, entry: u32) {
        lanes::prefetch(self.low_bytes, entry as usize);
        self.high_bits.prefetch(entry);
    }

    /// Starts to fetch what [`narrow`](Self::narrow) reads, for a key that is near `entry`.
    #[inline(always)]
    pub fn prefetch_guide(&self, run: Run, entry: u32) {
        self.guide.prefetch(core::hint::select_unpredictable(
            run.len > WINDOW as u32,
            entry / GUIDE_STEP,
            0,
        ));
    }

    /// The entry of `run` that has this key.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn find(&self, run: Run, key: u32) -> Option<u32> {
        let Run { start, len } = self.bisect(run, key, WINDOW as u32);
        let window = self.low_bytes.get(start as usize..)?.first_chunk()?;
        let mut matches = lanes::equal_bytes(window, len, key as u8);
        // A bit for each entry with the right low byte. As a rule there is at most one.
        while matches != 0 {
            let entry = start.wrapping_add(matches.trailing_zeros());
            if self.high_bits.get(entry) == key >> 8 {
                return Some(entry);
            }
            matches &= matches - 1;
        }
        None
    }

    /// How many keys of `run` are below `key`.
    pub fn rank(&self, run: Run, key: u32) -> u32 {
        // Keys are distinct, so at most `key` of them are below it.
        let run = Run { len: run.len.min(key), ..run };
        if run.len == 0 {
            return 0;
        }
        let entry = self.bisect(run, key, 1).start;
        entry.wrapping_sub(run.start) + u32::from(self.get(entry) < key)
    }

    /// At most `len` entries of `run`, with the last whose key is at most `key`, or else the first.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn bisect(&self, mut run: Run, key: u32, len: u32) -> Run {
        while run.len > len {
            let middle = run.start.wrapping_add(run.len / 2);
            run.start =
                core::hint::select_unpredictable(self.get(middle) <= key, middle, run.start);
            run.len -= run.len / 2;
        }
        run
    }
}
