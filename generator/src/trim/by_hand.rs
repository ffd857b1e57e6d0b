//! The hand-written files of the two crates, and what of them trimmed crates can have.
//!
//! Nothing is marked. Where code names a type, a constant or a command that is gone, its arm of a
//! `match` is left out if there is a `_` arm to fall to, and otherwise its file, with that file's
//! `mod` and `use` lines. A value that code names stays with its type.

use super::prune::Values;
use super::words::{Place, Words};
use crate::emit::file::{FOLDERS, Files};
use crate::error::{Error, Location, Result};
use crate::output;
use std::collections::{BTreeMap, HashSet};
use std::ops::Range;
use std::path::Path;
use syn::punctuated::Pair;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Item, UseTree, Visibility};

pub const CRATES: [&str; 2] = ["vulkan-rust-sys", "vulkan-rust"];

pub struct Source {
    text: String,
    syntax: syn::File,
    pub words: Words,
}

/// By path from the workspace's root.
pub struct Sources(pub BTreeMap<String, Source>);

impl Sources {
    pub fn read(root: &Path) -> Result<Self> {
        let mut sources = BTreeMap::new();
        for name in CRATES {
            for path in output::list(root, &format!("{name}/src"))? {
                if path.ends_with(".rs") && !FOLDERS.iter().any(|folder| path.starts_with(folder)) {
                    let text = output::read(&root.join(&path))?;
                    let syntax = syn::parse_file(&text).map_err(|error| {
                        let line = error.span().start().line;
                        Location { file: (*path).into(), line }.error(error.to_string())
                    })?;
                    let words = Words::read(&path, &text)?;
                    sources.insert(path, Source { text, syntax, words });
                }
            }
        }
        Ok(Self(sources))
    }

    /// The values that the code names, among other paths.
    pub fn values(&self) -> Values {
        let paths = self.0.values().flat_map(|source| source.words.paths());
        paths.map(|(owner, word)| (owner.to_owned(), word.text.clone())).collect()
    }

    /// The files, without what needs any of the names that are `gone`.
    pub fn without(&self, gone: &HashSet<&str>) -> Result<Files> {
        let (mut cuts, mut modules) = (BTreeMap::new(), Vec::new());
        for (path, source) in &self.0 {
            match source.arms_that_name(gone) {
                Ok(arms) => drop(cuts.insert(path, arms)),
                Err(name) if path.ends_with("/lib.rs") => {
                    return Err(Error::new(format!("{path} cannot do without `{name}`")));
                }
                Err(_) => modules.push(path.trim_end_matches(".rs").trim_end_matches("/mod")),
            }
        }
        let mut files = Files::new();
        for (path, mut cuts) in cuts {
            if !modules.iter().any(|module| path.starts_with(&format!("{module}/"))) {
                let (source, own) = (&self.0[path], path.split('/').next());
                let in_crate = modules.iter().filter(|module| module.split('/').next() == own);
                let names = in_crate.filter_map(|module| module.rsplit('/').next()).collect();
                let mut imports = Imports { modules: names, cuts: &mut cuts };
                imports.visit_file(&source.syntax);
                files.insert(path.clone(), cut(&source.text, cuts));
            }
        }
        Ok(files)
    }
}

impl Source {
    /// Fails with a name that stands outside of any arm that can be left out.
    fn arms_that_name(&self, gone: &HashSet<&str>) -> std::result::Result<Vec<Range<usize>>, &str> {
        let mut arms = Arms::default();
        arms.visit_file(&self.syntax);
        let names = self.words.all.iter().filter(|word| word.place != Place::Quoted);
        let needs = names.filter(|word| gone.contains(&*word.text)).map(|word| {
            let around = arms.0.iter().filter(|arm| arm.contains(&word.offset));
            around.min_by_key(|arm| arm.len()).cloned().ok_or(&*word.text)
        });
        needs.collect()
    }

