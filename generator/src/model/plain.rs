//! The types that hold no pointer: what their members are made of, and their layout.

use super::Model;
use super::constants::Value;
use super::enums::{Enum, Kind};
use super::fields::Field;
use super::structs::Struct;
use super::ty::{Dimension, Ty};
use super::types::Handle;
use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

/// What a member holds, once aliases are followed and arrays are flattened.
#[derive(Clone, Copy)]
pub(super) enum Element<'m> {
    Number(&'static str),
    Handle(&'m Handle),
    Enum(&'m Enum),
    Struct(&'m Struct),
}

/// The width of a target's pointers, and so of `usize`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Target {
    Bits32,
    Bits64,
}

impl Target {
    pub const ALL: [Self; 2] = [Self::Bits32, Self::Bits64];

    fn word(self) -> u64 {
        match self {
            Self::Bits32 => 4,
            Self::Bits64 => 8,
        }
    }
}

/// A layout in which each number is aligned to its size. A target that aligns less strictly, as
/// i686 does `u64`, has no padding where this has none.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Layout {
    pub size: u64,
    pub align: u64,
    /// A value can have bytes that belong to no number: padding, or the rest of a union.
    pub has_gaps: bool,
}

pub(super) struct Plain<'m> {
    named: HashMap<&'m str, Element<'m>>,
    lengths: HashMap<&'m str, u64>,
    layouts: RefCell<HashMap<(&'m str, Target), Option<Layout>>>,
}

impl<'m> Plain<'m> {
    pub fn of(Model { types, enums, structs, constants, .. }: &'m Model) -> Self {
        let numbers = types.typedefs.iter().filter_map(|(item, ty)| match ty {
            Ty::Primitive(number) => Some((&*item.name, Element::Number(number))),
            _ => None,
        });
        let mut named: HashMap<_, _> = numbers.collect();
        named.extend(types.handles.iter().map(|h| (&*h.item.name, Element::Handle(h))));
        named.extend(enums.iter().map(|e| (&*e.item.name, Element::Enum(e))));
        named.extend(structs.iter().map(|s| (&*s.item.name, Element::Struct(s))));
        let lengths = constants.iter().filter_map(|constant| match constant.value {
            Value::Integer(_, length) => Some((&*constant.item.name, length)),
            _ => None,
        });
        let mut plain = Self { named, lengths: lengths.collect(), layouts: RefCell::default() };
        for (alias, target) in &types.aliases {
            plain.named.extend(plain.get(target).map(|element| (&*alias.name, element)));
        }
        plain
    }

    /// The type of that name, which may be an alias or a `FlagBits`.
    pub fn get(&self, name: &str) -> Option<Element<'m>> {
        self.named
            .get(name)
            .or_else(|| self.named.get(&*name.replace("FlagBits", "Flags")))
            .copied()
    }

    /// What `ty` holds and how many of them, or `None` for a pointer or a platform's type.
    pub fn elements(&self, ty: &Ty) -> Option<(Element<'m>, u64)> {
        let length = |dimension: &Dimension| match dimension {
            Dimension::Number(number) => Some(u64::from(*number)),
            Dimension::Constant(name) => self.lengths.get(&**name).copied(),
        };
        match ty {
            Ty::Primitive(number) => Some((Element::Number(number), 1)),
            Ty::Named(name) => Some((self.get(name)?, 1)),
            Ty::Text(len) => Some((Element::Number("c_char"), length(len)?)),
            Ty::Array { of, len } => {
                let (element, count) = self.elements(of)?;
                Some((element, count.checked_mul(length(len)?)?))
            }
            Ty::Void | Ty::Platform(_) | Ty::Pointer { .. } => None,
        }
    }

    /// `None` if the struct holds a pointer, at any depth.
    pub fn layout(&self, s: &'m Struct, target: Target) -> Option<Layout> {
        let key = (&*s.item.name, target);
        if let Some(&known) = self.layouts.borrow().get(&key) {
            return known;
        }
        let layout = self.layout_of(&s.fields, s.is_union, target);
        self.layouts.borrow_mut().insert(key, layout);
        layout
    }

    /// The layout of a struct or a union that has just these fields.
    pub fn layout_of<'f>(
        &self,
        fields: impl IntoIterator<Item = &'f Field>,
        is_union: bool,
        target: Target,
    ) -> Option<Layout> {
        let members = fields.into_iter().map(|field| self.member(field, target));
        let members = members.collect::<Option<Vec<_>>>()?;
        let align = members.iter().map(|member| member.align).max()?;
        let sizes = members.iter().map(|member| member.size);
        let (end, always_filled) = if is_union {
            (sizes.clone().max()?, sizes.min()?)
        } else {
            let end = members.iter().try_fold(0_u64, |end, member| {
                end.checked_next_multiple_of(member.align)?.checked_add(member.size)
            })?;
            (end, sizes.sum())
        };
        let size = end.checked_next_multiple_of(align)?;
        let has_gaps = always_filled < size || members.iter().any(|member| member.has_gaps);
        Some(Layout { size, align, has_gaps })
    }

    fn member(&self, field: &Field, target: Target) -> Option<Layout> {
        let number = |size| Layout { size, align: size, has_gaps: false };
        let (element, count) = self.elements(&field.ty)?;
        let one = match element {
            Element::Number(name) | Element::Enum(&Enum { kind: Kind::Flags(name), .. }) => {
                number(size_of_number(name, target)?)
            }
            Element::Enum(_) => number(4),
            Element::Handle(handle) => number(if handle.dispatchable { target.word() } else { 8 }),
            Element::Struct(inner) => self.layout(inner, target)?,
        };
        Some(Layout { size: one.size.checked_mul(count)?, ..one })
    }
}

/// `None` for `c_int`, whose size is C's to choose.
fn size_of_number(name: &str, target: Target) -> Option<u64> {
    Some(match name {
        "c_char" | "i8" | "u8" => 1,
        "i16" | "u16" => 2,
        "i32" | "u32" | "f32" => 4,
        "i64" | "u64" | "f64" => 8,
        "usize" => target.word(),
        _ => return None,
    })
}

/// The `Pod` structs and unions: those in which every byte belongs to a number, on every target.
pub fn without_gaps(model: &Model) -> HashSet<&str> {
    let plain = Plain::of(model);
    let is_dense =
        |s| Target::ALL.iter().all(|&target| plain.layout(s, target).is_some_and(|l| !l.has_gaps));
    model.structs.iter().filter(|s| is_dense(s)).map(|s| &*s.item.name).collect()
}
