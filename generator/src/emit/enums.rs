//! Enums and flag types.

use super::catalog::Catalog;
use super::syntax::{hex, ident, join, number};
use super::type_docs;
use crate::model::Model;
use crate::model::enums::{Enum, Kind, Value, bits_name, report_types};
use proc_macro2::TokenStream;
use quote::quote;

pub fn enums(model: &Model) -> TokenStream {
    let catalog = &Catalog::new(model);
    let enums =
        model.enums.iter().filter(|e| e.kind == Kind::Enum).map(|e| enumeration(catalog, e));
    enums.chain(report_conversion(model)).collect()
}

fn report_conversion(model: &Model) -> Option<TokenStream> {
    let (own, twins): (Vec<_>, Vec<_>) =
        report_types(&model.enums).into_iter().map(|(own, twin)| (ident(own), ident(twin))).unzip();
    (!own.is_empty()).then(|| {
        quote! {
            /// A type that `VK_EXT_debug_report` has no name for becomes `UNKNOWN`.
            impl From<ObjectType> for DebugReportObjectTypeEXT {
                #[inline]
                fn from(value: ObjectType) -> Self {
                    match value {
                        #(ObjectType::#own => Self::#twins,)*
                        _ => Self::UNKNOWN,
                    }
                }
            }
        }
    })
}

fn enumeration(catalog: &Catalog, e: &Enum) -> TokenStream {
    let (docs, name, values) =
        (type_docs::item(catalog, &e.item), ident(&e.item.name), values(catalog, e));
    let must_use =
        (name == "Result").then(|| quote!(#[must_use = "the code says whether the work happened"]));
    let names = debug_names(e, Some);
    quote! {
        #docs
        #must_use
        #[repr(transparent)]
        #[derive(Default, PartialEq, Hash)]
        pub struct #name(i32);
        enumeration!(#name, #names);

        #values
    }
}

pub fn flags(model: &Model) -> TokenStream {
    let catalog = &Catalog::new(model);
    let flag_type = |e: &Enum| {
        let Kind::Flags(repr) = e.kind else { return None };
        let (name, bits, repr) = (ident(&e.item.name), ident(bits_name(&e.item.name)), ident(repr));
        let (docs, bits_docs, values) =
            (type_docs::flags(catalog, e), type_docs::flag_bits(catalog, e), values(catalog, e));
        Some(quote! {
            #docs
            pub type #name = FlagSet<flag_tags::#name, #repr>;

            #bits_docs
            pub type #bits = #name;

            #values
        })
    };
    model.enums.iter().filter_map(flag_type).collect()
}

pub fn flag_tags(model: &Model) -> TokenStream {
    let tag = |e: &Enum| {
        let name = ident(&e.item.name);
        let all = hex(e.values.iter().fold(0, |all, value| all | value.number));
        // A name for several bits would hide them, and one may stand for every bit there can be.
        let names = debug_names(e, |bits| (bits.count_ones() == 1).then(|| bits.ilog2().into()));
        quote!(flag_tag!(#name, #all, #names);)
    };
    model.flags().map(tag).collect()
}

/// The table behind `Debug`: each value's name, and the key that its number has there, if any.
fn debug_names(e: &Enum, key: impl Fn(i128) -> Option<i128>) -> String {
    let originals = e.values.iter().filter(|value| value.alias_of.is_none());
    join(originals.filter_map(|v| Some(format!("{}={}", v.item.name, key(v.number)?))), " ")
}

fn values(catalog: &Catalog, e: &Enum) -> Option<TokenStream> {
    let constant = |value: &Value| {
        let (docs, name) = (type_docs::value(catalog, e, value), ident(&value.item.name));
        let (decimal, bits) = (number(value.number), hex(value.number));
        match e.kind {
            Kind::Enum => quote!(#docs pub const #name: Self = Self(#decimal);),
            Kind::Flags(_) => quote!(#docs pub const #name: Self = Self(#bits, PhantomData);),
        }
    };
    let (name, constants) = (ident(&e.item.name), e.values.iter().map(constant));
    (!e.values.is_empty()).then(|| quote!(impl #name { #(#constants)* }))
}
