//! Changes `Cargo.toml`, and keeps its comments and order.

use anyhow::{Context, Result};
use similar::TextDiff;
use std::fmt;
use std::path::{Component, Path, PathBuf};
use toml_edit::{Array, DocumentMut, InlineTable, Item, Key, TableLike, Value};

pub struct Manifest {
    document: DocumentMut,
    /// For its line endings, which the document does not keep.
    original: String,
}

impl Manifest {
    pub fn parse(text: &str) -> Result<Self> {
        let document = text.replace("\r\n", "\n").parse().context("cannot parse Cargo.toml")?;
        Ok(Self { document, original: text.into() })
    }

    /// Depends on the crate at `ours` in place of `ash`, the key of that dependency. A name that the
    /// user gave to it stays. `root` is the workspace's manifest.
    pub fn replace_ash(&mut self, ash: &str, ours: &Path, root: &Self) -> Result<()> {
        let ours = ours.to_str().context("the path of this checkout is not UTF-8")?;
        let key = if ash == "ash" { "vulkan-rust" } else { ash };
        let shared =
            root.document.get("workspace").and_then(|all| all.get("dependencies")?.get(ash));
        let is_linked = |entry: &Item| {
            let features = entry.get("features").and_then(Item::as_array);
            features.into_iter().flatten().any(|feature| feature.as_str() == Some("linked"))
        };
        let mut is_optional = false;
        for table in dependency_tables(self.document.as_table_mut()) {
            let Some(entry) = table.get_mut(ash) else { continue };
            let optional = entry.get("optional").and_then(Item::as_bool) == Some(true);
            is_optional |= optional;
            // crates.io's `vulkan-rust` is another project, so a version alone would be wrong.
            let mut new = InlineTable::from_iter([("path", ours)]);
            new.extend((key != "vulkan-rust").then_some(("package", "vulkan-rust")));
            // Surfaces are no part of ash, and their crates might not suit the lock file.
            new.extend([("default-features", false)]);
            let inherits = entry.get("workspace").is_some() && shared.is_some_and(is_linked);
            new.extend(
                (inherits || is_linked(entry)).then(|| ("features", Array::from_iter(["linked"]))),
            );
            new.extend(optional.then_some(("optional", true)));
            let mut above = None;
            match entry {
                Item::Table(old) if !old.is_dotted() => {
                    old.clear();
                    old.extend(new);
                }
                _ => {
                    // The comments above `ash.workspace = true` belong to its last key.
                    let dotted = entry.as_table().and_then(|old| old.key(old.iter().next()?.0));
                    above = dotted.and_then(|key| key.leaf_decor().prefix().cloned());
                    if let Some(old) = entry.as_value() {
                        *new.decor_mut() = old.decor().clone();
                    }
                    *entry = Item::Value(new.into());
                }
            }
            if let (Some(above), Some(mut key)) = (above, table.key_mut(ash)) {
                key.leaf_decor_mut().set_prefix(above);
            }
            rename(table, ash, key);
        }
        self.port_features(ash, key, is_optional);
        Ok(())
    }

    fn port_features(&mut self, old: &str, new: &str, is_optional: bool) {
        let features = self.document.get_mut("features").and_then(Item::as_table_like_mut);
        let hidden = format!("dep:{old}");
        let hides = |list: &Array| list.iter().any(|entry| entry.as_str() == Some(&hidden));
        let is_hidden = features
            .iter()
            .flat_map(|all| all.iter())
            .any(|(_, list)| list.as_array().is_some_and(hides));
        // Unless `dep:` hides it, an optional dependency is a feature too, which code may name.
        let is_feature = is_optional && !is_hidden;
        for (_, list) in features.into_iter().flat_map(|features| features.iter_mut()) {
            let Some(list) = list.as_array_mut() else { continue };
            for index in (0..list.len()).rev() {
                let entry = list.get(index).and_then(Value::as_str).unwrap_or_default().to_owned();
                let rest = entry.strip_prefix(old).unwrap_or_default();
                if entry == hidden {
                    list.replace(index, format!("dep:{new}"));
                } else if matches!(rest, "/linked" | "?/linked") {
                    list.replace(index, format!("{new}{rest}"));
                } else if rest.starts_with('/') && is_optional {
                    // It also turned the dependency on.
                    list.replace(index, if is_feature { old.into() } else { format!("dep:{new}") });
                } else if rest.starts_with('/') || rest.starts_with("?/") {
                    let removed = list.remove(index);
                    if let Some(next) = list.get_mut(index).filter(|_| index == 0) {
                        *next.decor_mut() = removed.decor().clone();
                    }
                }
            }
        }
        if is_feature && old != new {
            let features = self.document.entry("features").or_insert(toml_edit::table());
            features[old] = Item::Value(Array::from_iter([format!("dep:{new}")]).into());
        }
    }

