//! The JSON file by which the loader finds a layer.

use super::entry::PRE_INSTANCE;
use super::export::Exported;
use crate::{Version, vk};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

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
        member("description", L::DESCRIPTION),
    ]);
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
