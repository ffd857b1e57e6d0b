//! What the registry says about each extension.

use super::condition::{AllOf, Condition, Term};
use super::constants::{Constant, Value};
use super::context::Context;
use crate::error::Result;
pub use crate::registry::Deprecated;
use crate::registry::depends::Alternative;
use crate::registry::{self, EnumValue, Provider, ProviderKind, is_identifier};

pub struct Extension {
    pub name: String,
    pub is_device: bool,
    pub spec_version: u64,
    pub platform: Option<String>,
    pub provisional: bool,
    pub promoted_to: Option<Term>,
    pub deprecated: Option<Deprecated<Term>>,
    /// It has no alternatives if the extension needs nothing.
    pub depends: Condition,
}

/// In the order of their names' bytes.
pub(super) fn build(cx: &Context, constants: &[Constant]) -> Result<Vec<Extension>> {
    let mut extensions = Vec::new();
    for provider in &cx.index.vk.providers {
        if let ProviderKind::Extension(extension) = &provider.kind {
            extensions.push(describe(cx, provider, extension, constants)?);
        }
    }
    extensions.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(extensions)
}

fn describe(
    cx: &Context,
    provider: &Provider,
    extension: &registry::Extension,
    constants: &[Constant],
) -> Result<Extension> {
    let error = |cause: &str| provider.at.error(format!("{}: {cause}", provider.name));
    let name = |text: &String| match is_identifier(text) {
        true => Ok(text.clone()),
        false => Err(error(&format!("{text:?} is not a name"))),
    };
    let term = |text: &String| name(text).map(|name| cx.index.term(&name));
    let spec_version = (provider.requires.iter().flat_map(|block| &block.enums))
        .filter(|e| e.name.ends_with("_SPEC_VERSION") && matches!(e.value, EnumValue::Literal(_)))
        .find_map(|e| constants.binary_search_by(|c| c.item.c_name.cmp(&e.name)).ok());
    let Some(&Value::Integer("u32", spec_version)) = spec_version.map(|i| &constants[i].value)
    else {
        return Err(error("it has no SPEC_VERSION"));
    };
    // A feature bit is no name to enable, and what is not in the Vulkan API can never be enabled.
    let alternative = |written: &Alternative| {
        let known = |name| cx.index.providers.contains_key(name).then(|| cx.index.term(name));
        Some(AllOf { terms: written.providers().map(known).collect::<Option<_>>()? })
    };
    let written = extension.depends.iter().flat_map(|depends| &depends.alternatives);
    let mut depends: Vec<AllOf> = written.filter_map(alternative).collect();
    if depends.is_empty() && extension.depends.is_some() {
        return Err(error("it depends on an undefined version or extension"));
    }
    if depends.iter().any(|all| all.terms.is_empty()) {
        depends.clear();
    }
    Ok(Extension {
        name: provider.name.clone(),
        is_device: match extension.level.as_deref() {
            Some("device") => true,
            Some("instance") => false,
            _ => return Err(error("its `type` is neither instance nor device")),
        },
        spec_version,
        platform: extension.platform.as_ref().map(name).transpose()?,
        provisional: extension.provisional,
        promoted_to: extension.promoted_to.as_ref().map(term).transpose()?,
        deprecated: match &extension.deprecated {
            Some(Deprecated::For(successor)) => Some(Deprecated::For(term(successor)?)),
            Some(Deprecated::Outright) => Some(Deprecated::Outright),
            None => None,
        },
        depends: Condition { alternatives: depends },
    })
}
