//! What a method is called, what it takes and what it returns.

use super::syntax::{ident, plain, tuple, vk_ty};
use crate::model::Item;
use crate::model::commands::{Command, Param};
use crate::model::methods::{Finish, Form, Method, Role};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub fn name(item: &Item, form: Form) -> Ident {
    match form {
        Form::Plain => ident(&item.name),
        _ => format_ident!("{}{}", plain(&item.name), form.suffix()),
    }
}

/// `(&self, a: A) -> R`.
pub fn signature(command: &Command, method: &Method) -> TokenStream {
    let (names, types): (Vec<_>, Vec<_>) = inputs(command, method).unzip();
    let returns = returns(command, method).map(|ty| quote!(-> #ty));
    let generics = method.roles.contains(&Role::AnyHandle).then(|| quote!(<H: vk::Handle>));
    quote!(#generics(&self #(, #names: #types)*) #returns)
}

/// The name and the type of each parameter that the caller passes.
pub fn inputs(command: &Command, method: &Method) -> impl Iterator<Item = (Ident, TokenStream)> {
    let params = command.params.iter().zip(&method.roles);
    params.filter_map(|(param, role)| Some((ident(&param.name), input(param, role)?)))
}

fn input(Param { ty, .. }: &Param, role: &Role) -> Option<TokenStream> {
    let (own, element) = (vk_ty(ty), vk_ty(&ty.element()));
    let (ty, optional) = match *role {
        Role::Value => (own, false),
        Role::Bool => (quote!(bool), false),
        Role::Ref { mutable: true, optional } => (quote!(&mut #element), optional),
        Role::Ref { optional, .. } => (quote!(&#element), optional),
        Role::AnyStruct => (quote!(&mut dyn vk::support::Link), false),
        Role::CStr { optional } => (quote!(&CStr), optional),
        Role::AnyHandle => (quote!(H), false),
        Role::Strided => (quote!(crate::Strided<'_, #element>), false),
        Role::FixedArray => (quote!(&#own), false),
        Role::Slice { mutable: true, optional, .. } => (quote!(&mut [#element]), optional),
        Role::Slice { optional, .. } => (quote!(&[#element]), optional),
        Role::PerGeometry { kept: true, optional, .. } => {
            (quote!(&crate::BuildRanges<'_>), optional)
        }
        Role::PerGeometry { optional, .. } => {
            let range = vk_ty(&ty.element().element());
            (quote!(&[&[#range]]), optional)
        }
        _ => return None,
    };
    Some(if optional { quote!(Option<#ty>) } else { ty })
}

/// The type of a parameter that is returned.
fn output(Param { ty, .. }: &Param, role: &Role) -> Option<TokenStream> {
    let element = vk_ty(&ty.element());
    Some(match role {
        Role::Output => element,
        Role::OutputBool => quote!(bool),
        Role::OutputVec(_) | Role::Fill => quote!(Vec<#element>),
        Role::ReturnedLen(_) => quote!(usize),
        _ => return None,
    })
}

fn returns(command: &Command, method: &Method) -> Option<TokenStream> {
    let value = match method.finish {
        Finish::Value => Some(vk_ty(&command.prototype.returns)),
        Finish::Bool => Some(quote!(bool)),
        _ => None,
    };
    let outputs = command.params.iter().zip(&method.roles).filter_map(|(p, role)| output(p, role));
    let code = method.reports().then(|| quote!(vk::Result));
    let parts = Vec::from_iter(value.into_iter().chain(outputs).chain(code));
    let all = tuple(&parts);
    Some(match &method.finish {
        Finish::Outputs if parts.is_empty() => return None,
        Finish::Outputs | Finish::Always | Finish::Value | Finish::Bool => all,
        Finish::Answer(_) => quote!(VkResult<bool>),
        Finish::Wrap { wrapper, .. } => {
            let wrapper = ident(wrapper);
            quote!(VkResult<#wrapper>)
        }
        Finish::Check(_) | Finish::Report(_) | Finish::Batch { .. } => quote!(VkResult<#all>),
    })
}
