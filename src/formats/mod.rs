//! Other tools' files. All text comes in through [`Lines`].

pub mod arpa;
mod backoff;
mod c_array;
mod cells;
mod content;
pub mod counts;
mod decode;
mod dot;
mod error;
pub mod hmm_json;
mod lines;
mod passages;
mod rows;
#[doc(hidden)]
pub mod sequences;
pub mod tagged;
mod tidy;
pub mod word_list;

#[doc(hidden)]
pub use backoff::read_backoff_model;
pub use c_array::write_c_array;
#[doc(hidden)]
pub use content::Content;
pub use decode::Encoding;
pub use dot::write_dot;
pub use error::Error;
pub use lines::{Lines, lines_of};
pub use passages::Passages;
