//! `tebak tag`, `tebak tagger train`, and `tebak eval` for a tagger.

pub mod args;
mod eval;
mod tag;
mod train;

pub use eval::eval;
pub use tag::tag;
pub use train::train;
