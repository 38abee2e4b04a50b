//! The committed header is the one that cbindgen generates.

use std::{env, fs, path::Path};

#[test]
fn header_is_not_stale() {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let bindings = cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_file(here.join("cbindgen.toml")).unwrap())
        .with_src(here.join("../src/ffi/mod.rs"))
        .generate()
        .unwrap();
    let mut generated = Vec::new();
    bindings.write(&mut generated);

    let path = here.join("../include/tebak.h");
    if env::var_os("UPDATE_HEADER").is_some() {
        fs::write(&path, &generated).unwrap();
    }
    assert!(
        fs::read(path).unwrap() == generated,
        "include/tebak.h is stale; run: UPDATE_HEADER=1 cargo test --test header"
    );
}
