//! Finds the public functions in generated code, which rustfmt has laid out.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// The text of every file at or below `path`.
pub fn read_all(path: &Path) -> String {
    let Ok(entries) = fs::read_dir(path) else { return crate::read(path) + "\n" };
    println!("cargo::rerun-if-changed={}", path.display());
    entries.map(|entry| read_all(&entry.expect("the folder can be listed").path())).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
}

fn before<'a>(text: &'a str, end: &str) -> &'a str {
    text.split_once(end).map_or(text, |(start, _)| start)
}

/// Each as `Type::function`, where a builder goes by the name of its struct, with its parameters.
pub fn functions(code: &str) -> impl Iterator<Item = (String, &str)> {
    code.split("\nimpl").skip(1).flat_map(|block| {
        let ty = before(block, "{").split_whitespace().last().expect("an impl has a type");
        let owner = before(ty, "<").trim_end_matches("Builder");
        before(block, "\n}").split("\n    pub ").skip(1).filter_map(move |item| {
            let (name, params) = before(item, "\n\n").split_once("fn ")?.1.split_once('(')?;
            Some((format!("{owner}::{}", before(name, "<")), before(before(params, "{"), "->")))
        })
    })
}

pub fn with_raw_pointers(code: &str) -> Vec<String> {
    let aliases: BTreeSet<&str> = (code.lines())
        .filter_map(|line| Some(line.strip_prefix("pub type ")?.split_once(" = *")?.0))
        .collect();
    let is_raw = |params: &str| params.contains('*') || words(params).any(|w| aliases.contains(w));
    let mut names = Vec::from_iter(functions(code).filter(|f| is_raw(f.1)).map(|f| f.0));
    names.sort();
    names
}
