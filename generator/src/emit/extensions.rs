//! The table behind `ExtensionInfo`.

use super::syntax::{c_string, number, option};
use crate::model::Model;
use crate::model::condition::{AllOf, Term};
use crate::model::extensions::{Extension, Remainder};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::collections::BTreeSet;

pub fn table(model: &Model) -> TokenStream {
    let named: BTreeSet<&Term> = (model.extensions.iter())
        .flat_map(|e| e.depends.terms().chain(&e.promoted_to).chain(successor(e)))
        .collect();
    let versions = named.into_iter().filter_map(|term| {
        let &Term::Version { major, minor } = term else { return None };
        let (name, major, minor) = (version(major, minor), number(major), number(minor));
        Some(quote!(const #name: Provider = Provider::Version(Version::new(#major, #minor, 0));))
    });
    let rows = model.extensions.iter().map(row);
    let [partly, optional] = [Remainder::Commands, Remainder::FormatFeatures].map(|remainder| {
        let chosen = model.extensions.iter().filter(move |e| e.remainder == Some(remainder));
        chosen.map(|e| c_string(&e.name))
    });
    quote! {
        #(#versions)*

        /// The promoted extensions with commands that their version lacks.
        pub(super) const PARTLY_PROMOTED: &[&CStr] = &[#(#partly),*];

        /// The promoted extensions whose formats are optional, with no core feature bit.
        pub(super) const PROMOTED_AS_OPTIONAL: &[&CStr] = &[#(#optional),*];

        /// In the order of the names' bytes.
        const EXTENSIONS: &[ExtensionInfo] = &[#(#rows),*];
    }
}

fn row(e: &Extension) -> TokenStream {
    let (name, spec_version) = (c_string(&e.name), number(e.spec_version));
    let kind = if e.is_device { quote!(Device) } else { quote!(Instance) };
    let (platform, provisional) = (option(e.platform.as_ref()), e.provisional);
    let promoted_to = option(e.promoted_to.as_ref().map(provider));
    let (deprecated, deprecated_by) = (e.deprecated.is_some(), option(successor(e).map(provider)));
    let depends = e.depends.alternatives.iter().map(|AllOf { terms }| {
        let terms = terms.iter().map(provider);
        quote!(&[#(#terms),*])
    });
    quote! {
        ExtensionInfo {
            name: #name,
            kind: ExtensionKind::#kind,
            spec_version: #spec_version,
            platform: #platform,
            provisional: #provisional,
            promoted_to: #promoted_to,
            deprecated: #deprecated,
            deprecated_by: #deprecated_by,
            depends: &[#(#depends),*],
        }
    }
}

fn successor(e: &Extension) -> Option<&Term> {
    e.deprecated.as_ref()?.successor()
}

fn version(major: u32, minor: u32) -> Ident {
    format_ident!("VERSION_{major}_{minor}")
}

fn provider(term: &Term) -> TokenStream {
    match term {
        &Term::Version { major, minor } => version(major, minor).into_token_stream(),
        Term::Extension(name) => {
            let name = c_string(name);
            quote!(Provider::Extension(#name))
        }
    }
}
