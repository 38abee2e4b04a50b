//! The C harness and the model that it expects, for the tests beside this file.

use std::ffi::{c_int, c_void};

use tebak::formats::{Lines, arpa};
use tebak::train::{PackOptions, Quiet};

unsafe extern "C" {
    fn harness_run(blob: *const c_void, blob_len: usize) -> c_int;
}

/// `c/harness.arpa` as a blob.
pub fn harness_blob() -> Vec<u8> {
    let lines = Lines::new("harness.arpa", &include_bytes!("../c/harness.arpa")[..]);
    let model = arpa::read(lines.expect("it is in memory"), &Quiet).expect("it is valid");
    model.pack(&PackOptions::default(), &Quiet).expect("there is no size to fit")
}

/// The number of checks that fail; each is printed.
pub fn run_harness(blob: &[u8]) -> c_int {
    // SAFETY: the harness reads only `blob`.
    unsafe { harness_run(blob.as_ptr().cast(), blob.len()) }
}
