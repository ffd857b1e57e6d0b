//! Lists every public item in the sys crate's generated source, as rows for `tests/abi/probe.rs`.
//!
//! Only names are read from the text. Every size, offset, type and value is left to rustc.

mod source;

use source::{Field, Item, Kind};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

const GENERATED: &str = "../../vulkan-rust-sys/src/generated";

/// The tags of flag types, and the format table, which is compared with the registry instead.
const NOT_IN_C: [&str; 2] = ["flag_tags.rs", "formats.rs"];

fn main() {
    println!("cargo::rerun-if-changed={GENERATED}");
    let mut items = BTreeMap::new();
    read_folder(Path::new(GENERATED), &mut items);

    let mut text = String::new();
    let mut rows = Vec::new();
    for (path, item) in &items {
        if !path.starts_with("platform::") && !path.starts_with("commands::") {
            for c_name in item.c_names(path) {
                text += &format!("name\t{path}\t{c_name}\n");
            }
        }
        if let Some(Kind::Function(parameters)) = resolve(path, &items) {
            text += &format!("parameters\t{path}\t{}\n", parameters.join(" ").replace("r#", ""));
        }
        rows.extend(item_rows(path, item));
        rows.extend(nested_defaults(path, &item.kind, &items));
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    fs::write(out.join("names.txt"), text).unwrap();
    // rustc's time grows with the square of a constant's length.
    let part =
        |rows: &[String]| format!("{{ const PART: &[Row] = &[{}]; PART }}", rows.join(",\n"));
    let parts: Vec<_> = rows.chunks(32).map(part).collect();
    fs::write(out.join("rows.rs"), format!("&[{}]", parts.join(",\n"))).unwrap();
}

fn read_folder(folder: &Path, items: &mut BTreeMap<String, Item>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        if path.is_dir() {
            read_folder(&path, items);
        } else if !NOT_IN_C.contains(&name) {
            let module = match name {
                "extension_names.rs" => "extension_names::",
                "platform.rs" => "platform::",
                "tables.rs" => "commands::",
                _ => "",
            };
            source::read(&path, module, items);
        }
    }
}

fn resolve<'a>(path: &str, items: &'a BTreeMap<String, Item>) -> Option<&'a Kind> {
    match &items.get(path)?.kind {
        Kind::Alias(target) => resolve(target, items),
        kind => Some(kind),
    }
}

fn item_rows(path: &str, item: &Item) -> Vec<String> {
    let mut rows = Vec::new();
    match &item.kind {
        Kind::Constant => rows.push(format!("Constant({path:?}, &vk::{path})")),
        Kind::Value => rows.push(format!("Value({path:?}, vk::{path}.as_raw() as i128)")),
        Kind::Struct { fields, .. } if path.starts_with("commands::") => {
            rows.extend(fields.iter().map(|field| format!("slot!({path}, {})", field.name)));
        }
        _ if path.starts_with("platform::") => {
            rows.push(format!("PlatformType({path:?}, type_name::<vk::{path}>)"));
        }
        kind => {
            let facts = format!("type_name::<vk::{path}>, Layout::new::<vk::{path}>()");
            rows.push(format!("Type({path:?}, {facts})"));
            rows.extend(type_rows(path, kind));
            if item.has_values && path.contains("Flags") {
                rows.push(format!(r#"Value("{path}::all()", vk::{path}::all().as_raw() as i128)"#));
            }
        }
    }
    rows
}

fn type_rows(path: &str, kind: &Kind) -> Vec<String> {
    let mut rows = Vec::new();
    if let Kind::Handle = kind {
        rows.push(format!("handle!({path})"));
    }
    if let Kind::Struct { fields, setters, .. } = kind {
        let (storage, members): (Vec<_>, Vec<_>) = fields
            .iter()
            .map(|field| &field.name)
            .partition(|field| field.starts_with("bitfields_"));
        rows.extend(members.iter().map(|field| format!("member!({path}, {field})")));
        if !storage.is_empty() {
            rows.extend(
                setters.iter().map(|name| format!("bitfield!({path}, {name}, set_{name})")),
            );
        }
        if has_s_type(kind) {
            rows.push(format!("DefaultType(\"{path}.s_type\", || vk::{path}::default().s_type)"));
            // These two stand for any struct in a chain.
            if !["BaseInStructure", "BaseOutStructure"].contains(&path) {
                rows.push(format!("Tag({path:?}, <vk::{path} as Tagged>::structure_type)"));
            }
        }
    }
    rows
}

fn has_s_type(kind: &Kind) -> bool {
    matches!(kind, Kind::Struct { fields, .. } if fields[0].name == "s_type")
}

fn nested_defaults(path: &str, kind: &Kind, items: &BTreeMap<String, Item>) -> Vec<String> {
    let Kind::Struct { fields, is_union: false, .. } = kind else { return Vec::new() };
    let is_tagged = |field: &&Field| resolve(&field.held, items).is_some_and(has_s_type);
    let row = |Field { name, is_array, .. }: &Field| {
        let last = if *is_array { ".last().unwrap()" } else { "" };
        format!(
            r#"DefaultType("{path}.{name}.s_type", || vk::{path}::default().{name}{last}.s_type)"#
        )
    };
    fields.iter().filter(is_tagged).map(row).collect()
}
