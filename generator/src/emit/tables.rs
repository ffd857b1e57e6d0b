//! The command tables, and the data from which they are loaded.

use super::syntax::{join, wrap};
use crate::model::Model;
use crate::model::loading::{MAX_TERMS, Table};
use std::collections::HashMap;

pub fn tables(model: &Model) -> String {
    let mut out = String::new();
    terms(&mut out, model);
    for table in &model.loading.tables {
        self::table(&mut out, model, table);
    }
    out
}

fn terms(out: &mut String, model: &Model) {
    let loading = &model.loading;
    let of_level = |device| loading.extensions.iter().filter(move |e| e.1 == device).map(|e| &e.0);
    let extensions: Vec<&String> = of_level(false).chain(of_level(true)).collect();
    let versions = loading.versions.iter().map(|version| &version.0);
    line!(
        out,
        "/// What a command can depend on: versions, instance extensions, then device extensions."
    );
    line!(out, "#[derive(Clone, Copy)]\n#[repr(u16)]\nenum Term {{\nAlways,");
    line!(out, "{},\n}}\n", join(versions.chain(extensions.iter().copied()), ",\n"));

    let numbers = loading.versions.iter().map(|(_, major, minor)| format!("({major}, {minor})"));
    line!(out, "const VERSIONS: &[(u32, u32)] = &[{}];", join(numbers, ", "));
    line!(out, "const INSTANCE_EXTENSIONS: usize = {};", of_level(false).count());
    let extensions: Vec<&str> =
        extensions.iter().map(|name| name.strip_prefix("VK_").unwrap_or(name)).collect();
    let lengths = join(extensions.iter().map(|name| name.len().to_string()), ", ");
    line!(out, "const EXTENSION_NAME_LENGTHS: &[u16] = &[{}];", wrap(&lengths).join("\n"));
    line!(out, "/// Each without `VK_`.");
    line!(out, "const EXTENSION_NAMES: &str = \"\\\n    {}\";\n", join(extensions, "\\\n    "));
}

fn table(out: &mut String, model: &Model, table: &Table) {
    let level = format!("{:?}", table.level);
    let (name, constant) = (format!("{level}Commands"), level.to_uppercase());
    let commands = || table.groups.iter().flat_map(|group| &group.commands);
    line!(
        out,
        "/// The {}-level function pointers. One that is not loaded is `None`.",
        level.to_lowercase()
    );
    line!(out, "#[repr(C)]\n#[non_exhaustive]\npub struct {name} {{");
    for (c_name, field) in commands() {
        line!(out, "pub {field}: crate::PFN_{c_name},");
    }
    line!(out, "}}\n\ntable!({name}, {constant});\n");

    line!(out, "#[doc(hidden)]\npub static {constant}: Layout = Layout {{\nslots: {name}::LEN,");
    line!(
        out,
        "names: \"\\\n        {}\",",
        join(commands().map(|c| format!("{}\\0", c.0)), "\\\n        ")
    );
    line!(out, "rules: &[");
    for group in &table.groups {
        let bytes: usize = group.commands.iter().map(|(c_name, _)| c_name.len() + 1).sum();
        for (position, terms) in group.conditions.iter().enumerate() {
            let padded =
                terms.iter().map(String::as_str).chain(std::iter::repeat("Always")).take(MAX_TERMS);
            let is_last = position + 1 == group.conditions.len();
            let (commands, bytes) = if is_last { (group.commands.len(), bytes) } else { (0, 0) };
            line!(
                out,
                "Rule([{}], {commands}, {bytes}),",
                join(padded.map(|term| format!("Term::{term}")), ", ")
            );
        }
    }
    line!(out, "],\naliases: &[");
    let positions: HashMap<&String, usize> = commands().map(|c| &c.0).zip(0..).collect();
    for command in model.commands.iter().filter(|command| command.level == table.level) {
        for alias in &command.aliases {
            let [own, target] = [alias, &command.item].map(|item| positions[&item.c_name]);
            line!(out, "// {}\n({own}, {target}, {}),", alias.c_name, command.shares_slot);
        }
    }
    line!(out, "],\n}};\n");
}
