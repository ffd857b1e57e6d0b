//! `vk::constants` and `vk::extension_names`.

use super::syntax::{c_string, ident, number};
use super::type_docs;
use crate::model::Model;
use crate::model::constants::{Constant, Value};
use proc_macro2::TokenStream;
use quote::quote;

pub fn numbers(model: &Model) -> TokenStream {
    model.constants.iter().filter(|c| !matches!(c.value, Value::Text(_))).map(constant).collect()
}

pub fn extension_names(model: &Model) -> TokenStream {
    model.constants.iter().filter(|c| matches!(c.value, Value::Text(_))).map(constant).collect()
}

fn constant(Constant { item, value }: &Constant) -> TokenStream {
    let (docs, name) = (type_docs::constant(item), ident(&item.name));
    match value {
        Value::Integer(ty, value) => {
            let value = if *value > 0xFFFF { number(format!("{value:#X}")) } else { number(value) };
            let ty = ident(ty);
            quote!(#docs pub const #name: #ty = #value;)
        }
        Value::Float(value) => {
            let value = number(format!("{value:?}"));
            quote!(#docs pub const #name: f32 = #value;)
        }
        Value::Version(parts) => {
            let parts = parts.map(number);
            quote!(#docs pub const #name: u32 = make_api_version(#(#parts),*);)
        }
        Value::Text(text) => {
            let text = c_string(text);
            quote!(#docs pub const #name: &CStr = #text;)
        }
    }
}
