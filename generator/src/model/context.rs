//! What the passes share, and what a C declaration means in Rust.

use super::index::Index;
use super::item::Item;
use super::overrides::{Fix, Overrides};
use super::selection::Selection;
use super::ty::{Prototype, Ty};
use super::{names, platform};
use crate::error::{Location, Result};
use crate::registry::cdecl::{self, Declaration, Dimension, Pointer};
use crate::registry::length::{self, Length};
use crate::registry::{Type, TypeKind, Variable};

pub(super) struct Context<'r> {
    pub index: Index<'r>,
    pub selection: Selection<'r>,
    pub overrides: Overrides,
}

impl Context<'_> {
    pub fn item(&self, at: &Location, c_name: &str, name: String) -> Item {
        Item {
            at: at.clone(),
            c_name: c_name.to_owned(),
            name,
            origin: self.selection.origin(c_name),
            legacy: self.selection.legacy(c_name),
            comment: None,
        }
    }
}

/// What a declaration's base type is, once aliases are followed.
#[derive(Clone, Copy, Debug)]
pub(super) enum Class<'r> {
    Void,
    Char,
    Bool,
    Float,
    Integer,
    /// An enum, a flag type or a handle.
    Token(&'r Type),
    /// A function pointer or a platform's value.
    Foreign,
    /// A platform's type that is only ever pointed at.
    Opaque,
    Struct(&'r Type, &'r [Variable]),
}

/// The declaration in `typedef uint32_t VkBool32;`, which must build on a C type.
pub(super) fn typedef(ty: &Type, text: &str) -> Result<Declaration> {
    let body = text.trim().strip_prefix("typedef").and_then(|rest| rest.strip_suffix(';'));
    (body.and_then(|body| cdecl::parse(body).ok()))
        .filter(|decl| decl.dimensions.is_empty() && decl.bits.is_none())
        .filter(|decl| decl.base == "void" || platform::primitive(&decl.base).is_some())
        .ok_or_else(|| ty.at.error(format!("{}: cannot read this base type", ty.name)))
}

