//! A sequence that is written once and read in order.

use std::sync::Arc;

use super::{Reader, Record, Source, Store};
use crate::train::Error;

#[derive(Debug)]
enum Block<T> {
    Memory(Vec<T>),
    Disk(u64),
}

#[derive(Debug)]
pub(crate) struct Tape<T> {
    store: Arc<Store>,
    block_len: usize,
    full: Vec<Block<T>>,
    last: Vec<T>,
}

impl<T: Record> Tape<T> {
    pub fn new(store: &Arc<Store>) -> Self {
        let block_len = store.block_bytes / size_of::<T>();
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

    pub fn source(&self) -> Source<'_, T> {
        Source::Tape(self)
    }

    pub fn reader(&self) -> Reader<'_, T> {
        self.source().reader()
    }

    fn start_block(&mut self) -> Result<(), Error> {
        if self.store.take_room() {
            let block = std::mem::replace(&mut self.last, Vec::with_capacity(self.block_len));
            self.full.push(Block::Memory(block));
        } else {
            let mut bytes = Vec::with_capacity(self.store.block_bytes);
            self.last.iter().for_each(|record| record.write(&mut bytes));
            self.full.push(Block::Disk(self.store.write(&bytes)?));
            self.last.clear();
        }
        Ok(())
    }

    /// Appends the block that starts at the record `start`.
    pub(super) fn read_block(&self, start: usize, out: &mut Vec<T>) -> Result<(), Error> {
        match self.full.get(start / self.block_len) {
            None => out.extend(&self.last),
            Some(Block::Memory(records)) => out.extend(records),
            Some(&Block::Disk(slot)) => {
                let mut bytes = vec![0; self.block_len * size_of::<T>()];
                self.store.read(slot, &mut bytes)?;
                out.extend(bytes.chunks_exact(size_of::<T>()).map(T::read));
            }
        }
        Ok(())
    }
}

impl<T> Drop for Tape<T> {
    fn drop(&mut self) {
        for block in &self.full {
            match block {
                Block::Memory(_) => self.store.leave_room(),
                Block::Disk(slot) => self.store.free(*slot),
            }
        }
    }
}
