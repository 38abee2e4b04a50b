//! The C harness, linked into a Rust test, where overflow checks are on.

use tebak_ffi_tests::{harness_blob, run_harness};

#[test]
fn every_function_behaves_from_c() {
    assert_eq!(run_harness(&harness_blob()), 0);
}
