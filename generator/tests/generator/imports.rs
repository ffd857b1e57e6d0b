//! The generator's files form layers: none imports another in a circle.

use crate::support::*;
use std::collections::{BTreeMap, BTreeSet};
use syn::visit::{self, Visit};
use syn::{ItemUse, UseTree};

/// A module's path from the crate's root.
type Module = Vec<String>;

/// Every path that a file spells out, in a `use` or elsewhere.
#[derive(Default)]
struct Paths(Vec<Vec<String>>);

impl Paths {
    fn add(&mut self, prefix: &[String], tree: &UseTree) {
        let with = |name: &syn::Ident| [prefix, &[name.to_string()]].concat();
        match tree {
            UseTree::Path(path) => self.add(&with(&path.ident), &path.tree),
            UseTree::Name(name) => self.0.push(with(&name.ident)),
            UseTree::Rename(rename) => self.0.push(with(&rename.ident)),
            UseTree::Glob(_) => self.0.push(prefix.to_vec()),
            UseTree::Group(group) => group.items.iter().for_each(|tree| self.add(prefix, tree)),
        }
    }
}

impl Visit<'_> for Paths {
    fn visit_item_use(&mut self, item: &ItemUse) {
        self.add(&[], &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.0.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }

    /// `pub(super)` imports nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

/// The modules that lie on a circle, or import one that does.
fn circles(sources: &BTreeMap<Module, String>) -> Vec<String> {
    let mut imports: BTreeMap<&Module, BTreeSet<&Module>> = BTreeMap::new();
    for (module, text) in sources {
        let mut paths = Paths::default();
        paths.visit_file(&syn::parse_file(text).unwrap());
        let imported = paths.0.iter().filter_map(|path| {
            let mut full = module.clone();
            for segment in path {
                match &**segment {
                    "crate" => full.clear(),
                    "super" => drop(full.pop()),
                    _ => full.push(segment.clone()),
                }
            }
            let mut prefixes = (0..=full.len()).rev();
            prefixes.find_map(|len| sources.get_key_value(&full[..len])).map(|found| found.0)
        });
        imports.insert(module, imported.filter(|other| *other != module).collect());
    }
    loop {
        let left = BTreeSet::from_iter(imports.keys().copied());
        imports.retain(|_, imported| !imported.is_disjoint(&left));
        if imports.len() == left.len() {
            break;
        }
    }
    imports.keys().map(|module| module.join("::")).collect()
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut sources = BTreeMap::new();
    for (path, bytes) in snapshot(&root().join("generator/src")) {
        let stem = path.with_extension("");
        let parts = stem.iter().map(|part| part.to_str().unwrap().to_owned());
        let module: Module = parts.filter(|part| part != "mod" && part != "lib").collect();
        sources.insert(module, String::from_utf8(bytes).unwrap());
    }
    assert_eq!(circles(&sources), [""; 0]);

    let names = sources.get_mut(&["model", "names"].map(String::from)[..]).unwrap();
    names.push_str("use super::Model;");
    assert!(circles(&sources).contains(&"model::names".to_owned()));
}
