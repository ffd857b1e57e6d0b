//! The methods that read a struct's arrays, strings, bitfields and features.

use super::struct_docs;
use super::syntax::{self, ident, join, number, plain};
use crate::model::fields::{Bitfield, Field, FieldKind};
use crate::model::structs::{Features, Struct};
use crate::model::ty::Ty;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The name of a counted array's view.
pub fn counted_name(field: &Field) -> Ident {
    format_ident!("{}_as_slice", plain(&field.name))
}

pub fn of_field(field: &Field) -> TokenStream {
    let (docs, name) = (struct_docs::view(field), ident(&field.name));
    match &field.kind {
        FieldKind::Plain | FieldKind::Tagged => quote!(),
        FieldKind::Counted { count } => {
            let (view, count) = (counted_name(field), ident(count));
            let element = syntax::ty(&field.ty.element());
            quote! {
                #docs
                #[inline]
                pub fn #view(&self) -> &[#element] {
                    views::counted(&self.#name, self.#count as usize)
                }
            }
        }
        FieldKind::CString { view } => {
            let view = ident(view);
            quote! {
                #docs
                #[inline]
                pub unsafe fn #view(&self) -> Option<&CStr> {
                    unsafe { views::c_str(self.#name) }
                }
            }
        }
        FieldKind::Received { view, count } => {
            let (view, count) = (ident(view), ident(count));
            let element = syntax::ty(&field.ty.element());
            quote! {
                #docs
                #[inline]
                pub unsafe fn #view(&self) -> &[#element] {
                    unsafe { views::slice(self.#name.cast(), self.#count as usize) }
                }
            }
        }
        FieldKind::Bitfields(all) => {
            all.iter().map(|bitfield| accessors(&name, bitfield)).collect()
        }
    }
}

fn accessors(unit: &Ident, bitfield: &Bitfield) -> TokenStream {
    let (get, set) = (ident(&bitfield.name), format_ident!("set_{}", plain(&bitfield.name)));
    let get_docs = struct_docs::bitfield_getter(bitfield);
    let set_docs = struct_docs::bitfield_setter(bitfield);
    let (offset, width) = (number(bitfield.offset), number(bitfield.width));
    let (ty, bits) = (syntax::ty(&bitfield.ty), quote!(views::bits(self.#unit, #offset, #width)));
    let (value, raw) = match bitfield.ty {
        Ty::Primitive(_) => (bits, quote!(value)),
        _ => (quote!(#ty::from_raw(#bits)), quote!(value.as_raw())),
    };
    quote! {
        #get_docs
        #[inline]
        pub fn #get(&self) -> #ty {
            #value
        }

        #set_docs
        #[inline]
        pub fn #set(&mut self, value: #ty) {
            setters::bits(&mut self.#unit, #offset, #width, #raw);
        }
    }
}

pub fn missing_from(s: &Struct) -> Option<TokenStream> {
    let body = match s.features.as_ref()? {
        Features::Nested(field) => {
            let field = ident(field);
            quote!(self.#field.missing_from(&supported.#field))
        }
        Features::Flags(fields) => {
            let (has_header, names) =
                (s.s_type.is_some(), join(fields.iter().map(|f| plain(f)), " "));
            quote!(unsafe { MissingFeatures::between(self, supported, #has_header, #names) })
        }
    };
    Some(quote! {
        /// The names of the features that are on in `self` and off in `supported`.
        #[inline]
        pub fn missing_from(&self, supported: &Self) -> MissingFeatures {
            #body
        }
    })
}
