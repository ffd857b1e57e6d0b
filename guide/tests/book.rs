//! Checks that no Rust in the guide escapes the compiler, and that every include finds its text.

mod pages;

use pages::{Include, blocks, package, read};
use std::path::{Path, PathBuf};

fn markdown_in(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| if path.is_dir() { markdown_in(&path) } else { vec![path] })
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .filter(|path| !path.ends_with("SUMMARY.md"))
        .collect()
}

fn pages() -> Vec<PathBuf> {
    let pages = markdown_in(&package().join("src"));
    assert!(!pages.is_empty());
    pages
}

#[test]
fn every_page_is_in_the_summary_and_among_the_doctests() {
    let source = package().join("src");
    let summary = read(&source.join("SUMMARY.md"));
    let doctests = read(&package().join("support/pages.rs"));
    for page in pages() {
        let name = page.strip_prefix(&source).unwrap().to_str().unwrap().replace('\\', "/");
        assert!(summary.contains(&format!("]({name})")), "add {name} to SUMMARY.md");
        assert!(doctests.contains(&format!("\"{name}\"")), "add {name} to support/pages.rs");
    }
}

#[test]
fn every_include_finds_its_text() {
    for page in pages() {
        for line in read(&page).lines().filter(|line| line.contains("{{#")) {
            let include = Include::parse(&page, line);
            let include = include.unwrap_or_else(|| panic!("{page:?}: not an include: {line}"));
            assert!(!include.text().trim().is_empty(), "{page:?}: {line} is empty");
        }
    }
}

/// Whether a package in `examples/` has the file as a target, or as a module of one.
fn is_compiled(file: &Path) -> bool {
    let file = file.canonicalize().unwrap();
    let (folder, stem) = (file.parent().unwrap(), file.file_stem().unwrap().to_str().unwrap());
    let says = |path: PathBuf, text: String| path.exists() && read(&path).contains(&text);
    let is_root = file.ends_with("src/lib.rs") || file.ends_with("src/main.rs");
    file.starts_with(package().join("../examples").canonicalize().unwrap())
        && (is_root
            || says(folder.join("Cargo.toml"), format!("path = \"{stem}.rs\""))
            || says(folder.join("lib.rs"), format!("mod {stem};")))
}

#[test]
fn every_rust_block_is_compiled() {
    for page in pages() {
        for block in blocks(&read(&page)) {
            let place = format!("{page:?}, the block after {:?}", block.lead);
            match block.language.split(',').collect::<Vec<_>>()[..] {
                ["rust"] | ["rust", "no_run" | "should_panic"] | ["rust", "compile_fail", _] => {}
                ["rs"] => assert!(
                    Include::parse(&page, &block.text).is_some_and(|i| is_compiled(&i.file)),
                    "{place}: an `rs` block must be one include from an example"
                ),
                ["c" | "glsl" | "sh" | "text" | "toml"] => {}
                _ => panic!("{place}: `{}` is not a kind that is checked", block.language),
            }
        }
    }
}
