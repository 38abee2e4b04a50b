//! The container that every model lives in, and checked reads from it.
//!
//! `docs/format.md` specifies the bytes.

mod checksum;
pub(crate) mod container;
mod error;
mod integers;
pub(crate) mod packed;
mod reader;

pub(crate) use checksum::crc32;
pub use container::{Blob, FORMAT_VERSION, Kind, Section};
pub use error::Error;
pub(crate) use packed::Packed;
pub(crate) use reader::{HAS_EXTRAS, Reader};
