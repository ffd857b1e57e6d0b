//! Decides which setters a builder has, and what each one takes.

use super::constants::{Constant, Value};
use super::context::{Class, Context, has_header, object_type_of, unknown_shape};
use super::fields::{Field, FieldKind};
use super::names;
use super::overrides::Fix;
use super::ty::Ty;
use crate::error::Result;
use crate::registry::cdecl::Pointer::Const;
use crate::registry::length::Length;
use crate::registry::{Type, Variable};

pub struct Setter {
    pub name: String,
    pub field: String,
    /// The field's type.
    pub ty: Ty,
    pub kind: SetterKind,
}

pub enum SetterKind {
    /// Takes the field's own type.
    Value,
    Bool,
    /// A count that may not be raised while one of these arrays is set, as `(field, setter)`.
    Count(Vec<(String, String)>),
    /// Takes any handle, and sets its type too.
    Handle(ObjectType),
    /// Takes a struct or its builder.
    Nested,
    /// With the name of the struct's own setter.
    Bitfield(String),
    /// Copies into a fixed string.
    Text,
    /// Copies into a fixed array, and sets this count.
    CountedArray(String),
    CStr,
    /// Borrows one value.
    Ref,
    /// Borrows exactly this many elements.
    FixedRef(u64),
    Slice(Slice),
}

/// The field that says what type of handle another holds.
pub struct ObjectType {
    pub field: String,
    /// It is another enum than a handle's own `ObjectType`.
    pub converted: bool,
}

pub struct Slice {
    /// An empty slice stores null.
    pub optional: bool,
    /// The elements are pointers to one value each, and are given as references.
    pub indirect: bool,
    pub len: SliceLen,
}

pub enum SliceLen {
    /// Stored elsewhere, or nowhere.
    Unknown,
    /// At least one bit for each that this flag field's number stands for, in words of this size.
    Bits(String, u32),
    Count(Count),
}

pub struct Count {
    pub field: String,
    pub ty: Ty,
    /// What each element adds to the count.
    pub scale: u32,
    /// The other arrays with this count, as `(field, setter)`.
    pub shared_with: Vec<(String, String)>,
    /// The array with this count that must be null while this one is set.
    pub replaces: Option<String>,
    /// An empty slice leaves the count alone.
    pub survives_empty: bool,
}

pub(super) fn build(
    cx: &Context,
    ty: &Type,
    members: &[Variable],
    fields: &[Field],
    constants: &[Constant],
) -> Result<Vec<Setter>> {
    let members = &members[if has_header(members) { 2 } else { 0 }..];
    let lengths = members.iter().map(|m| cx.lengths(m, &ty.name)).collect::<Result<_>>()?;
    let pass = Pass { cx, owner: &ty.name, members, lengths, constants };
    let mut setters = Vec::new();
    for (position, member) in members.iter().enumerate() {
        if member.decl.bits.is_some() || !pass.has_setter(member) {
            continue;
        }
        let own = (pass.name(member), pass.kind(position)?);
        for (name, kind) in [Some(own), pass.further(member)?].into_iter().flatten() {
            let (field, ty) =
                (names::of_field(&member.decl.name), cx.variable_ty(member, &ty.name)?);
            setters.push(Setter { name, field, ty, kind });
        }
    }
    for field in fields {
        let FieldKind::Bitfields(bitfields) = &field.kind else { continue };
        setters.extend(bitfields.iter().map(|bitfield| Setter {
            name: bitfield.name.clone(),
            field: field.name.clone(),
            ty: bitfield.ty.clone(),
            kind: SetterKind::Bitfield(format!("set_{}", names::plain(&bitfield.name))),
        }));
    }
    Ok(setters)
}

/// Whether the two are as `ppGeometries` and `pGeometries`, of which only one may be set.
fn points_at_each(pointers: &Variable, values: &Variable) -> bool {
    pointers.decl.pointers.len() == 2 && pointers.decl.name.get(1..) == Some(&values.decl.name)
}

struct Pass<'c, 'r> {
    cx: &'c Context<'r>,
    owner: &'c str,
    members: &'c [Variable],
    /// For each member.
    lengths: Vec<Vec<Length>>,
    constants: &'c [Constant],
}

