//! The files of a trimmed crate that are not Rust. Its manifest stands without our workspace.

use super::by_hand::CRATES;
use crate::emit::file::Files;
use crate::error::{Error, Result};
use crate::output;
use std::path::Path;
use toml_edit::{DocumentMut, Item, Table, value};

const COPIED: [&str; 4] = ["LICENSE-APACHE", "LICENSE-MIT", "NOTICE", "README.md"];

pub fn files(root: &Path) -> Result<Files> {
    let workspace = read(&root.join("Cargo.toml"))?;
    let mut files = Files::new();
    for name in CRATES {
        let path = format!("{name}/Cargo.toml");
        let manifest =
            standalone(read(&root.join(&path))?, workspace.get("workspace")).map_err(|key| {
                Error::new(format!("{path}: the workspace has no `{key}` to inherit"))
            })?;
        files.insert(path, manifest);
        for path in COPIED.map(|file| format!("{name}/{file}")) {
            files.insert(path.clone(), output::read(&root.join(path))?);
        }
    }
    Ok(files)
}

pub fn read(path: &Path) -> Result<DocumentMut> {
    output::read(path)?.parse().map_err(|error| Error::new(format!("{}: {error}", path.display())))
}

/// Fails with a key that cannot be inherited.
fn standalone(
    mut manifest: DocumentMut,
    workspace: Option<&Item>,
) -> std::result::Result<String, String> {
    for section in ["package", "dependencies"] {
        let Some(table) = manifest.get_mut(section).and_then(Item::as_table_mut) else { continue };
        for (mut key, item) in table.iter_mut().filter(|(_, item)| item.get("workspace").is_some())
        {
            let inherited = workspace.and_then(|workspace| workspace.get(section)?.get(key.get()));
            *item = inherited.ok_or(key.get())?.clone();
            key.fmt();
            if let Some(path) = item.get("path").and_then(Item::as_str) {
                item["path"] = value(format!("../{path}"));
            }
        }
    }
    manifest["package"]["publish"] = value(false);

    // Cargo treats a path dependency as the user's own code. But the docs' examples and links
    // are written for the whole API, and so are the helpers that generated code calls.
    let table = |key: &str, setting: Item| Item::Table(Table::from_iter([(key, setting)]));
    manifest["lib"] = table("doctest", value(false));
    let mut lints = Table::new();
    lints.set_implicit(true);
    for (tool, lint) in [("rust", "unused"), ("rustdoc", "all"), ("clippy", "all")] {
        lints[tool] = table(lint, value("allow"));
    }
    manifest["lints"] = Item::Table(lints);
    Ok(manifest.to_string())
}
