//! What the registry says about each format.

use super::context::Context;
use super::enums::Values;
use crate::error::Result;
use crate::registry::{self, is_identifier};
use heck::ToUpperCamelCase;
use std::collections::BTreeMap;

pub struct Format {
    /// A constant of `Format`.
    pub name: String,
    pub block_size: u32,
    pub block_extent: [u32; 3],
    /// Constants of `ImageAspectFlags`.
    pub aspects: Vec<String>,
    pub packed: Option<u32>,
    /// A variant of `Compression`.
    pub compression: Option<String>,
    pub components: Vec<Component>,
    pub planes: Vec<Plane>,
}

pub struct Plane {
    pub width_divisor: u32,
    pub height_divisor: u32,
    /// A constant of `Format`.
    pub format: String,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Component {
    /// A variant of `Channel`.
    pub channel: String,
    pub bits: Option<u32>,
    /// A variant of `NumericType`.
    pub numeric_type: String,
    pub plane: Option<u32>,
}

/// In the order of their values.
pub(super) fn build(cx: &Context, values: &Values) -> Result<Vec<Format>> {
    let formats: BTreeMap<i128, &registry::Format> = (cx.index.vk.formats.iter())
        .filter_map(|format| Some((values.find("Format", &format.name)?.number, format)))
        .collect();
    formats.into_values().map(|format| describe(format, values)).collect()
}

fn aspects(format: &registry::Format, values: &Values) -> Result<Vec<String>> {
    let has = |channel: &str| format.components.iter().any(|component| component.name == channel);
    let mut aspects: Vec<String> = [("D", "DEPTH"), ("S", "STENCIL")]
        .iter()
        .filter(|a| has(a.0))
        .map(|a| a.1.into())
        .collect();
    if aspects.is_empty() {
        aspects.push("COLOR".into());
    }
    aspects.extend((0..format.planes.len()).map(|plane| format!("PLANE_{plane}")));
    let constant = |aspect: &String| {
        Ok(values
            .get("ImageAspectFlags", &format!("VK_IMAGE_ASPECT_{aspect}_BIT"), &format.at)?
            .name
            .clone())
    };
    aspects.iter().map(constant).collect()
}

fn describe(format: &registry::Format, values: &Values) -> Result<Format> {
    let constant = |c_name| Ok(values.get("Format", c_name, &format.at)?.name.clone());
    let variant = |text: &String| {
        let name =
            Some(text.to_upper_camel_case()).filter(|name| is_identifier(name) && name != "Self");
        name.ok_or_else(|| format.at.error(format!("{}: {text:?} is not a name", format.name)))
    };
    let component = |component: &registry::Component| {
        Ok(Component {
            channel: variant(&component.name)?,
            bits: component.bits,
            numeric_type: variant(&component.numeric_format)?,
            plane: component.plane,
        })
    };
    let mut planes = Vec::new();
    for plane in &format.planes {
        let registry::Plane { width_divisor, height_divisor, .. } = *plane;
        planes.push(Plane { width_divisor, height_divisor, format: constant(&plane.compatible)? });
    }
    Ok(Format {
        name: constant(&format.name)?,
        block_size: format.block_size,
        block_extent: format.block_extent,
        aspects: aspects(format, values)?,
        packed: format.packed,
        compression: format.compression.as_ref().map(variant).transpose()?,
        components: format.components.iter().map(component).collect::<Result<_>>()?,
        planes,
    })
}
