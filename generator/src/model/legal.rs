//! Checks that each name from the registry can be a name in Rust.

use super::item::Item;
use super::{Model, names};
use crate::error::Result;

/// The names that the definitions in the `platform` module use.
const PLATFORM_NAMES: &str = "c_void core u16 u32 u64";

fn check_name(item: &Item, is_allowed: bool) -> Result<()> {
    let (name, plain) = (&item.name, names::plain(&item.name));
    let is_valid = plain.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && plain.starts_with(|c: char| !c.is_ascii_digit())
        && !names::is_keyword(name)
        && !["_", "self", "Self", "super", "crate"].contains(&plain);
    match is_valid && is_allowed {
        true => Ok(()),
        false => Err(item.at.error(format!("{}: `{name}` cannot be its Rust name", item.c_name))),
    }
}

/// The names of fields, parameters and methods are legal by the way that they are made.
pub fn check(model: &Model) -> Result<()> {
    for item in model.constants.iter().map(|constant| &constant.item).chain(model.named_types()) {
        // A type named `u32` would hide Rust's own, and change the layout of every struct.
        check_name(item, !item.name.starts_with(|c: char| c.is_ascii_lowercase()))?;
    }
    for (item, _) in &model.types.platform {
        check_name(item, !PLATFORM_NAMES.split(' ').any(|name| name == item.name))?;
    }
    let mut values = model.enums.iter().flat_map(|e| &e.values);
    values.try_for_each(|value| check_name(&value.item, true))
}