    /// Turns on a feature of the dependency `key`.
    pub fn enable(&mut self, key: &str, feature: &str) {
        for table in dependency_tables(self.document.as_table_mut()) {
            let Some(entry) = table.get_mut(key).and_then(Item::as_table_like_mut) else {
                continue;
            };
            let features = entry.entry("features").or_insert(Item::Value(Array::new().into()));
            let Some(features) = features.as_array_mut() else { continue };
            if features.iter().all(|known| known.as_str() != Some(feature)) {
                features.push(feature);
                entry.fmt();
            }
        }
    }

    /// Makes a copy of the manifest in `folder` work, where only `workspace` is copied with it.
    pub fn relocate(&mut self, folder: &Path, workspace: &Path) {
        let root = self.document.as_table_mut();
        let anchor = |table: &mut dyn TableLike| {
            for (_, entry) in table.iter_mut() {
                let path = entry.as_table_like_mut().and_then(|entry| entry.get_mut("path"));
                let Some(path) = path else { continue };
                let whole = normal(&folder.join(path.as_str().unwrap_or_default()));
                if !whole.starts_with(workspace) {
                    *path = toml_edit::value(&*whole.to_string_lossy());
                }
            }
        };
        dependency_tables(root).into_iter().for_each(anchor);
        let patches = root.get_mut("patch").and_then(Item::as_table_like_mut);
        patches.into_iter().flat_map(subtables).for_each(anchor);
        if folder == workspace {
            // With this table, cargo does not look for a workspace above the copy.
            let shared = root.entry("workspace").or_insert(toml_edit::table()).as_table_like_mut();
            shared.into_iter().flat_map(dependency_tables).for_each(anchor);
        }
    }
}

impl fmt::Display for Manifest {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (old, new) = (self.original.replace("\r\n", "\n"), self.document.to_string());
        let old_lines: Vec<_> = self.original.split_inclusive('\n').collect();
        let ending = if self.original.contains("\r\n") { "\r\n" } else { "\n" };
        for change in TextDiff::from_lines(&old, &new).iter_all_changes() {
            match (change.old_index(), change.new_index()) {
                (Some(index), Some(_)) => f.write_str(old_lines[index])?,
                (None, _) => f.write_str(&change.value().replace('\n', ending))?,
                (Some(_), None) => {}
            }
        }
        Ok(())
    }
}

fn subtables(table: &mut dyn TableLike) -> impl Iterator<Item = &mut dyn TableLike> {
    table.iter_mut().filter_map(|(_, item)| item.as_table_like_mut())
}

/// The tables of dependencies of every kind, and for every target.
fn dependency_tables(root: &mut dyn TableLike) -> Vec<&mut dyn TableLike> {
    let mut tables = Vec::new();
    for (key, item) in root.iter_mut() {
        match item.as_table_like_mut() {
            Some(table) if key.ends_with("dependencies") => tables.push(table),
            Some(table) if key == "target" => {
                tables.extend(subtables(table).flat_map(dependency_tables))
            }
            _ => {}
        }
    }
    tables
}

/// Renames a key in its place, by inserting all keys anew.
fn rename(table: &mut dyn TableLike, old: &str, new: &str) {
    let keys: Vec<Key> = table.iter().filter_map(|(name, _)| table.key(name).cloned()).collect();
    for mut key in keys {
        let Some(item) = table.remove(&key) else { continue };
        if key == old {
            let mut decor = key.leaf_decor().clone();
            if item.is_value() && decor.suffix().is_none_or(|space| space.as_str() == Some("")) {
                decor.set_suffix(" ");
            }
            key = Key::new(new).with_leaf_decor(decor);
        }
        table.entry_format(&key).or_insert(item);
    }
}

/// `path` without `..`.
pub(crate) fn normal(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        if component == Component::ParentDir {
            normal.pop();
        } else {
            normal.push(component);
        }
    }
    normal
}
