//! For the feature `layer`: each command's arguments as a struct, and the list of their names.

use super::docs::{Docs, code};
use super::syntax::{c_string, ident, number, plain, vk_ty};
use super::type_docs;
use crate::model::commands::{Command, Level};
use crate::model::methods::{Check, Role, Size};
use crate::model::ty::Ty;
use crate::model::{Item, Model};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub fn commands(model: &Model) -> TokenStream {
    let structs = model.commands.iter().enumerate().map(arguments);
    let names = model.commands.iter().map(|command| &command.item.c_name);
    let slots = slots(model);
    quote! {
        #(#structs)*

        /// The name in C of each command, by its [`INDEX`](super::Command::INDEX). Aliases are left out.
        pub const NAMES: &[&str] = &[#(#names),*];

        #slots
    }
}

/// The C name without `vk`.
fn name(item: &Item) -> Ident {
    let name = item.c_name.strip_prefix("vk").filter(|rest| rest.starts_with(char::is_uppercase));
    ident(name.unwrap_or(&item.c_name))
}

fn arguments((index, command): (usize, &Command)) -> TokenStream {
    // A search for the C name is to find the method, so these get no alias.
    let docs = |item: &Item| type_docs::command_pointer(item);
    let (own_docs, own) = (docs(&command.item), name(&command.item));
    let (index, level) = (number(index), ident(command.level.name()));
    let params = &command.prototype.params;
    let fields: Vec<_> = params.iter().map(|(field, _)| ident(field)).collect();
    let types: Vec<_> = params.iter().map(|(_, ty)| vk_ty(ty)).collect();
    let returns = &command.prototype.returns;
    let returns = (*returns != Ty::Void).then(|| vk_ty(returns)).map(|ty| quote!(-> #ty));
    let views: Vec<_> = (0..params.len()).filter_map(|position| view(command, position)).collect();
    let views = (!views.is_empty()).then(|| quote!(impl #own { #(#views)* }));
    let alias_docs = command.aliases.iter().map(docs);
    let aliases = command.aliases.iter().map(name);
    quote! {
        #own_docs
        #[derive(Clone, Copy, Debug)]
        pub struct #own {
            #(pub #fields: #types,)*
        }

        command!(#index, #level, #own, fn(#(#fields: #types),*) #returns);

        #views

        #(#alias_docs pub type #aliases = #own;)*
    }
}

/// The input at `position` as the command's method takes it, if that is a plain view of a pointer.
fn view(command: &Command, position: usize) -> Option<TokenStream> {
    let roles = &command.methods.first()?.roles;
    let (param, c_field) = (&command.params[position], &command.prototype.params[position].0);
    let (field, element) = (ident(c_field), vk_ty(&param.ty.element()));
    let (ty, body, optional, target) = match &roles[position] {
        &Role::Ref { mutable: false, optional } => {
            (quote!(&#element), quote!(&*self.#field), optional, "a live value")
        }
        &Role::CStr { optional } => {
            (quote!(&CStr), quote!(CStr::from_ptr(self.#field)), optional, "a live C string")
        }
        Role::FixedArray => {
            let array = vk_ty(&param.ty);
            (quote!(&#array), quote!(&*self.#field.cast()), false, "a live array")
        }
        Role::Slice { mutable: false, optional, check } => {
            let count = count(command, roles, position, check)?;
            let body = quote!(slice(self.#field.cast(), #count as usize));
            (quote!(&[#element]), body, *optional, "as many live elements as its count says")
        }
        _ => return None,
    };
    let field_name = code(plain(c_field));
    let mut docs = Docs::saying(&format!("What {field_name} points at."));
    let or_null = if optional { "be null or " } else { "" };
    docs.section(
        "Safety",
        &format!("{field_name} must {or_null}point at {target}, as in a valid call."),
    );
    let (ty, body) = match optional {
        true => (quote!(Option<#ty>), quote!((!self.#field.is_null()).then(|| #body))),
        false => (ty, body),
    };
    let name = ident(&param.name);
    Some(quote! {
        #docs
        #[inline]
        pub unsafe fn #name(&self) -> #ty {
            #body
        }
    })
}

/// The length of the array at `position`. One with a stride, or of bits, is no slice of a count.
fn count(command: &Command, roles: &[Role], position: usize, check: &Check) -> Option<TokenStream> {
    let field = |position: usize| ident(&command.prototype.params[position].0);
    let of_array = |array| roles.iter().position(|role| *role == Role::LenOf(array));
    let count = match check {
        _ if roles.contains(&Role::StrideOf(position)) => return None,
        Check::None => of_array(position)?,
        &Check::Equals(Size::Slice(first)) => of_array(first)?,
        &Check::Equals(Size::Param(count)) => count,
        Check::Equals(Size::Member(outer, member)) => {
            let (outer, member) = (field(*outer), ident(member));
            return Some(quote!((*self.#outer).#member));
        }
        Check::Bits(..) => return None,
    };
    let count = field(count);
    Some(quote!(self.#count))
}

/// Every name and alias, sorted for a binary search.
fn slots(model: &Model) -> TokenStream {
    let mut names: Vec<(&String, &Command)> = (model.commands.iter())
        .flat_map(|command| command.names().map(move |item| (&item.c_name, command)))
        .collect();
    names.sort_by_key(|&(name, _)| name);
    let slots = names.iter().enumerate().map(|(slot, (c_name, command))| {
        let (slot, c_name, own) = (number(slot), c_string(c_name), name(&command.item));
        let level = ident(command.level.name());
        let first = command.prototype.params.first().map(|(_, ty)| ty);
        let is_physical = command.level == Level::Instance
            && matches!(first, Some(Ty::Named(name)) if name == "PhysicalDevice");
        quote!((#slot, #c_name, #level, #own, #is_physical))
    });
    quote!(slots!(#(#slots),*);)
}
