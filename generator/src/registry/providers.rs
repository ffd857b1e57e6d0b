//! Reads `<feature>` and `<extension>`.

use super::data::{Deprecated, Deprecation, Extension, Provider, ProviderKind, Reference, Require};
use super::definitions::parse_enumerant;
use super::depends::{self, Depends};
use super::xml::Element;
use crate::error::Result;

pub fn parse_feature(element: Element) -> Result<Provider> {
    // The schema has deprecated `number`.
    let in_name = element.required("name")?.split_once("VERSION_").map(|(_, number)| number);
    let number = element.get("number").or(in_name).unwrap_or_default();
    let (major, minor) = (number.split_once(['.', '_']))
        .and_then(|(major, minor)| Some((major.parse().ok()?, minor.parse().ok()?)))
        .filter(|&(major, minor)| major < 1 << 7 && minor < 1 << 10)
        .ok_or_else(|| element.error(format!("`{number}` is not a version such as 1.4")))?;
    provider(element, ProviderKind::Version { major, minor }, None)
}

pub fn parse_extension(element: Element) -> Result<Provider> {
    let successor = element.string("deprecatedby").or(element.string("obsoletedby"));
    let extension = Extension {
        level: element.string("type"),
        depends: parse_depends(element)?,
        platform: element.string("platform"),
        provisional: element.flag("provisional"),
        promoted_to: element.string("promotedto").filter(|name| !name.is_empty()),
        deprecated: successor.map(|name| match name.is_empty() {
            true => Deprecated::Outright,
            false => Deprecated::For(name),
        }),
    };
    provider(element, ProviderKind::Extension(extension), element.optional_number("number")?)
}

fn provider(element: Element, kind: ProviderKind, number: Option<u32>) -> Result<Provider> {
    let name = element.name()?;
    // What one version removes is still there in the earlier ones, so the bindings keep it.
    let blocks = element.children("deprecate").chain(element.children("remove"));
    let deprecations = blocks.flat_map(|block| {
        api_entries(block).map(move |entry| {
            Ok(Deprecation {
                name: entry.name()?,
                owner: entry.string("struct"),
                superseded_by: entry.string("supersededby"),
                explanation: block.string("explanationlink"),
            })
        })
    });
    Ok(Provider {
        at: element.at(),
        name,
        kind,
        requires: element.children("require").map(|e| require(e, number)).collect::<Result<_>>()?,
        deprecations: deprecations.collect::<Result<_>>()?,
    })
}

fn api_entries(block: Element) -> impl Iterator<Item = Element> {
    block.elements().filter(move |entry| match entry.tag() {
        "type" | "command" | "enum" => true,
        // To remove a feature only means that a driver need not support it.
        "feature" => block.tag() == "deprecate",
        _ => false,
    })
}

fn require(element: Element, number: Option<u32>) -> Result<Require> {
    let reference = |e: Element| Ok(Reference { at: e.at(), name: e.required("name")?.to_owned() });
    Ok(Require {
        at: element.at(),
        depends: parse_depends(element)?,
        types: element.children("type").map(reference).collect::<Result<_>>()?,
        commands: element.children("command").map(reference).collect::<Result<_>>()?,
        enums: element
            .children("enum")
            .map(|e| parse_enumerant(e, number))
            .collect::<Result<_>>()?,
    })
}

fn parse_depends(element: Element) -> Result<Option<Depends>> {
    let parse = |text| {
        depends::parse(text)
            .map_err(|cause| element.error(format!("cannot read `depends=\"{text}\"`: {cause}")))
    };
    element.get("depends").map(parse).transpose()
}
