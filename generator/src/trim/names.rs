//! What the hand-written files of one crate define, and which definition each of their paths means.
//!
//! It knows no types, so it cannot tell whose a method or a field is. A name that is defined in a
//! function counts for the whole module.

use proc_macro2::{TokenStream, TokenTree};
use std::collections::BTreeMap;
use syn::visit::{self, Visit};
use syn::{Ident, Item, UseTree, Visibility};

/// The parts of a path. A module's is from the crate's root.
pub type Path = Vec<String>;

/// Where a name stands.
pub struct Site {
    pub file: String,
    pub module: Path,
    pub line: usize,
    /// In bytes, from the start of the file.
    pub offset: usize,
}

pub struct Definition {
    pub name: String,
    pub kind: Kind,
    pub site: Site,
    /// Whether programs use it by its name alone: a public item, or a public method of a wrapper.
    pub is_offered: bool,
}

#[derive(PartialEq)]
pub enum Kind {
    Item,
    Module {
        has_file: bool,
    },
    Import(Path),
    /// A method, a field or a variant, with the offset of the item that it is in. There is none for
    /// the wrappers `Entry`, `Instance` and `Device`, which any file may add to.
    Member {
        of: Option<usize>,
    },
}

#[derive(Default)]
pub struct Names {
    /// By name.
    definitions: BTreeMap<String, Vec<Definition>>,
    /// Every path, in a `use` or elsewhere.
    pub paths: Vec<(Path, Site)>,
}

/// The module of a file such as `vulkan-rust/src/layer/mod.rs`.
pub fn module_of(file: &str) -> Path {
    let inside = file.split_once("/src/").map_or(file, |(_, inside)| inside);
    let parts = inside.trim_end_matches(".rs").split('/');
    parts.filter(|part| *part != "mod" && inside != "lib.rs").map(str::to_owned).collect()
}

/// The name that `use module::*` defines.
const GLOB: &str = "__glob";

type Filter<'f> = &'f dyn Fn(&Definition) -> bool;

impl Names {
    pub fn add(&mut self, file: &str, syntax: &syn::File) {
        Reader { names: self, file, module: module_of(file), item: None }.visit_file(syntax);
    }

    pub fn definitions(&self) -> impl Iterator<Item = &Definition> {
        self.definitions.values().flatten()
    }

    /// What `path` means in `module`, of the definitions that `exist`. It is an import only if that
    /// leads out of these files.
    pub fn resolve(
        &self,
        module: &[String],
        path: &[String],
        exists: Filter,
    ) -> Option<&Definition> {
        let (mut module, mut found) = (module.to_vec(), None);
        for (position, name) in path.iter().enumerate() {
            match &**name {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                "self" => {}
                _ => {
                    let next = self.find(&module, name, position + 1 < path.len(), exists)?;
                    found = Some(next);
                    let Some(inner) = next.module() else { break };
                    module = inner;
                }
            }
        }
        found
    }

    /// A module and a function may share a name. `goes_on` says that another name follows.
    fn find(
        &self,
        module: &[String],
        name: &str,
        goes_on: bool,
        exists: Filter,
    ) -> Option<&Definition> {
        let named = |name: &str| {
            let all = self.definitions.get(name).into_iter().flatten();
            let here = all.filter(|it| it.site.module == module && exists(it));
            here.filter(|it| !matches!(it.kind, Kind::Member { .. }))
        };
        // An import cannot lead through itself, as `use quote::quote` seems to.
        let follow = |import: &Definition, more: Option<&str>| {
            let Kind::Import(path) = &import.kind else { return None };
            let path = Path::from_iter(path.iter().cloned().chain(more.map(str::to_owned)));
            self.resolve(module, &path, &|it| !std::ptr::eq(it, import) && exists(it))
        };
        let own = named(name).map(|it| follow(it, None).unwrap_or(it));
        let own = own.min_by_key(|it| it.module().is_some() != goes_on);
        own.or_else(|| named(GLOB).find_map(|all| follow(all, Some(name))))
    }
}

impl Definition {
    /// The module that it defines.
    pub fn module(&self) -> Option<Path> {
        let path = || self.site.module.iter().chain([&self.name]).cloned().collect();
        matches!(self.kind, Kind::Module { .. }).then(path)
    }
}

struct Reader<'a> {
    names: &'a mut Names,
    file: &'a str,
    module: Path,
    /// What a member is now `of`.
    item: Option<usize>,
}

