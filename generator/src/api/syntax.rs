//! Takes pieces of emitted code apart.

use super::entries::{Category, Entry};
use crate::emit::print::inline;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Attribute, Type, Visibility};

/// Code without its docs and its functions' bodies, which would take most of the time to parse.
pub fn outline(code: TokenStream) -> TokenStream {
    let (mut kept, mut is_function) = (Vec::new(), false);
    for token in code {
        match &token {
            TokenTree::Group(group) if is_docs(kept.last(), group) => drop(kept.pop()),
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                // A constant among generic arguments is no body.
                let is_argument =
                    matches!(kept.last(), Some(TokenTree::Punct(p)) if p.as_char() == '<');
                let is_body = is_function && !is_argument;
                is_function &= is_argument;
                let inside = if is_body { TokenStream::new() } else { outline(group.stream()) };
                kept.push(Group::new(Delimiter::Brace, inside).into());
            }
            _ => {
                match &token {
                    TokenTree::Ident(word) if word == "fn" => is_function = true,
                    TokenTree::Punct(punct) if punct.as_char() == ';' => is_function = false,
                    _ => {}
                }
                kept.push(token);
            }
        }
    }
    kept.into_iter().collect()
}

fn is_docs(before: Option<&TokenTree>, group: &Group) -> bool {
    if !matches!(before, Some(TokenTree::Punct(punct)) if punct.as_char() == '#') {
        return false;
    }
    let mut inside = group.stream().into_iter();
    matches!(inside.next(), Some(TokenTree::Ident(name)) if name == "doc")
        && !matches!(inside.next(), Some(TokenTree::Group(list)) if list.to_string() == "(hidden)")
}

pub fn text(code: impl ToTokens) -> String {
    inline(code.into_token_stream())
}

pub fn member(form: impl Into<String>) -> Entry {
    Entry::new(Category::Members, form)
}

/// A value of its own type, such as `Self(1)`, is shown as its number.
pub fn constant(ty: &Type, value: &syn::Expr) -> Entry {
    let form = match (text(ty), value) {
        (ty, syn::Expr::Call(call)) if ty == "Self" => format!("= {}", text(&call.args)),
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
