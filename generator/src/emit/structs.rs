//! Structs and unions, with their traits.

use super::catalog::Catalog;
use super::syntax::{self, ident, plain};
use super::{builders, struct_docs, views};
use crate::model::Model;
use crate::model::fields::{Field, FieldKind};
use crate::model::structs::{Equality, Struct};
use crate::model::ty::Ty;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use std::collections::BTreeMap;

/// Each topic's code is made when it is asked for.
pub fn by_topic(model: &Model) -> impl Iterator<Item = (&str, TokenStream)> {
    let mut topics: BTreeMap<&str, Vec<&Struct>> = BTreeMap::new();
    model.structs.iter().for_each(|s| topics.entry(&s.item.origin.topic).or_default().push(s));
    let catalog = Catalog::new(model);
    topics.into_iter().map(move |(topic, structs)| {
        let parts = |s| {
            let builder = builders::builder(&catalog, s);
            [definition(&catalog, s), markers(s), counted_equality(s), impls(s), builder]
        };
        (topic, structs.into_iter().flat_map(parts).collect())
    })
}

fn definition(catalog: &Catalog, s: &Struct) -> TokenStream {
    let (docs, name) = (struct_docs::structure(catalog, s), ident(&s.item.name));
    let derive = match s.facts.equality {
        _ if has_counted(s) => quote!(),
        Equality::None => quote!(),
        Equality::Partial => quote!(#[derive(PartialEq)]),
        Equality::Total => quote!(#[derive(PartialEq, Hash)]),
    };
    let keyword = if s.is_union { quote!(union) } else { quote!(struct) };
    let field_docs = s.fields.iter().map(|field| struct_docs::field(catalog, s, field));
    let fields = s.fields.iter().map(|field| ident(&field.name));
    let types = s.fields.iter().map(|field| syntax::ty(&field.ty));
    quote! {
        #docs
        #[repr(C)]
        #derive
        pub #keyword #name {
            #(#field_docs pub #fields: #types,)*
        }
    }
}

/// The traits that have no functions.
fn markers(s: &Struct) -> TokenStream {
    let name = ident(&s.item.name);
    let eq = (s.facts.equality == Equality::Total).then(|| quote!(impl Eq for #name {}));
    let send_and_sync = s.facts.has_pointer.then(|| {
        quote! {
            unsafe impl Send for #name {}
            unsafe impl Sync for #name {}
        }
    });
    let heads = s.heads_chain.then(|| {
        quote!(
            const HEADS_CHAIN: bool = true;
        )
    });
    let tagged = s.s_type.is_some().then(|| quote!(unsafe impl Tagged for #name { #heads }));
    let extends = s.extends.iter().map(|head| format_ident!("Extends{head}"));
    quote! {
        impl Copy for #name {}
        #eq
        #send_and_sync
        #tagged
        #(unsafe impl #extends for #name {})*
    }
}

fn has_counted(s: &Struct) -> bool {
    s.fields.iter().any(|field| matches!(field.kind, FieldKind::Counted { .. }))
}

/// In place of the derives, which would take in what lies past a count.
fn counted_equality(s: &Struct) -> TokenStream {
    if s.facts.equality == Equality::None || !has_counted(s) {
        return quote!();
    }
    let name = ident(&s.item.name);
    let part = |field: &Field| match (&field.kind, views::counted_name(field), ident(&field.name)) {
        (FieldKind::Counted { .. }, view, _) => quote!(#view()),
        (_, _, name) => quote!(#name),
    };
    let parts = Vec::from_iter(s.fields.iter().map(part));
    let hash = (s.facts.equality == Equality::Total).then(|| {
        quote! {
            impl core::hash::Hash for #name {
                #[inline]
                fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                    #(self.#parts.hash(state);)*
                }
            }
        }
    });
    quote! {
        /// What lies past an array's count takes no part.
        impl PartialEq for #name {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                #(self.#parts == other.#parts)&&*
            }
        }

        #hash
    }
}

fn impls(s: &Struct) -> TokenStream {
    let name = ident(&s.item.name);
    let builder = format_ident!("{name}Builder");
    let (debug, default) = (debug(s), default(s));
    let views = s.fields.iter().map(views::of_field);
    let missing_from = views::missing_from(s);
    quote! {
        impl Clone for #name {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }

        impl Debug for #name {
            #[inline]
            fn fmt(&self, f: &mut Formatter) -> FmtResult {
                #debug
            }
        }

        impl Default for #name {
            #[inline]
            fn default() -> Self {
                #default
            }
        }

        impl #name {
            /// Starts a builder from the default value.
            #[inline]
            pub fn builder() -> #builder<'static> {
                Default::default()
            }

            #(#views)*
            #missing_from
        }
    }
}

