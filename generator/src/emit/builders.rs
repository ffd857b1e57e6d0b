//! Builders: their setters, and the trait of the structs that may be chained to them.

use super::catalog::Catalog;
use super::struct_docs;
use super::syntax::{self, ident, number};
use crate::model::setters::{Count, Setter, SetterKind, Slice, SliceLen};
use crate::model::structs::Struct;
use crate::model::ty::Ty;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub fn builder(catalog: &Catalog, s: &Struct) -> TokenStream {
    let name = ident(&s.item.name);
    let builder = format_ident!("{name}Builder");
    let docs = struct_docs::builder(s);
    let setters = s.setters.iter().map(|setter| self::setter(catalog, s, setter));
    let setters = match &s.setters[..] {
        _ if s.heads_chain => {
            let extends = format_ident!("Extends{name}");
            quote!(impl<'a> #builder<'a> { #(#setters)* chain_methods!(#extends); })
        }
        [] => quote!(),
        all if all.iter().any(borrows) => quote!(impl<'a> #builder<'a> { #(#setters)* }),
        _ => quote!(impl #builder<'_> { #(#setters)* }),
    };
    let chain_head = s.heads_chain.then(|| chain_head(s));
    quote! {
        #docs
        pub type #builder<'a> = Builder<'a, #name>;

        #setters
        #chain_head
    }
}

fn chain_head(s: &Struct) -> TokenStream {
    let name = &s.item.name;
    let (extends, builder) = (format_ident!("Extends{name}"), format_ident!("{name}Builder"));
    let docs = struct_docs::extends_trait(s);
    let message = format!("`{{Self}}` does not extend `{name}`");
    quote! {
        #docs
        #[diagnostic::on_unimplemented(
            message = #message,
            label = "not allowed in this `p_next` chain",
            note = "a struct's docs list what it extends"
        )]
        pub unsafe trait #extends: Link {}
        chain_head!(#extends, #builder);
    }
}

fn borrows(setter: &Setter) -> bool {
    use SetterKind::*;
    matches!(setter.kind, Nested | CStr | Ref | FixedRef(_) | Slice(_))
}

fn setter(catalog: &Catalog, s: &Struct, setter: &Setter) -> TokenStream {
    let docs = struct_docs::setter(catalog, s, setter);
    let track_caller = struct_docs::setter_panics(setter).map(|_| quote!(#[track_caller]));
    let (name, param, body) = (ident(&setter.name), parameter(setter), body(s, setter));
    let generics = matches!(setter.kind, SetterKind::Handle(_)).then(|| quote!(<H: Handle>));
    quote! {
        #docs
        #[inline]
        #track_caller
        pub fn #name #generics(mut self, value: #param) -> Self {
            #body
            self
        }
    }
}

fn parameter(Setter { ty, kind, .. }: &Setter) -> TokenStream {
    let (own, element) = (syntax::ty(ty), syntax::ty(&ty.element()));
    let mutable = ty.is_mut_pointer().then(|| quote!(mut));
    match kind {
        SetterKind::Value | SetterKind::Count(_) | SetterKind::Bitfield(_) => own,
        SetterKind::Handle(_) => quote!(H),
        SetterKind::Bool => quote!(impl IntoBool32),
        SetterKind::Nested => quote!(impl StructOrBuilder<'a, #own>),
        SetterKind::CStr => quote!(&'a CStr),
        SetterKind::Text => quote!(&CStr),
        SetterKind::Ref => quote!(&'a #mutable #element),
        SetterKind::FixedRef(len) => {
            let len = number(len);
            quote!(&'a #mutable [#element; #len])
        }
        SetterKind::CountedArray(_) => quote!(&[#element]),
        SetterKind::Slice(Slice { indirect: true, .. }) => {
            let target = syntax::ty(&ty.element().element());
            quote!(&'a #mutable [&'a #target])
        }
        SetterKind::Slice(_) => quote!(&'a #mutable [#element]),
    }
}

/// The setter's name in a panic.
fn label(s: &Struct, setter: &Setter) -> String {
    format!("{}::{}", s.item.name, setter.name)
}

fn body(s: &Struct, setter: &Setter) -> TokenStream {
    let (field, label) = (ident(&setter.field), label(s, setter));
    match &setter.kind {
        SetterKind::Value | SetterKind::Ref => quote!(self.inner.#field = value;),
        SetterKind::Count(arrays) => {
            let (owner, name) = (&s.item.name, &setter.name);
            let array_fields = arrays.iter().map(|(field, _)| ident(field));
            let array_setters = arrays.iter().map(|(_, setter)| setter);
            quote! {
                #(if !self.inner.#array_fields.is_null() {
                    setters::check_count(value as u64, self.inner.#field as u64, &[#owner, #name, #array_setters]);
                })*
                self.inner.#field = value;
            }
        }
        SetterKind::Handle(object_type) => {
            let type_field = ident(&object_type.field);
            let into = object_type.converted.then(|| quote!(.into()));
            quote! {
                self.inner.#type_field = H::TYPE #into;
                self.inner.#field = value.as_u64();
            }
        }
        SetterKind::Bool => quote!(self.inner.#field = value.into_bool32();),
        SetterKind::Nested => quote!(self.inner.#field = value.into_struct();),
        SetterKind::Bitfield(set) => {
            let set = ident(set);
            quote!(self.inner.#set(value);)
        }
        SetterKind::FixedRef(_) if setter.ty.is_mut_pointer() => {
            quote!(self.inner.#field = value.as_mut_ptr();)
        }
        SetterKind::CStr | SetterKind::FixedRef(_) => quote!(self.inner.#field = value.as_ptr();),
        SetterKind::Text => quote!(self.inner.#field = setters::text(value, #label);),
        SetterKind::CountedArray(count) => {
            let count = ident(count);
            quote! {
                setters::copy(&mut self.inner.#field, value, #label);
                self.inner.#count = value.len() as _;
            }
        }
        SetterKind::Slice(slice) => slice_body(s, setter, slice),
    }
}

fn slice_body(s: &Struct, setter: &Setter, slice: &Slice) -> TokenStream {
    let length = match &slice.len {
        SliceLen::Unknown => quote!(),
        SliceLen::Bits(flags, bits) => {
            let (flags, bits, label) = (ident(flags), number(bits), label(s, setter));
            quote!(setters::check_bits(value.len(), #bits, self.inner.#flags.as_raw(), #label);)
        }
        SliceLen::Count(count) if count.survives_empty => {
            let store = store_count(s, setter, count);
            quote!(if !value.is_empty() { #store })
        }
        SliceLen::Count(count) => store_count(s, setter, count),
    };
    let pointer = match (slice.optional, setter.ty.is_mut_pointer()) {
        (true, true) => quote!(setters::or_null_mut(value)),
        (true, false) => quote!(setters::or_null(value)),
        (false, true) => quote!(value.as_mut_ptr()),
        (false, false) => quote!(value.as_ptr()),
    };
    let cast = (setter.ty.is_void_pointer() || slice.indirect).then(|| quote!(.cast()));
    let field = ident(&setter.field);
    quote! {
        #length
        self.inner.#field = #pointer #cast;
    }
}

fn store_count(s: &Struct, setter: &Setter, count: &Count) -> TokenStream {
    let (owner, name, label) = (&s.item.name, &setter.name, label(s, setter));
    let field = ident(&count.field);
    let other_fields = count.shared_with.iter().map(|(field, _)| ident(field));
    let other_setters = count.shared_with.iter().map(|(_, setter)| setter);
    let replaced = count.replaces.iter().map(ident);
    let scale = (count.scale != 1).then(|| number(count.scale)).map(|scale| quote!(* #scale));
    let value = match count.ty {
        Ty::Primitive("usize") => quote!(value.len() #scale),
        Ty::Primitive("u32") => quote!(setters::count(value.len() #scale)),
        Ty::Primitive("u64") => quote!(value.len() as u64 #scale),
        _ => quote!(setters::checked_count(value.len() #scale, #label)),
    };
    quote! {
        #(if !self.inner.#other_fields.is_null() {
            setters::check_len(value.len(), self.inner.#field as u64, &[#owner, #name, #other_setters]);
        })*
        #(self.inner.#replaced = core::ptr::null();)*
        self.inner.#field = #value;
    }
}
