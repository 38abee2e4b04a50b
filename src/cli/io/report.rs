//! Messages on standard error.

use std::io::{self, Write};

use super::visible::visible;

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn report(line: &str) {
    let _ = writeln!(io::stderr(), "{}", visible(line));
}
