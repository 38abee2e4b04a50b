//! How long work tells its caller what it is doing.

/// Hears about long work, and about what was mended on the way.
pub trait Progress {
    /// A new stage has begun.
    fn stage(&self, _name: &str) {}

    /// A number was left open, and has been chosen as `choice` says.
    fn chose(&self, _choice: &str) {}

    /// Something was not as it should be, and the work goes on.
    fn warn(&self, _message: &str) {}
}

/// A [`Progress`] that ignores everything.
#[derive(Clone, Copy, Debug)]
pub struct Quiet;

impl Progress for Quiet {}
