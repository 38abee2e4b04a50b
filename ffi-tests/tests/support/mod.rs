//! What the tests that compile C share.

use std::process::Command;

/// The host's compiler for a `standard` of C or C++, with warnings as errors.
pub fn compiler(standard: &str) -> Command {
    let mut build = cc::Build::new();
    build.target(env!("TARGET")).host(env!("TARGET")).opt_level(1).cargo_metadata(false);
    build.cpp(standard.contains("++")).std(standard).warnings_into_errors(true);
    let mut compiler = build.get_compiler().to_command();
    compiler.arg("-pedantic");
    compiler
}
