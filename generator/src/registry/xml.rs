//! XML elements that know their line, and typed access to their attributes.

use super::input::Source;
use super::tokens::is_identifier;
use crate::error::{Error, Location, Result};

/// The deepest nesting of elements that is read. `vk.xml` has 6 levels.
pub const MAX_DEPTH: usize = 64;

/// The most elements in a file, which bounds the memory of its tree. `vk.xml` has under 60,000.
pub const MAX_ELEMENTS: usize = 2_000_000;

/// The longest tag in bytes, since the XML parser compares each attribute with every other.
pub const MAX_TAG: usize = 16 << 10;

pub struct Document<'s> {
    lines: Lines<'s>,
    tree: roxmltree::Document<'s>,
}

struct Lines<'s> {
    source: &'s Source,
    breaks: Vec<usize>,
}

impl Lines<'_> {
    fn at(&self, offset: usize) -> Location {
        let line = self.breaks.partition_point(|&end| end < offset) + 1;
        Location { file: self.source.name.clone(), line }
    }
}

impl<'s> Document<'s> {
    pub fn parse(source: &'s Source) -> Result<Self> {
        let text = source.text.as_str();
        let lines = Lines { source, breaks: text.match_indices('\n').map(|(i, _)| i).collect() };
        let start = text.trim_start().chars().take(256).collect::<String>().to_ascii_lowercase();
        if start.is_empty() {
            return Err(lines.at(0).error("the file is empty"));
        }
        if start.contains("<!doctype html") || start.contains("<html") {
            return Err(lines
                .at(0)
                .error("this is a web page (HTML), not the registry: download the raw XML file"));
        }
        if !start.starts_with('<') {
            let first: String = text.trim_start().chars().take(40).collect();
            return Err(lines.at(0).error(format!("this is not XML: it starts with {first:?}")));
        }
        if let Some((offset, cause)) = first_over_limit(text) {
            return Err(lines.at(offset).error(cause));
        }
        match roxmltree::Document::parse(text) {
            Ok(tree) => Ok(Self { lines, tree }),
            Err(error) if text.contains("<registry") && !text.contains("</registry>") => Err(lines
                .at(text.trim_end().len() - 1)
                .error(format!("the file is cut off: it ends before </registry> ({error})"))),
            Err(error) => {
                let at = Location { file: source.name.clone(), line: error.pos().row as usize };
                Err(at.error(format!("the file is not well-formed XML: {error}")))
            }
        }
    }

    pub fn root(&self) -> Element<'_> {
        Element { node: self.tree.root_element(), lines: &self.lines }
    }
}

/// Checks the limits before the XML parser, which recurses, can overflow the stack.
fn first_over_limit(text: &str) -> Option<(usize, String)> {
    let (mut depth, mut elements, mut offset) = (0_usize, 0, 0);
    loop {
        offset += text[offset..].find('<')?;
        let rest = &text[offset..];
        let skipped = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
        if let Some((open, close)) = skipped.iter().find(|(open, _)| rest.starts_with(open)) {
            offset += open.len() + rest[open.len()..].find(close)?;
            continue;
        }
        let mut quote = None;
        let end = rest.bytes().take(MAX_TAG).position(|byte| {
            match (quote, byte) {
                (None, b'"' | b'\'') => quote = Some(byte),
                (Some(open), _) if open == byte => quote = None,
                _ => {}
            }
            quote.is_none() && byte == b'>'
        });
        let Some(end) = end else {
            let cause = format!(
                "this tag lacks a closing quote, or is over the limit of {} KiB",
                MAX_TAG >> 10
            );
            return (rest.len() > MAX_TAG).then_some((offset, cause));
        };
        if rest.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else {
            elements += 1;
            depth += usize::from(!rest[..end].ends_with('/'));
        }
        if depth > MAX_DEPTH {
            return Some((offset, format!("the nesting is over the limit of {MAX_DEPTH} levels")));
        }
        if elements > MAX_ELEMENTS {
            return Some((
                offset,
                format!("the file is over the limit of {MAX_ELEMENTS} elements"),
            ));
        }
        offset += end;
    }
}

#[derive(Clone, Copy)]
pub struct Element<'d> {
    node: roxmltree::Node<'d, 'd>,
    lines: &'d Lines<'d>,
}

impl<'d> Element<'d> {
    pub fn at(self) -> Location {
        self.lines.at(self.node.range().start)
    }

    pub fn error(self, message: impl Into<String>) -> Error {
        self.at().error(message)
    }

    pub fn tag(self) -> &'d str {
        self.node.tag_name().name()
    }

    /// The child elements that apply to Vulkan.
    pub fn elements(self) -> impl Iterator<Item = Self> {
        let all = self.node.children().filter(|node| node.is_element());
        all.map(move |node| Self { node, ..self }).filter(|child| child.lists_vulkan("api"))
    }

    pub fn children(self, tag: &'static str) -> impl Iterator<Item = Self> {
        self.elements().filter(move |child| child.tag() == tag)
    }

    pub fn child(self, tag: &'static str) -> Result<Self> {
        let missing = || self.error(format!("<{}> has no <{tag}>", self.tag()));
        self.children(tag).next().ok_or_else(missing)
    }

    /// True if a list of APIs is absent or has Vulkan in it.
    pub fn lists_vulkan(self, attribute: &str) -> bool {
        self.get(attribute).is_none_or(|list| list.split(',').any(|api| api.trim() == "vulkan"))
    }

    pub fn attribute_names(self) -> impl Iterator<Item = &'d str> {
        self.node.attributes().map(|attribute| attribute.name())
    }

    pub fn get(self, attribute: &str) -> Option<&'d str> {
        self.node.attribute(attribute)
    }

    pub fn string(self, attribute: &str) -> Option<String> {
        self.get(attribute).map(str::to_owned)
    }

    pub fn required(self, attribute: &str) -> Result<&'d str> {
        let missing = || self.error(format!("<{}> has no `{attribute}` attribute", self.tag()));
        self.get(attribute).ok_or_else(missing)
    }

    /// True if the attribute, or its first entry, is `true`.
    pub fn flag(self, attribute: &str) -> bool {
        self.get(attribute).is_some_and(|list| list.split(',').next() == Some("true"))
    }

    pub fn list(self, attribute: &str) -> Vec<String> {
        let entries = self.get(attribute).unwrap_or_default().split(',').map(str::trim);
        entries.filter(|entry| !entry.is_empty()).map(str::to_owned).collect()
    }

    pub fn number(self, attribute: &str) -> Result<u32> {
        let text = self.required(attribute)?;
        text.parse().map_err(|_| self.error(format!("`{attribute}=\"{text}\"` is not a number")))
    }

    pub fn optional_number(self, attribute: &str) -> Result<Option<u32>> {
        self.get(attribute).map(|_| self.number(attribute)).transpose()
    }

    /// The `name` attribute or the `<name>` child, checked to be an identifier.
    pub fn name(self) -> Result<String> {
        let name = match self.string("name") {
            Some(name) => name,
            None => self.child("name")?.text().trim().to_owned(),
        };
        match is_identifier(&name) {
            true => Ok(name),
            false => Err(self.error(format!("the name {name:?} is not a C identifier"))),
        }
    }

    /// All text inside, without `<comment>` children.
    pub fn text(self) -> String {
        let mut text = String::new();
        for node in self.node.children().filter(|node| !node.has_tag_name("comment")) {
            if node.is_text() {
                text += node.text().unwrap_or_default();
            } else if node.is_element() {
                text += &Self { node, ..self }.text();
            }
        }
        text
    }
}
