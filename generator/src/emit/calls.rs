//! What a method takes and returns, and how it checks its inputs and calls the command.

use super::docs;
use super::syntax::{ident, join, number, plain, tuple, vk_ty};
use crate::model::Item;
use crate::model::commands::{Command, Param};
use crate::model::methods::{Check, Finish, Form, Method, Role, Size};
use crate::model::ty::Ty;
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
fn inputs(command: &Command, method: &Method) -> impl Iterator<Item = (Ident, TokenStream)> {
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

/// The body of `method`, under the command's name `item`.
pub fn body(command: &Command, method: &Method, item: &Item) -> TokenStream {
    let body = Body { command, method };
    match &method.finish {
        _ if item.c_name != command.item.c_name && command.shares_slot => body.forward(method.form),
        Finish::Batch { destroy, allocator, reported } => {
            body.batch(&ident(destroy), &body.name(*allocator), reported)
        }
        _ => body.direct(&ident(&item.name)),
    }
}

/// A `usize` in its methods is the position of a C parameter.
struct Body<'m> {
    command: &'m Command,
    method: &'m Method,
}

impl Body<'_> {
    /// Calls another form of the command with the same arguments.
    fn forward(&self, form: Form) -> TokenStream {
        let target = name(&self.command.item, form);
        let arguments = inputs(self.command, self.method).map(|(name, _)| name);
        quote!(self.#target(#(#arguments),*))
    }

    fn batch(&self, destroy: &Ident, allocator: &Ident, reported: &[String]) -> TokenStream {
        let (twin, ok) = (self.forward(Form::WithStatus), codes(reported));
        let whole = quote! {
            call::whole_batch(handles, result, #ok, |handle| self.#destroy(handle, #allocator))
        };
        let result = if reported.is_empty() { whole } else { quote!(Ok((#whole?, result))) };
        quote! {
            let (handles, result) = #twin;
            #result
        }
    }

    /// Calls the pointer in the field `slot` of the table.
    fn direct(&self, slot: &Ident) -> TokenStream {
        let table = format_ident!("{}Commands", self.command.level.name());
        let missing = missing(self.command);
        let prepare = self.positions().map(|position| self.prepare(position));
        let arguments = self.positions().map(|position| self.argument(position));
        let call_and_finish = self.finish(&quote!(command(#(#arguments),*)));
        quote! {
            let Some(command) = (*(self.table.first as *const #table)).#slot else {
                call::missing(#missing)
            };
            #(#prepare)*
            #call_and_finish
        }
    }

    fn positions(&self) -> std::ops::Range<usize> {
        0..self.method.roles.len()
    }

    /// A parameter's name, for a message.
    fn label(&self, position: usize) -> &str {
        &self.command.params[position].name
    }

    fn name(&self, position: usize) -> Ident {
        ident(self.label(position))
    }

    fn names(&self, wanted: impl Fn(&Role) -> bool) -> Vec<Ident> {
        self.method.positions(wanted).into_iter().map(|position| self.name(position)).collect()
    }

    fn ty(&self, position: usize) -> &Ty {
        &self.command.params[position].ty
    }

    /// A length as a `usize`, and its name in a message.
    fn size(&self, size: &Size) -> (TokenStream, String) {
        let (Size::Param(position) | Size::Member(position, _) | Size::Slice(position)) = *size;
        let (name, label) = (self.name(position), self.label(position).to_owned());
        match (size, self.ty(position)) {
            (Size::Param(_), Ty::Primitive("usize")) => (quote!(#name), label),
            (Size::Param(_), Ty::Primitive("u32")) => (quote!(#name as usize), label),
            (Size::Param(_), _) => (quote!(call::size(#name)), label),
            (Size::Member(_, field), _) => {
                let member = ident(field);
                (quote!(#name.#member as usize), format!("{label}.{field}"))
            }
            (Size::Slice(_), _) => (quote!(#name.len()), label),
        }
    }

    /// The length of the slice at `slice`, as the integer type `ty`.
    fn count(&self, slice: usize, ty: &Ty) -> TokenStream {
        let slice = self.name(slice);
        match ty {
            Ty::Primitive("usize") => quote!(#slice.len()),
            Ty::Primitive("u32") => quote!(call::count(#slice.len())),
            _ => quote!(#slice.len() as u64),
        }
    }

    /// What a panic names: the command, the parameter, and what it is checked against.
    fn culprits(&self, position: usize, other: &str) -> TokenStream {
        let (command, own) = (&self.command.item.c_name, self.label(position));
        quote!(&[#command, #own, #other])
    }

    fn check(&self, position: usize, check: &Check) -> Option<TokenStream> {
        let name = self.name(position);
        Some(match check {
            Check::None => return None,
            Check::Equals(size) => {
                let (size, other) = self.size(size);
                let culprits = self.culprits(position, &other);
                quote!(call::check_len(#name.len(), #size, #culprits);)
            }
            &Check::Bits(flags, bits) => {
                let culprits = self.culprits(position, self.label(flags));
                let (flags, bits) = (self.name(flags), number(bits));
                quote!(call::check_bits(#name.len(), #bits, #flags.as_raw(), #culprits);)
            }
        })
    }

    /// Checks an input, or sets up an output.
    fn prepare(&self, position: usize) -> Option<TokenStream> {
        let name = self.name(position);
        Some(match &self.method.roles[position] {
            Role::Slice { optional: false, check, .. } => self.check(position, check)?,
            Role::Slice { check, .. } => {
                let check = self.check(position, check)?;
                quote!(if let Some(#name) = &#name { #check })
            }
            &Role::PerGeometry { infos, optional, kept } => {
                let arrays = if optional { quote!(#name) } else { quote!(Some(#name)) };
                let helper = if kept { quote!(kept) } else { quote!(thin) };
                let (infos, culprits) =
                    (self.name(infos), self.culprits(position, self.label(infos)));
                quote!(let #name = build_ranges::#helper(#arrays, #infos, #culprits);)
            }
            Role::Ref { mutable: true, optional: true } => {
                quote!(let #name = call::or_null_mut(#name);)
            }
            Role::Output if self.command.params[position].is_struct => {
                quote!(let mut #name = Default::default();)
            }
            Role::Output => quote!(let mut #name = core::mem::zeroed();),
            Role::OutputBool | Role::ReturnedLen(None) => quote!(let mut #name = 0;),
            Role::ReturnedLen(Some(slice)) => {
                let count = self.count(*slice, &self.ty(position).element());
                quote!(let mut #name = #count;)
            }
            Role::OutputVec(size) => {
                let (size, _) = self.size(size);
                match self.ty(position).is_void_pointer() {
                    true => quote!(let mut #name = fill::Bytes::new(#size);),
                    false => quote!(let mut #name = fill::defaults(#size);),
                }
            }
            _ => return None,
        })
    }

    fn argument(&self, position: usize) -> TokenStream {
        let name = self.name(position);
        let cast = self.ty(position).is_void_pointer().then(|| quote!(.cast()));
        match self.method.roles[position] {
            Role::Receiver => quote!(self.handle),
            Role::Bool => quote!(#name as vk::Bool32),
            Role::Ref { mutable: false, optional: true } => quote!(call::or_null(#name)),
            Role::Value | Role::Ref { .. } | Role::FillCount | Role::Fill => quote!(#name),
            Role::PerGeometry { kept: true, .. } => quote!(#name),
            Role::PerGeometry { .. } => quote!(call::slice_or_null(#name.as_deref())),
            Role::AnyStruct => quote!(#name.header_mut()),
            Role::CStr { optional: true } => quote!(call::str_or_null(#name)),
            Role::CStr { .. } | Role::FixedArray => quote!(#name.as_ptr()),
            Role::Slice { mutable, optional, .. } => match (mutable, optional) {
                (true, true) => quote!(call::slice_or_null_mut(#name) #cast),
                (false, true) => quote!(call::slice_or_null(#name) #cast),
                (true, false) => quote!(#name.as_mut_ptr() #cast),
                (false, false) => quote!(#name.as_ptr() #cast),
            },
            Role::LenOf(slice) => self.count(slice, self.ty(position)),
            Role::AnyHandle => quote!(#name.as_u64()),
            Role::TypeOfHandle { converted: true } => quote!(H::TYPE.into()),
            Role::TypeOfHandle { converted: false } => quote!(H::TYPE),
            Role::Strided => quote!(#name.first),
            Role::StrideOf(array) if self.method.roles[array] == Role::Strided => {
                let array = self.name(array);
                quote!(#array.stride as _)
            }
            Role::StrideOf(slice) => {
                let element = vk_ty(&self.ty(slice).element());
                quote!(size_of::<#element>() as _)
            }
            Role::Output | Role::OutputBool | Role::ReturnedLen(_) => quote!(&mut #name),
            Role::OutputVec(_) => quote!(#name.as_mut_ptr()),
            Role::Null => quote!(core::ptr::null_mut()),
        }
    }

    /// The value, after the call, of a parameter that is returned.
    fn output(&self, position: usize) -> Option<TokenStream> {
        let (name, ty) = (self.name(position), self.ty(position));
        let len = || match ty.element() {
            Ty::Primitive("usize") => quote!(#name),
            _ => quote!(#name as usize),
        };
        Some(match self.method.roles[position] {
            Role::OutputVec(_) if ty.is_void_pointer() => quote!(#name.to_vec()),
            Role::Output | Role::OutputVec(_) | Role::Fill => quote!(#name),
            Role::OutputBool => quote!(#name != 0),
            Role::ReturnedLen(None) => len(),
            Role::ReturnedLen(Some(slice)) => {
                let (slice, len) = (self.name(slice), len());
                quote!(#slice.len().min(#len))
            }
            _ => return None,
        })
    }

    /// Makes the call, and the method's result.
    fn finish(&self, call: &TokenStream) -> TokenStream {
        let mut outputs = Vec::from_iter(self.positions().filter_map(|i| self.output(i)));
        let call = match self.method.finish {
            _ if self.method.roles.contains(&Role::Fill) => self.fill(call),
            Finish::Outputs => quote!(#call;),
            Finish::Value if outputs.is_empty() => return quote!(#call),
            _ => quote!(let result = #call;),
        };
        match self.method.finish {
            Finish::Value => outputs.insert(0, quote!(result)),
            Finish::Bool => outputs.insert(0, quote!(result != 0)),
            _ => outputs.extend(self.method.reports().then(|| quote!(result))),
        }
        let all = tuple(&outputs);
        let result = match &self.method.finish {
            Finish::Outputs if outputs.is_empty() => quote!(),
            Finish::Outputs | Finish::Always | Finish::Value | Finish::Bool => all,
            Finish::Check(ok) if ok.is_empty() => quote!(call::check(result, #all)),
            Finish::Check(ok) | Finish::Report(ok) => {
                let ok = codes(ok);
                quote!(call::accept(result, #ok, #all))
            }
            Finish::Answer([yes, no]) => {
                let (yes, no) = (ident(yes), ident(no));
                quote!(call::answer(result, vk::Result::#yes, vk::Result::#no))
            }
            Finish::Wrap { method: load, .. } => {
                let load = ident(load);
                let describing = self
                    .names(|role| matches!(role, Role::Value | Role::Ref { optional: false, .. }));
                quote!(Ok(self.#load(call::check(result, #all)?, #(#describing),*)))
            }
            Finish::Batch { .. } => unreachable!("a batch calls its twin"),
        };
        quote!(#call #result)
    }

    /// Hands the call to the helper that asks for a count and then fills.
    fn fill(&self, call: &TokenStream) -> TokenStream {
        let arrays = self.names(|role| *role == Role::Fill);
        let count = self.names(|role| *role == Role::FillCount);
        let (result, ok, call) = match &self.method.finish {
            Finish::Check(ok) | Finish::Report(ok) => (quote!(result), codes(ok), quote!(#call)),
            _ => (quote!(_), codes(&[]), quote!({ #call; vk::Result::SUCCESS })),
        };
        let ask = quote!(|#(#count,)* #(#arrays),*| #call);
        let fill = match self.method.positions(|role| *role == Role::Fill)[..] {
            [_, _] => quote!(fill::two_lists(#ok, #ask)),
            [only] if self.ty(only).is_void_pointer() => quote!(fill::bytes(#ok, #ask)),
            _ if self.command.usage.drains => {
                let no_more = codes(&self.command.codes.failed);
                quote!(fill::drain(#ok, #no_more, #ask))
            }
            _ => quote!(fill::list(#ok, #ask)),
        };
        let arrays = tuple(&arrays);
        quote!(let (#arrays, #result) = #fill;)
    }
}

fn codes(codes: &[String]) -> TokenStream {
    let codes = codes.iter().map(ident);
    quote!(&[#(vk::Result::#codes),*])
}

/// Names a command that is not loaded, and what provides it under each of its names.
fn missing(command: &Command) -> String {
    let providers = |item| docs::providers(item, str::to_owned);
    let aliases = command.aliases.iter();
    let aliases = aliases.map(|alias| format!(", or {} for {}", providers(alias), alias.c_name));
    let (name, own) = (&command.item.c_name, providers(&command.item));
    format!("{name} is not loaded: it needs {own}{}", join(aliases, ""))
}
