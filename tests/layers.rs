//! Imports point only down the list of layers in `src/lib.rs`. The command is a crate of its own,
//! so nothing can import it.

use std::fs;
use std::path::Path;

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
