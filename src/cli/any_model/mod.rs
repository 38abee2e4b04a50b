//! The commands that take a model of any kind.

pub mod args;
mod eval;
mod export;
mod inspect;
mod list;

pub use eval::eval;
pub use export::export;
pub use inspect::inspect;
pub use list::list;
