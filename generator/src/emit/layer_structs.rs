//! For the feature `layer`: each struct's size by its `s_type`, and the table of feature structs.

use super::syntax::{c_string, ident, number, option, plain, string_in_lines};
use crate::model::Model;
use crate::model::condition::Term;
use crate::model::structs::{Features, Struct};
use proc_macro2::TokenStream;
use quote::quote;

/// The one struct of features that has no header.
const CORE: &str = "PhysicalDeviceFeatures";

pub fn tables(model: &Model) -> TokenStream {
    let sizes = model.structs.iter().filter_map(|s| {
        let (s_type, name) = (ident(s.s_type.as_ref()?), ident(&s.item.name));
        Some(quote!(StructureType::#s_type => size_of::<vk::#name>(),))
    });
    let is_for_devices =
        |s: &Struct| s.item.name == CORE || s.extends.iter().any(|head| head == "DeviceCreateInfo");
    let structs = model.structs.iter().filter(|s| is_for_devices(s) && !flags(s).is_empty());
    let structs = Vec::from_iter(structs);
    let rows = structs.iter().map(|s| row(model, s, &structs));
    let impls = structs.iter().enumerate().map(|(row, s)| {
        let (row, name) = (number(row), ident(&s.item.name));
        quote!(features!(#name, #row);)
    });
    quote! {
        fn known_size(s_type: StructureType) -> Option<usize> {
            Some(match s_type {
                #(#sizes)*
                _ => return None,
            })
        }

        static FEATURE_STRUCTS: &[FeatureStruct] = &[#(#rows),*];

        #(#impls)*
    }
}

fn flags(s: &Struct) -> &[String] {
    match &s.features {
        Some(Features::Flags(flags)) => flags,
        _ => &[],
    }
}

fn row(model: &Model, s: &Struct, all: &[&Struct]) -> TokenStream {
    let s_type = |s: &Struct| {
        let value = ident(s.s_type.as_deref().unwrap_or("PHYSICAL_DEVICE_FEATURES_2"));
        quote!(StructureType::#value)
    };
    let (own, whole) =
        (s_type(s), option(all.iter().find(|it| is_part(s, it)).map(|it| s_type(it))));
    let providers = providers(model, s).into_iter().map(|term| match term {
        &Term::Version { major, minor } => {
            let (major, minor) = (number(major), number(minor));
            quote!(Provider::Version(Version::new(#major, #minor, 0)))
        }
        Term::Extension(name) => {
            let name = c_string(name);
            quote!(Provider::Extension(#name))
        }
    });
    let names = string_in_lines(flags(s).iter().map(|name| format!("{} ", plain(name))));
    quote! {
        FeatureStruct { s_type: #own, whole: #whole, providers: &[#(#providers),*], names: #names }
    }
}

/// Whether `whole` is a version's struct that has taken in `part`. An extension's struct may have
/// fields of the same names, and be something else.
fn is_part(part: &Struct, whole: &Struct) -> bool {
    let is_of_version = |s: &Struct| {
        let rest = s.item.name.strip_prefix("PhysicalDeviceVulkan");
        rest.is_some_and(|rest| rest.starts_with(|first: char| first.is_ascii_digit()))
    };
    is_of_version(whole)
        && !is_of_version(part)
        && part.item.origin.provided_by.providers().any(Term::is_version)
        && flags(part).iter().all(|name| flags(whole).contains(name))
}

/// What has the struct by any of its names, with versions first.
fn providers<'m>(model: &'m Model, s: &'m Struct) -> Vec<&'m Term> {
    let aliases = model.types.aliases.iter().filter(|alias| alias.1 == s.item.name);
    let items = aliases.map(|alias| &alias.0).chain([&s.item]);
    let mut terms = Vec::from_iter(items.flat_map(|item| item.origin.provided_by.providers()));
    terms.sort_by(|a, b| b.cmp(a));
    terms.dedup();
    terms
}
