//! The table behind `ExtensionInfo`.

use super::syntax::join;
use crate::model::Model;
use crate::model::extensions::version_of;
use std::collections::BTreeSet;

pub fn table(model: &Model) -> String {
    let mut out = String::new();
    let named = (model.extensions.iter())
        .flat_map(|e| e.depends.iter().flatten().chain(&e.promoted_to).chain(&e.deprecated_by));
    for (major, minor) in named.filter_map(|name| version_of(name)).collect::<BTreeSet<_>>() {
        line!(
            out,
            "const VERSION_{major}_{minor}: Provider = Provider::Version(Version::new({major}, {minor}, 0));"
        );
    }
    line!(out, "\n/// In the order of the names' bytes.\nconst EXTENSIONS: &[ExtensionInfo] = &[");
    for e in &model.extensions {
        let optional = |name: Option<&String>| {
            name.map_or("None".into(), |name| format!("Some({})", provider(name)))
        };
        let alternative =
            |terms: &Vec<String>| format!("&[{}]", join(terms.iter().map(|t| provider(t)), ", "));
        line!(out, "ExtensionInfo {{ name: c{:?},", e.name);
        line!(out, "kind: ExtensionKind::{},", if e.is_device { "Device" } else { "Instance" });
        line!(
            out,
            "spec_version: {}, platform: {:?}, provisional: {},",
            e.spec_version,
            e.platform,
            e.provisional
        );
        line!(out, "promoted_to: {},", optional(e.promoted_to.as_ref()));
        line!(out, "deprecated: {},", e.deprecated_by.is_some());
        line!(
            out,
            "deprecated_by: {},",
            optional(e.deprecated_by.as_ref().filter(|name| !name.is_empty()))
        );
        line!(out, "depends: &[{}] }},", join(e.depends.iter().map(alternative), ", "));
    }
    line!(out, "];");
    out
}

fn provider(name: &str) -> String {
    match version_of(name) {
        Some((major, minor)) => format!("VERSION_{major}_{minor}"),
        None => format!("Provider::Extension(c{name:?})"),
    }
}
