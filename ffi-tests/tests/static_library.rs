//! The real `no_std` library, built and linked as the README says.

mod support;

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use tempfile::TempDir;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// With this set, the library and the programs are built with sanitizers. That needs GCC on x86-64 Linux.
static IS_SANITIZED: LazyLock<bool> =
    LazyLock::new(|| std::env::var_os("TEBAK_SANITIZE").is_some());

static LIBRARY: LazyLock<PathBuf> = LazyLock::new(|| {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    let target = if *IS_SANITIZED { &target.join("sanitized") } else { target };
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["staticlib", "--target-dir"]).arg(target);
    if *IS_SANITIZED {
        cargo.env("RUSTC_BOOTSTRAP", "1").args([
            "--",
            "-Zsanitizer=address",
            "-Zexternal-clangrt",
            "-Cunsafe-allow-abi-mismatch=sanitizer",
            "-Cdebug-assertions",
        ]);
    }
    output(&mut cargo);
    target.join("capi/libtebak.a")
});

fn output(command: &mut Command) -> String {
    let output = command.current_dir(ROOT).output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Compiles `sources` with warnings as errors, and gives the program.
fn link(folder: &TempDir, standard: &str, sources: &[&str]) -> PathBuf {
    let is_cpp = standard.contains("++");
    let mut compiler = support::compiler(standard);
    let program = folder.path().join("program");
    if *IS_SANITIZED {
        compiler.args(["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]);
    }
    compiler.args(["-pthread", "-Iinclude", "-I"]).arg(folder.path());
    compiler.args(["-x", if is_cpp { "c++" } else { "c" }]).args(sources).args(["-x", "none"]);
    output(compiler.arg(&*LIBRARY).arg("-o").arg(&program));
    program
}

const HARNESS: &[&str] = &[
    "ffi-tests/c/main.c",
    "ffi-tests/c/lm.c",
    "ffi-tests/c/keyboard.c",
    "ffi-tests/c/editing.c",
    "ffi-tests/c/hmm.c",
    "ffi-tests/c/tagger.c",
];

fn link_with_models(folder: &TempDir, standard: &str, sources: &[&str]) -> PathBuf {
    let mut models = BufWriter::new(File::create(folder.path().join("models.c")).unwrap());
    for (name, blob) in tebak_ffi_tests::models() {
        tebak::formats::write_c_array(&blob, name, &mut models).unwrap();
    }
    models.flush().unwrap();
    link(folder, standard, sources)
}

fn symbols(file: &Path, flags: &[&str]) -> Vec<String> {
    let listing = output(Command::new("nm").args(flags).arg(file));
    let lines = listing.lines().filter(|line| !line.ends_with(':'));
    lines.filter_map(|line| line.split(' ').next_back()).map(String::from).collect()
}

#[test]
fn the_harness_passes_as_c99_and_as_cpp() {
    for standard in ["c99", "c++11"] {
        let folder = TempDir::new().unwrap();
        assert_eq!(output(&mut Command::new(link_with_models(&folder, standard, HARNESS))), "");
    }
}

#[test]
fn the_harness_of_damage_short_buffers_and_threads_passes() {
    let folder = TempDir::new().unwrap();
    assert_eq!(
        output(&mut Command::new(link_with_models(&folder, "c99", &["ffi-tests/c/abuse.c"]))),
        ""
    );
    let is_watched =
        symbols(&LIBRARY, &["-u"]).iter().any(|name| name.starts_with("__asan_report"));
    assert_eq!(is_watched, *IS_SANITIZED);
}

#[test]
fn the_c_example_prints_what_the_command_does() {
    let folder = TempDir::new().unwrap();
    let mut example = Command::new(link(&folder, "c99", &["examples/predict.c"]));
    assert_eq!(output(example.args(["models/en.tbk", "thank you "])), "for\tso\tvery\n");
}

#[test]
fn the_library_imports_no_allocator() {
    let imports = symbols(&LIBRARY, &["-u"]);
    assert!(imports.iter().any(|name| name.ends_with("memcpy")), "nm must list the imports");
    let allocating = ["alloc", "free", "memalign", "mmap", "brk"];
    for name in imports {
        assert!(!allocating.iter().any(|part| name.contains(part)), "it imports {name}");
    }
}

#[test]
fn a_program_that_calls_everything_links_no_panic_code() {
    let folder = TempDir::new().unwrap();
    let names = symbols(&link_with_models(&folder, "c99", HARNESS), &[]);
    assert!(names.iter().any(|name| name.contains("predict_after")), "nm must list private code");
    for name in names {
        assert!(!name.contains("panic") && !name.contains("begin_unwind"), "it links {name}");
    }
}