impl Pass<'_, '_> {
    fn fix(&self, member: &Variable) -> Option<Fix> {
        self.cx.overrides.of_member(self.owner, &member.decl.name)
    }

    fn name(&self, member: &Variable) -> String {
        let name = names::without_pointer_prefix(&member.decl.name);
        let has_twin = self.members.iter().any(|other| points_at_each(member, other));
        if has_twin { format!("{}_ptrs", names::plain(&name)) } else { name }
    }

    /// The arrays whose length `count` holds.
    fn arrays_of(&self, count: &Variable) -> impl Iterator<Item = &Variable> {
        let counts = move |lengths: &[Length]| matches!(lengths, [Length::Name(name) | Length::Divided(name, _), ..] if *name == count.decl.name);
        let pairs = self.members.iter().zip(&self.lengths);
        pairs.filter(move |(_, lengths)| counts(lengths)).map(|(member, _)| member)
    }

    fn is_optional(&self, array: &Variable) -> bool {
        // In the video structs, flags elsewhere decide whether any pointer is read.
        let may_be_null = array.optional
            || array.no_auto_validity
            || !self.owner.starts_with("Vk")
            || self.fix(array) == Some(Fix::Optional);
        may_be_null && !array.decl.pointers.is_empty()
    }

    /// A count has a setter if it means something without its arrays, which may then all be null.
    fn has_setter(&self, member: &Variable) -> bool {
        let by_hand = |member| self.fix(member) == Some(Fix::HandWritten);
        !by_hand(member)
            && self.arrays_of(member).all(|array| self.is_optional(array) && !by_hand(array))
            && self.fix(member) != Some(Fix::OnlyALength)
    }

    /// A second setter for the same field, and its name.
    fn further(&self, member: &Variable) -> Result<Option<(String, SetterKind)>> {
        if self.fix(member) == Some(Fix::HostBytes) {
            let bytes = Slice { optional: false, indirect: false, len: SliceLen::Unknown };
            return Ok(Some(("host_bytes".to_owned(), SetterKind::Slice(bytes))));
        }
        let Some(position) = object_type_of(member, self.members, self.owner)? else {
            return Ok(None);
        };
        let decl = &self.members[position].decl;
        let (field, converted) = (names::of_field(&decl.name), decl.base != "VkObjectType");
        Ok(Some(("handle".to_owned(), SetterKind::Handle(ObjectType { field, converted }))))
    }

    /// An array as `(field, setter)`.
    fn names(&self, array: &Variable) -> (String, String) {
        (names::of_field(&array.decl.name), self.name(array))
    }

