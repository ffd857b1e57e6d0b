//! The docs of constants, enums, flags, handles, aliases and function pointers.

use super::ash_names;
use super::catalog::{Catalog, Crate};
use super::docs::{Docs, link, list, text};
use super::syntax::join;
use crate::model::Item;
use crate::model::commands::{Command, Level};
use crate::model::enums::{Enum, Value, bits_name};
use crate::model::structs::Struct;

/// For a type that has a reference page of its own, and no more to say than its summary.
pub fn item(catalog: &Catalog, item: &Item) -> Docs {
    let mut docs = Docs::of(item, &item.c_name);
    catalog.summarize(&mut docs, &item.c_name);
    docs
}

/// `target` is a Rust name.
pub fn alias(catalog: &Catalog, alias: &Item, target: &str) -> Docs {
    let mut docs = Docs::of(alias, &alias.c_name);
    catalog.summarize(&mut docs, &format!("Vk{}", target.replace("FlagBits", "Flags")));
    docs
}

pub fn handle(catalog: &Catalog, handle: &Item) -> Docs {
    let mut docs = item(catalog, handle);
    let commands = |test: &dyn Fn(&Command) -> bool| {
        let matching = catalog.model.commands.iter().filter(|command| test(command));
        catalog.links(&Vec::from_iter(matching.map(|command| &command.item.name)))
    };
    let yields = |command: &Command| yields(catalog, command, &handle.name);
    let is_maker = |command: &Command| starts_with(command, &["create_", "allocate_", "register_"]);
    let lists = [
        ("Created by", commands(&|command| is_maker(command) && yields(command))),
        ("Comes from", commands(&|command| !is_maker(command) && yields(command))),
        ("Destroyed by", commands(&|command| destroys(catalog, command, &handle.name))),
    ];
    let lists = lists.into_iter().filter(|(_, names)| !names.is_empty());
    docs.paragraph(&join(
        lists.map(|(words, names)| format!("{words} {}.", list(names, "and"))),
        " ",
    ));
    docs
}

fn starts_with(command: &Command, verbs: &[&str]) -> bool {
    verbs.iter().any(|verb| command.item.name.starts_with(verb))
}

/// Whether a command writes such handles, to a parameter or to an array that one points at.
fn yields(catalog: &Catalog, command: &Command, handle: &str) -> bool {
    let Some(output) = command.params.last().filter(|last| last.ty.is_mut_pointer()) else {
        return false;
    };
    let Some(base) = catalog.base(&output.ty) else { return false };
    let holds = |s: &Struct| {
        let mut arrays = s.fields.iter().filter(|field| field.ty.is_mut_pointer());
        s.item.name == base && arrays.any(|field| catalog.base(&field.ty) == Some(handle))
    };
    let is_part = catalog.uses(handle).is_some_and(|uses| uses.part_of.contains(&base));
    base == handle || (is_part && catalog.model.structs.iter().any(holds))
}

fn destroys(catalog: &Catalog, command: &Command, handle: &str) -> bool {
    let mut types = command.params.iter().rev().filter_map(|param| catalog.base(&param.ty));
    let is_acquired = |what: &str| {
        let mut commands = catalog.model.commands.iter();
        commands.any(|c| {
            c.item.name.strip_prefix("acquire_") == Some(what) && yields(catalog, c, handle)
        })
    };
    (starts_with(command, &["destroy_", "free_"])
        || command.item.name.strip_prefix("release_").is_some_and(is_acquired))
        && types.find(|ty| *ty != "AllocationCallbacks") == Some(handle)
}

pub fn constant(item: &Item) -> Docs {
    // An extension's name and version are on the extension's page.
    let is_on_own_page =
        !["_EXTENSION_NAME", "_SPEC_VERSION"].iter().any(|end| item.c_name.ends_with(end));
    let provider = item.origin.provided_by.providers().next().filter(|_| !is_on_own_page);
    let extension = provider.map(ToString::to_string);
    let mut docs = Docs::of(item, extension.as_ref().unwrap_or(&item.c_name));
    if let Some(name) = extension.and_then(|name| ash_names::extension_constant(item, &name)) {
        docs.alias(&name, &item.name);
    }
    docs
}

pub fn flags(catalog: &Catalog, e: &Enum) -> Docs {
    let mut docs = item(catalog, &e.item);
    if e.values.is_empty() && catalog.model.prose.summary(&e.item.c_name).is_none() {
        docs.open_with("Reserved for flags to come. There are none, so leave it empty.");
    }
    docs.paragraph("Its operators and methods are those of [`FlagSet`].");
    docs
}

pub fn flag_bits(catalog: &Catalog, e: &Enum) -> Docs {
    let (name, c_bits) = (&e.item.name, bits_name(&e.item.c_name));
    let link = link(&c_bits, &e.page, &e.item);
    let mut docs = Docs::saying(&format!("{link}: the same type as [`{name}`]."));
    catalog.summarize(&mut docs, &e.item.c_name);
    docs.alias(&c_bits, &bits_name(name));
    docs
}

pub fn value(catalog: &Catalog, e: &Enum, value: &Value) -> Docs {
    let mut item = value.item.clone();
    // Most remarks say what the value means. These are about the registry or the value's history.
    let asides = ["romoted", "extnumber", "suffixing", "Optional"];
    let meaning = item.comment.take_if(|remark| !asides.iter().any(|word| remark.contains(word)));
    let mut docs = Docs::of(&item, &e.page);
    docs.open_with(&match value_summary(catalog, e, value) {
        Some(summary) => catalog.markdown(summary, Crate::Sys),
        None => text(&meaning.unwrap_or_default()),
    });
    if let Some(original) = &value.alias_of {
        docs.paragraph(&format!("The same as `{original}`."));
    }
    for c_name in &value.other_c_names {
        docs.alias(c_name, &value.item.name);
    }
    if e.item.c_name.starts_with("Vk") {
        docs.alias(&ash_names::value(&value.item.name), &value.item.name);
    }
    docs
}

/// All names for one number share a summary.
fn value_summary<'m>(catalog: &Catalog<'m>, e: &Enum, value: &Value) -> Option<&'m str> {
    let (prose, owner) = (&catalog.model.prose, &e.item.c_name);
    let all = if prose.has_parts(owner) { &e.values[..] } else { &[] };
    let same = all.iter().filter(|other| other.number == value.number);
    let mut c_names = same.flat_map(|v| v.other_c_names.iter().chain([&v.item.c_name]));
    c_names.find_map(|c_name| prose.part(owner, c_name))
}

pub fn alias_builder(alias: &Item) -> Docs {
    Docs::saying(&format!("The builder of [`{}`].", alias.name))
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
    Docs::of(&Item { name: command.c_name.clone(), ..command.clone() }, &command.c_name)
}

pub fn table(level: Level) -> Docs {
    let level = level.name().to_lowercase();
    Docs::saying(&format!("The {level}-level function pointers. One that is not loaded is `None`."))
}
