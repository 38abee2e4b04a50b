//! The commands that make n-gram models, and that score and measure text with them.

pub mod args;
mod compare;
mod decimal;
mod eval;
mod indexed;
mod make;
mod recipe;
mod score;

pub use compare::compare;
pub use eval::eval;
pub use make::{compile, count, mix, train};
pub use score::score;
