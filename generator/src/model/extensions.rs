//! What the registry says about each extension.

use super::Context;
use super::constants::{Constant, Value};
use super::selection::public_name;
use crate::error::Result;
use crate::registry::{self, EnumValue, Provider, ProviderKind, is_identifier};

pub struct Extension {
    pub name: String,
    pub is_device: bool,
    pub spec_version: u64,
    pub platform: Option<String>,
    pub provisional: bool,
    pub promoted_to: Option<String>,
    /// `Some("")` if deprecated with no replacement.
    pub deprecated_by: Option<String>,
    /// Alternatives, each a list of versions and extensions.
    pub depends: Vec<Vec<String>>,
}

/// The major and minor number in a name such as `VK_VERSION_1_3`.
pub fn version_of(name: &str) -> Option<(u32, u32)> {
    let (major, minor) = name.strip_prefix("VK_VERSION_")?.split_once('_')?;
    Some((major.parse().ok()?, minor.parse().ok()?))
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
    let name = |text: &Option<String>| match text {
        Some(text) if !text.is_empty() && !is_identifier(text) => {
            Err(error(&format!("{text:?} is not a name")))
        }
        _ => Ok(text.clone()),
    };
    let spec_version = (provider.requires.iter().flat_map(|block| &block.enums))
        .filter(|e| e.name.ends_with("_SPEC_VERSION") && matches!(e.value, EnumValue::Literal(_)))
        .find_map(|e| constants.binary_search_by(|c| c.item.c_name.cmp(&e.name)).ok());
    let Some(&Value::Integer("u32", spec_version)) = spec_version.map(|i| &constants[i].value)
    else {
        return Err(error("it has no SPEC_VERSION"));
    };
    // A feature bit is no name to enable, and what is not in the Vulkan API can never be enabled.
    let alternative = |terms: &Vec<String>| {
        let names = terms.iter().filter(|term| !term.contains("::"));
        names
            .map(|term| cx.index.providers.get(&**term).map(|p| public_name(p)))
            .collect::<Option<Vec<_>>>()
    };
    let written = extension.depends.iter().flat_map(|depends| &depends.alternatives);
    let mut depends: Vec<Vec<String>> = written.filter_map(alternative).collect();
    if depends.is_empty() && extension.depends.is_some() {
        return Err(error("it depends on an undefined version or extension"));
    }
    if depends.iter().any(Vec::is_empty) {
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
        platform: name(&extension.platform)?,
        provisional: extension.provisional,
        promoted_to: name(&extension.promoted_to)?,
        deprecated_by: name(&extension.deprecated_by)?.or(name(&extension.obsoleted_by)?),
        depends,
    })
}
