//! Takes pieces of emitted code apart.

use super::entries::{Category, Entry};
use crate::emit::print::inline;
use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::{Attribute, Type, Visibility};

pub fn text(code: impl ToTokens) -> String {
    inline(code.into_token_stream())
}

pub fn member(form: impl Into<String>) -> Entry {
    Entry::new(Category::Members, form)
}

/// A value of its own type, such as `Self(1)`, is shown as its number. A list may grow, so what it
/// holds is no part of its form.
pub fn constant(ty: &Type, value: &syn::Expr) -> Entry {
    let form = match (text(ty), value) {
        // What follows the number is a marker.
        (ty, syn::Expr::Call(call)) if ty == "Self" => format!("= {}", text(call.args.first())),
        (ty, _) if ty.starts_with("&[") => ty,
        (ty, _) => format!("{ty} = {}", text(value)),
    };
    Entry::new(Category::Constants, form)
}

pub fn fields<'a>(fields: impl IntoIterator<Item = &'a syn::Field>) -> Vec<(String, Entry)> {
    let public = fields.into_iter().filter(|field| matches!(field.vis, Visibility::Public(_)));
    public
        .filter_map(|f| Some((format!("{{}}.{}", f.ident.as_ref()?), member(text(&f.ty)))))
        .collect()
}

pub fn has(attributes: &[Attribute], wanted: &str) -> bool {
    attributes.iter().any(|attribute| text(&attribute.meta) == wanted)
}

pub fn derived(attributes: &[Attribute]) -> impl Iterator<Item = TokenTree> {
    let derives = attributes.iter().filter(|attribute| attribute.path().is_ident("derive"));
    let tokens = derives.flat_map(|a| a.meta.require_list()).flat_map(|list| list.tokens.clone());
    tokens.filter(|token| matches!(token, TokenTree::Ident(_)))
}

pub fn first_argument(path: &syn::Path) -> Option<&Type> {
    let syn::PathArguments::AngleBracketed(list) = &path.segments.last()?.arguments else {
        return None;
    };
    list.args.iter().find_map(|argument| match argument {
        syn::GenericArgument::Type(ty) => Some(ty),
        _ => None,
    })
}