    /// The names by which a program uses this file: its public items, and the methods that it adds
    /// to `Entry`, `Instance` or `Device`.
    pub fn offers(&self) -> Vec<String> {
        let mut names = Vec::new();
        let mut add = |visibility: &Visibility, name: &syn::Ident| {
            names.extend(matches!(visibility, Visibility::Public(_)).then(|| name.to_string()));
        };
        for item in &self.syntax.items {
            match item {
                Item::Enum(item) => add(&item.vis, &item.ident),
                Item::Fn(item) => add(&item.vis, &item.sig.ident),
                Item::Struct(item) => add(&item.vis, &item.ident),
                Item::Trait(item) => add(&item.vis, &item.ident),
                Item::Impl(block) if is_wrapper(&block.self_ty) => {
                    for item in &block.items {
                        if let syn::ImplItem::Fn(method) = item {
                            add(&method.vis, &method.sig.ident);
                        }
                    }
                }
                _ => {}
            }
        }
        names
    }
}

fn is_wrapper(ty: &syn::Type) -> bool {
    let is = |name| matches!(ty, syn::Type::Path(ty) if ty.path.is_ident(name));
    ["Entry", "Instance", "Device"].into_iter().any(is)
}

/// The arms that have a `_` arm after them.
#[derive(Default)]
struct Arms(Vec<Range<usize>>);

impl Visit<'_> for Arms {
    fn visit_expr_match(&mut self, expression: &syn::ExprMatch) {
        if let [arms @ .., syn::Arm { pat: syn::Pat::Wild(_), guard: None, .. }] =
            &expression.arms[..]
        {
            self.0.extend(arms.iter().map(|arm| arm.span().byte_range()));
        }
        visit::visit_expr_match(self, expression);
    }
}

/// Finds the declarations of some modules, and the imports from them.
struct Imports<'a> {
    modules: HashSet<&'a str>,
    cuts: &'a mut Vec<Range<usize>>,
}

impl Imports<'_> {
    /// Whether all of a `use` is from the modules. If only parts are, those are cut.
    fn is_gone(&mut self, tree: &UseTree, is_own: bool) -> bool {
        let is_module = |name: &syn::Ident| is_own && self.modules.contains(&*name.to_string());
        match tree {
            UseTree::Path(path) if is_module(&path.ident) => true,
            UseTree::Path(path) => {
                let stays_own = ["crate", "self", "super"].iter().any(|word| path.ident == word);
                self.is_gone(&path.tree, stays_own)
            }
            UseTree::Name(name) => is_module(&name.ident),
            UseTree::Rename(rename) => is_module(&rename.ident),
            UseTree::Glob(_) => false,
            UseTree::Group(group) => {
                for pair in group.items.pairs() {
                    if self.is_gone(pair.value(), is_own) {
                        let range = pair.value().span().byte_range();
                        self.cuts.push(match pair {
                            Pair::Punctuated(_, comma) => range.start..comma.span.byte_range().end,
                            Pair::End(_) => range,
                        });
                    }
                }
                false
            }
        }
    }
}

impl Visit<'_> for Imports<'_> {
    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        if item.content.is_none() && self.modules.contains(&*item.ident.to_string()) {
            self.cuts.push(item.span().byte_range());
        }
        visit::visit_item_mod(self, item);
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        if self.is_gone(&item.tree, true) {
            self.cuts.push(item.span().byte_range());
        }
    }
}

/// `text` without the ranges, each with the spaces before it, or its whole lines if it has them.
fn cut(text: &str, mut ranges: Vec<Range<usize>>) -> String {
    ranges.sort_by_key(|range| range.start);
    let (mut kept, mut position) = (String::new(), 0);
    for Range { start, end } in ranges {
        let before = text[..start].trim_end_matches(' ');
        let has_lines =
            (before.is_empty() || before.ends_with('\n')) && text[end..].starts_with('\n');
        kept += &text[position..before.len().max(position)];
        position = position.max(end + usize::from(has_lines));
    }
    kept + &text[position..]
}