impl Reader<'_> {
    fn site(&self, span: proc_macro2::Span) -> Site {
        let (file, module) = (self.file.to_owned(), self.module.clone());
        Site { file, module, line: span.start().line, offset: span.byte_range().start }
    }

    fn define(&mut self, name: &Ident, kind: Kind, is_offered: bool) {
        let (name, site) = (name.to_string(), self.site(name.span()));
        let namesakes = self.names.definitions.entry(name.clone()).or_default();
        namesakes.push(Definition { name, kind, site, is_offered });
    }

    fn member(&mut self, name: Option<&Ident>) {
        name.into_iter().for_each(|name| self.define(name, Kind::Member { of: self.item }, false));
    }

    fn mention(&mut self, path: &[&Ident]) -> Path {
        let names = Path::from_iter(path.iter().map(ToString::to_string));
        let site = path.last().map(|last| self.site(last.span()));
        self.names.paths.extend(site.map(|site| (names.clone(), site)));
        names
    }

    fn import(&mut self, prefix: &[&Ident], tree: &UseTree) {
        let (original, name) = match tree {
            UseTree::Path(path) => {
                return self.import(&[prefix, &[&path.ident]].concat(), &path.tree);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|it| self.import(prefix, it));
            }
            UseTree::Glob(glob) => {
                let (name, path) = (Ident::new(GLOB, glob.star_token.span), self.mention(prefix));
                return self.define(&name, Kind::Import(path), false);
            }
            UseTree::Name(name) => (&name.ident, &name.ident),
            UseTree::Rename(rename) => (&rename.ident, &rename.rename),
        };
        let path = self.mention(&[prefix, &[original]].concat());
        let name = prefix.last().filter(|_| name == "self").unwrap_or(&name);
        self.define(name, Kind::Import(path), false);
    }

    /// The paths of two names or more in a macro's tokens.
    fn scan(&mut self, tokens: TokenStream) {
        let tokens = Vec::from_iter(tokens);
        let is_colon =
            |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == ':');
        let mut rest = &tokens[..];
        while let [first, after @ ..] = rest {
            rest = after;
            match first {
                TokenTree::Group(group) => self.scan(group.stream()),
                TokenTree::Ident(name) => {
                    let mut path = vec![name];
                    while let [a, b, TokenTree::Ident(next), after @ ..] = rest {
                        if !is_colon(a) || !is_colon(b) {
                            break;
                        }
                        path.push(next);
                        rest = after;
                    }
                    if path.len() > 1 {
                        self.mention(&path);
                    }
                }
                _ => {}
            }
        }
    }
}

impl Visit<'_> for Reader<'_> {
    fn visit_item(&mut self, item: &Item) {
        let (name, visibility) = match item {
            Item::Use(item) => return self.import(&[], &item.tree),
            Item::Mod(item) => {
                self.define(&item.ident, Kind::Module { has_file: item.content.is_none() }, false);
                self.module.push(item.ident.to_string());
                visit::visit_item_mod(self, item);
                return drop(self.module.pop());
            }
            Item::Impl(block) => {
                let is =
                    |name| matches!(&*block.self_ty, syn::Type::Path(ty) if ty.path.is_ident(name));
                let is_wrapper = ["Entry", "Instance", "Device"].into_iter().any(is);
                self.item = (!is_wrapper).then(|| block.impl_token.span.byte_range().start);
                return visit::visit_item_impl(self, block);
            }
            Item::Const(item) => (&item.ident, &item.vis),
            Item::Enum(item) => (&item.ident, &item.vis),
            Item::Fn(item) => (&item.sig.ident, &item.vis),
            Item::Macro(syn::ItemMacro { ident: Some(name), .. }) => (name, &Visibility::Inherited),
            Item::Static(item) => (&item.ident, &item.vis),
            Item::Struct(item) => (&item.ident, &item.vis),
            Item::Trait(item) => (&item.ident, &item.vis),
            Item::Type(item) => (&item.ident, &item.vis),
            Item::Union(item) => (&item.ident, &item.vis),
            _ => return visit::visit_item(self, item),
        };
        self.define(name, Kind::Item, matches!(visibility, Visibility::Public(_)));
        let outer = self.item.replace(name.span().byte_range().start);
        visit::visit_item(self, item);
        self.item = outer;
    }

    fn visit_impl_item_fn(&mut self, method: &syn::ImplItemFn) {
        let is_offered = self.item.is_none() && matches!(method.vis, Visibility::Public(_));
        self.define(&method.sig.ident, Kind::Member { of: self.item }, is_offered);
        visit::visit_impl_item_fn(self, method);
    }

    fn visit_impl_item_const(&mut self, constant: &syn::ImplItemConst) {
        self.member(Some(&constant.ident));
        visit::visit_impl_item_const(self, constant);
    }

    fn visit_trait_item_fn(&mut self, method: &syn::TraitItemFn) {
        self.member(Some(&method.sig.ident));
        visit::visit_trait_item_fn(self, method);
    }

    fn visit_field(&mut self, field: &syn::Field) {
        self.member(field.ident.as_ref());
        visit::visit_field(self, field);
    }

    fn visit_variant(&mut self, variant: &syn::Variant) {
        self.member(Some(&variant.ident));
        visit::visit_variant(self, variant);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.leading_colon.is_none() {
            self.mention(&Vec::from_iter(path.segments.iter().map(|segment| &segment.ident)));
        }
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.visit_path(&call.path);
        self.scan(call.tokens.clone());
    }

    /// `pub(super)` and `#[inline]` name no item.
    fn visit_visibility(&mut self, _: &Visibility) {}

    fn visit_attribute(&mut self, _: &syn::Attribute) {}
}
