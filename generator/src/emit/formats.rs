//! The table behind `Format::info`.

use super::syntax::{ident, number, option};
use crate::model::Model;
use crate::model::formats::{Component, Format, Plane};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::BTreeSet;

pub fn table(model: &Model) -> TokenStream {
    let components = BTreeSet::from_iter(model.formats.iter().flat_map(|f| &f.components));
    let channels = variants(components.iter().map(|component| &component.channel));
    let numeric_types = variants(components.iter().map(|component| &component.numeric_type));
    let schemes = variants(model.formats.iter().flat_map(|format| &format.compression));
    let components = components.into_iter().map(component);
    let rows = model.formats.iter().map(row);
    quote! {
        /// What a component holds: a colour, alpha, depth or stencil.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Channel { #(#channels),* }

        /// How a component's bits are read.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum NumericType { #(#numeric_types),* }

        /// A family of compressed formats.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Compression { #(#schemes),* }

        #(#components)*

        /// In the order of the formats' values.
        const FORMATS: &[FormatInfo] = &[#(#rows),*];
    }
}

fn variants<'m>(names: impl Iterator<Item = &'m String>) -> Vec<Ident> {
    BTreeSet::from_iter(names).into_iter().map(ident).collect()
}

fn component(component: &Component) -> TokenStream {
    let name = constant(component);
    let (channel, numeric_type) = (ident(&component.channel), ident(&component.numeric_type));
    let (bits, plane) = (option(component.bits.map(number)), option(component.plane.map(number)));
    quote! {
        const #name: Component = Component {
            channel: Channel::#channel,
            bits: #bits,
            numeric_type: NumericType::#numeric_type,
            plane: #plane,
        };
    }
}

fn constant(component: &Component) -> Ident {
    let bits = component.bits.map_or(String::new(), |bits| bits.to_string());
    let plane = component.plane.map_or(String::new(), |plane| format!("_PLANE_{plane}"));
    ident(format!("{}{bits}_{}{plane}", component.channel, component.numeric_type).to_uppercase())
}

fn row(format: &Format) -> TokenStream {
    let (name, block_size) = (ident(&format.name), number(format.block_size));
    let block_extent = format.block_extent.map(number);
    let mut aspects = format.aspects.iter().map(ident);
    let first_aspect = aspects.next();
    let components = format.components.iter().map(constant);
    let planes = format.planes.iter().map(plane);
    let packed = option(format.packed.map(number));
    let scheme = format.compression.as_ref().map(ident);
    let compression = option(scheme.map(|scheme| quote!(Compression::#scheme)));
    quote! {
        FormatInfo {
            format: Format::#name,
            block_size: #block_size,
            block_extent: [#(#block_extent),*],
            aspects: ImageAspectFlags::#first_aspect #(.union(ImageAspectFlags::#aspects))*,
            components: &[#(#components),*],
            planes: &[#(#planes),*],
            packed: #packed,
            compression: #compression,
        }
    }
}

fn plane(plane: &Plane) -> TokenStream {
    let (width, height) = (number(plane.width_divisor), number(plane.height_divisor));
    let format = ident(&plane.format);
    quote!(Plane { width_divisor: #width, height_divisor: #height, format: Format::#format })
}
