//! Imports point only down the list of layers in `src/lib.rs`. The command is a crate of its own,
//! so nothing can import it. Nor do the files and subfolders of any folder import each other in a ring.

#[path = "layers/rings.rs"]
mod rings;

use std::fs;
use std::path::Path;

use rings::Crate;

/// The lowest first. Those of one rank do not import each other.
const RANKS: &[&[&str]] = &[
    &["math"],
    &["blob"],
    &["text"],
    &["ngram", "hmm"],
    &["keyboard", "tagger"],
    &["ffi"],
    &["train"],
    &["formats"],
    &["allocating"],
];

fn rank(name: &str) -> Option<usize> {
    RANKS.iter().position(|layers| layers.contains(&name))
}

/// The first name of each path that `text` starts with: `a` and `d` of `{a::{b, c}, d}`.
fn first_names(text: &str) -> Vec<&str> {
    let name = |at: usize| {
        text[at..].trim_start().split(|next: char| !next.is_alphanumeric() && next != '_').next()
    };
    let (mut names, mut depth) = (Vec::from_iter(name(0)), 0);
    for (at, character) in text.char_indices() {
        depth += i32::from(character == '{') - i32::from(character == '}');
        match (depth, character) {
            (0, _) => break,
            (1, '{' | ',') => names.extend(name(at + 1)),
            _ => {}
        }
    }
    names
}

/// The layers that a module of `layer`, `depth` below the crate's root, imports but may not.
fn forbidden_imports(source: &str, layer: &str, depth: usize) -> Vec<String> {
    let code: String = source.lines().filter_map(|line| line.split("//").next()).collect();
    let own = rank(layer).unwrap_or_else(|| panic!("src/{layer} has no rank among the layers"));
    let roots = ["crate::".to_owned(), "super::".repeat(depth)];
    let names = roots.iter().flat_map(|root| code.split(root).skip(1)).flat_map(first_names);
    let is_forbidden = |&name: &&str| name != layer && rank(name).is_some_and(|rank| rank >= own);
    names.filter(is_forbidden).map(String::from).collect()
}

fn check(path: &Path, layer: &str, depth: usize) {
    if path.is_dir() {
        for entry in path.read_dir().unwrap() {
            check(&entry.unwrap().path(), layer, depth + 1);
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        let depth = depth - usize::from(path.ends_with("mod.rs"));
        let layers = forbidden_imports(&fs::read_to_string(path).unwrap(), layer, depth);
        assert!(layers.is_empty(), "{} imports {layers:?}", path.display());
    }
}

#[test]
fn imports_point_only_down() {
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("src").read_dir().unwrap() {
        let path = entry.unwrap().path();
        match path.file_stem().unwrap().to_str().unwrap() {
            "cli" | "lib" => {}
            layer => check(&path, layer, 1),
        }
    }
}

#[test]
fn an_import_from_above_or_beside_is_found_in_any_form() {
    let source = "//! As [`crate::formats`] has it.
        use crate::{math::{ffi, Ln}, tagger::Tagger};
        use crate::{
            hmm,
            train,
        };
        use super::super::keyboard;
        fn open() { crate::text::open(); crate::ngram::open() }";
    assert_eq!(forbidden_imports(source, "hmm", 2), ["tagger", "train", "ngram", "keyboard"]);
}

#[test]
fn no_files_of_a_folder_import_each_other_in_a_ring() {
    for (folder, root) in [("src", "lib.rs"), ("src/cli", "main.rs")] {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
        let rings = Crate::read(root, &|file| fs::read_to_string(folder.join(file)).ok()).rings();
        assert!(rings.is_empty(), "in {}: {rings:#?}", folder.display());
    }
}

#[test]
fn a_ring_is_found_through_exports_subfolders_and_paths_in_code() {
    let rings = |leaf: &str| {
        let files = [
            ("lib.rs", "mod top;"),
            ("top/mod.rs", "mod a; mod b; mod c; pub use a::A as Renamed; pub use b::B;"),
            ("top/a.rs", "use super::{B, c}; pub struct A;"),
            ("top/b/mod.rs", "mod leaf; pub struct B;"),
            ("top/b/leaf.rs", leaf),
            ("top/c.rs", "pub fn run() { crate::top::b::B::new() }"),
        ];
        let read = |name: &str| Some(files.iter().find(|file| file.0 == name)?.1.to_owned());
        Crate::read("lib.rs", &read).rings()
    };
    assert!(rings("use super::B; #[cfg(test)] mod tests { use crate::top::a; }").is_empty());
    for leaf in
        ["use crate::top::Renamed;", "use super::super::a::*;", "fn f(_: crate::top::a::A) {}"]
    {
        assert_eq!(rings(leaf), ["top/a, top/b, top/c"], "{leaf}");
    }
    assert_eq!(rings("fn f() { vec![crate::top::c::run()]; }"), ["top/b, top/c"]);
}
