//! Classifies each parameter of a command.

use super::context::{Class, Context, has_header, unknown_shape};
use super::methods::{Check, Role, Size};
use super::names;
use super::overrides::Fix;
use crate::error::Result;
use crate::registry::Variable;
use crate::registry::cdecl::Pointer::{Const, Mut};
use crate::registry::length::Length;

pub fn is_receiver(position: usize, param: &Variable) -> bool {
    position == 0 && param.is_single() && matches!(&*param.decl.base, "VkInstance" | "VkDevice")
}

pub fn classify(
    cx: &Context,
    owner: &str,
    params: &[Variable],
    deferrable: bool,
) -> Result<Vec<Role>> {
    let mut pass = Pass { cx, owner, params, roles: Vec::new() };
    pass.roles = (0..params.len()).map(|position| pass.by_type(position)).collect::<Result<_>>()?;
    // An array that must be there decides a count before one that may be absent, or an output.
    let mut order: Vec<usize> = (0..params.len()).collect();
    order.sort_by_key(|&i| (params[i].decl.pointers.first() != Some(&Const), params[i].optional));
    for position in order {
        let lengths = cx.lengths(&params[position], owner)?;
        if !matches!(lengths[..], [] | [Length::NullTerminated] | [Length::Number(1)]) {
            pass.roles[position] = pass.array(position, &lengths, deferrable)?;
        }
    }
    for (param, role) in params.iter().zip(&pass.roles) {
        let is_lone_count = matches!(role, Role::Output) && param.decl.name.ends_with("Count");
        if is_lone_count {
            return Err(unknown_shape(
                param,
                owner,
                "it looks like a count, and no `len` names it",
            ));
        }
        if deferrable && matches!(role, Role::Output | Role::OutputBool | Role::FillCount) {
            return Err(unknown_shape(
                param,
                owner,
                "a deferred operation would write to it later",
            ));
        }
    }
    Ok(pass.roles)
}

struct Pass<'c, 'r> {
    cx: &'c Context<'r>,
    owner: &'c str,
    params: &'c [Variable],
    roles: Vec<Role>,
}

impl Pass<'_, '_> {
    fn fix(&self, param: &Variable) -> Option<Fix> {
        self.cx.overrides.of_member(self.owner, &param.decl.name)
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.params.iter().position(|param| param.decl.name == name)
    }

    /// The role of a parameter that is not an array.
    fn by_type(&self, position: usize) -> Result<Role> {
        let param = &self.params[position];
        let (decl, optional) = (&param.decl, param.optional);
        let class = self.cx.class(&decl.base, &param.at)?;
        let unknown = |why| Err(unknown_shape(param, self.owner, why));
        let is_string = param.len.as_deref() == Some("null-terminated");
        let buffer = |mutable| Role::Slice { mutable, optional, check: Check::None };
        Ok(match (class, &decl.pointers[..]) {
            _ if is_receiver(position, param) => Role::Receiver,
            (_, []) if !decl.dimensions.is_empty() && decl.is_const => Role::FixedArray,
            _ if !decl.dimensions.is_empty() => {
                return unknown("it is a fixed array of outputs or pointers");
            }
            (Class::Char, [Const]) if is_string => Role::CStr { optional },
            _ if is_string => return unknown("it is not a constant string"),
            (Class::Bool, []) => Role::Bool,
            (_, []) | (Class::Opaque, [_]) => Role::Value,
            (_, &[pointer]) if self.fix(param) == Some(Fix::Uncounted) => buffer(pointer == Mut),
            (Class::Void, [Const]) => Role::Value,
            (Class::Void, [Mut]) => buffer(true),
            (Class::Void | Class::Opaque, [Mut, Mut]) => Role::Output,
            // `array` decides.
            _ if param.len.as_ref().is_some_and(|len| len != "1") => Role::Value,
            (Class::Char, _) => return unknown("it is not a constant string"),
            (_, [Const]) => Role::Ref { mutable: false, optional },
            (Class::Struct(ty, _), [Mut]) if ty.name == "VkBaseOutStructure" => Role::AnyStruct,
            (Class::Struct(_, members), [Mut]) if has_header(members) || has_buffers(members) => {
                Role::Ref { mutable: true, optional }
            }
            (_, [Mut]) if self.fix(param) == Some(Fix::InOut) => {
                Role::Ref { mutable: true, optional }
            }
            (Class::Bool, [Mut]) => Role::OutputBool,
            (_, [Mut]) => Role::Output,
            _ => return unknown("its pointers have no known form"),
        })
    }

