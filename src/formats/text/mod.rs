//! From bytes to lines: compression, encodings and line ends. Every format stands on this.

pub(super) mod decode;
pub(super) mod lines;
mod passages;
pub(super) mod tidy;
mod unpack;

pub use decode::Encoding;
pub use lines::{Lines, lines_of};
pub use passages::Passages;
