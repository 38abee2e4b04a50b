//! The real `no_std` library, built and linked as the README says.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use tempfile::TempDir;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

static LIBRARY: LazyLock<PathBuf> = LazyLock::new(|| {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    output(Command::new(env!("CARGO")).args(["staticlib", "--target-dir"]).arg(target));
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
    let mut build = cc::Build::new();
    build
        .cpp(is_cpp)
        .target(env!("TARGET"))
        .host(env!("TARGET"))
        .opt_level(1)
        .cargo_metadata(false);
    let mut compiler = build.std(standard).warnings_into_errors(true).get_compiler().to_command();
    let program = folder.path().join("program");
    compiler.args(["-pedantic", "-Iinclude", "-I"]).arg(folder.path());
    compiler.args(["-x", if is_cpp { "c++" } else { "c" }]).args(sources).args(["-x", "none"]);
    output(compiler.arg(&*LIBRARY).arg("-o").arg(&program));
    program
}

fn link_harness(folder: &TempDir, standard: &str) -> PathBuf {
    let mut models = File::create(folder.path().join("models.c")).unwrap();
    for (name, blob) in tebak_ffi_tests::models() {
        tebak::formats::write_c_array(&blob, name, &mut models).unwrap();
    }
    link(
        folder,
        standard,
        &[
            "ffi-tests/c/main.c",
            "ffi-tests/c/lm.c",
            "ffi-tests/c/keyboard.c",
            "ffi-tests/c/hmm.c",
            "ffi-tests/c/tagger.c",
        ],
    )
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
        assert_eq!(output(&mut Command::new(link_harness(&folder, standard))), "");
    }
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
    let names = symbols(&link_harness(&folder, "c99"), &[]);
    assert!(names.iter().any(|name| name.contains("predict_after")), "nm must list private code");
    for name in names {
        assert!(!name.contains("panic") && !name.contains("begin_unwind"), "it links {name}");
    }
}