    fn kind(&self, position: usize) -> Result<SetterKind> {
        let member = &self.members[position];
        let decl = &member.decl;
        let class = self.cx.class(&decl.base, &member.at)?;
        let unknown = |why| Err(unknown_shape(member, self.owner, why));
        let slice = |indirect, len| {
            SetterKind::Slice(Slice { optional: self.is_optional(member), indirect, len })
        };
        let lengths = &self.lengths[position][..];
        if decl.pointers.is_empty() {
            return Ok(match (class, decl.dimensions.len(), lengths) {
                (Class::Bool, 0, []) => SetterKind::Bool,
                (Class::Struct(..), 0, []) => SetterKind::Nested,
                (Class::Char, 1, [] | [Length::NullTerminated]) => SetterKind::Text,
                (Class::Char, 1.., _) => return unknown("it is not one fixed string"),
                (_, 1, [Length::Name(count)]) => {
                    SetterKind::CountedArray(self.count(member, count, 1)?.field)
                }
                (_, _, []) if self.arrays_of(member).next().is_some() => {
                    SetterKind::Count(self.arrays_of(member).map(|it| self.names(it)).collect())
                }
                (_, _, []) => SetterKind::Value,
                _ => return unknown("it has a length and is not an array"),
            });
        }
        if !decl.dimensions.is_empty() {
            return unknown("it is an array of pointers");
        }
        let counted = |count, scale| self.count(member, count, scale).map(SliceLen::Count);
        Ok(match (class, &decl.pointers[..], lengths) {
            (_, [_], []) if self.fix(member) == Some(Fix::Uncounted) => {
                slice(false, SliceLen::Unknown)
            }
            (Class::Void | Class::Opaque, [_], []) => SetterKind::Value,
            (Class::Char, [Const], [Length::NullTerminated]) => SetterKind::CStr,
            (Class::Char | Class::Opaque, [_], _) => {
                return unknown("it is not a string or a handle");
            }
            (_, [_], []) if self.looks_like_array(position, class) => {
                return unknown("it looks like an array and has no `len`: add an override");
            }
            (_, [_], [] | [Length::Number(1)]) => SetterKind::Ref,
            (_, [_], [Length::Number(len)]) => SetterKind::FixedRef((*len).into()),
            (_, [_], [Length::Multiple(factor, name)]) => match self.constant(name) {
                Some(len) => SetterKind::FixedRef(len.saturating_mul((*factor).into())),
                None => return unknown("its length is not a constant"),
            },
            (_, [_], [Length::Name(count)])
            | (Class::Void, [Const, Const], [Length::Name(count)])
            | (Class::Char, [Const, Const], [Length::Name(count), Length::NullTerminated]) => {
                slice(false, counted(count, 1)?)
            }
            (_, [_], [Length::Divided(size, scale)]) => slice(false, counted(size, *scale)?),
            (_, [Const], [Length::RoundedUp(name, bits)]) => match self.sibling(name) {
                Some((_, Class::Token(_))) => {
                    slice(false, SliceLen::Bits(names::of_field(name), *bits))
                }
                _ => return unknown("its length does not come from a flag member"),
            },
            (Class::Struct(..), [Const, Const], [Length::Name(count), Length::Number(1)]) => {
                slice(true, counted(count, 1)?)
            }
            _ => return unknown("its pointers and its `len` have no known form"),
        })
    }

    /// A pointer without `len` that has a plural name, or follows a count that nothing else uses.
    fn looks_like_array(&self, position: usize, class: Class) -> bool {
        let name = &self.members[position].decl.name;
        let follows_count = self.members[..position].last().is_some_and(|before| {
            before.decl.name.ends_with("Count") && self.arrays_of(before).next().is_none()
        });
        name.ends_with('s')
            && (follows_count || matches!(class, Class::Integer | Class::Float | Class::Token(_)))
    }

    fn constant(&self, c_name: &str) -> Option<u64> {
        match self.constants.iter().find(|constant| constant.item.c_name == c_name)?.value {
            Value::Integer(_, value) => Some(value),
            _ => None,
        }
    }

    fn sibling(&self, name: &str) -> Option<(&Variable, Class<'_>)> {
        let sibling = self.members.iter().find(|m| m.decl.name == name && m.is_single())?;
        Some((sibling, self.cx.class(&sibling.decl.base, &sibling.at).ok()?))
    }

    fn count(&self, array: &Variable, name: &str, scale: u32) -> Result<Count> {
        let Some((count, Class::Integer)) =
            self.sibling(name).filter(|(m, _)| !m.decl.base.starts_with("int"))
        else {
            let why = format!("its length `{name}` is not an unsigned member");
            return Err(unknown_shape(array, self.owner, &why));
        };
        let others = self.arrays_of(count).filter(|other| other.decl.name != array.decl.name);
        let (mut shared_with, mut replaces) = (Vec::new(), None);
        for other in others {
            if scale != 1 || other.decl.pointers.is_empty() {
                return Err(unknown_shape(array, self.owner, "it cannot share its count"));
            }
            if points_at_each(array, other) || points_at_each(other, array) {
                replaces = Some(names::of_field(&other.decl.name));
            } else {
                shared_with.push(self.names(other));
            }
        }
        Ok(Count {
            field: names::of_field(name),
            ty: self.cx.variable_ty(count, self.owner)?,
            scale,
            survives_empty: self.is_optional(array)
                && (!shared_with.is_empty() || replaces.is_some() || self.has_setter(count)),
            shared_with,
            replaces,
        })
    }
}
