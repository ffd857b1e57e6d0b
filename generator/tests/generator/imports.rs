//! No files of a crate import each other in a circle.
//!
//! A file imports the one that defines a name that it uses, through whatever re-exports. Generated
//! files are not read, and a method's file is not known.

use crate::support::*;
use generator::output;
use generator::trim::names::{Kind, Names};
use std::collections::{BTreeMap, BTreeSet};

/// The imports that lie on a circle, or between two.
fn circles<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Vec<String> {
    let mut names = Names::default();
    files.into_iter().for_each(|(path, text)| names.add(path, &syn::parse_file(text).unwrap()));
    let mut imports = BTreeMap::new();
    for (path, site) in &names.paths {
        let meant = names.resolve(&site.module, path, &|_| true);
        if let Some(item) = meant.filter(|it| it.kind == Kind::Item && it.site.file != site.file) {
            imports.entry((&site.file, &item.site.file)).or_insert((site.line, &item.name));
        }
    }
    loop {
        let (importers, imported): (BTreeSet<_>, BTreeSet<_>) = imports.keys().copied().unzip();
        let count = imports.len();
        imports.retain(|(from, to), _| imported.contains(from) && importers.contains(to));
        if imports.len() == count {
            let show = |((from, to), (line, name))| format!("{from}:{line}: `{name}` of {to}");
            return imports.into_iter().map(show).collect();
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut found = Vec::new();
    for name in ["vulkan-rust-sys", "vulkan-rust", "generator", "tools/port-from-ash"] {
        let mut paths = output::list(root(), &format!("{name}/src")).unwrap();
        paths.retain(|path| path.ends_with(".rs") && !output::is_generated(path));
        assert!(paths.len() > 10, "{name} has only {paths:?}");
        let texts = Vec::from_iter(paths.iter().map(|path| read_text(path)));
        found.extend(circles(paths.iter().zip(&texts).map(|(path, text)| (&**path, &**text))));
    }
    assert!(found.is_empty(), "these imports form circles:\n{}", found.join("\n"));
}

#[test]
fn a_circle_is_found_however_the_name_is_reached() {
    let library =
        "mod a; mod b; pub use a::{A, A as Other}; pub use b::*; pub use external::Thing;";
    let circles = |code| {
        let a = ("x/src/a.rs", "pub struct A(crate::B); pub fn b() {}");
        circles([("x/src/lib.rs", library), a, ("x/src/b/mod.rs", code)])
    };
    for code in [
        "pub struct B; use crate::{a::{self, A}};",
        "pub struct B(super::a::A);",
        "pub struct B(crate::Other);",
        "pub struct B(Vec<A>); use super::*;",
        "pub fn B() { use crate::a as z; z::b() }",
        "pub fn B() { assert!(crate::A::is_good()) }",
        "pub struct B; mod inner { type T = super::super::A; }",
    ] {
        let expected = "x/src/a.rs:1: `B` of x/src/b/mod.rs";
        assert!(matches!(&circles(code)[..], [first, _] if first == expected), "{code}");
    }
    for code in
        ["pub struct B(crate::Thing);", "pub(super) fn B(a: u8) { a; }", "pub struct B(x::a::A);"]
    {
        assert_eq!(circles(code), [""; 0], "{code}");
    }
}
