//! Resolves paths to ash's items, by the imports that are in scope.

use super::survey::Survey;
use crate::api::Api;
use std::collections::BTreeMap;
use syn::{Item, UseTree};

/// One name or glob that a `use` imports.
pub struct Leaf<'a> {
    /// Without a final `self`, and with a final `*` for a glob.
    pub path: Vec<String>,
    pub name: String,
    pub tree: &'a UseTree,
}

pub fn leaves<'a>(tree: &'a UseTree, prefix: &[String]) -> Vec<Leaf<'a>> {
    let with = |last: String| [prefix, &[last]].concat();
    let (last, name) = match tree {
        UseTree::Path(path) => return leaves(&path.tree, &with(path.ident.to_string())),
        UseTree::Group(group) => {
            return group.items.iter().flat_map(|t| leaves(t, prefix)).collect();
        }
        UseTree::Name(name) => (name.ident.to_string(), None),
        UseTree::Rename(rename) => (rename.ident.to_string(), Some(rename.rename.to_string())),
        UseTree::Glob(_) => ("*".into(), None),
    };
    let path = if last == "self" { prefix.to_vec() } else { with(last) };
    vec![Leaf { name: name.or(path.last().cloned()).unwrap_or_default(), path, tree }]
}

#[derive(Default)]
struct Scope {
    /// The path in ash that a name stands for, or `None` for a name that is not ash's.
    names: BTreeMap<String, Option<Vec<String>>>,
    /// ash's modules that are imported whole.
    globs: Vec<Vec<String>>,
    /// True of a block, and of a module with `use super::*`.
    sees_parent: bool,
}

pub struct Scopes<'a> {
    api: &'a Api,
    survey: &'a Survey,
    stack: Vec<Scope>,
}

impl<'a> Scopes<'a> {
    pub fn new(api: &'a Api, survey: &'a Survey) -> Self {
        Self { api, survey, stack: Vec::new() }
    }

    pub fn enter_module(&mut self, items: &[Item]) {
        self.enter(items.iter().collect(), false);
    }

    pub fn enter_block(&mut self, block: &syn::Block) {
        let items = block.stmts.iter().filter_map(|statement| match statement {
            syn::Stmt::Item(item) => Some(item),
            _ => None,
        });
        self.enter(items.collect(), true);
    }

    fn enter(&mut self, items: Vec<&Item>, sees_parent: bool) {
        let (mut scope, mut imports) = (Scope { sees_parent, ..Scope::default() }, Vec::new());
        for item in items {
            match item {
                Item::Use(item) => imports.extend(leaves(&item.tree, &[])),
                Item::ExternCrate(syn::ItemExternCrate {
                    ident, rename: Some((_, name)), ..
                }) => {
                    let path = (*ident == self.survey.old_root).then(Vec::new);
                    scope.names.insert(name.to_string(), path);
                }
                Item::Mod(syn::ItemMod { ident, .. })
                | Item::Struct(syn::ItemStruct { ident, .. })
                | Item::Enum(syn::ItemEnum { ident, .. })
                | Item::Trait(syn::ItemTrait { ident, .. })
                | Item::Const(syn::ItemConst { ident, .. })
                | Item::Type(syn::ItemType { ident, .. }) => {
                    scope.names.insert(ident.to_string(), None);
                }
                _ => {}
            }
        }
        scope.sees_parent |= imports.iter().any(|leaf| leaf.path == ["super", "*"]);
        self.stack.push(scope);
        // An import may build on one that is written after it.
        for leaf in imports.iter().chain(&imports) {
            let path = self.resolve(&leaf.path).map(|(path, _)| path);
            let Some(scope) = self.stack.last_mut() else { return };
            match path {
                Some(path) if leaf.name == "*" => scope.globs.push(path[..path.len() - 1].into()),
                // `use ash;` must not hide the crate.
                path if leaf.name != self.survey.old_root => {
                    scope.names.insert(leaf.name.clone(), path);
                }
                _ => {}
            }
        }
    }

    pub fn leave(&mut self) {
        self.stack.pop();
    }

    fn visible(&self) -> impl Iterator<Item = &Scope> {
        let outermost = self.stack.iter().rposition(|scope| !scope.sees_parent).unwrap_or(0);
        self.stack[outermost..].iter().rev()
    }

    /// The path below ash's root that `written` means, and the index of the segment that led there.
    pub fn resolve(&self, written: &[String]) -> Option<(Vec<String>, usize)> {
        let is_relative = |name: &String| matches!(&**name, "crate" | "self" | "super");
        // One of the crate's modules may export ash, or `vk`.
        let Survey { own_modules, modules, old_root, .. } = self.survey;
        let is_export = |pair: &[String]| {
            own_modules.contains(&pair[0])
                && !own_modules.contains(&pair[1])
                && (pair[1] == *old_root || pair[1] == "vk")
                && modules.contains_key(&pair[1])
        };
        let export = written.windows(2).position(is_export).map(|index| index + 1);
        let start = export.or(written.iter().position(|name| !is_relative(name)))?;
        let (first, rest) = (&written[start], &written[start + 1..]);
        let mut found = None;
        for scope in self.visible().filter(|_| start == 0) {
            let glob = || scope.globs.iter().find(|module| self.api.exports(module, first));
            let from_glob = || glob().map(|module| Some([module, &written[..1]].concat()));
            found = scope.names.get(first).cloned().or_else(from_glob);
            if found.is_some() {
                break;
            }
        }
        let head = match found {
            Some(path) => path?,
            None if first == old_root && start == 0 => Vec::new(),
            None => modules.get(first)?.clone(),
        };
        Some(([&head, rest].concat(), start))
    }

    /// Whether `name` is declared or imported here.
    pub fn binds(&self, name: &str) -> bool {
        self.visible().any(|scope| scope.names.contains_key(name))
    }

    /// How to write here a path that is given from our crate's root.
    pub fn spell(&self, path: &str) -> String {
        let vk = self.visible().find_map(|scope| scope.names.get("vk"));
        // Once the crate is ported, its imports no longer resolve to ash.
        if path.starts_with("vk::") && vk.is_some_and(|vk| vk.as_ref().is_none_or(|p| p == &["vk"]))
        {
            path.into()
        } else {
            format!("{}::{path}", self.survey.new_root)
        }
    }
}
