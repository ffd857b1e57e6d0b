//! Makes a registry several times as large, by adding renamed copies of its definitions.

use roxmltree::{Document, Node};
use std::collections::HashSet;

/// The generator knows these by name, so all copies share them, and extend the enums among them.
const SHARED: &str = "VkResult VkStructureType VkObjectType VkAllocationCallbacks \
    VkBaseInStructure VkBaseOutStructure VkPhysicalDeviceFeatures VkFormat \
    VkDebugReportObjectTypeEXT";

/// A definition that needs an override cannot be bound under another name.
const OVERRIDES: &str = include_str!("../../src/model/overrides.rs");

/// Sections that define no names, and are repeated as they are.
const VERBATIM: &str = "formats spirvextensions spirvcapabilities sync videocodecs dynamicstates";

pub fn enlarge(texts: &[String; 2], times: usize) -> [String; 2] {
    let documents = texts.each_ref().map(|text| Document::parse(text).unwrap());
    let mut renamed = HashSet::new();
    for entry in documents.iter().flat_map(entries).filter(|entry| is_copied(*entry)) {
        renamed.extend(name(entry));
        let values = entry.descendants().filter(|node| defines_value(*node));
        renamed.extend(values.filter_map(name));
    }
    documents.each_ref().map(|document| {
        let text = document.input_text();
        let mut large = text[..text.rfind("</registry>").unwrap()].to_owned();
        for copy in 1..times {
            for entry in entries(document) {
                let (original, section) = (&text[entry.range()], tag(entry.parent().unwrap()));
                if has(VERBATIM, tag(entry)) {
                    large += original;
                } else if name(entry).is_some_and(|name| renamed.contains(name)) {
                    let entry = rename(original, copy, &renamed);
                    large += &match section {
                        "registry" => format!("{entry}\n"),
                        _ => format!("<{section}>{entry}</{section}>\n"),
                    };
                }
            }
        }
        large + "</registry>\n"
    })
}

fn entries<'d>(document: &'d Document) -> impl Iterator<Item = Node<'d, 'd>> {
    let inner = |section: Node<'d, 'd>| match tag(section) {
        "types" | "commands" | "extensions" => section.children().collect(),
        _ => vec![section],
    };
    document.root_element().children().flat_map(inner)
}

fn is_copied(entry: Node) -> bool {
    let is_kind = match tag(entry) {
        "type" => entry.attribute("category").is_some_and(|c| has("struct union enum bitmask", c)),
        "enums" => entry.attribute("type") != Some("constants"),
        other => has("command feature extension", other),
    };
    let is_special = |name: &str| {
        has(SHARED, name)
            || ["\"", "::"].iter().any(|end| OVERRIDES.contains(&format!("\"{name}{end}")))
    };
    is_kind && name(entry).is_some_and(|name| !is_special(name))
}

fn defines_value(node: Node) -> bool {
    let has_value = ["value", "bitpos", "offset", "alias"].iter().any(|a| node.has_attribute(*a));
    tag(node) == "enum" && has_value && node.attribute("extends") != Some("VkResult")
}

fn name<'d>(entry: Node<'d, 'd>) -> Option<&'d str> {
    entry.attribute("name").or_else(|| entry.descendants().find(|n| tag(*n) == "name")?.text())
}

fn tag<'d>(node: Node<'d, 'd>) -> &'d str {
    node.tag_name().name()
}

fn has(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}

/// `VkImageType` and `VK_IMAGE_TYPE_2D` become `VkX1ImageType` and `VK_X1_IMAGE_TYPE_2D`. An
/// extension keeps its vendor, so the generated files grow in size and not in number.
fn rename(text: &str, copy: usize, renamed: &HashSet<&str>) -> String {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let piece = |piece: &str| {
        let word = piece.trim_end_matches(|c| !is_word(c));
        let is_extension = word.contains('_') && word.contains(|c: char| c.is_ascii_lowercase());
        let prefixes = ["Vk", "vk", "VK_", "StdVideo", "STD_VIDEO_"];
        match prefixes.iter().find(|prefix| word.starts_with(**prefix)) {
            // A codec's header has the name of its extension.
            _ if !renamed.contains(word) || piece.ends_with('.') => piece.to_owned(),
            Some(prefix) if !is_extension => {
                let separator = if prefix.ends_with('_') { "_" } else { "" };
                format!("{prefix}X{copy}{separator}{}", &piece[prefix.len()..])
            }
            _ => format!("{word}_x{copy}{}", &piece[word.len()..]),
        }
    };
    text.split_inclusive(|c| !is_word(c)).map(piece).collect()
}
