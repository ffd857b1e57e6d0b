//! The JSON file by which the loader finds a layer.

use super::commands::SLOTS;
use super::declaration::{Exported, LONGEST_TEXT};
use super::entry::PRE_INSTANCE;
use super::offer;
use crate::{Version, vk};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ffi::CStr;

/// The manifest of a layer that [`export_layer!`](crate::export_layer) has named.
///
/// `library_path` is absolute, or relative to the manifest's folder, as in `./libmine.so`. A bare
/// file name is left to the system's search for libraries.
///
/// The text serves an explicit layer, and with a [`DISABLE_VARIABLE`](super::Layer::DISABLE_VARIABLE)
/// an implicit one. The folder that it is put in decides.
pub fn manifest<L: Exported>(library_path: &str) -> String {
    let mut members = Vec::from([
        member("name", L::NAME),
        member("type", "GLOBAL"),
        member("library_path", library_path),
        member("api_version", &format!("{}", Version::from_raw(vk::HEADER_VERSION_COMPLETE))),
        member("implementation_version", &format!("{}", L::VERSION)),
        member("description", fitting(L::DESCRIPTION)),
    ]);
    for (key, extensions, has_commands) in [
        ("instance_extensions", L::INSTANCE_EXTENSIONS, false),
        ("device_extensions", L::DEVICE_EXTENSIONS, true),
    ] {
        let objects = Vec::from_iter(extensions.iter().map(|&own| extension(own, has_commands)));
        if !objects.is_empty() {
            let objects = objects.join(",\n            ");
            members.push(format!("\"{key}\": [\n            {objects}\n        ]"));
        }
    }
    let mut object = |key: &str, inner: Vec<String>| {
        if !inner.is_empty() {
            members.push(format!("\"{key}\": {{ {} }}", inner.join(", ")));
        }
    };
    object("enable_environment", Vec::from_iter(L::ENABLE_VARIABLE.map(|name| member(name, "1"))));
    object(
        "disable_environment",
        Vec::from_iter(L::DISABLE_VARIABLE.map(|name| member(name, "1"))),
    );
    if L::DISABLE_VARIABLE.is_some() {
        let hooked = PRE_INSTANCE.iter().filter(|name| L::declaration().hook(name).is_some());
        let names = hooked.map(|name| name.to_string_lossy());
        let symbols = names.map(|name| member(&name, &format!("layer_{name}")));
        object("pre_instance_functions", symbols.collect());
    }
    let members = members.join(",\n        ");
    format!(
        "{{\n    \"file_format_version\": \"1.1.2\",\n    \"layer\": {{\n        {members}\n    }}\n}}\n"
    )
}

fn extension((name, revision): (&CStr, u32), has_commands: bool) -> String {
    let mut members = Vec::from([
        member("name", &name.to_string_lossy()),
        member("spec_version", &format!("{revision}")),
    ]);
    let is_added = offer::added(Version::from_raw(vk::HEADER_VERSION_COMPLETE), &[name], |_| true);
    let commands = SLOTS.iter().zip(is_added).filter(|&(_, is_added)| is_added && has_commands);
    let commands = Vec::from_iter(commands.map(|(slot, _)| quoted(&slot.name.to_string_lossy())));
    if !commands.is_empty() {
        members.push(format!("\"entrypoints\": [{}]", commands.join(", ")));
    }
    format!("{{ {} }}", members.join(", "))
}

/// As much of `text` as every loader takes. A newer one drops the whole layer for a byte more.
fn fitting(text: &str) -> &str {
    let mut characters = text.chars();
    while quoted(characters.as_str()).len() > LONGEST_TEXT + "\"\"".len() {
        characters.next_back();
    }
    characters.as_str()
}

fn member(key: &str, value: &str) -> String {
    format!("{}: {}", quoted(key), quoted(value))
}

fn quoted(text: &str) -> String {
    let mut out = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => out.extend(['\\', character]),
            ..' ' => out += &format!("\\u{:04x}", u32::from(character)),
            _ => out.push(character),
        }
    }
    out + "\""
}
