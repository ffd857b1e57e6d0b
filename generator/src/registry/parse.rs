//! Reads a whole file.

use super::data::{Reference, Registry};
use super::input::Source;
use super::xml::{self, Element};
use super::{definitions, formats, providers, schema};
use crate::error::Result;

impl Registry {
    pub fn parse(source: &Source) -> Result<Self> {
        let document = xml::Document::parse(source)?;
        let root = document.root();
        if root.tag() != "registry" {
            return Err(root.error(format!(
                "the root element is <{}>, not <registry>: this is not a Vulkan registry",
                root.tag()
            )));
        }
        let warnings = schema::check(root)?;
        let within = |section, tag| root.children(section).flat_map(move |s| s.children(tag));
        let enabled = |extension: &Element| extension.lists_vulkan("supported");
        Ok(Self {
            at: root.at(),
            tags: within("tags", "tag").map(Element::name).collect::<Result<_>>()?,
            types: within("types", "type").map(definitions::parse_type).collect::<Result<_>>()?,
            groups: root.children("enums").map(definitions::parse_group).collect::<Result<_>>()?,
            commands: within("commands", "command")
                .map(definitions::parse_command)
                .collect::<Result<_>>()?,
            providers: (root.children("feature").map(providers::parse_feature))
                .chain(
                    within("extensions", "extension")
                        .filter(enabled)
                        .map(providers::parse_extension),
                )
                .collect::<Result<_>>()?,
            formats: within("formats", "format").map(formats::parse).collect::<Result<_>>()?,
            video_values: (within("videocodecs", "videocodec"))
                .flat_map(|codec| codec.children("videoprofiles"))
                .flat_map(|profiles| profiles.children("videoprofilemember"))
                .flat_map(|member| member.children("videoprofile"))
                .filter_map(|e| Some(Reference { at: e.at(), name: e.string("value")? }))
                .filter(|value| value.name.starts_with("STD_VIDEO_"))
                .collect(),
            summaries: Default::default(),
            warnings,
        })
    }
}
