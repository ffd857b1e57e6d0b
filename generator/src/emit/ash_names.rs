//! How ash spells a name where it differs from ours. These become search aliases.

use crate::model::Item;
use crate::model::fields::{Field, FieldKind};
use crate::model::ty::Ty;

/// ash drops every `_BIT`, also from `_BITS`, and starts with `TYPE` where we have `_`.
pub fn value(name: &str) -> String {
    let name = name.replace("_BIT", "");
    if name.starts_with('_') { format!("TYPE{name}") } else { name }
}

/// For a field or its setter.
pub fn member(name: &str) -> &str {
    if name == "r#type" { "ty" } else { name }
}

/// ash reads a fixed string through a method, and packs two bitfields into one named field.
pub fn field(field: &Field) -> String {
    match (&field.ty, &field.kind) {
        (Ty::Text(_), _) => format!("{}_as_c_str", field.name),
        (_, FieldKind::Bitfields(all)) if all.len() == 2 && all[0].width == 24 => {
            format!("{}_and_{}", all[0].name, all[1].name)
        }
        _ => member(&field.name).to_owned(),
    }
}

/// ash names an extension's two constants after the extension, and not as C does.
pub fn extension_constant(item: &Item, extension: &str) -> Option<String> {
    let stem = extension.strip_prefix("VK_")?.to_ascii_uppercase();
    let suffix = if item.name.ends_with("_EXTENSION_NAME") { "NAME" } else { "SPEC_VERSION" };
    Some(format!("{stem}_{suffix}"))
}

/// An extension's methods are on an object of their own in ash, and have no vendor tag.
pub fn command(item: &Item) -> Option<&str> {
    let (stem, tag) = item.name.rsplit_once('_')?;
    let is_tag = tag.len() > 1 && item.c_name.ends_with(&tag.to_ascii_uppercase());
    (is_tag && !item.origin.topic.starts_with("core")).then_some(stem)
}
