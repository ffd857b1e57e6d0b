//! `vk::constants` and `vk::extension_names`.

use super::docs::Docs;
use crate::model::Model;
use crate::model::constants::{Constant, Value};

pub fn numbers(model: &Model) -> String {
    print(model.constants.iter().filter(|constant| !matches!(constant.value, Value::Text(_))))
}

pub fn extension_names(model: &Model) -> String {
    print(model.constants.iter().filter(|constant| matches!(constant.value, Value::Text(_))))
}

fn print<'m>(constants: impl Iterator<Item = &'m Constant>) -> String {
    let mut out = String::new();
    for Constant { item, value } in constants {
        // An extension's name and version are on the extension's page.
        let is_on_own_page =
            !["_EXTENSION_NAME", "_SPEC_VERSION"].iter().any(|end| item.c_name.ends_with(end));
        let provider = item.origin.provided_by.first().filter(|_| !is_on_own_page);
        Docs::of(item, provider.map_or(&item.c_name, |terms| &terms[0])).write(&mut out);
        let (ty, value) = match value {
            Value::Integer(ty, value @ 0x1_0000..) => (*ty, format!("{value:#X}")),
            Value::Integer(ty, value) => (*ty, value.to_string()),
            Value::Float(value) => ("f32", format!("{value:?}")),
            Value::Version([variant, major, minor, patch]) => {
                ("u32", format!("make_api_version({variant}, {major}, {minor}, {patch})"))
            }
            Value::Text(text) => ("&CStr", format!("c{text:?}")),
        };
        line!(out, "pub const {}: {ty} = {value};", item.name);
    }
    out
}
