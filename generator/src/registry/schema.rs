//! What the generator knows of the registry's schema, and what it says about the rest.

use super::xml::Element;
use crate::error::{Error, Result};
use std::collections::HashSet;

const VARIABLE: &str = "api len altlen optional noautovalidity externsync objecttype selector \
    selection values limittype deprecated featurelink flagsextend flagsextendmember stride \
    validstructs";

/// `(parent, element, attributes)`. An element is known only under the parents listed here.
const KNOWN: &[(&str, &str, &str)] = &[
    ("registry", "tags", ""),
    ("registry", "types", ""),
    ("registry", "enums", "name type bitwidth start end vendor"),
    ("registry", "commands", ""),
    ("registry", "feature", "api apitype name number depends sortorder protect"),
    ("registry", "extensions", ""),
    ("registry", "formats", ""),
    ("tags", "tag", "name author contact"),
    (
        "types",
        "type",
        "api category name alias requires bitvalues objtypeenum parent returnedonly \
         structextends allowduplicate requiredlimittype deprecated",
    ),
    ("type", "member", VARIABLE),
    ("type command implicitexternsyncparams", "param", VARIABLE),
    ("type command", "proto", ""),
    ("type member param proto", "name", "alias"),
    ("type member param proto", "type", ""),
    ("member param", "enum", ""),
    (
        "enums require",
        "enum",
        "api name type value bitpos alias offset dir extends extnumber protect deprecated",
    ),
    ("enums", "unused", "start end vendor"),
    (
        "commands",
        "command",
        "api name alias export successcodes errorcodes queues allownoqueues renderpass \
         videocoding cmdbufferlevel conditionalrendering tasks",
    ),
    ("command", "implicitexternsyncparams", ""),
    (
        "extensions",
        "extension",
        "name number type author contact supported ratified depends platform protect \
         provisional promotedto deprecatedby obsoletedby specialuse sortorder nofeatures",
    ),
    ("feature extension", "require", "api depends"),
    ("feature extension", "deprecate", "api explanationlink"),
    ("feature extension", "remove", "api reasonlink"),
    ("require deprecate remove", "type", "api name supersededby"),
    ("require deprecate remove", "command", "api name supersededby"),
    ("require deprecate remove", "feature", "api name struct"),
    ("deprecate remove", "enum", "api name supersededby"),
    (
        "formats",
        "format",
        "name class blockSize texelsPerBlock blockExtent packed compressed chroma",
    ),
    ("format", "component", "name bits numericFormat planeIndex"),
    ("format", "plane", "index widthDivisor heightDivisor compatible"),
];

/// Elements that say nothing about the bindings.
const IGNORED: &str = "comment platforms spirvextensions spirvcapabilities spirvimageformat sync \
    videocodecs dynamicstates description";

/// An unknown attribute of a definition with one of these in its name may well move bytes.
const LAYOUT_WORDS: &str = "align pack width offset callconv endian layout size";

fn has(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}

/// Gives one warning for each kind of unknown markup, or an error if it could change the ABI.
pub fn check(root: Element) -> Result<Vec<Error>> {
    let mut warnings = Vec::new();
    visit(root, &mut warnings)?;
    let mut seen = HashSet::new();
    warnings.retain(|warning| seen.insert(warning.message.clone()));
    Ok(warnings)
}

fn visit(parent: Element, warnings: &mut Vec<Error>) -> Result<()> {
    for element in parent.elements().filter(|element| !has(IGNORED, element.tag())) {
        let (outer, tag) = (parent.tag(), element.tag());
        let mut report = |what: String, changes_abi: bool| {
            if changes_abi {
                return Err(element.error(format!("{what}: it could change the ABI")));
            }
            warnings.push(element.error(format!("{what} is ignored")));
            Ok(())
        };
        let Some((_, _, known)) = KNOWN.iter().find(|row| row.1 == tag && has(row.0, outer)) else {
            report(format!("unknown element <{tag}> in <{outer}>"), declares(parent, element))?;
            continue;
        };
        for name in element.attribute_names().filter(|&n| n != "comment" && !has(known, n)) {
            let changes_abi = has("type member param proto command enums enum", tag)
                && LAYOUT_WORDS.split(' ').any(|word| name.contains(word));
            report(format!("unknown attribute `{name}` of <{tag}>"), changes_abi)?;
        }
        visit(element, warnings)?;
    }
    Ok(())
}

/// Whether an unknown element is part of a C declaration, or looks like a member or a value.
fn declares(parent: Element, element: Element) -> bool {
    match parent.tag() {
        "member" | "param" | "proto" => !element.text().trim().is_empty(),
        "type" | "command" | "enums" => {
            element.elements().any(|child| has("type name member param enum", child.tag()))
                || element.attribute_names().any(|name| has("type value bitpos", name))
        }
        _ => false,
    }
}
