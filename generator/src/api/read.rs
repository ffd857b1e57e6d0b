//! Parses emitted code into entries, and refuses a name that is used twice.

use super::entries::{Api, Category, Entry};
use super::facts::Origins;
use super::syntax::{constant, derived, fields, first_argument, has, member, text};
use crate::emit::file::File;
use crate::error::{Error, Result};
use crate::model::Item;
use proc_macro2::TokenTree;
use quote::quote;
use std::collections::{HashMap, HashSet};
use syn::{ImplItem, TraitItem, Type, Visibility};

/// The names that the sys crate's root has by hand, or from the prelude.
const BASE_NAMES: &str = "AsStructs Builder Handle StringArray StructOrBuilder IntoBool32 CStr \
    Debug Formatter FmtResult Ordering Eq Ord FlagSet Tagged Link MissingFeatures Option Self \
    Clone Copy Default Send Sync Sized";

pub fn read(files: &[File], origins: &Origins) -> Result<Api> {
    let commands = origins.iter().filter(|(_, item)| item.c_name.starts_with("vk"));
    let commands = commands.map(|(path, item)| (&*item.c_name, path)).collect();
    let mut reader = Reader { origins, commands, api: Api::default(), last: None };
    // An impl waits for the end if its type is not known yet.
    let (mut impls, mut macros) = (Vec::new(), Vec::new());
    for file in files {
        let parsed: syn::File = syn::parse_str(&file.outline).map_err(|error| {
            Error::new(format!("{}: a template is not Rust: {error}", file.path()))
        })?;
        reader.last = None;
        for item in parsed.items {
            match item {
                syn::Item::Impl(block) if reader.find(file.module, &block.self_ty).is_some() => {
                    reader.impl_block(file.module, &block)?;
                }
                syn::Item::Impl(block) => impls.push((file.module, block)),
                syn::Item::Macro(call) => macros.push((file.module, call.mac)),
                item => reader.item(file.module, &item)?,
            }
        }
    }
    reader.settle_aliases();
    impls.iter().try_for_each(|(module, block)| reader.impl_block(module, block))?;
    macros.iter().for_each(|(module, call)| reader.macro_call(module, call));
    Ok(reader.api)
}

struct Reader<'o, 'm> {
    origins: &'o Origins<'m>,
    /// The path of each command's method, by its C name.
    commands: HashMap<&'m str, &'o String>,
    api: Api,
    /// The last item so far that the model names. What follows it may have come with it.
    last: Option<&'o String>,
}

impl Reader<'_, '_> {
    fn item(&mut self, module: &str, item: &syn::Item) -> Result<()> {
        use syn::Item::*;
        let mut members = Vec::new();
        let mut entry = Entry::new(Category::Types, "");
        let (attributes, visibility, name) = match item {
            Const(item) => {
                entry = constant(&item.ty, &item.expr);
                (&item.attrs, &item.vis, &item.ident)
            }
            Static(item) => {
                entry = Entry::new(Category::Constants, text(&item.ty));
                (&item.attrs, &item.vis, &item.ident)
            }
            Fn(item) => {
                entry = self.function(&item.sig, Category::Commands, self.last)?;
                (&item.attrs, &item.vis, &item.sig.ident)
            }
            Type(item) => {
                entry.form = format!("= {}", text(&item.ty));
                (&item.attrs, &item.vis, &item.ident)
            }
            Use(item) => {
                let syn::UseTree::Rename(rename) = &item.tree else { return Ok(()) };
                entry.form = format!("= {}", rename.ident);
                (&item.attrs, &item.vis, &rename.rename)
            }
            Struct(item) => {
                members = fields(&item.fields);
                entry.form = match &item.fields {
                    syn::Fields::Unnamed(fields) => format!("struct{}", text(fields)),
                    _ => "struct".to_owned(),
                };
                if !has(&item.attrs, "non_exhaustive") {
                    entry.fields = members.iter().map(|(key, _)| key.clone()).collect();
                }
                (&item.attrs, &item.vis, &item.ident)
            }
            Union(item) => {
                (entry.form, members) = ("union".to_owned(), fields(&item.fields.named));
                (&item.attrs, &item.vis, &item.ident)
            }
            Enum(item) => {
                entry.form = "enum".to_owned();
                members.extend(item.variants.iter().map(|variant| {
                    (format!("{{}}::{}", variant.ident), member(text(&variant.fields)))
                }));
                (&item.attrs, &item.vis, &item.ident)
            }
            Trait(item) => {
                entry.form = "trait".to_owned();
                for inner in &item.items {
                    let TraitItem::Fn(method) = inner else { continue };
                    let form = self.function(&method.sig, Category::Members, self.last)?;
                    members.push((format!("{{}}::{}()", method.sig.ident), form));
                }
                (&item.attrs, &item.vis, &item.ident)
            }
            _ => return Ok(()),
        };
        if !matches!(visibility, Visibility::Public(_)) || has(attributes, "doc(hidden)") {
            return Ok(());
        }
        let path = join(module, name);
        self.add(&path, entry)?;
        members.extend(derived(attributes).map(|name| (format!("{{}}: {name}"), member(""))));
        members.into_iter().try_for_each(|(key, entry)| self.add_member(&path, key, entry))
    }

