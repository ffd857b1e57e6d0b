//! Structs and unions: their fields, chains and traits.

use super::constants::Constant;
use super::context::{Class, Context, has_header, unknown_shape};
use super::enums::Values;
use super::fields::{Bitfield, Field, FieldKind};
use super::index::MAX_CHAIN;
use super::item::Item;
use super::overrides::Fix;
use super::setters::{self, Setter};
use super::ty::Ty;
use super::{names, platform};
use crate::error::Result;
use crate::registry::cdecl::Pointer::Const;
use crate::registry::length::Length;
use crate::registry::{Type, TypeKind, Variable};
use std::collections::{HashMap, HashSet};

/// The most features in one struct: the sys crate's `MissingFeatures` has a bit for each.
const MAX_FEATURES: usize = 128;

pub struct Struct {
    pub item: Item,
    pub is_union: bool,
    pub returned_only: bool,
    pub fields: Vec<Field>,
    /// A constant of `StructureType`.
    pub s_type: Option<String>,
    pub extends: Vec<String>,
    pub extended_by: Vec<String>,
    /// Some struct extends it, though trimming may have left none.
    pub heads_chain: bool,
    pub facts: Facts,
    pub features: Option<Features>,
    pub setters: Vec<Setter>,
}

/// What follows from a struct's members, and from theirs.
#[derive(Clone, Copy, Default)]
pub struct Facts {
    pub equality: Equality,
    /// It has a raw pointer of its own, which keeps it from being `Send` and `Sync` by itself.
    pub has_pointer: bool,
    /// There is an `sType` to set, in it or in a nested struct.
    tagged: bool,
    /// How many levels of structs it holds by value.
    depth: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Equality {
    #[default]
    None,
    Partial,
    Total,
}

pub enum Features {
    /// The fields after any header, all `Bool32`.
    Flags(Vec<String>),
    /// This field holds them.
    Nested(String),
}

pub(super) fn build(cx: &Context, values: &Values, constants: &[Constant]) -> Result<Vec<Struct>> {
    let callback_params = cx.selection.types.values().flat_map(|ty| match &ty.kind {
        TypeKind::Callback { params, .. } => &params[..],
        _ => &[],
    });
    let received = callback_params.map(|param| &*param.decl.base).collect();
    let mut pass = Pass { cx, received, facts: HashMap::new() };

    let mut structs = Vec::new();
    for ty in cx.selection.types.values() {
        let TypeKind::Struct { is_union, returned_only, extends, members } = &ty.kind else {
            continue;
        };
        if members.is_empty() {
            return Err(ty.at.error(format!("{}: it has no members", ty.name)));
        }
        let features = features(ty, members);
        if matches!(&features, Some(Features::Flags(flags)) if flags.len() > MAX_FEATURES) {
            return Err(ty.at.error(format!("{}: it has over {MAX_FEATURES} features", ty.name)));
        }
        let s_type = s_type(ty, members, values)?;
        let fields = pass.fields(ty, members, *is_union)?;
        let mut setters = setters::build(cx, ty, members, &fields, constants)?;
        if *returned_only && s_type.is_some() && pass.is_report(ty, members)? {
            setters.clear();
        }
        structs.push(Struct {
            item: cx.item(&ty.at, &ty.name, names::of_type(&ty.name)),
            is_union: *is_union,
            returned_only: *returned_only,
            setters,
            extends: heads(cx, ty, extends, s_type.is_some())?,
            extended_by: Vec::new(),
            heads_chain: false,
            facts: pass.facts(ty, members, 0)?,
            features,
            fields,
            s_type,
        });
    }

    let mut extended_by: HashMap<String, Vec<String>> = HashMap::new();
    for s in &structs {
        for head in &s.extends {
            extended_by.entry(head.clone()).or_default().push(s.item.name.clone());
        }
    }
    for s in &mut structs {
        s.extended_by = extended_by.remove(&s.item.name).unwrap_or_default();
        s.heads_chain = !s.extended_by.is_empty();
        if s.heads_chain && s.s_type.is_none() {
            return Err(s
                .item
                .at
                .error(format!("{}: it is extended but has no sType", s.item.c_name)));
        }
    }
    Ok(structs)
}

fn s_type(ty: &Type, members: &[Variable], values: &Values) -> Result<Option<String>> {
    if let Some(member) =
        members.iter().skip(usize::from(has_header(members))).find(|m| m.values.is_some())
    {
        return Err(unknown_shape(
            member,
            &ty.name,
            "only an sType before pNext can have `values`",
        ));
    }
    match &members[0].values {
        Some(value) => Ok(Some(values.get("StructureType", value, &members[0].at)?.name.clone())),
        None if has_header(members) && !ty.name.starts_with("VkBase") => {
            Err(unknown_shape(&members[0], &ty.name, "it has no `values`"))
        }
        None => Ok(None),
    }
}

/// The structs of the Vulkan API that `ty` extends.
fn heads(cx: &Context, ty: &Type, extends: &[String], is_tagged: bool) -> Result<Vec<String>> {
    let mut heads = Vec::new();
    // An older registry may lack the head that an override names.
    let unlisted = match cx.overrides.of(&ty.name) {
        Some(Fix::Extends(head)) if cx.selection.contains(head) => Some(head),
        _ => None,
    };
    for name in extends.iter().map(String::as_str).chain(unlisted) {
        let head = cx.index.resolve_type(name, &ty.at)?;
        if !is_tagged || !matches!(head.kind, TypeKind::Struct { .. }) {
            return Err(ty.at.error(format!("{}: it cannot extend {name}", ty.name)));
        }
        if cx.selection.contains(&head.name) {
            heads.push(names::of_type(&head.name));
        }
    }
    heads.sort();
    heads.dedup();
    Ok(heads)
}

fn features(ty: &Type, members: &[Variable]) -> Option<Features> {
    if !ty.name.starts_with("VkPhysicalDevice") || !ty.name.contains("Features") {
        return None;
    }
    let name = |member: &Variable| names::of_field(&member.decl.name);
    let is = |member: &Variable, base: &str| member.is_single() && member.decl.base == base;
    match &members[if has_header(members) { 2 } else { 0 }..] {
        [only] if is(only, "VkPhysicalDeviceFeatures") => Some(Features::Nested(name(only))),
        [] => None,
        all => (all.iter().all(|member| is(member, "VkBool32")))
            .then(|| Features::Flags(all.iter().map(name).collect())),
    }
}

struct Pass<'c, 'r> {
    cx: &'c Context<'r>,
    /// The types that callbacks receive.
    received: HashSet<&'r str>,
    facts: HashMap<&'r str, Facts>,
}

impl<'r> Pass<'_, 'r> {
    fn fields(&mut self, ty: &Type, members: &[Variable], is_union: bool) -> Result<Vec<Field>> {
        let mut fields: Vec<Field> = Vec::new();
        for (position, member) in members.iter().enumerate() {
            let member_ty = self.cx.variable_ty(member, &ty.name)?;
            let Some(width) = member.decl.bits else {
                fields.push(Field {
                    name: names::of_field(&member.decl.name),
                    ty: member_ty,
                    kind: match (is_union, position) {
                        (false, _) => self.kind(ty, member)?,
                        (true, 0) => self.first_of_union(ty, member)?,
                        (true, _) => FieldKind::Plain,
                    },
                    deprecated: member.deprecated
                        || self
                            .cx
                            .selection
                            .legacy_members
                            .contains(&(&*ty.name, &*member.decl.name)),
                    comment: member.comment.clone(),
                });
                continue;
            };
            let mut neighbours = members.iter().take(position + 2).skip(position.saturating_sub(1));
            if is_union || width > 32 || !self.is_bitfield_type(member)? {
                return Err(unknown_shape(
                    member,
                    &ty.name,
                    "bitfields must be 32-bit and unsigned, in a struct",
                ));
            }
            // GCC packs a narrow neighbour into the same 32 bits, and MSVC does not.
            if neighbours.any(|neighbour| self.may_be_narrow(neighbour)) {
                return Err(unknown_shape(
                    member,
                    &ty.name,
                    "C compilers differ on a bitfield beside a narrow member",
                ));
            }
            let name = names::of_field(&member.decl.name);
            let comment = member.comment.clone();
            add_bitfield(&mut fields, Bitfield { name, ty: member_ty, offset: 0, width, comment });
        }
        Ok(fields)
    }

