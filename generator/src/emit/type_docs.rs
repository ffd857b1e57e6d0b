//! The docs of constants, enums, flags, handles, aliases and function pointers.

use super::docs::{Docs, link};
use crate::model::Item;
use crate::model::commands::Level;
use crate::model::enums::{Enum, Value, bits_name};

/// For an item that has a reference page of its own, and no more to say.
pub fn item(item: &Item) -> Docs {
    Docs::of(item, &item.c_name)
}

pub fn constant(item: &Item) -> Docs {
    // An extension's name and version are on the extension's page.
    let is_on_own_page =
        !["_EXTENSION_NAME", "_SPEC_VERSION"].iter().any(|end| item.c_name.ends_with(end));
    let provider = item.origin.provided_by.providers().next().filter(|_| !is_on_own_page);
    Docs::of(item, &provider.map_or(item.c_name.clone(), ToString::to_string))
}

pub fn flags(e: &Enum) -> Docs {
    let mut docs = item(&e.item);
    docs.paragraph("Its operators and methods are those of [`FlagSet`].");
    docs
}

pub fn flag_bits(e: &Enum) -> Docs {
    let (name, c_bits) = (&e.item.name, bits_name(&e.item.c_name));
    let link = link(&c_bits, &e.page, &e.item);
    let mut docs = Docs::saying(&format!("{link}: the same type as [`{name}`]."));
    docs.alias(&c_bits, &bits_name(name));
    docs
}

pub fn value(e: &Enum, value: &Value) -> Docs {
    let mut docs = Docs::of(&value.item, &e.page);
    if let Some(original) = &value.alias_of {
        docs.paragraph(&format!("The same as `{original}`."));
    }
    for c_name in &value.other_c_names {
        docs.alias(c_name, &value.item.name);
    }
    docs
}

pub fn alias_builder(alias: &Item) -> Docs {
    Docs::saying(&format!("Builds a `{}`.", alias.name))
}

pub fn alias_bits(alias: &Item) -> Docs {
    Docs::saying(&format!("The same type as `{}`.", alias.name))
}

pub fn platform(item: &Item, is_opaque: bool) -> Docs {
    let what = if is_opaque { "Opaque, and only ever behind a pointer" } else { "Passed by value" };
    Docs::saying(&format!("The platform's `{}`. {what}.", item.c_name))
}

/// The pointer's own name is its C name, so it needs no search alias.
pub fn command_pointer(command: &Item) -> Docs {
    item(&Item { name: command.c_name.clone(), ..command.clone() })
}

pub fn table(level: Level) -> Docs {
    let level = level.name().to_lowercase();
    Docs::saying(&format!("The {level}-level function pointers. One that is not loaded is `None`."))
}
