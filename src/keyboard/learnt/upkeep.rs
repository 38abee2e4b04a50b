//! Changing the records in place: adding, fading and making room.

use core::cell::Cell;
use core::ops::Range;

use super::records::{
    BLOCKED, FRESH, NEW, Record, TAUGHT, TRUSTED, USE, WordStats, record_len, write_stats,
};
use super::{Learnt, LearntError, RECORDS_AT};

/// After this many words, every weight loses a sixteenth: half in about 2,700 words.
const FADE_EVERY: u32 = 256;
/// Stamps go round after 2,048 words, so the fading before that must see them old.
const MAX_FRESH_AGE: u32 = 1536;
/// A new word that was trusted fades no further, and stays until its room is needed.
const LEAST_TRUSTED: u16 = USE / 8;
/// A full buffer frees this part of itself, so that what is new has time to be used again.
const FREED_PART: usize = 8;
const RANKS: usize = 80;

impl Learnt<'_> {
    /// Changes the stats of `key`, which is added if need be.
    #[inline(never)]
    pub(super) fn update(
        &mut self,
        key: &str,
        change: &dyn Fn(&mut WordStats),
    ) -> Result<(), LearntError> {
        let mut found = self.records().find(key);
        if found.is_err() && record_len(key) > self.room() {
            self.make_room();
            found = self.records().find(key);
        }
        match found.map(|record| (record.place, record.stats)) {
            Ok((place, mut stats)) => {
                change(&mut stats);
                write_stats(self.bytes().get_mut(place).unwrap_or_default(), stats);
            }
            Err(_) if record_len(key) > self.room() => return Err(LearntError::NoRoom),
            Err(start) => {
                let mut stats = WordStats::default();
                change(&mut stats);
                self.splice(start..start, Some((key, stats)));
            }
        }
        Ok(())
    }

    /// Puts a record, or none, in the place of some.
    pub(super) fn splice(&mut self, place: Range<usize>, record: Option<(&str, WordStats)>) {
        let (end, len) = (place.start + record.map_or(0, |(key, _)| record_len(key)), self.len);
        shift(self.bytes(), place.end..len, end);
        self.len = len - place.end + end;
        if let Some(((key, stats), bytes)) = record.zip(self.bytes().get_mut(place.start..end)) {
            bytes.iter_mut().zip(key.bytes()).for_each(|(slot, byte)| *slot = byte);
            write_stats(bytes, stats);
        }
    }

    /// Gives each record the stats that `keep` returns, or drops it and wipes its room.
    pub(super) fn sweep(&mut self, keep: &mut dyn FnMut(&Record) -> Option<WordStats>) {
        let (mut read, mut written) = (0, 0);
        while let Some((stats, place)) =
            self.records().at(read).map(|record| (keep(&record), record.place))
        {
            read = place.end;
            if let Some(stats) = stats {
                let kept = written..written + place.len();
                shift(self.bytes(), place, written);
                written = kept.end;
                write_stats(self.bytes().get_mut(kept).unwrap_or_default(), stats);
            }
        }
        let freed = written..core::mem::replace(&mut self.len, written);
        self.bytes().get_mut(freed).unwrap_or_default().fill(0);
    }

    /// Counts a word, and now and then lets everything fade.
    pub(super) fn tick(&mut self) {
        self.clock = self.clock.wrapping_add(1);
        if !self.clock.is_multiple_of(FADE_EVERY) {
            return;
        }
        self.total -= self.total / 16;
        self.openings -= self.openings / 16;
        let clock = self.clock;
        self.sweep(&mut |&Record { mut stats, .. }| {
            if stats.age(clock) > Some(MAX_FRESH_AGE) {
                stats.flags &= !FRESH;
            }
            let stays = stats.has(TAUGHT) || (stats.has(NEW) && stats.has(TRUSTED));
            let least = if stats.is_pinned() { USE } else { u16::from(stays) * LEAST_TRUSTED };
            let weight = (stats.weight - stats.weight.div_ceil(16)).max(least);
            (weight > 0 || stats.has(BLOCKED)).then_some(WordStats { weight, ..stats })
        });
    }

    /// Frees `len` bytes, or else changes nothing.
    pub(super) fn reserve(&mut self, len: usize) -> Result<(), LearntError> {
        if len > self.room() {
            let may_go = self.records().from(0).filter(|record| rank(record.stats) < RANKS);
            if len - self.room() > may_go.map(|record| record.place.len()).sum() {
                return Err(LearntError::NoRoom);
            }
        }
        while len > self.room() {
            self.make_room();
        }
        Ok(())
    }

    #[inline(never)]
    fn make_room(&mut self) {
        let mut bytes_by_rank = [0u32; RANKS];
        for record in self.records().from(0) {
            if let Some(bytes) = bytes_by_rank.get_mut(rank(record.stats)) {
                *bytes += record.place.len() as u32;
            }
        }
        // All below the last rank go, and as much of that as is still wanted.
        let (mut wanted, mut last) = (self.buffer.len() / FREED_PART, 0);
        while let Some(left) =
            bytes_by_rank.get(last).and_then(|&bytes| wanted.checked_sub(bytes as usize))
        {
            (wanted, last) = (left, last + 1);
        }
        self.sweep(&mut |record| {
            let rank = rank(record.stats);
            let goes = rank < last || (rank == last && rank < RANKS && wanted > 0);
            wanted = wanted.saturating_sub(if rank == last { record.place.len() } else { 0 });
            (!goes).then_some(record.stats)
        });
    }

    fn room(&self) -> usize {
        self.buffer.len().saturating_sub(RECORDS_AT + self.len)
    }

    fn bytes(&mut self) -> &mut [u8] {
        self.buffer.get_mut(RECORDS_AT..).unwrap_or_default()
    }
}

/// How useful a record is, in quarters of a doubling. A new word is worth more than its uses, since
/// no model can stand in for it. A blocked or pinned one is beyond all ranks.
fn rank(stats: WordStats) -> usize {
    let weight = u32::from(stats.weight);
    let worth = match (stats.has(TAUGHT), stats.has(NEW), stats.has(TRUSTED)) {
        _ if stats.has(BLOCKED) || stats.is_pinned() => return RANKS,
        (true, ..) => 32 * weight,
        (_, true, true) => 16 * weight,
        (_, true, false) => 2 * weight,
        _ => weight,
    } + 4;
    let doublings = worth.checked_ilog2().unwrap_or(2).max(2);
    (4 * doublings + (worth >> (doublings - 2) & 3)) as usize
}

/// `copy_within`, which has no form that cannot panic. What is out of bounds is left out.
fn shift(bytes: &mut [u8], from: Range<usize>, to: usize) {
    let (cells, is_forward) = (Cell::from_mut(bytes).as_slice_of_cells(), to > from.start);
    let pairs = cells.get(to..).unwrap_or_default().iter().zip(cells.get(from).unwrap_or_default());
    let copy = |(to, from): (&Cell<u8>, &Cell<u8>)| to.set(from.get());
    if is_forward { pairs.rev().for_each(copy) } else { pairs.for_each(copy) }
}