    /// Whether an output holds nothing for the caller to fill in. Setters for these would be a
    /// sixth of all, and every user would wait for them to compile.
    fn is_report(&mut self, ty: &Type, members: &[Variable]) -> Result<bool> {
        let mut has_pointer = false;
        for member in members.iter().skip(2) {
            has_pointer |= match self.cx.class(&member.decl.base, &member.at)? {
                _ if !member.decl.pointers.is_empty() => true,
                Class::Struct(inner, members) => self.facts(inner, members, 0)?.has_pointer,
                _ => false,
            };
        }
        Ok(!has_pointer && (ty.name.contains("Properties") || ty.name.contains("Capabilities")))
    }

    fn is_bitfield_type(&self, member: &Variable) -> Result<bool> {
        Ok(match self.cx.class(&member.decl.base, &member.at)? {
            Class::Token(Type { kind: TypeKind::Bitmask { base }, .. }) => base == "VkFlags",
            _ => member.decl.base == "uint32_t",
        })
    }

    /// Whether a member may be aligned to less than 4 bytes. A struct that starts with a wide
    /// member is not.
    fn may_be_narrow(&self, member: &Variable) -> bool {
        let is_narrow =
            |m: &Variable| m.decl.pointers.is_empty() && platform::is_narrow(&m.decl.base);
        let is_wide = |m: &Variable| {
            !is_narrow(m) && !matches!(self.cx.class(&m.decl.base, &m.at), Ok(Class::Struct(..)))
        };
        match self.cx.class(&member.decl.base, &member.at) {
            Ok(Class::Struct(_, inner)) if member.decl.pointers.is_empty() => {
                !inner.iter().any(is_wide)
            }
            _ => is_narrow(member),
        }
    }

