//! The memory and the file that all the `SpillVec`s of one training run share.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard};

use crate::train::ngram::Error;

/// A quarter of the memory holds the blocks of vectors and a quarter is for sorting. The rest is
/// left for the vocabulary, and for the one array that each later step reads out of order.
#[derive(Debug)]
pub(crate) struct SpillStore {
    pub block_bytes: usize,
    pub sorting_bytes: usize,
    /// How many more bytes of blocks may stay in memory.
    room: AtomicUsize,
    disk: Mutex<Disk>,
}

/// Slots of one block each, in a file without a name: it goes when the process does.
#[derive(Debug, Default)]
struct Disk {
    file: Option<File>,
    slots: u64,
    free: Vec<u64>,
}

impl SpillStore {
    pub fn new(memory: u64) -> Arc<Self> {
        let quarter = usize::try_from(memory / 4).unwrap_or(usize::MAX);
        let block_bytes = (quarter / 256).clamp(1 << 10, 1 << 18);
        let room = AtomicUsize::new(quarter);
        Arc::new(Self { block_bytes, sorting_bytes: quarter, room, disk: Mutex::default() })
    }

    /// Whether a block of `len` bytes may stay in memory, until [`leave_room`](Self::leave_room).
    pub(super) fn take_room(&self, len: usize) -> bool {
        self.room.fetch_update(Relaxed, Relaxed, |room| room.checked_sub(len)).is_ok()
    }

    pub(super) fn leave_room(&self, len: usize) {
        self.room.fetch_add(len, Relaxed);
    }

    /// The slot that the block went to.
    pub(super) fn write(&self, block: &[u8]) -> Result<u64, Error> {
        let mut disk = self.disk();
        let slot = disk.free.pop().unwrap_or(disk.slots);
        disk.slots = disk.slots.max(slot + 1);
        self.seek(&mut disk, slot).and_then(|file| file.write_all(block)).map_err(failure)?;
        Ok(slot)
    }

    pub(super) fn read(&self, slot: u64, block: &mut [u8]) -> Result<(), Error> {
        self.seek(&mut self.disk(), slot).and_then(|file| file.read_exact(block)).map_err(failure)
    }

    pub(super) fn free(&self, slot: u64) {
        self.disk().free.push(slot);
    }

    fn disk(&self) -> MutexGuard<'_, Disk> {
        self.disk.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
    }

    fn seek<'d>(&self, disk: &'d mut Disk, slot: u64) -> io::Result<&'d mut File> {
        let file = match &mut disk.file {
            Some(file) => file,
            none => none.insert(tempfile::tempfile()?),
        };
        file.seek(SeekFrom::Start(slot * self.block_bytes as u64))?;
        Ok(file)
    }
}

fn failure(error: io::Error) -> Error {
    Error::Spill { folder: std::env::temp_dir(), cause: error.to_string() }
}
