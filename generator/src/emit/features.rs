//! The impls behind the sys crate's features `bytemuck` and `ash`.

use super::syntax::ident;
use crate::model::ash::{self, Carried, Conversion};
use crate::model::enums::Kind;
use crate::model::structs::Struct;
use crate::model::{Item, Model, plain};
use proc_macro2::TokenStream;
use quote::quote;

pub fn bytemuck(model: &Model) -> TokenStream {
    let number = |item: &Item| {
        let name = ident(&item.name);
        quote! {
            unsafe impl Zeroable for #name {}
            unsafe impl Pod for #name {}
            check_number!(#name);
        }
    };
    let pod = plain::without_gaps(model);
    let structure = |s: &Struct| {
        let (name, fields) = (ident(&s.item.name), s.fields.iter().map(|f| ident(&f.name)));
        let check = if s.is_union { quote!(check_union) } else { quote!(check_struct) };
        let pod = pod.contains(&*s.item.name).then(|| {
            quote! {
                unsafe impl Pod for #name {}
                #check!(#name, #(#fields),*);
            }
        });
        quote! {
            unsafe impl Zeroable for #name {}
            #pod
        }
    };
    let handles = model.types.handles.iter().map(|handle| &handle.item);
    let enums = model.enums.iter().filter(|e| e.kind == Kind::Enum).map(|e| &e.item);
    handles.chain(enums).map(number).chain(model.structs.iter().map(structure)).collect()
}

pub fn ash(model: &Model) -> TokenStream {
    let convert = |Conversion { ours, theirs, carried }| {
        let (ours, theirs) = (ident(ours), theirs.split("::").map(ident));
        let how = match carried {
            Carried::Handle => quote!(as_handle),
            Carried::Number => quote!(as_number),
            Carried::Bytes => quote!(as_bytes),
        };
        quote!(#how!(crate::#ours, ash::vk::#(#theirs)::*);)
    };
    ash::conversions(model).into_iter().map(convert).collect()
}