    fn array(&mut self, position: usize, lengths: &[Length], deferrable: bool) -> Result<Role> {
        let param = &self.params[position];
        let unknown = |why| Err(unknown_shape(param, self.owner, why));
        let class = self.cx.class(&param.decl.base, &param.at)?;
        let optional = param.optional;
        let input = |check| Role::Slice { mutable: false, optional, check };
        if matches!(class, Class::Opaque | Class::Char) {
            return unknown("its elements have no known form");
        }
        Ok(match (&param.decl.pointers[..], lengths) {
            ([Const, Const], [Length::Name(count), ..]) => {
                let infos = self.position(count).map(|count| &self.roles[count]);
                let (Some(Fix::PerGeometry { optional }), Some(&Role::LenOf(infos))) =
                    (self.fix(param), infos)
                else {
                    return unknown("the lengths of its inner arrays are unknown");
                };
                Role::PerGeometry { infos, optional, kept: deferrable }
            }
            (&[pointer], [Length::Name(count)]) => {
                let Some(count) = self.position(count).filter(|&count| self.is_count(count)) else {
                    return unknown("its length is not an unsigned parameter");
                };
                self.counted(position, count, pointer == Const, class)?
            }
            (&[pointer], [Length::Member(outer, member)]) => {
                let Some(size) = self.member(outer, member) else {
                    return unknown("its length is not an integer in a struct parameter");
                };
                if pointer == Const { input(Check::Equals(size)) } else { Role::OutputVec(size) }
            }
            ([Const], [Length::RoundedUp(name, bits)]) => {
                let is_flags = |&i: &usize| {
                    self.params[i].is_single() && self.params[i].decl.base.contains("FlagBits")
                };
                match self.position(name).filter(is_flags) {
                    Some(flags) => input(Check::Bits(flags, *bits)),
                    None => return unknown("its length does not come from a flag parameter"),
                }
            }
            _ => return unknown("its pointers and its `len` have no known form"),
        })
    }

    fn is_count(&self, position: usize) -> bool {
        let decl = &self.params[position].decl;
        match (&*decl.base, &decl.pointers[..]) {
            _ if !decl.dimensions.is_empty() => false,
            ("uint32_t" | "size_t", [] | [Mut]) | ("uint64_t" | "VkDeviceSize", []) => true,
            _ => false,
        }
    }

    fn member(&self, outer: &str, member: &str) -> Option<Size> {
        let position = self.position(outer)?;
        let param = &self.params[position];
        let Ok(Class::Struct(_, members)) = self.cx.class(&param.decl.base, &param.at) else {
            return None;
        };
        let is_count =
            |m: &Variable| m.decl.name == member && m.is_single() && m.decl.base == "uint32_t";
        let is_there = matches!(self.roles[position], Role::Ref { optional: false, .. });
        (is_there && members.iter().any(is_count))
            .then(|| Size::Member(position, names::of_field(member)))
    }

    /// The role of an array whose length is the parameter `count`, which gets its role too.
    fn counted(
        &mut self,
        position: usize,
        count: usize,
        is_const: bool,
        class: Class,
    ) -> Result<Role> {
        let param = &self.params[position];
        let unknown = |why| Err(unknown_shape(param, self.owner, why));
        if !self.params[count].decl.pointers.is_empty() {
            if is_const {
                return unknown("it is an input, and its length is an output");
            }
            self.roles[count] = Role::FillCount;
            return Ok(Role::Fill);
        }
        let first = match self.roles[count] {
            Role::LenOf(first) => Some(first),
            _ => None,
        };
        let is_prepared = matches!(class, Class::Struct(_, members) if has_buffers(members));
        if !is_const && !is_prepared {
            return Ok(Role::OutputVec(first.map_or(Size::Param(count), Size::Slice)));
        }
        if let Some(stride) = &param.stride {
            match self.position(stride).filter(|&i| self.params[i].is_single() && self.is_count(i))
            {
                Some(stride) => self.roles[stride] = Role::StrideOf(position),
                None => return unknown("its stride is not an unsigned parameter"),
            }
        }
        Ok(match first {
            Some(first) if self.params[first].optional => {
                return unknown("all arrays with its count are optional");
            }
            Some(first) => {
                let check = Check::Equals(Size::Slice(first));
                Role::Slice { mutable: !is_const, optional: param.optional, check }
            }
            None => {
                self.roles[count] = Role::LenOf(position);
                Role::Slice { mutable: !is_const, optional: false, check: Check::None }
            }
        })
    }
}

/// Whether a struct points at memory that the caller supplies for the driver to fill.
fn has_buffers(members: &[Variable]) -> bool {
    members.iter().any(|member| member.decl.pointers == [Mut] && member.len.is_some())
}
