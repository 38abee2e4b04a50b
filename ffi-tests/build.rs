//! Compiles the C harness, and tells the tests what the target is.

fn main() {
    println!("cargo::rerun-if-env-changed=UPDATE_HEADER");
    // The harness may need the very functions that the stale header lacks.
    if std::env::var_os("UPDATE_HEADER").is_some() {
        return;
    }
    cc::Build::new()
        .files(["c/lm.c", "c/keyboard.c", "c/editing.c", "c/hmm.c", "c/tagger.c"])
        .include("../include")
        .std("c99")
        .warnings_into_errors(true)
        .compile("harness");
    println!("cargo::rerun-if-changed=c");
    println!("cargo::rerun-if-changed=../include/tebak.h");
    println!("cargo::rustc-env=TARGET={}", std::env::var("TARGET").expect("cargo sets it"));
}