impl<'r> Context<'r> {
    pub fn class(&self, base: &str, at: &Location) -> Result<Class<'r>> {
        match base {
            "void" => return Ok(Class::Void),
            "char" => return Ok(Class::Char),
            "VkBool32" => return Ok(Class::Bool),
            "float" | "double" => return Ok(Class::Float),
            _ if platform::primitive(base).is_some() => return Ok(Class::Integer),
            _ => {}
        }
        let ty = self.index.resolve_type(base, at)?;
        Ok(match &ty.kind {
            TypeKind::Struct { members, .. } => Class::Struct(ty, members),
            TypeKind::Enum | TypeKind::Bitmask { .. } | TypeKind::Handle { .. } => Class::Token(ty),
            TypeKind::Callback { .. } => Class::Foreign,
            TypeKind::Base(text) if ty.name.starts_with("Vk") => match typedef(ty, text)? {
                decl if decl.pointers.is_empty() => self.class(&decl.base, at)?,
                _ => Class::Foreign,
            },
            TypeKind::Base(_) | TypeKind::External => {
                platform::value(&ty.name).map_or(Class::Opaque, |_| Class::Foreign)
            }
            _ => return Err(at.error(format!("{base} is not a type that can be bound"))),
        })
    }

    /// The type of a member, or of a return value.
    pub fn ty(&self, decl: &Declaration, at: &Location, owner: &str) -> Result<Ty> {
        let class = self.class(&decl.base, at)?;
        if decl.pointers.is_empty() && matches!(class, Class::Opaque) {
            return Err(at.error(format!(
                "{owner}: the size of {} is unknown: add it to the generator's platform types",
                decl.base
            )));
        }
        let mut ty = match (platform::primitive(&decl.base), class) {
            (Some(primitive), _) => Ty::Primitive(primitive),
            (_, Class::Void) => Ty::Void,
            (_, Class::Opaque) => Ty::Platform(decl.base.clone()),
            _ if platform::value(&decl.base).is_some() => Ty::Platform(decl.base.clone()),
            _ => Ty::Named(names::of_type(&decl.base)),
        };
        for &pointer in &decl.pointers {
            ty = Ty::Pointer { mutable: pointer == Pointer::Mut, to: Box::new(ty) };
        }
        for dimension in decl.dimensions.iter().rev() {
            let len = match dimension {
                Dimension::Constant(name) => Dimension::Constant(names::of_constant(name)),
                number => number.clone(),
            };
            ty = match ty {
                Ty::Primitive("c_char") => Ty::Text(len),
                of => Ty::Array { of: Box::new(of), len },
            };
        }
        Ok(ty)
    }

    /// Like [`Self::ty`], for what must hold a value.
    pub fn variable_ty(&self, variable: &Variable, owner: &str) -> Result<Ty> {
        if variable.decl.pointers.is_empty() && variable.decl.base == "void" {
            return Err(unknown_shape(variable, owner, "it is `void`"));
        }
        self.ty(&variable.decl, &variable.at, owner)
    }

    pub fn prototype(
        &self,
        returns: &Declaration,
        params: &[Variable],
        at: &Location,
    ) -> Result<Prototype> {
        let owner = &returns.name;
        let param = |param: &Variable| {
            let ty = match self.variable_ty(param, owner)? {
                _ if param.decl.bits.is_some() => Err(unknown_shape(param, owner, "a bitfield")),
                Ty::Text(_) => Err(unknown_shape(param, owner, "a fixed string")),
                // C passes an array as a pointer to its first element.
                Ty::Array { of, .. } => Ok(Ty::Pointer { mutable: !param.decl.is_const, to: of }),
                ty => Ok(ty),
            };
            Ok((names::of_field(&param.decl.name), ty?))
        };
        if !returns.dimensions.is_empty() || returns.bits.is_some() {
            return Err(at.error(format!("{owner}: a function cannot return this type")));
        }
        Ok(Prototype {
            params: params.iter().map(param).collect::<Result<_>>()?,
            returns: self.ty(returns, at, owner)?,
        })
    }

    /// The lengths of a member or parameter, with the overrides applied.
    pub fn lengths(&self, variable: &Variable, owner: &str) -> Result<Vec<Length>> {
        let text = match self.overrides.of_member(owner, &variable.decl.name) {
            Some(Fix::Uncounted) => None,
            Some(Fix::Length(text)) => variable.len.as_deref().or(Some(text)),
            _ => variable.len.as_deref(),
        };
        let Some(text) = text else { return Ok(Vec::new()) };
        length::parse(text).map_err(|cause| {
            unknown_shape(variable, owner, &format!("cannot read its length `{text}`: {cause}"))
        })
    }
}

pub(super) fn unknown_shape(variable: &Variable, owner: &str, why: &str) -> crate::error::Error {
    variable.at.error(format!("{owner}: cannot bind `{}`: {why}", variable.decl.name))
}

/// Whether a struct starts with `sType` and `pNext`.
pub(super) fn has_header(members: &[Variable]) -> bool {
    matches!(members, [s_type, p_next, ..]
        if s_type.decl.name == "sType" && s_type.decl.base == "VkStructureType"
            && s_type.decl.pointers.is_empty() && s_type.decl.dimensions.is_empty()
            && p_next.decl.name == "pNext" && p_next.decl.pointers.len() == 1
            && p_next.decl.dimensions.is_empty())
}

/// The position among `siblings` of the one that says what type of handle `number` is.
pub fn object_type_of(
    number: &Variable,
    siblings: &[Variable],
    owner: &str,
) -> Result<Option<usize>> {
    let Some(name) = &number.object_type else { return Ok(None) };
    let is = |it: &Variable, bases: &[&str]| it.is_single() && bases.contains(&&*it.decl.base);
    let enums = ["VkObjectType", "VkDebugReportObjectTypeEXT"];
    match siblings.iter().position(|sibling| sibling.decl.name == *name && is(sibling, &enums)) {
        Some(position) if is(number, &["uint64_t"]) => Ok(Some(position)),
        _ => Err(unknown_shape(number, owner, "its `objecttype` has no known form")),
    }
}