/// The most types that the sys crate's `debug::typed_fields` takes.
const LONGEST_TUPLE: usize = 8;

/// The body of `Debug::fmt`. The sys crate's `debug::fields` explains the description.
fn debug(s: &Struct) -> TokenStream {
    if s.is_union {
        // Reading a member that was not written could read uninitialised bytes.
        let text = format!("{} {{ .. }}", s.item.name);
        return quote!(f.write_str(#text));
    }
    // A view is not in the struct's memory, so what follows it cannot be found from its address.
    let has_view = (s.fields.iter())
        .any(|field| matches!(field.kind, FieldKind::Counted { .. } | FieldKind::Bitfields(_)));
    let (mut words, mut others) = (vec![s.item.name.clone()], Vec::new());
    for field in &s.fields {
        let word = plain(&field.name);
        match (&field.kind, kind_letter(&field.ty).filter(|_| !has_view)) {
            (FieldKind::Counted { .. }, _) => {
                let view = views::counted_name(field);
                words.push(word.to_owned());
                others.push(quote!(&self.#view()));
            }
            (FieldKind::Bitfields(all), _) => {
                words.extend(all.iter().map(|bitfield| plain(&bitfield.name).to_owned()));
                others.extend(all.iter().map(|b| ident(&b.name)).map(|get| quote!(&self.#get())));
            }
            (_, None) => {
                let field = ident(&field.name);
                words.push(word.to_owned());
                others.push(quote!(&self.#field));
            }
            (_, Some(letter)) => words.push(format!("{word}:{letter}")),
        }
    }
    let description = words.join(" ");
    let is_other = |field: &&Field| kind_letter(&field.ty).is_none();
    let types = s.fields.iter().filter(is_other).map(|field| syntax::ty(&field.ty));
    match others.len() {
        0 => quote!(unsafe { debug::simple_fields(f, self, #description) }),
        1..=LONGEST_TUPLE if !has_view => {
            quote!(unsafe { debug::typed_fields::<(#(#types,)*)>(f, self, #description) })
        }
        _ => quote!(unsafe { debug::fields(f, self, #description, &[#(#others),*]) }),
    }
}

fn kind_letter(ty: &Ty) -> Option<char> {
    let name = match ty {
        Ty::Pointer { .. } => return Some('p'),
        Ty::Primitive(name) => *name,
        Ty::Named(name) => name,
        _ => return None,
    };
    Some(match name {
        "StructureType" => 's',
        "u8" => 'b',
        "u16" => 'h',
        "u32" | "Bool32" => 'u',
        "i32" => 'i',
        "f32" => 'f',
        "u64" | "DeviceSize" | "DeviceAddress" => 'l',
        "usize" => 'z',
        _ => return None,
    })
}

/// The body of `Default::default`.
fn default(s: &Struct) -> TokenStream {
    if let (true, FieldKind::Tagged) = (s.is_union, &s.fields[0].kind) {
        // Writing the whole member would leave its padding, which others overlap, uninitialised.
        let (first, ty) = (ident(&s.fields[0].name), syntax::ty(&s.fields[0].ty));
        return quote! {
            let mut value: Self = unsafe { zeroed() };
            value.#first.s_type = #ty::structure_type();
            value
        };
    }
    let s_type = s.s_type.iter().map(ident).map(|value| quote!(s_type: StructureType::#value));
    let tagged = s.fields.iter().filter(|field| matches!(field.kind, FieldKind::Tagged));
    let nested = tagged.map(|field| match (ident(&field.name), &field.ty) {
        (name, Ty::Array { .. }) => quote!(#name: core::array::from_fn(|_| Default::default())),
        (name, _) => quote!(#name: Default::default()),
    });
    let set = Vec::from_iter(s_type.chain(nested));
    match set.len() {
        0 => quote!(unsafe { zeroed() }),
        all if all == s.fields.len() => quote!(Self { #(#set),* }),
        _ => quote!(Self { #(#set,)* ..unsafe { zeroed() } }),
    }
}
