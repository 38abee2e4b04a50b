//! From bytes to lines: gzip, encodings and line ends. Every format stands on this.

mod decode;
pub(super) mod lines;
mod passages;
pub(super) mod tidy;

pub use decode::Encoding;
pub use lines::{Lines, lines_of};
pub use passages::Passages;
