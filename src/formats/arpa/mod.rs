//! ARPA files, the text form of back-off models that every n-gram toolkit reads and writes.
//!
//! ```
//! use tebak::formats::{Lines, arpa};
//! use tebak::train::{PackOptions, Quiet};
//!
//! let text = "\\data\\\nngram 1=3\n\\1-grams:\n-99 <s>\n-0.5 </s>\n-0.25 halo\n\\end\\\n";
//! let model = arpa::read(Lines::new("tiny.arpa", text.as_bytes())?, &Quiet)?;
//! let blob = model.pack(&PackOptions::default(), &Quiet)?;
//! assert_eq!(tebak::ngram::Model::open(&blob)?.score_text("halo").0, -0.75);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod entry;
mod read;
mod sections;
mod write;

pub use read::read;
pub(super) use read::{NO_START, find_start, read_rest};
pub use write::write;
