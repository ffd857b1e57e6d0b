//! The table behind `Format::info`.

use super::syntax::join;
use crate::model::Model;
use crate::model::formats::{Component, Format};
use std::collections::BTreeSet;

pub fn table(model: &Model) -> String {
    let mut out = String::new();
    let components = || model.formats.iter().flat_map(|format| &format.components);
    let channels = components().map(|component| &component.channel);
    variants(
        &mut out,
        "What a component holds: a colour, alpha, depth or stencil.",
        "Channel",
        channels,
    );
    let types = components().map(|component| &component.numeric_type);
    variants(&mut out, "How a component's bits are read.", "NumericType", types);
    let schemes = model.formats.iter().filter_map(|format| format.compression.as_ref());
    variants(&mut out, "A family of compressed formats.", "Compression", schemes);

    for component in components().collect::<BTreeSet<_>>() {
        let Component { channel, bits, numeric_type, plane } = component;
        line!(out, "const {}: Component = Component {{", constant(component));
        line!(out, "channel: Channel::{channel}, bits: {bits:?},");
        line!(out, "numeric_type: NumericType::{numeric_type}, plane: {plane:?} }};");
    }
    line!(out, "\n/// In the order of the formats' values.\nconst FORMATS: &[FormatInfo] = &[");
    model.formats.iter().for_each(|format| row(&mut out, format));
    line!(out, "];");
    out
}

fn variants<'m>(out: &mut String, docs: &str, name: &str, all: impl Iterator<Item = &'m String>) {
    line!(out, "/// {docs}\n#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]\n#[non_exhaustive]");
    line!(out, "pub enum {name} {{ {} }}\n", join(all.collect::<BTreeSet<_>>(), ", "));
}

fn constant(component: &Component) -> String {
    let bits = component.bits.map_or(String::new(), |bits| bits.to_string());
    let plane = component.plane.map_or(String::new(), |plane| format!("_PLANE_{plane}"));
    format!("{}{bits}_{}{plane}", component.channel, component.numeric_type).to_uppercase()
}

fn row(out: &mut String, format: &Format) {
    let Format { name, block_size, block_extent, packed, .. } = format;
    let plane = |(width, height, format): &(u32, u32, String)| {
        format!(
            "Plane {{ width_divisor: {width}, height_divisor: {height}, format: Format::{format} }}"
        )
    };
    let aspect = |name: &String| format!("ImageAspectFlags::{name}");
    let aspects =
        format.aspects.iter().map(aspect).reduce(|all, next| format!("{all}.union({next})"));
    let compression =
        format.compression.as_ref().map_or("None".into(), |c| format!("Some(Compression::{c})"));
    line!(
        out,
        "FormatInfo {{ format: Format::{name}, block_size: {block_size}, block_extent: {block_extent:?},"
    );
    line!(out, "aspects: {},", aspects.unwrap_or_default());
    line!(out, "components: &[{}],", join(format.components.iter().map(constant), ", "));
    line!(out, "planes: &[{}],", join(format.planes.iter().map(plane), ", "));
    line!(out, "packed: {packed:?}, compression: {compression} }},");
}
