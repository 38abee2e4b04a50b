//! The commands that use a keyboard.

pub mod args;
mod check;
mod editor;
mod learnt;
mod queries;
mod screen;
mod setup;
mod strip;
mod swipe;

pub use check::check;
pub use learnt::learnt;
pub use queries::{correct, letters, predict, shift};
pub use screen::type_text;
pub use swipe::swipe;
