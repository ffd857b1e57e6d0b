//! The methods of `Entry`, `Instance` and `Device`.

use super::calls::{body, name, signature};
use super::catalog::Catalog;
use super::method_docs;
use super::syntax::ident;
use crate::model::commands::{Command, Level};
use crate::model::methods::{Finish, Method};
use crate::model::{Item, Model};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::BTreeMap;

pub fn by_topic(model: &Model) -> BTreeMap<&str, TokenStream> {
    let mut blocks: BTreeMap<(&str, Level), TokenStream> = BTreeMap::new();
    let catalog = &Catalog::new(model);
    for command in &model.commands {
        for item in command.names() {
            let block = blocks.entry((&item.origin.topic, command.level)).or_default();
            block.extend(
                command.methods.iter().map(|method| self::method(catalog, command, method, item)),
            );
        }
    }
    let mut files: BTreeMap<&str, TokenStream> = BTreeMap::new();
    for ((topic, level), methods) in blocks {
        let (heading, owner) = (method_docs::heading(topic), ident(level.name()));
        files.entry(topic).or_default().extend(quote!(#heading impl #owner { #methods }));
    }
    files
}

/// One method, under the command's name `item`.
fn method(catalog: &Catalog, command: &Command, method: &Method, item: &Item) -> TokenStream {
    let docs = method_docs::docs(catalog, command, method, item);
    let must_use =
        (method.finish == Finish::Always).then(|| quote!(#[must_use = "the code may be an error"]));
    let (name, signature) = (name(item, method.form), signature(command, method));
    let body = body(command, method, item);
    quote! {
        #docs
        #[inline]
        #[track_caller]
        #must_use
        pub unsafe fn #name #signature {
            #body
        }
    }
}
