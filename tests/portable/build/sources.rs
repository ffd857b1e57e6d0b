//! Finds the public functions in generated code.

use std::fs;
use std::path::Path;
use syn::visit::{self, Visit};
use syn::{Ident, ImplItem, Item, Signature, Type, TypePtr, Visibility};

/// The items of every file at or below `path`.
pub fn read(path: impl AsRef<Path>) -> Vec<Item> {
    let path = path.as_ref();
    println!("cargo::rerun-if-changed={}", path.display());
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| read(entry.unwrap().path())).collect(),
        Err(_) => syn::parse_file(&fs::read_to_string(path).unwrap()).unwrap().items,
    }
}

/// Each as `Type::function`, where a builder goes by the name of its struct.
pub fn functions(items: &[Item]) -> impl Iterator<Item = (String, &Signature)> {
    let blocks = items.iter().filter_map(|item| match item {
        Item::Impl(block) => Some(block),
        _ => None,
    });
    blocks.flat_map(|block| {
        block.items.iter().filter_map(|item| match (item, &*block.self_ty) {
            (ImplItem::Fn(function), ty) if matches!(function.vis, Visibility::Public(_)) => {
                let Type::Path(ty) = ty else { panic!("{} has no named type", function.sig.ident) };
                let owner = ty.path.segments.last().unwrap().ident.to_string();
                let owner = owner.trim_end_matches("Builder");
                Some((format!("{owner}::{}", function.sig.ident), &function.sig))
            }
            _ => None,
        })
    })
}

/// Looks for a raw pointer, or for an alias of one.
struct Pointers<'a> {
    aliases: &'a [&'a Ident],
    is_found: bool,
}

impl Visit<'_> for Pointers<'_> {
    fn visit_type_ptr(&mut self, _: &TypePtr) {
        self.is_found = true;
    }

    fn visit_ident(&mut self, name: &Ident) {
        self.is_found |= self.aliases.contains(&name);
    }
}

pub fn with_raw_pointers(items: &[Item]) -> Vec<String> {
    let aliases = Vec::from_iter(items.iter().filter_map(|item| match item {
        Item::Type(alias) if matches!(*alias.ty, Type::Ptr(_)) => Some(&alias.ident),
        _ => None,
    }));
    let takes_one = |signature: &Signature| {
        let mut pointers = Pointers { aliases: &aliases, is_found: false };
        signature.inputs.iter().for_each(|input| visit::visit_fn_arg(&mut pointers, input));
        pointers.is_found
    };
    let mut names = Vec::from_iter(functions(items).filter(|f| takes_one(f.1)).map(|f| f.0));
    names.sort();
    names
}
