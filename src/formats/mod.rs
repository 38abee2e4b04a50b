//! Other tools' files. All text comes in through [`Lines`].
//!
//! `text` turns bytes into lines, and `table` lines into rows. Each other module is one format.

pub mod arpa;
mod backoff;
mod c_array;
mod content;
#[doc(hidden)]
pub mod corpus;
pub mod counts;
#[doc(hidden)]
pub mod dictionary;
mod dot;
pub mod emoji;
mod error;
mod form;
pub mod hmm_json;
mod json;
mod layout;
mod left_out;
#[doc(hidden)]
pub mod sequences;
#[doc(hidden)]
pub mod swipes;
mod table;
pub mod tagged;
mod text;
pub mod word_list;

#[doc(hidden)]
pub use backoff::{read_backoff_model, read_backoff_model_by};
pub use c_array::write_c_array;
#[doc(hidden)]
pub use content::Content;
pub use dot::write_dot;
pub use error::Error;
#[doc(hidden)]
pub use form::Form;
pub use layout::LayoutFile;
pub use text::{Encoding, Lines, Passages, lines_of};