    /// An alias of an alias stands for that one's target.
    fn settle_aliases(&mut self) {
        let target = |path: &String| {
            let form = self.api.entries[path].form.strip_prefix("= ")?;
            let module = path.rsplit_once("::").map_or("", |(module, _)| module);
            let target = join(module, form.strip_suffix("<'a>").unwrap_or(form));
            (target != *path && self.api.entries.contains_key(&target)).then_some(target)
        };
        let last_target = |path| {
            let targets = std::iter::successors(target(path), target);
            Some((path.clone(), targets.take(self.api.entries.len()).last()?))
        };
        self.api.aliases = self.api.entries.keys().filter_map(last_target).collect();
    }

    fn impl_block(&mut self, module: &str, block: &syn::ItemImpl) -> Result<()> {
        let owner = self.find(module, &block.self_ty);
        if let Some((_, name, _)) = &block.trait_ {
            let key = match owner {
                Some(_) => format!("{{}}: {}", text(name)),
                None => format!("{}: {}", text(&block.self_ty), text(name)),
            };
            // An impl for a foreign type belongs to the type of ours that it takes.
            let owner = owner.or_else(|| self.find(module, first_argument(name)?));
            return owner.map_or(Ok(()), |owner| self.add_member(&owner, key, member("")));
        }
        for item in &block.items {
            let (name, call, entry) = match item {
                ImplItem::Const(item) if matches!(item.vis, Visibility::Public(_)) => {
                    (&item.ident, "", constant(&item.ty, &item.expr))
                }
                ImplItem::Fn(item) if matches!(item.vis, Visibility::Public(_)) => {
                    let path = format!("{}::{}", text(&block.self_ty), item.sig.ident);
                    let (category, blamed) = match &owner {
                        Some(owner) => (Category::Members, owner),
                        None => (Category::Commands, &path),
                    };
                    (&item.sig.ident, "()", self.function(&item.sig, category, Some(blamed))?)
                }
                _ => continue,
            };
            match &owner {
                Some(owner) => self.add_member(owner, format!("{{}}::{name}{call}"), entry)?,
                // A method of a hand-written type, such as `Device`.
                None => self.add(&format!("{}::{name}", text(&block.self_ty)), entry)?,
            }
        }
        Ok(())
    }

