//! What the registry says about each format.

use super::Context;
use super::enums::Values;
use crate::error::Result;
use crate::registry::{self, is_identifier};
use heck::ToUpperCamelCase;

pub struct Format {
    /// A constant of `Format`.
    pub name: String,
    pub block_size: u32,
    pub block_extent: [u32; 3],
    pub packed: Option<u32>,
    /// A variant of `Compression`.
    pub compression: Option<String>,
    pub components: Vec<Component>,
    /// The width divisor, the height divisor and a constant of `Format`.
    pub planes: Vec<(u32, u32, String)>,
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

pub(super) fn build(cx: &Context, values: &Values) -> Result<Vec<Format>> {
    let in_api = |format: &&registry::Format| values.find("Format", &format.name).is_some();
    cx.index.vk.formats.iter().filter(in_api).map(|format| describe(format, values)).collect()
}

fn describe(format: &registry::Format, values: &Values) -> Result<Format> {
    let constant = |c_name| Ok(values.get("Format", c_name, &format.at)?.name.clone());
    let variant = |text: &String| {
        let name = Some(text.to_upper_camel_case()).filter(|name| is_identifier(name) && name != "Self");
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
        planes.push((plane.width_divisor, plane.height_divisor, constant(&plane.compatible)?));
    }
    Ok(Format {
        name: constant(&format.name)?,
        block_size: format.block_size,
        block_extent: format.block_extent,
        packed: format.packed,
        compression: format.compression.as_ref().map(variant).transpose()?,
        components: format.components.iter().map(component).collect::<Result<_>>()?,
        planes,
    })
}
