//! Reads `<format>`.

use super::data::{Component, Format, Plane};
use super::xml::Element;
use crate::error::Result;

pub fn parse(element: Element) -> Result<Format> {
    let extent = element.get("blockExtent").unwrap_or("1,1,1");
    let sides: Option<Vec<u32>> =
        extent.split(',').map(|side| side.trim().parse().ok().filter(|&side| side > 0)).collect();
    let block_extent = (sides.and_then(|sides| sides.try_into().ok()))
        .ok_or_else(|| element.error(format!("`blockExtent=\"{extent}\"` is not three sizes")))?;
    Ok(Format {
        at: element.at(),
        name: element.name()?,
        block_size: element.number("blockSize")?,
        block_extent,
        packed: element.optional_number("packed")?,
        compression: element.string("compressed"),
        components: element.children("component").map(component).collect::<Result<_>>()?,
        planes: element.children("plane").enumerate().map(plane).collect::<Result<_>>()?,
    })
}

fn component(element: Element) -> Result<Component> {
    let compressed = element.get("bits") == Some("compressed");
    Ok(Component {
        name: element.name()?,
        bits: if compressed { None } else { Some(element.number("bits")?) },
        numeric_format: element.required("numericFormat")?.to_owned(),
        plane: element.optional_number("planeIndex")?,
    })
}

fn plane((position, element): (usize, Element)) -> Result<Plane> {
    let plane = Plane {
        width_divisor: element.number("widthDivisor")?,
        height_divisor: element.number("heightDivisor")?,
        compatible: element.required("compatible")?.to_owned(),
    };
    if element.number("index")? as usize != position {
        return Err(element.error("the planes are out of order"));
    }
    if plane.width_divisor == 0 || plane.height_divisor == 0 {
        return Err(element.error("a plane's divisor is 0"));
    }
    Ok(plane)
}
