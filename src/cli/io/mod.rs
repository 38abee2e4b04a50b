//! Files, pipes and the terminal, for all commands.

pub mod dialogue;
pub mod input;
pub mod output;
pub mod parallel;
pub mod progress;
pub mod report;
pub mod visible;
