//! A generated file, and where it goes.

use super::print;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;
use std::collections::BTreeMap;

/// The folders, from the workspace's root, that hold generated code and nothing else.
pub const FOLDERS: [&str; 2] = ["vulkan-rust-sys/src/generated", "vulkan-rust/src/generated"];

/// Text by its path from the workspace's root.
pub type Files = BTreeMap<String, String>;

/// It holds text, since the tokens of all files would take many times the memory.
pub struct File {
    folder: &'static str,
    name: String,
    /// The path from `vulkan_rust` to the file's public items, such as `vk::formats`.
    pub module: &'static str,
    /// Not yet formatted.
    pub text: String,
    /// The items, without their docs and their functions' bodies.
    pub outline: String,
}

impl File {
    /// A file of `vulkan-rust-sys`.
    pub fn sys(stem: &str, module: &'static str, code: TokenStream) -> Self {
        Self::new(FOLDERS[0], stem, module, code)
    }

    /// A file of `vulkan-rust`.
    pub fn wrapper(stem: &str, module: &'static str, code: TokenStream) -> Self {
        Self::new(FOLDERS[1], stem, module, code)
    }

    fn new(folder: &'static str, stem: &str, module: &'static str, code: TokenStream) -> Self {
        let outline = outline(code.clone()).to_string();
        Self { folder, name: format!("{stem}.rs"), module, text: print::file(code), outline }
    }

    pub fn path(&self) -> String {
        format!("{}/{}", self.folder, self.name)
    }
}

pub fn includes(files: &[File]) -> TokenStream {
    let names = files.iter().map(|file| &file.name);
    quote! { #(include!(#names);)* }
}

/// Code without its docs and its functions' bodies, which would take most of the time to parse.
fn outline(code: TokenStream) -> TokenStream {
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