    /// What a macro makes is written by hand, so it is enough to know which type gets it.
    fn macro_call(&mut self, module: &str, call: &syn::Macro) {
        let is_comma =
            |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == ',');
        let first = call.tokens.clone().into_iter().take_while(|token| !is_comma(token));
        let owner = syn::parse2(first.collect()).ok().and_then(|ty| self.find(module, &ty));
        if let Some(owner) = owner.and_then(|owner| self.api.entries.get_mut(&owner)) {
            owner.members.insert(format!("{{}}: {}!", text(&call.path)), member(""));
        }
    }

    /// The path of the emitted type that `ty` names.
    fn find(&self, module: &str, ty: &Type) -> Option<String> {
        let Type::Path(syn::TypePath { path, .. }) = ty else { return None };
        let (first, name) = (&path.segments.first()?.ident, &path.segments.last()?.ident);
        let candidates = match path.segments.len() {
            1 if module.starts_with("vk") => vec![join(module, name), join("vk", name)],
            1 => vec![join(module, name)],
            2 if first == "vk" || first == "crate" => vec![join("vk", name)],
            _ => Vec::new(),
        };
        candidates.into_iter().find(|path| self.api.entries.contains_key(path))
    }

    fn function(
        &self,
        signature: &syn::Signature,
        category: Category,
        owner: Option<&String>,
    ) -> Result<Entry> {
        let syn::Signature { generics, inputs, output, .. } = signature;
        let mut names = HashSet::new();
        for input in inputs {
            let syn::FnArg::Typed(syn::PatType { pat, .. }) = input else { continue };
            let syn::Pat::Ident(syn::PatIdent { ident, .. }) = &**pat else { continue };
            if !names.insert(ident) {
                return Err(used_twice(ident, owner.and_then(|path| self.origin(path)), None));
            }
        }
        let clause = &generics.where_clause;
        Ok(Entry::new(category, text(quote!(#generics(#inputs) #output #clause))))
    }

    fn add(&mut self, path: &str, mut entry: Entry) -> Result<()> {
        let name = path.rsplit("::").next().unwrap_or(path);
        let c_name = name.strip_prefix("PFN_").map_or(format!("vk{name}"), str::to_owned);
        let is_named_after = |last: &&String| {
            name.replace("FlagBits", "Flags")
                .contains(self.origins[*last].name.trim_start_matches("r#"))
        };
        let came_with = self.commands.get(&*c_name).copied().or(self.last.filter(is_named_after));
        let own = self.origins.get_key_value(path);
        if path.strip_prefix("vk::").is_some_and(|name| BASE_NAMES.split(' ').any(|n| n == name)) {
            return Err(used_twice(name, own.map(|own| *own.1), Some("the hand-written base")));
        }
        if self.api.entries.contains_key(path) {
            let (first, second) = (self.origin(path), came_with.map(|path| self.origins[path]));
            return Err(used_twice(name, first, second.map(|item| &*item.c_name)));
        }
        match own {
            Some((path, _)) => self.last = Some(path),
            None => entry.part_of = came_with.cloned(),
        }
        self.api.entries.insert(path.to_owned(), entry);
        Ok(())
    }

    fn add_member(&mut self, owner: &str, key: String, mut entry: Entry) -> Result<()> {
        // A table's field comes with its command.
        let command = entry.form.strip_prefix("crate::PFN_").and_then(|c| self.commands.get(c));
        entry.part_of = command.map(|path| (*path).clone());
        let members = &mut self.api.entries.get_mut(owner).expect("the owner was added").members;
        match members.insert(key.clone(), entry) {
            Some(_) => {
                let name = key.trim_matches(['{', '}', '.', ':', ' ', '(', ')']);
                Err(used_twice(name, self.origin(owner), None))
            }
            None => Ok(()),
        }
    }

    /// What in the registry is to blame for an entry.
    fn origin(&self, path: &str) -> Option<&Item> {
        let whole = || self.origins.get(self.api.entries.get(path)?.part_of.as_ref()?);
        self.origins.get(path).or_else(whole).or(self.last.map(|last| &self.origins[last])).copied()
    }
}

fn used_twice(name: impl std::fmt::Display, owner: Option<&Item>, other: Option<&str>) -> Error {
    let mut message = format!("the Rust name `{name}` is used twice");
    if let Some(other) = other.filter(|other| owner.is_none_or(|owner| owner.c_name != *other)) {
        message += &format!(", also by {other}");
    }
    match owner {
        Some(owner) => owner.at.error(format!("{}: {message}", owner.c_name)),
        None => Error::new(message),
    }
}

fn join(module: &str, name: impl std::fmt::Display) -> String {
    if module.is_empty() { name.to_string() } else { format!("{module}::{name}") }
}
