//! Learnt data as a blob. The buffer keeps room for the header, so saving copies nothing.

use super::records::Records;
use super::{Learnt, LearntError};
use crate::blob::container::{self, ENTRY_LEN, HEADER_LEN, Tag};
use crate::blob::{Blob, Error, Kind, Reader, crc32};
use crate::text::fold;

pub(super) const RECORDS_AT: usize = HEADER_LEN + ENTRY_LEN + 16;
const TAG: Tag = *b"LRNT";

struct Save<'a> {
    /// The generation, the clock, the total and the openings.
    numbers: [u32; 4],
    records: &'a [u8],
}

impl<'a> Save<'a> {
    fn parse(bytes: &'a [u8]) -> Result<Self, Error> {
        let blob = Blob::open(bytes)?;
        let mut section = Reader::new(blob, Kind::Learnt, &[TAG]);
        section.section(TAG);
        let numbers = [(); 4].map(|()| section.u32("learnt words"));
        section.finish()?;
        blob.verify()?;
        let (mut end, mut last) = (0, "");
        for record in Records::new(section.rest()).from(0) {
            let tail =
                section.rest().get(record.place.start + record.key.len()..record.place.end - 1);
            if fold::cmp(last, record.key).is_gt()
                || !tail.is_some_and(|tail| tail.iter().all(u8::is_ascii))
            {
                break;
            }
            (end, last) = (record.place.end, record.key);
        }
        let is_whole = end == section.rest().len();
        is_whole
            .then_some(Self { numbers, records: section.rest() })
            .ok_or(Error::malformed("learnt words"))
    }
}

impl Learnt<'_> {
    /// The bytes to store, which are never more than the buffer. They hold words as text, so they
    /// serve with any model.
    ///
    /// Never write them over the only earlier save: replace a file by renaming, or take turns between
    /// two places and load the [`newest`](Self::newest).
    pub fn save(&mut self) -> &[u8] {
        self.generation = self.generation.wrapping_add(1);
        let blob = self.buffer.get_mut(..RECORDS_AT + self.len).unwrap_or_default();
        let numbers =
            [self.generation, self.clock, self.total, self.openings].map(u32::to_le_bytes);
        let slots = blob.iter_mut().skip(HEADER_LEN + ENTRY_LEN);
        slots.zip(numbers.as_flattened()).for_each(|(slot, &byte)| *slot = byte);
        let section = blob.len().saturating_sub(HEADER_LEN + ENTRY_LEN);
        container::seal(blob, Kind::Learnt, &[(TAG, section, true)], crc32);
        blob
    }

    /// Replaces everything with what was saved. After an error, nothing has changed.
    pub fn load(&mut self, save: &[u8]) -> Result<(), LearntError> {
        let Save { numbers, records } = Save::parse(save).map_err(LearntError::Blob)?;
        let room = self.buffer.get_mut(RECORDS_AT..).filter(|room| room.len() >= records.len());
        let bytes = records.iter().copied().chain(core::iter::repeat(0));
        room.ok_or(LearntError::NoRoom)?
            .iter_mut()
            .zip(bytes)
            .for_each(|(slot, byte)| *slot = byte);
        self.len = records.len();
        [self.generation, self.clock, self.total, self.openings] = numbers;
        Ok(())
    }

    /// Which of two places holds the later save that is whole; `None` if neither holds one. Load
    /// that, and write the next save to the other.
    pub fn newest(saves: [&[u8]; 2]) -> Option<usize> {
        match saves.map(|save| Save::parse(save).ok().map(|save| save.numbers[0])) {
            [Some(first), Some(second)] => Some(usize::from(second.wrapping_sub(first) as i32 > 0)),
            generations => generations.iter().position(Option::is_some),
        }
    }
}
