//! Handles, type aliases, platform types and function pointers.

use super::catalog::Catalog;
use super::docs::Docs;
use super::syntax::{self, ident};
use super::type_docs;
use crate::model::commands::Command;
use crate::model::enums::bits_name;
use crate::model::ty::{Prototype, Ty};
use crate::model::types::Handle;
use crate::model::{Item, Model};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use std::collections::HashSet;

pub fn handles(model: &Model) -> TokenStream {
    let catalog = &Catalog::new(model);
    let handle = |Handle { item, dispatchable, object_type }: &Handle| {
        let (docs, name) = (type_docs::handle(catalog, item), ident(&item.name));
        let repr = if *dispatchable { quote!(usize) } else { quote!(u64) };
        let object_type = ident(object_type);
        quote! {
            #docs
            #[repr(transparent)]
            #[derive(Default, PartialEq, Hash)]
            pub struct #name(#repr);
            handle!(#name, #repr, #object_type);
        }
    };
    model.types.handles.iter().map(handle).collect()
}

fn type_alias(docs: Docs, item: &Item, definition: TokenStream) -> TokenStream {
    let name = ident(&item.name);
    quote!(#docs pub type #name = #definition;)
}

pub fn aliases(model: &Model) -> TokenStream {
    let catalog = &Catalog::new(model);
    let typedefs = model
        .types
        .typedefs
        .iter()
        .map(|(item, ty)| type_alias(type_docs::item(catalog, item), item, syntax::ty(ty)));
    let mut code: TokenStream = typedefs.collect();
    let structs: HashSet<&str> = model.structs.iter().map(|s| &*s.item.name).collect();
    let heads = model.structs.iter().filter(|s| s.heads_chain);
    let heads: HashSet<&str> = heads.map(|s| &*s.item.name).collect();
    let flags: HashSet<&str> = model.flags().map(|flags| &*flags.item.name).collect();
    let written: HashSet<&str> = model.types.aliases.iter().map(|(item, _)| &*item.name).collect();
    for (item, target) in &model.types.aliases {
        let (name, target_type) = (&item.name, ident(target));
        code.extend(type_alias(
            type_docs::alias(catalog, item, target),
            item,
            quote!(#target_type),
        ));
        if structs.contains(&**target) {
            let docs = type_docs::alias_builder(item);
            let [own, target] = [name, target].map(|name| format_ident!("{name}Builder"));
            code.extend(quote!(#docs pub type #own<'a> = #target<'a>;));
        }
        if heads.contains(&**target) {
            let [own, target] = [name, target].map(|name| format_ident!("Extends{name}"));
            code.extend(quote!(#[doc(no_inline)] pub use #target as #own;));
        }
        let bits = bits_name(name);
        if flags.contains(&**target) && !written.contains(&*bits) {
            let (docs, bits) = (type_docs::alias_bits(item), ident(bits));
            code.extend(quote!(#docs pub type #bits = #target_type;));
        }
    }
    code
}

pub fn platform(model: &Model) -> TokenStream {
    let alias = |(item, definition): &(Item, &'static str)| {
        let (docs, name) = (type_docs::platform(item, *definition == "c_void"), ident(&item.name));
        let definition: TokenStream = definition.parse().expect("the model's own table holds Rust");
        quote!(#docs pub type #name = #definition;)
    };
    model.types.platform.iter().map(alias).collect()
}

pub fn function_pointers(model: &Model) -> TokenStream {
    let catalog = &Catalog::new(model);
    let callbacks = model
        .types
        .callbacks
        .iter()
        .map(|(item, ty)| type_alias(type_docs::item(catalog, item), item, pointer(ty)));
    callbacks.chain(model.commands.iter().map(command_pointers)).collect()
}

fn command_pointers(command: &Command) -> TokenStream {
    let pfn = |item: &Item| format_ident!("PFN_{}", item.c_name);
    let (docs, name) = (type_docs::command_pointer(&command.item), pfn(&command.item));
    let definition = pointer(&command.prototype);
    let alias_docs = command.aliases.iter().map(type_docs::command_pointer);
    let aliases = command.aliases.iter().map(pfn);
    quote! {
        #docs
        pub type #name = #definition;

        #(#alias_docs pub type #aliases = #name;)*
    }
}

fn pointer(Prototype { params, returns }: &Prototype) -> TokenStream {
    let names = params.iter().map(|(name, _)| ident(name));
    let types = params.iter().map(|(_, ty)| syntax::ty(ty));
    let returns = (*returns != Ty::Void).then(|| syntax::ty(returns)).map(|ty| quote!(-> #ty));
    quote!(Option<unsafe extern "system" fn(#(#names: #types),*) #returns>)
}
