//! The command tables, and the data from which they are loaded.

use super::syntax::{comment, ident, number, string_in_lines};
use super::type_docs;
use crate::model::Model;
use crate::model::condition::Term;
use crate::model::loading::{Group, Loading, MAX_TERMS, Table};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use std::collections::HashMap;

pub fn tables(model: &Model) -> TokenStream {
    let tables = model.loading.tables.iter().map(|table| self::table(model, table));
    [terms(&model.loading)].into_iter().chain(tables).collect()
}

fn terms(loading: &Loading) -> TokenStream {
    let extensions = || loading.instance_extensions.iter().chain(&loading.device_extensions);
    let variants = loading.versions.iter().chain(extensions()).map(|term| ident(term.to_string()));
    let versions = loading.versions.iter().filter_map(|term| {
        let Term::Version { major, minor } = term else { return None };
        let (major, minor) = (number(major), number(minor));
        Some(quote!((#major, #minor)))
    });
    let instance_extensions = number(loading.instance_extensions.len());
    let short_names = || extensions().map(|term| term.to_string()["VK_".len()..].to_owned());
    let lengths = short_names().map(|name| number(name.len()));
    let names = string_in_lines(short_names());
    quote! {
        /// What a command can depend on: versions, instance extensions, then device extensions.
        #[derive(Clone, Copy)]
        #[repr(u16)]
        enum Term {
            Always,
            #(#variants,)*
        }

        const VERSIONS: &[(u32, u32)] = &[#(#versions),*];
        const INSTANCE_EXTENSIONS: usize = #instance_extensions;
        const EXTENSION_NAME_LENGTHS: &[u16] = &[#(#lengths),*];

        /// Each without `VK_`.
        const EXTENSION_NAMES: &str = #names;
    }
}

fn table(model: &Model, table: &Table) -> TokenStream {
    let docs = type_docs::table(table.level);
    let name = format_ident!("{}Commands", table.level.name());
    let layout = ident(table.level.name().to_uppercase());
    let fields = table.slots().map(|slot| ident(&slot.field));
    let pointers = table.slots().map(|slot| format_ident!("PFN_{}", slot.c_name));
    let names = string_in_lines(table.slots().map(|slot| format!("{}\0", slot.c_name)));
    let rules = table.groups.iter().flat_map(rules);
    let aliases = aliases(model, table);
    quote! {
        #docs
        #[repr(C)]
        #[non_exhaustive]
        pub struct #name {
            #(pub #fields: crate::#pointers,)*
        }

        table!(#name, #layout);

        #[doc(hidden)]
        pub static #layout: Layout = Layout {
            slots: #name::LEN,
            names: #names,
            rules: &[#(#rules),*],
            aliases: &[#(#aliases),*],
        };
    }
}

/// One rule for each alternative. The last has the group's commands.
fn rules(group: &Group) -> impl Iterator<Item = TokenStream> {
    let alternatives = &group.condition.alternatives;
    alternatives.iter().enumerate().map(|(position, all)| {
        let terms = all.terms.iter().map(|term| ident(term.to_string()));
        let terms = terms.chain(std::iter::repeat(ident("Always"))).take(MAX_TERMS);
        let slots = if position + 1 == alternatives.len() { &group.slots[..] } else { &[] };
        let commands = number(slots.len());
        let bytes = number(slots.iter().map(|slot| slot.c_name.len() + 1).sum::<usize>());
        quote!(Rule([#(Term::#terms),*], #commands, #bytes))
    })
}

fn aliases(model: &Model, table: &Table) -> Vec<TokenStream> {
    let positions: HashMap<&String, usize> = table.slots().map(|s| &s.c_name).zip(0..).collect();
    let mut rows = Vec::new();
    for command in model.commands.iter().filter(|command| command.level == table.level) {
        for alias in &command.aliases {
            let [own, target] = [alias, &command.item].map(|item| number(positions[&item.c_name]));
            let (name, shares_slot) = (comment(&alias.c_name), command.shares_slot);
            rows.push(quote!(#name (#own, #target, #shares_slot)));
        }
    }
    rows
}
