//! Names, literals and types as tokens: the ways by which the model enters a template.

use crate::model::ty::{Dimension, Ty};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use std::ffi::CString;
use std::fmt::{Display, LowerHex};

/// A name from the model, which has checked it. It may start with `r#`.
pub fn ident(name: impl AsRef<str>) -> Ident {
    match name.as_ref().strip_prefix("r#") {
        Some(keyword) => Ident::new_raw(keyword, Span::call_site()),
        None => Ident::new(name.as_ref(), Span::call_site()),
    }
}

/// A name without its `r#`, for text and for building other names.
pub fn plain(name: &str) -> &str {
    name.trim_start_matches("r#")
}

/// An integer without a suffix, which `quote!` would add.
pub fn number(value: impl Display) -> Literal {
    value.to_string().parse().expect("a number is a literal")
}

pub fn hex(value: impl LowerHex) -> Literal {
    number(format!("{value:#x}"))
}

pub fn c_string(text: &str) -> Literal {
    Literal::c_string(&CString::new(text).expect("XML holds no NUL"))
}

/// One string, written with each part on a line. No part may start with a space.
pub fn string_in_lines(parts: impl IntoIterator<Item = String>) -> Literal {
    let lines: String =
        parts.into_iter().map(|part| format!("\\\n{}", part.escape_debug())).collect();
    format!("\"{lines}\"").parse().expect("escaped text is a literal")
}

/// A `//` comment, for the line before an item, a statement or an element.
pub fn comment(text: &str) -> TokenStream {
    let text = format!(" {}", text.escape_default());
    quote!(#[comment = #text])
}

pub fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

/// One value as it is, and any other number of them as a tuple.
pub fn tuple(parts: &[impl ToTokens]) -> TokenStream {
    match parts {
        [only] => quote!(#only),
        _ => quote!((#(#parts),*)),
    }
}

/// A type, as the sys crate's root names it.
pub fn ty(ty: &Ty) -> TokenStream {
    ty_from(ty, &TokenStream::new())
}

/// A type, as `vulkan-rust` names it.
pub fn vk_ty(ty: &Ty) -> TokenStream {
    ty_from(ty, &quote!(vk::))
}

/// A type, with `root` as the path to the sys crate's root, such as `crate::`.
pub fn ty_from(ty: &Ty, root: &TokenStream) -> TokenStream {
    let named = |name: &str| {
        let name = ident(name);
        quote!(#root #name)
    };
    let length = |len: &Dimension| match len {
        Dimension::Number(len) => number(len).into_token_stream(),
        Dimension::Constant(name) => named(name),
    };
    match ty {
        Ty::Void => quote!(c_void),
        Ty::Primitive(name) => ident(name).into_token_stream(),
        Ty::Named(name) => named(name),
        Ty::Platform(name) => {
            let name = ident(name);
            quote!(#root platform::#name)
        }
        Ty::Pointer { mutable, to } => {
            let to = ty_from(to, root);
            if *mutable { quote!(*mut #to) } else { quote!(*const #to) }
        }
        Ty::Array { of, len } => {
            let (of, len) = (ty_from(of, root), length(len));
            quote!([#of; #len])
        }
        Ty::Text(len) => {
            let len = length(len);
            if root.is_empty() {
                quote!(StringArray<#len>)
            } else {
                quote!(#root StringArray<{ #len }>)
            }
        }
    }
}

pub fn join<T: AsRef<str>>(parts: impl IntoIterator<Item = T>, separator: &str) -> String {
    let parts: Vec<T> = parts.into_iter().collect();
    parts.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(separator)
}