    /// A union's default is that of its first member.
    fn first_of_union(&mut self, ty: &Type, member: &Variable) -> Result<FieldKind> {
        let Class::Struct(inner, members) = self.cx.class(&member.decl.base, &member.at)? else {
            return Ok(FieldKind::Plain);
        };
        if !matches!(self.kind(ty, member)?, FieldKind::Tagged) {
            return Ok(FieldKind::Plain);
        }
        let mut has_one = member.is_single() && has_header(members);
        for nested in members {
            has_one &= !matches!(self.kind(inner, nested)?, FieldKind::Tagged);
        }
        match has_one {
            true => Ok(FieldKind::Tagged),
            false => Err(unknown_shape(member, &ty.name, "it has an sType below its top level")),
        }
    }

    fn kind(&mut self, ty: &Type, member: &Variable) -> Result<FieldKind> {
        let decl = &member.decl;
        let view = |suffix| {
            format!("{}_as_{suffix}", names::plain(&names::without_pointer_prefix(&decl.name)))
        };
        let is_tagged = match self.cx.class(&decl.base, &member.at)? {
            Class::Struct(inner, members) if decl.pointers.is_empty() => {
                self.facts(inner, members, 0)?.tagged
            }
            _ => false,
        };
        let lengths = self.cx.lengths(member, &ty.name)?;
        Ok(match (&decl.pointers[..], decl.dimensions.len(), &lengths[..]) {
            ([], 0 | 1, []) if is_tagged => FieldKind::Tagged,
            _ if is_tagged => {
                return Err(unknown_shape(member, &ty.name, "its elements have an sType"));
            }
            ([], 1, [Length::Name(count)]) => FieldKind::Counted { count: names::of_field(count) },
            ([Const], 0, [Length::NullTerminated]) => FieldKind::CString { view: view("c_str") },
            ([Const], 0, [Length::Name(count)]) if self.received.contains(&*ty.name) => {
                FieldKind::Received { view: view("slice"), count: names::of_field(count) }
            }
            _ => FieldKind::Plain,
        })
    }

    fn facts(&mut self, ty: &'r Type, members: &'r [Variable], level: usize) -> Result<Facts> {
        if let Some(facts) = self.facts.get(&*ty.name) {
            return Ok(*facts);
        }
        let too_deep = || {
            let message =
                format!("contains itself, or nests over the limit of {MAX_CHAIN} structs");
            ty.at.error(format!("{}: it {message}", ty.name))
        };
        if level > MAX_CHAIN {
            return Err(too_deep());
        }
        let is_union = matches!(ty.kind, TypeKind::Struct { is_union: true, .. });
        let mut facts = Facts {
            equality: if is_union { Equality::None } else { Equality::Total },
            tagged: members.first().is_some_and(|member| member.values.is_some()),
            ..Facts::default()
        };
        for (position, member) in members.iter().enumerate() {
            let equality = match self.cx.class(&member.decl.base, &member.at)? {
                _ if !member.decl.pointers.is_empty() => {
                    facts.has_pointer = true;
                    Equality::None
                }
                Class::Struct(inner, members) => {
                    let inner = self.facts(inner, members, level + 1)?;
                    facts.tagged |= inner.tagged && (!is_union || position == 0);
                    facts.depth = facts.depth.max(inner.depth + 1);
                    inner.equality
                }
                Class::Foreign => {
                    facts.has_pointer = true;
                    Equality::None
                }
                Class::Void | Class::Opaque => Equality::None,
                Class::Float => Equality::Partial,
                Class::Bool | Class::Char | Class::Integer | Class::Token(_) => Equality::Total,
            };
            facts.equality = facts.equality.min(equality);
        }
        if facts.depth > MAX_CHAIN {
            return Err(too_deep());
        }
        self.facts.insert(&ty.name, facts);
        Ok(facts)
    }
}

/// Places a bitfield as C does: after the one before, or in a new unit if it would straddle two.
fn add_bitfield(fields: &mut Vec<Field>, bitfield: Bitfield) {
    if let Some(Field { kind: FieldKind::Bitfields(unit), .. }) = fields.last_mut() {
        let offset = unit.iter().map(|earlier| earlier.width).sum();
        if offset + bitfield.width <= 32 {
            return unit.push(Bitfield { offset, ..bitfield });
        }
    }
    let units = fields.iter().filter(|field| matches!(field.kind, FieldKind::Bitfields(_))).count();
    fields.push(Field {
        name: format!("bitfields_{units}"),
        ty: Ty::Primitive("u32"),
        kind: FieldKind::Bitfields(vec![bitfield]),
        deprecated: false,
        comment: None,
    });
}
