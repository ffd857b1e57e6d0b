//! A generated file, and where it goes.

use proc_macro2::TokenStream;
use quote::quote;
use std::collections::BTreeMap;

/// The folders, from the workspace's root, that hold generated code and nothing else.
pub const FOLDERS: [&str; 2] = ["vulkan-rust-sys/src/generated", "vulkan-rust/src/generated"];

/// Text by its path from the workspace's root.
pub type Files = BTreeMap<String, String>;

pub struct File {
    folder: &'static str,
    name: String,
    /// The path from `vulkan_rust` to the file's public items, such as `vk::formats`.
    pub module: &'static str,
    pub code: TokenStream,
}

impl File {
    /// A file of `vulkan-rust-sys`.
    pub fn sys(stem: &str, module: &'static str, code: TokenStream) -> Self {
        Self { folder: FOLDERS[0], name: format!("{stem}.rs"), module, code }
    }

    /// A file of `vulkan-rust`.
    pub fn wrapper(stem: &str, module: &'static str, code: TokenStream) -> Self {
        Self { folder: FOLDERS[1], name: format!("{stem}.rs"), module, code }
    }

    pub fn path(&self) -> String {
        format!("{}/{}", self.folder, self.name)
    }
}

pub fn includes(files: &[File]) -> TokenStream {
    let names = files.iter().map(|file| &file.name);
    quote! { #(include!(#names);)* }
}
