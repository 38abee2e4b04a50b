//! Sequences that stay in memory while there is room, and go to a temporary file after that.

mod reader;
mod record;
mod sorter;
mod spill_vec;
mod store;

pub(super) use reader::{Reader, Source};
pub(super) use record::Record;
pub(super) use sorter::{Counted, Merge, Sorter};
pub(super) use spill_vec::SpillVec;
pub(super) use store::SpillStore;
