//! Handles, type aliases, platform types and function pointers.

use super::docs::Docs;
use super::syntax::{self, join};
use crate::model::enums::bits_name;
use crate::model::types::{Prototype, Ty};
use crate::model::{Item, Model};
use std::collections::HashSet;

pub fn handles(model: &Model) -> String {
    let mut out = String::new();
    for handle in &model.types.handles {
        let repr = if handle.dispatchable { "usize" } else { "u64" };
        line!(out, "handle! {{");
        Docs::of(&handle.item, &handle.item.c_name).write_indented(&mut out, "    ");
        line!(out, "    {}({repr}) = {}\n}}\n", handle.item.name, handle.object_type);
    }
    out
}

pub fn aliases(model: &Model) -> String {
    let mut out = String::new();
    for (item, ty) in &model.types.typedefs {
        Docs::of(item, &item.c_name).write(&mut out);
        line!(out, "pub type {} = {};", item.name, syntax::ty(ty, ""));
    }
    let structs: HashSet<&str> = model.structs.iter().map(|s| &*s.item.name).collect();
    let heads = model.structs.iter().filter(|s| !s.extended_by.is_empty());
    let heads: HashSet<&str> = heads.map(|s| &*s.item.name).collect();
    let flags: HashSet<&str> = model.flags().map(|flags| &*flags.item.name).collect();
    let written: HashSet<&str> = model.types.aliases.iter().map(|(item, _)| &*item.name).collect();
    for (item, target) in &model.types.aliases {
        let name = &item.name;
        Docs::of(item, &item.c_name).write(&mut out);
        line!(out, "pub type {name} = {target};");
        if structs.contains(&**target) {
            line!(out, "/// Builds a `{name}`.\npub type {name}Builder<'a> = {target}Builder<'a>;");
        }
        if heads.contains(&**target) {
            line!(out, "#[doc(no_inline)]\npub use Extends{target} as Extends{name};");
        }
        let bits = bits_name(name);
        if flags.contains(&**target) && !written.contains(&*bits) {
            line!(out, "/// The same type as `{name}`.\npub type {bits} = {target};");
        }
    }
    out
}

pub fn platform(model: &Model) -> String {
    let mut out = String::new();
    for (item, ty) in &model.types.platform {
        let what = if *ty == "c_void" {
            "Opaque, and only ever behind a pointer"
        } else {
            "Passed by value"
        };
        line!(out, "/// The platform's `{}`. {what}.\npub type {} = {ty};", item.c_name, item.name);
    }
    out
}

pub fn function_pointers(model: &Model) -> String {
    let mut out = String::new();
    for (item, prototype) in &model.types.callbacks {
        Docs::of(item, &item.c_name).write(&mut out);
        line!(out, "pub type {} = {};", item.name, pointer(prototype));
    }
    for command in &model.commands {
        let own = &command.item.c_name;
        command_docs(&command.item).write(&mut out);
        line!(out, "pub type PFN_{own} = {};", pointer(&command.prototype));
        for alias in &command.aliases {
            command_docs(alias).write(&mut out);
            line!(out, "pub type PFN_{} = PFN_{own};", alias.c_name);
        }
    }
    out
}

/// The pointer's own name is its C name, so it needs no search alias.
fn command_docs(command: &Item) -> Docs {
    Docs::of(&Item { name: command.c_name.clone(), ..command.clone() }, &command.c_name)
}

fn pointer(prototype: &Prototype) -> String {
    let params =
        prototype.params.iter().map(|(name, ty)| format!("{name}: {}", syntax::ty(ty, "")));
    let returns = match &prototype.returns {
        Ty::Void => String::new(),
        ty => format!(" -> {}", syntax::ty(ty, "")),
    };
    format!("Option<unsafe extern \"system\" fn({}){returns}>", join(params, ", "))
}
