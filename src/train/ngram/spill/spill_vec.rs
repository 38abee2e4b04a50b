//! A sequence that is written once and read in order.

use std::sync::Arc;

use super::{Record, SpillStore, record};
use crate::train::ngram::Error;

#[derive(Debug)]
enum Block {
    Memory(Vec<u8>),
    Disk { slot: u64, len: usize },
}

#[derive(Debug)]
pub(crate) struct SpillVec<T> {
    store: Arc<SpillStore>,
    block_len: usize,
    full: Vec<Block>,
    last: Vec<T>,
}

impl<T: Record> SpillVec<T> {
    pub fn new(store: &Arc<SpillStore>) -> Self {
        let block_len = (store.block_bytes - record::OVERHEAD) / size_of::<T>();
        Self { store: store.clone(), block_len, full: Vec::new(), last: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.full.len() * self.block_len + self.last.len()
    }

    #[inline]
    pub fn push(&mut self, record: T) -> Result<(), Error> {
        if self.last.len() == self.block_len {
            self.start_block()?;
        }
        self.last.push(record);
        Ok(())
    }

    pub fn extend(&mut self, records: impl IntoIterator<Item = T>) -> Result<(), Error> {
        records.into_iter().try_for_each(|record| self.push(record))
    }

    fn start_block(&mut self) -> Result<(), Error> {
        let bytes = record::pack(&self.last);
        self.full.push(if self.store.take_room(bytes.len()) {
            Block::Memory(bytes)
        } else {
            Block::Disk { slot: self.store.write(&bytes)?, len: bytes.len() }
        });
        self.last.clear();
        Ok(())
    }

    /// Appends the block that starts at the record `start`.
    pub(super) fn read_block(&self, start: usize, out: &mut Vec<T>) -> Result<(), Error> {
        match self.full.get(start / self.block_len) {
            None => out.extend(&self.last),
            Some(Block::Memory(bytes)) => record::unpack(bytes, self.block_len, out),
            Some(&Block::Disk { slot, len }) => {
                let mut bytes = vec![0; len];
                self.store.read(slot, &mut bytes)?;
                record::unpack(&bytes, self.block_len, out);
            }
        }
        Ok(())
    }
}

impl<T> Drop for SpillVec<T> {
    fn drop(&mut self) {
        for block in &self.full {
            match block {
                Block::Memory(bytes) => self.store.leave_room(bytes.len()),
                Block::Disk { slot, .. } => self.store.free(*slot),
            }
        }
    }
}
