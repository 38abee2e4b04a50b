//! Rings of imports among the files and subfolders of a folder.
//!
//! Each path is followed through any `use` to the file that defines the item, so a re-export hides
//! nothing. A `mod.rs` is the folder itself, and no sibling of its files. Tests do not count.

use std::collections::{BTreeMap, BTreeSet};

use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Expr, ItemMod, Meta, Token, UseTree};

/// The segments of a path. That of a module starts below the crate's root.
type Path = Vec<String>;

/// What one file says.
#[derive(Default)]
struct Module {
    /// Those that are files of their own.
    children: Vec<String>,
    /// The path behind each name that a `use` brings in.
    imports: BTreeMap<String, Path>,
    /// Every path, of a `use` or in the code.
    paths: Vec<Path>,
}

impl Module {
    fn add_use(&mut self, before: &[String], tree: &UseTree) {
        let with = |name: &syn::Ident| [before, &[name.to_string()]].concat();
        let (name, path) = match tree {
            UseTree::Path(path) => return self.add_use(&with(&path.ident), &path.tree),
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.add_use(before, tree));
            }
            UseTree::Glob(_) => return self.paths.push(before.to_vec()),
            UseTree::Name(name) => (&name.ident, with(&name.ident)),
            UseTree::Rename(rename) => (&rename.rename, with(&rename.ident)),
        };
        // `use anyhow::anyhow`, or the `use name` that exports a macro, would lead to itself.
        if *name != path[0] {
            self.imports.insert(name.to_string(), path.clone());
        }
        self.paths.push(path);
    }
}

impl Visit<'_> for Module {
    fn visit_item_mod(&mut self, module: &ItemMod) {
        let is_for_tests = module.attrs.iter().any(|attribute| {
            matches!(&attribute.meta, Meta::List(list) if list.tokens.to_string() == "test")
        });
        match module.content {
            _ if is_for_tests => {}
            None => self.children.push(module.ident.to_string()),
            Some(_) => visit::visit_item_mod(self, module),
        }
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_use(&[], &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.paths.push(path.segments.iter().map(|part| part.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let arguments = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated);
        arguments.iter().flatten().for_each(|argument| self.visit_expr(argument));
    }
}

pub struct Crate(BTreeMap<Path, Module>);

impl Crate {
    /// `read` gives a file of the folder that `root` is in.
    pub fn read(root: &str, read: &dyn Fn(&str) -> Option<String>) -> Self {
        let mut modules = BTreeMap::new();
        let mut unread = vec![(Path::new(), read(root))];
        while let Some((path, source)) = unread.pop() {
            let source = source.unwrap_or_else(|| panic!("no file holds the module {path:?}"));
            let mut module = Module::default();
            module.visit_file(&syn::parse_file(&source).unwrap());
            for name in &module.children {
                let child = [&path[..], std::slice::from_ref(name)].concat();
                let stem = child.join("/");
                let source =
                    read(&format!("{stem}.rs")).or_else(|| read(&format!("{stem}/mod.rs")));
                unread.push((child, source));
            }
            modules.insert(path, module);
        }
        Self(modules)
    }

    /// The module that defines what `path` names, as it is written in the module `from`.
    fn home(&self, from: &[String], path: &[String]) -> Path {
        let mut at = from.to_vec();
        for (index, segment) in path.iter().enumerate() {
            let module = &self.0[&at];
            match (segment.as_str(), module.imports.get(segment)) {
                ("crate", _) => at.clear(),
                ("super", _) => drop(at.pop()),
                ("self", _) => {}
                _ if module.children.contains(segment) => at.push(segment.clone()),
                (_, Some(import)) => return self.home(&at, &[import, &path[index + 1..]].concat()),
                (_, None) => break,
            }
        }
        at
    }

    /// For each file or folder, the siblings that it imports.
    fn sibling_imports(&self) -> BTreeMap<String, BTreeSet<String>> {
        let mut imports = BTreeMap::<_, BTreeSet<_>>::new();
        for (from, module) in &self.0 {
            for to in module.paths.iter().map(|path| self.home(from, path)) {
                if let Some(fork) = from.iter().zip(&to).position(|(from, to)| from != to) {
                    imports
                        .entry(from[..=fork].join("/"))
                        .or_default()
                        .insert(to[..=fork].join("/"));
                }
            }
        }
        imports
    }

    /// The members of each ring: those that all reach each other.
    pub fn rings(&self) -> Vec<String> {
        let imports = self.sibling_imports();
        let reached_from = |start: &String| {
            let (mut reached, mut unvisited) = (BTreeSet::new(), vec![start.clone()]);
            while let Some(next) = unvisited.pop() {
                let targets = imports.get(&next).into_iter().flatten();
                unvisited.extend(targets.filter(|&target| reached.insert(target.clone())).cloned());
            }
            reached
        };
        let ring_of = |start| {
            let members = reached_from(start).into_iter();
            Vec::from_iter(members.filter(|other| reached_from(other).contains(start))).join(", ")
        };
        let rings: BTreeSet<_> =
            imports.keys().map(ring_of).filter(|ring| !ring.is_empty()).collect();
        rings.into_iter().collect()
    }
}
