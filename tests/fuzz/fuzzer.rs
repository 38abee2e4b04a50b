//! Runs the target that `TEBAK_TARGET` names under libFuzzer, after writing its seeds to `corpus/`.

#![no_main]

#[path = "../suite/targets/mod.rs"]
mod targets;

use std::sync::LazyLock;

static TARGET: LazyLock<&targets::Target> = LazyLock::new(|| {
    let name = std::env::var("TEBAK_TARGET").unwrap();
    targets::ALL.iter().find(|target| target.name == name).expect("there is no such target")
});

libfuzzer_sys::fuzz_target!(
    init: {
        for (number, seed) in (TARGET.seeds)().iter().enumerate() {
            std::fs::write(format!("corpus/seed-{number}"), seed).unwrap();
        }
    },
    |bytes: &[u8]| (TARGET.run)(bytes)
);
