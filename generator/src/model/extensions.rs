//! What the registry says about each extension.

use super::commands::Command;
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
    /// What the version that it was promoted to did not take over.
    pub remainder: Option<Remainder>,
    pub deprecated: Option<Deprecated<Term>>,
    /// It has no alternatives if the extension needs nothing.
    pub depends: Condition,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Remainder {
    /// Some commands, which only the extension provides.
    Commands,
    /// The feature bits that say whether its formats are supported.
    FormatFeatures,
}

/// In the order of their names' bytes.
pub(super) fn build(
    cx: &Context,
    constants: &[Constant],
    commands: &[Command],
) -> Result<Vec<Extension>> {
    let mut extensions = Vec::new();
    for provider in &cx.index.vk.providers {
        if let ProviderKind::Extension(extension) = &provider.kind {
            let mut extension = describe(cx, provider, extension, constants)?;
            if let Some(version @ Term::Version { .. }) = &extension.promoted_to {
                extension.remainder = remainder(cx, provider, version, commands);
            }
            extensions.push(extension);
        }
    }
    extensions.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(extensions)
}

fn remainder(
    cx: &Context,
    provider: &Provider,
    version: &Term,
    commands: &[Command],
) -> Option<Remainder> {
    let blocks = || provider.requires.iter();
    // A struct that is promoted becomes an alias.
    let keeps_features = blocks().flat_map(|block| &block.types).any(|ty| {
        let is_alias = cx.index.resolve_type(&ty.name, &ty.at).is_ok_and(|it| it.name != ty.name);
        ty.name.starts_with("VkPhysicalDevice") && ty.name.contains("Features") && !is_alias
    });
    let adds_formats =
        blocks().flat_map(|block| &block.enums).any(|e| e.extends.as_deref() == Some("VkFormat"));
    if keeps_features && adds_formats {
        return Some(Remainder::FormatFeatures);
    }

    let own = Term::Extension(provider.name.clone());
    let is_lost = |command: &Command| {
        let ways = || command.names().flat_map(|item| &item.origin.provided_by.alternatives);
        ways().filter(|way| way.terms.contains(&own)).any(|way| {
            let holds = |term: &Term| {
                *term != own && (way.terms.contains(term) || term.is_version() && term <= version)
            };
            !ways().any(|other| other.terms.iter().all(holds))
        })
    };
    commands.iter().any(is_lost).then_some(Remainder::Commands)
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
        remainder: None,
        deprecated: match &extension.deprecated {
            Some(Deprecated::For(successor)) => Some(Deprecated::For(term(successor)?)),
            Some(Deprecated::Outright) => Some(Deprecated::Outright),
            None => None,
        },
        depends: Condition { alternatives: depends },
    })
}
