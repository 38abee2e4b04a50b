//! Writing what blobs of every kind share. [`crate::blob`] reads it.

pub(super) mod container;
pub(super) mod names;
pub(super) mod packed;
