//! Text in, suggestions out.

mod casing;
mod cursor;
mod suggestions;

pub(crate) use cursor::Cursor;
pub use suggestions::{Suggestion, Suggestions, suggest};
