//! The header only ever grows: it keeps all that `c/abi.c` records, and that records all of it.

mod support;

use tempfile::TempDir;

const HEADER: &str = include_str!("../../include/tebak.h");
const RECORD: &str = include_str!("../c/abi.c");

/// Nothing is linked, so a compiler for x86-64 can check both sizes of pointer.
const TARGETS: &[&[&str]] = if cfg!(target_arch = "x86_64") { &[&[], &["-m32"]] } else { &[&[]] };

/// What the compiler has against `header`, on each target.
fn complaints(header: &str) -> String {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("tebak.h"), header).unwrap();
    std::fs::write(folder.path().join("abi.c"), RECORD).unwrap();
    let complaint = |flags: &&[&str]| {
        let mut compiler = support::compiler("c11");
        compiler.args(*flags).args(["-ffreestanding", "-fsyntax-only", "abi.c"]);
        let output = compiler.current_dir(&folder).output().unwrap();
        assert_eq!(output.status.success(), output.stderr.is_empty());
        String::from_utf8(output.stderr).unwrap()
    };
    TARGETS.iter().map(complaint).collect()
}

fn names(code: &str) -> impl DoubleEndedIterator<Item = &str> {
    code.split(|next: char| !next.is_ascii_alphanumeric() && next != '_')
        .filter(|name| !name.is_empty())
}

/// The names of `header` that have no line in the record; a field as `struct, field`.
fn unrecorded(header: &str) -> Vec<String> {
    let code: String = header.split("*/").filter_map(|part| part.split("/*").next()).collect();
    let is_own = |name: &&str| name.to_lowercase().starts_with("tebak_") && *name != "TEBAK_H";
    let mut declared: Vec<_> = names(&code).filter(is_own).map(String::from).collect();
    for definition in code.split("typedef struct ").skip(1) {
        let (name, rest) = definition.split_once(" {").unwrap();
        for declaration in rest.split_once('}').unwrap().0.split(';') {
            let field = declaration.split('[').next().and_then(|start| names(start).next_back());
            let is_public = |field: &&str| !field.starts_with("opaque") && *field != "reserved";
            declared.extend(field.filter(is_public).map(|field| format!("{name}, {field}")));
        }
    }
    let is_recorded = |name: &String| {
        let kinds = ["CONSTANT", "ALIAS", "STRUCT", "FIELD", "FUNCTION"];
        let is_of_kind = |kind: &str| RECORD.contains(&format!("\n{kind}({name},"));
        kinds.into_iter().filter(|&kind| (kind == "FIELD") == name.contains(',')).any(is_of_kind)
    };
    declared.retain(|name| !is_recorded(name));
    declared.sort();
    declared.dedup();
    declared
}

fn changed(old: &str, new: &str) -> String {
    assert!(HEADER.contains(old), "the header has no {old}");
    HEADER.replacen(old, new, 1)
}

#[test]
fn the_header_keeps_all_that_is_recorded() {
    let complaints = complaints(HEADER);
    assert!(complaints.is_empty(), "tebak.h would break programs that use it:\n{complaints}");
}

#[test]
fn all_of_the_header_is_recorded() {
    let names = unrecorded(HEADER);
    assert!(names.is_empty(), "add these to ffi-tests/c/abi.c: {names:?}");
}

#[test]
fn each_kind_of_change_is_refused() {
    for (old, new, name) in [
        ("float tebak_lm_score(", "double tebak_lm_score(", "tebak_lm_score"),
        ("tebak_verify(const void", "tebak_verify(void", "tebak_verify"),
        ("const char *tebak_version(void);", "", "tebak_version"),
        ("size_t opaque[344];", "size_t opaque[345];", "tebak_lm"),
        ("uint32_t opaque[16];", "uint8_t opaque[64];", "tebak_lm_state"),
        ("float uses;", "uint32_t uses;", "tebak_learnt_entry.uses"),
        ("uint8_t is_safe;", "uint8_t first, is_safe;", "tebak_suggestion.is_safe"),
        ("TEBAK_ERROR_RANGE 10", "TEBAK_ERROR_RANGE 14", "TEBAK_ERROR_RANGE"),
        ("typedef uint32_t tebak_task;", "typedef int32_t tebak_task;", "tebak_task"),
    ] {
        let complaints = complaints(&changed(old, new));
        assert!(complaints.contains(name), "{new}: {complaints}");
    }
}

#[test]
fn an_addition_is_allowed_but_must_be_recorded() {
    let header = changed("uint8_t reserved[3];", "uint8_t added; uint8_t reserved[2];")
        + "#define TEBAK_ADDED 1\nvoid tebak_added(void);\n";
    assert_eq!(complaints(&header), "");
    assert_eq!(
        unrecorded(&header),
        ["TEBAK_ADDED", "tebak_added", "tebak_keyboard_options, added"]
    );
}
