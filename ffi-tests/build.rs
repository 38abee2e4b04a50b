//! Compiles the C harness, and tells the tests what the target is.

fn main() {
    cc::Build::new()
        .files(["c/lm.c", "c/hmm.c"])
        .include("../include")
        .std("c99")
        .warnings_into_errors(true)
        .compile("harness");
    println!("cargo::rerun-if-changed=c");
    println!("cargo::rerun-if-changed=../include/tebak.h");
    println!("cargo::rustc-env=TARGET={}", std::env::var("TARGET").expect("cargo sets it"));
}
