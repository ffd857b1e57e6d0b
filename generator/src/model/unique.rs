//! Checks that no two things end up with one Rust name.

use super::enums::{Kind, bits_name};
use super::fields::FieldKind;
use super::item::Item;
use super::setters::SetterKind;
use super::{Model, names};
use crate::error::Result;
use std::collections::HashMap;

/// The hand-written names at the root of the sys crate, and the modules there.
const BASE_NAMES: &str = "AsStructs Builder Handle StringArray StructOrBuilder IntoBool32 CStr \
    Debug Formatter FmtResult Ordering Eq Ord FlagSet Tagged Link MissingFeatures Option Self Clone Copy Default Send Sync Sized";

/// The names that the definitions in the `platform` module use.
const PLATFORM_NAMES: &str = "c_void core u16 u32 u64";

#[derive(Default)]
struct Scope<'m>(HashMap<String, &'m str>);

impl<'m> Scope<'m> {
    fn add(&mut self, name: impl Into<String>, owner: &'m Item) -> Result<()> {
        let name = name.into();
        let clash = |other: &str| {
            let mut message = format!("{}: the Rust name `{name}` is used twice", owner.c_name);
            if other != owner.c_name {
                message += &format!(", also by {other}");
            }
            Err(owner.at.error(message))
        };
        check_name(&name, owner, true)?;
        self.0.insert(name.clone(), &owner.c_name).map_or(Ok(()), clash)
    }
}

fn check_name(name: &str, owner: &Item, is_allowed: bool) -> Result<()> {
    let plain = names::plain(name);
    let is_valid = plain.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && plain.starts_with(|c: char| !c.is_ascii_digit())
        && !names::is_keyword(name)
        && !["_", "self", "Self", "super", "crate"].contains(&plain);
    match is_valid && is_allowed {
        true => Ok(()),
        false => Err(owner.at.error(format!("{}: `{name}` cannot be its Rust name", owner.c_name))),
    }
}

pub fn check(model: &Model) -> Result<()> {
    let mut root = Scope::default();
    root.0.extend(BASE_NAMES.split(' ').map(|name| (name.to_owned(), "the hand-written base")));
    let types = &model.types;
    let items = (model.constants.iter().map(|constant| &constant.item))
        .chain(types.typedefs.iter().map(|typedef| &typedef.0))
        .chain(types.aliases.iter().map(|alias| &alias.0))
        .chain(types.callbacks.iter().map(|callback| &callback.0))
        .chain(types.handles.iter().map(|handle| &handle.item))
        .chain(model.enums.iter().map(|e| &e.item))
        .chain(model.structs.iter().map(|s| &s.item));
    for item in items {
        // A type named `u32` would hide Rust's own, and change the layout of every struct.
        check_name(&item.name, item, !item.name.starts_with(|c: char| c.is_ascii_lowercase()))?;
        root.add(&item.name, item)?;
    }
    for (item, _) in &types.platform {
        check_name(&item.name, item, !PLATFORM_NAMES.split(' ').any(|name| name == item.name))?;
    }
    for value in model.enums.iter().flat_map(|e| &e.values) {
        check_name(&value.item.name, &value.item, true)?;
    }
    for flags in model.enums.iter().filter(|e| e.kind != Kind::Enum) {
        root.add(bits_name(&flags.item.name), &flags.item)?;
    }
    for s in &model.structs {
        root.add(format!("{}Builder", s.item.name), &s.item)?;
        if !s.extended_by.is_empty() {
            root.add(format!("Extends{}", s.item.name), &s.item)?;
        }
        let (mut fields, mut setters) = (Scope::default(), Scope::default());
        for field in &s.fields {
            fields.add(&field.name, &s.item)?;
            if let FieldKind::Bitfields(bitfields) = &field.kind {
                bitfields.iter().try_for_each(|bitfield| fields.add(&bitfield.name, &s.item))?;
            }
        }
        for setter in s.setters.iter().filter(|s| !matches!(s.kind, SetterKind::Bitfield(_))) {
            setters.add(&setter.name, &s.item)?;
        }
    }
    let mut methods = Scope::default();
    for command in &model.commands {
        let mut params = Scope::default();
        for param in &command.params {
            params.add(&param.name, &command.item)?;
        }
        for item in command.names() {
            for method in &command.methods {
                methods.add(format!("{}{}", item.name, method.form.suffix()), item)?;
            }
        }
    }
    Ok(())
}
