//! What the registry says about an item, and the item's code does not show.

use super::entries::{Api, Category, Entry};
use crate::model::constants::Value;
use crate::model::extensions::Deprecated;
use crate::model::fields::FieldKind;
use crate::model::{Item, Model};
use std::collections::HashMap;

/// The model's named things, by the path of the item that each becomes.
pub type Origins<'m> = HashMap<String, &'m Item>;

pub fn origins(model: &Model) -> Origins<'_> {
    let at_root = model.named_types().map(|item| (format!("vk::{}", item.name), item));
    let constants = model.constants.iter().map(|constant| {
        let module =
            if matches!(constant.value, Value::Text(_)) { "extension_names::" } else { "" };
        (format!("vk::{module}{}", constant.item.name), &constant.item)
    });
    let platform = model.types.platform.iter();
    let platform = platform.map(|(item, _)| (format!("vk::platform::{}", item.name), item));
    let commands = model.commands.iter().flat_map(|command| {
        command.names().map(|item| (format!("{}::{}", command.level.name(), item.name), item))
    });
    at_root.chain(constants).chain(platform).chain(commands).collect()
}

pub fn add(api: &mut Api, model: &Model) {
    for (path, item) in origins(model) {
        if let Some(entry) = api.entries.get_mut(&path) {
            describe(entry, item);
            // These rise with every release.
            let is_revision =
                item.name.starts_with("HEADER_VERSION") || item.name.ends_with("_SPEC_VERSION");
            if let Some((ty, value)) = entry.form.clone().split_once(" = ").filter(|_| is_revision)
            {
                entry.form = ty.to_owned();
                entry.note("value", Some(value.to_owned()));
            }
        }
    }
    extensions(api, model);
    commands(api, model);
    members(api, model);
}

fn describe(entry: &mut Entry, item: &Item) {
    entry.provided_by = item.origin.provided_by.clone();
    let advice = item.legacy.as_ref().map(|legacy| match &legacy.replacement {
        Some(replacement) => format!("use {replacement}"),
        None => "yes".to_owned(),
    });
    entry.note("legacy", advice);
}

fn extensions(api: &mut Api, model: &Model) {
    for e in &model.extensions {
        let mut entry =
            Entry::new(Category::Extensions, if e.is_device { "device" } else { "instance" });
        let deprecated = e.deprecated.as_ref().map(|how| match how {
            Deprecated::Outright => "yes".to_owned(),
            Deprecated::For(successor) => format!("use {successor}"),
        });
        entry.note("revision", Some(e.spec_version.to_string()));
        entry.note("depends on", Some(e.depends.to_string()));
        entry.note("promoted to", e.promoted_to.as_ref().map(ToString::to_string));
        entry.note("deprecated", deprecated);
        entry.note("platform", e.platform.clone());
        entry.note("provisional", e.provisional.then(|| "yes".to_owned()));
        api.entries.insert(e.name.clone(), entry);
    }
}

fn commands(api: &mut Api, model: &Model) {
    let sorted = |codes: &[String]| {
        let mut codes = codes.to_vec();
        codes.sort();
        Some(codes.join(", "))
    };
    for command in &model.commands {
        for item in command.names() {
            let path = format!("{}::{}", command.level.name(), item.name);
            let Some(entry) = api.entries.get_mut(&path) else { continue };
            entry.note("provided by", Some(item.origin.provided_by.to_string()));
            entry.note("success codes", sorted(&command.codes.success));
            entry.note("error codes", sorted(&command.codes.errors));
        }
    }
}

fn members(api: &mut Api, model: &Model) {
    let mut change = |owner: &Item, key: String, change: &dyn Fn(&mut Entry)| {
        let owner = api.entries.get_mut(&format!("vk::{}", owner.name));
        owner.and_then(|owner| owner.members.get_mut(&key)).map(change);
    };
    for e in &model.enums {
        for value in &e.values {
            change(&e.item, format!("{{}}::{}", value.item.name), &|entry| {
                describe(entry, &value.item);
                if !value.is_added {
                    entry.provided_by.alternatives.clear();
                }
            });
        }
    }
    for (s, field) in model.structs.iter().flat_map(|s| s.fields.iter().map(move |f| (s, f))) {
        if field.deprecated {
            change(&s.item, format!("{{}}.{}", field.name), &|entry| {
                entry.note("legacy", Some("yes".to_owned()));
            });
        }
        let FieldKind::Bitfields(bitfields) = &field.kind else { continue };
        for bitfield in bitfields {
            let bits = bitfield.offset..bitfield.offset + bitfield.width;
            change(&s.item, format!("{{}}::{}()", bitfield.name), &|entry| {
                entry.form += &format!(", bits {bits:?} of {}", field.name);
            });
        }
    }
}
