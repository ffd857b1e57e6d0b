//! Checks that no Rust in the guide escapes the compiler, that every include finds its text, and
//! that the guide and the examples agree.

mod pages;
mod steps;

use pages::{Include, blocks, links, package, read};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use steps::Step;

fn files_in(folder: &Path, kind: &str) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| if path.is_dir() { files_in(&path, kind) } else { vec![path] })
        .filter(|path| path.extension().is_some_and(|extension| extension == kind))
        .filter(|path| !path.ends_with("SUMMARY.md"))
        .collect()
}

fn pages() -> Vec<PathBuf> {
    let pages = files_in(&package().join("src"), "md");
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
    let says = |path: &Path, text: String| read(path).contains(&text);
    let is_root = file.ends_with("src/lib.rs") || stem == "main";
    file.starts_with(examples())
        && (is_root
            || says(&examples().join("Cargo.toml"), format!("/{stem}.rs\""))
            || files_in(folder, "rs").iter().any(|path| says(path, format!("mod {stem};"))))
}

#[test]
fn every_rust_block_is_compiled() {
    for page in pages() {
        for block in blocks(&read(&page)) {
            let place = format!("{page:?}, the block after {:?}", block.lead);
            match block.language.split(',').collect::<Vec<_>>()[..] {
                ["rust"] | ["rust", "no_run" | "should_panic"] | ["rust", "compile_fail", _] => {}
                ["rs"] if steps::parts().contains(&page) => {}
                ["rs"] => assert!(
                    Include::parse(&page, &block.text).is_some_and(|i| is_compiled(&i.file)),
                    "{place}: an `rs` block must be one include from an example"
                ),
                ["c" | "glsl" | "hlsl" | "sh" | "text" | "toml"] => {}
                _ => panic!("{place}: `{}` is not a kind that is checked", block.language),
            }
        }
    }
}

fn examples() -> PathBuf {
    package().join("../examples").canonicalize().unwrap()
}

fn includes(page: &Path) -> Vec<Include> {
    read(page).lines().filter_map(|line| Include::parse(page, line)).collect()
}

#[test]
fn every_anchor_is_used() {
    let all = pages().into_iter().flat_map(|page| includes(&page));
    let used: Vec<_> = all.map(|one| (one.file.canonicalize().unwrap(), one.anchor)).collect();
    for file in files_in(&examples(), "rs") {
        for anchor in read(&file).lines().filter_map(|line| line.trim().strip_prefix("// ANCHOR: "))
        {
            let is_used = used.contains(&(file.clone(), Some(anchor.into())));
            assert!(is_used, "no page includes `{anchor}` of {file:?}");
        }
    }
}

/// The files that a page names for those who read it as Markdown.
fn sources_named_by(page: &Path) -> Vec<PathBuf> {
    let text = read(page);
    let note = text.split_once("<div class=\"repository\">").map_or("", |(_, rest)| rest);
    let find = |link| page.with_file_name(link).canonicalize().expect(link);
    links(note.split("</div>").next().unwrap()).map(find).collect()
}

#[test]
fn each_part_leads_to_all_its_sources() {
    pages().iter().for_each(|page| drop(sources_named_by(page)));
    for part in steps::parts() {
        let named = sources_named_by(&part);
        for file in includes(&part).into_iter().map(|one| one.file.canonicalize().unwrap()) {
            let is_needed = file.starts_with(examples()) && !file.ends_with("lib.rs");
            assert!(!is_needed || named.contains(&file), "{part:?} does not link to {file:?}");
        }
    }
}

/// The lines that a reader types: no gap, no anchor, and no comment at the head of a program.
fn typed(text: &str, is_program: bool) -> Vec<&str> {
    let is_typed = |line: &&str| !line.is_empty() && !line.contains("// ANCHOR");
    let lines = text.lines().filter(is_typed);
    lines.skip_while(|line| is_program && line.starts_with("//!")).collect()
}

#[test]
fn the_reader_types_the_examples_and_their_library() {
    let mut files = BTreeMap::from([("Cargo.toml".into(), String::new())]);
    files.insert("src/main.rs".to_owned(), String::new());
    for part in steps::parts() {
        for step in steps::of(&part) {
            if let Step::Edit(edit) = step {
                let text = edit.apply(files.get(&edit.file).map(String::as_str));
                files.insert(edit.file, text);
            }
        }
        // An example that takes options has a `main` of its own.
        let finished = read(&sources_named_by(&part)[0]);
        let (finished, reached) = match finished.split_once("// Without the options") {
            Some((before, _)) => (before, files["src/main.rs"].split("fn main").next().unwrap()),
            None => (&*finished, &*files["src/main.rs"]),
        };
        assert_eq!(typed(reached, true), typed(finished, true), "{part:?}");
    }

    // The tutorial writes all of the library but `src/advanced`.
    let library = files_in(&examples().join("src"), "rs");
    for file in library.iter().filter(|file| file.parent().unwrap().ends_with("src")) {
        let name = format!("src/{}", file.file_name().unwrap().to_str().unwrap());
        assert!(files.contains_key(&name), "no part writes {name}");
    }
    files.retain(|name, _| name != "src/main.rs" && name != "Cargo.toml");
    for (name, reached) in files {
        let finished = read(&examples().join(&name));
        let finished = finished.split("// Not in the tutorial.").next().unwrap();
        assert_eq!(typed(&reached, false), typed(finished, false), "{name}");
    }
}

#[test]
fn the_examples_readme_lists_them_all_in_the_guides_order() {
    let (readme, summary) =
        (read(&examples().join("README.md")), read(&package().join("src/SUMMARY.md")));
    let table = readme.split_once("## What each shows").unwrap().1;
    let rows: Vec<&str> = table.lines().filter(|line| line.starts_with("| [`")).collect();
    let chapters: Vec<&str> = links(&summary).collect();
    let place = |row: &&str| {
        let chapter = links(row).find_map(|link| link.strip_prefix("../guide/src/"));
        let file = chapter.and_then(|chapter| chapter.split('#').next());
        chapters.iter().position(|&each| Some(each) == file).expect(row)
    };
    assert!(rows.iter().map(place).is_sorted(), "the order is not that of SUMMARY.md");
    for link in links(&readme) {
        assert!(examples().join(link.split('#').next().unwrap()).exists(), "{link} is not there");
    }

    // The first name in a manifest is its package's. The library and `cli` are no examples.
    let manifests: Vec<_> = files_in(&examples(), "toml").iter().map(|path| read(path)).collect();
    let entries = manifests.iter().flat_map(|manifest| manifest.split("[[example]]"));
    let names = entries.map(|entry| entry.split("name = \"").nth(1).unwrap().split('"').next());
    for name in names.flatten().filter(|name| !name.starts_with("vulkan-rust-examples")) {
        let is_listed = rows.iter().any(|row| row.starts_with(&format!("| [`{name}`]")));
        assert!(is_listed, "add {name} to examples/README.md");
    }
}
