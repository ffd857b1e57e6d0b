//! Enums and flag types, with their values.

use super::constants::{integer, resolve};
use super::context::Context;
use super::item::{Item, Legacy, two_values};
use super::names::{self, ValueNamer};
use crate::error::{Location, Result};
use crate::registry::{EnumValue, Enumerant, GroupKind, Type, TypeKind};
use std::collections::{HashMap, HashSet};

pub struct Enum {
    pub item: Item,
    pub kind: Kind,
    /// The C type whose reference page lists the values.
    pub page: String,
    pub values: Vec<Value>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Enum,
    /// With its Rust integer type.
    Flags(&'static str),
}

pub struct Value {
    pub item: Item,
    /// Further C names that have the same Rust name and the same number.
    pub other_c_names: Vec<String>,
    pub number: i128,
    /// The Rust name of the value that this one is another spelling of.
    pub alias_of: Option<String>,
    /// A version or an extension adds it. Any other value comes with its type.
    pub is_added: bool,
}

pub(super) fn build(cx: &Context) -> Result<Vec<Enum>> {
    let mut additions: HashMap<&str, Vec<&Enumerant>> = HashMap::new();
    for enumerant in &cx.selection.enumerants {
        let Some(extends) = &enumerant.extends else { continue };
        let ty = cx.index.resolve_type(extends, &enumerant.at)?;
        if !matches!(ty.kind, TypeKind::Enum) {
            return Err(enumerant
                .at
                .error(format!("{}: {extends} is not an enum", enumerant.name)));
        }
        additions.entry(&ty.name).or_default().push(enumerant);
    }

    let mut enums = Vec::new();
    for &ty in cx.selection.types.values() {
        let (ty, kind, source) = match &ty.kind {
            TypeKind::Bitmask { base } => (ty, flags_kind(ty, base)?, bits_of(cx, ty)?),
            TypeKind::Enum if !ty.name.contains("FlagBits") => (ty, Kind::Enum, Some(ty)),
            TypeKind::Enum => {
                // The bits of a flag type that nothing asks for still need that type.
                let flags = cx.index.resolve_type(&ty.name.replace("FlagBits", "Flags"), &ty.at)?;
                match &flags.kind {
                    TypeKind::Bitmask { .. } if cx.selection.contains(&flags.name) => continue,
                    TypeKind::Bitmask { base } => (flags, flags_kind(flags, base)?, Some(ty)),
                    _ => return Err(ty.at.error(format!("{}: it has no flag type", ty.name))),
                }
            }
            _ => continue,
        };
        let mut item = cx.item(&ty.at, &ty.name, names::of_type(&ty.name));
        let page = source.unwrap_or(ty).name.clone();
        if !cx.selection.contains(&ty.name) {
            item.origin = cx.selection.origin(&page);
        }
        let values = match source {
            Some(source) => values(cx, source, kind, additions.remove(&*page).unwrap_or_default())?,
            None => Vec::new(),
        };
        enums.push(Enum { item, kind, page, values });
    }
    Ok(enums)
}

fn flags_kind(ty: &Type, base: &str) -> Result<Kind> {
    match base {
        _ if !ty.name.contains("Flags") => {
            Err(ty.at.error(format!("{}: not named Flags", ty.name)))
        }
        "VkFlags" => Ok(Kind::Flags("u32")),
        "VkFlags64" => Ok(Kind::Flags("u64")),
        _ => Err(ty.at.error(format!("{}: unknown flag width {base}", ty.name))),
    }
}

/// The enum that holds a flag type's bits, if it has any yet.
fn bits_of<'r>(cx: &Context<'r>, flags: &Type) -> Result<Option<&'r Type>> {
    let name = bits_name(&flags.name);
    if let Some(other) = flags.requires.as_ref().filter(|required| **required != name) {
        if cx.index.resolve_type(other, &flags.at)?.name != name {
            return Err(flags.at.error(format!("{}: its bits are not {name}", flags.name)));
        }
    }
    Ok(cx.selection.types.get(&*name).copied().filter(|ty| matches!(ty.kind, TypeKind::Enum)))
}

/// `XFlagBits2` for `XFlags2`.
pub fn bits_name(flags: &str) -> String {
    flags.rsplit_once("Flags").map_or(flags.into(), |(stem, end)| format!("{stem}FlagBits{end}"))
}

fn values(cx: &Context, ty: &Type, kind: Kind, additions: Vec<&Enumerant>) -> Result<Vec<Value>> {
    let group = cx.index.groups.get(&*ty.name);
    let (expected, range) = match kind {
        Kind::Enum => (GroupKind::Enum, i32::MIN.into()..=i32::MAX.into()),
        Kind::Flags("u32") => (GroupKind::Bitmask { bits: 32 }, 0..=u32::MAX.into()),
        Kind::Flags(_) => (GroupKind::Bitmask { bits: 64 }, 0..=i128::from(u64::MAX)),
    };
    if let Some(group) = group.filter(|group| group.kind != expected) {
        return Err(group.at.error(format!("{}: its `type` or `bitwidth` does not fit", ty.name)));
    }
    let all: Vec<&Enumerant> = group.iter().flat_map(|g| &g.values).chain(additions).collect();
    let by_name: HashMap<&str, &Enumerant> = all.iter().map(|e| (&*e.name, *e)).collect();
    let namer = ValueNamer::new(&ty.name, &cx.index.vk.tags, kind != Kind::Enum);

    let mut list = ValueList::default();
    // Aliases come last, so that a name shared with one is documented as the value itself.
    let (aliases, originals): (Vec<&Enumerant>, _) =
        all.iter().partition(|e| matches!(e.value, EnumValue::Alias(_)));
    for enumerant in originals.into_iter().chain(aliases) {
        let target = resolve(enumerant, |name| by_name.get(name).copied())?;
        let number = match &target.value {
            EnumValue::Number(number) => Some(*number),
            EnumValue::Literal(text) => integer(text),
            _ => None,
        };
        let number = number.filter(|number| range.contains(number)).ok_or_else(|| {
            target
                .at
                .error(format!("{}: its value is not a number that fits {}", target.name, ty.name))
        })?;
        let mut item = cx.item(&enumerant.at, &enumerant.name, namer.name(&enumerant.name));
        let alias_of = (target.name != enumerant.name).then(|| namer.name(&target.name));
        item.comment.clone_from(&enumerant.comment);
        if item.origin.provided_by.alternatives.is_empty() {
            item.origin = cx.selection.origin(&ty.name);
        }
        if enumerant.deprecated {
            item.legacy.get_or_insert_default();
        }
        if let Some(Legacy { replacement, .. }) = &mut item.legacy {
            match replacement.as_deref() {
                _ if enumerant.deprecated && alias_of.is_some() => {
                    replacement.clone_from(&alias_of)
                }
                Some(c_name) if by_name.contains_key(c_name) => {
                    *replacement = Some(namer.name(c_name));
                }
                _ => {}
            }
        }
        let is_added = enumerant.extends.is_some();
        list.add(Value { item, other_c_names: Vec::new(), number, alias_of, is_added })?;
    }
    let short_spellings: Vec<Value> = list.values.iter().filter_map(short_spelling).collect();
    short_spellings.into_iter().try_for_each(|value| list.add(value))?;
    Ok(list.values)
}

fn short_spelling(value: &Value) -> Option<Value> {
    let name = value.item.name.strip_suffix("_KHR")?.to_owned();
    Some(Value {
        item: Item { name, ..value.item.clone() },
        other_c_names: Vec::new(),
        number: value.number,
        alias_of: Some(value.item.name.clone()),
        is_added: value.is_added,
    })
}

#[derive(Default)]
struct ValueList {
    values: Vec<Value>,
    positions: HashMap<String, usize>,
    c_names: HashSet<String>,
}

impl ValueList {
    fn add(&mut self, value: Value) -> Result<()> {
        let is_new_c_name = self.c_names.insert(value.item.c_name.clone());
        let Some(&position) = self.positions.get(&value.item.name) else {
            self.positions.insert(value.item.name.clone(), self.values.len());
            self.values.push(value);
            return Ok(());
        };
        let first = &mut self.values[position];
        if first.number != value.number {
            return Err(two_values(&first.item, &value.item.c_name, &value.item.at));
        }
        if is_new_c_name {
            first.other_c_names.push(value.item.c_name);
        }
        Ok(())
    }
}

/// Finds enum values by their C names.
pub(super) struct Values<'m>(HashMap<(&'m str, &'m str), &'m Value>);

impl<'m> Values<'m> {
    pub fn new(enums: &'m [Enum]) -> Self {
        let mut map = HashMap::new();
        for (owner, value) in enums.iter().flat_map(|e| e.values.iter().map(move |v| (e, v))) {
            for c_name in value.other_c_names.iter().chain([&value.item.c_name]) {
                map.entry((&*owner.item.name, &**c_name)).or_insert(value);
            }
        }
        Self(map)
    }

    pub fn find(&self, owner: &str, c_name: &str) -> Option<&'m Value> {
        let map: &HashMap<(&str, &str), &'m Value> = &self.0;
        map.get(&(owner, c_name)).copied()
    }

    pub fn get(&self, owner: &str, c_name: &str, at: &Location) -> Result<&'m Item> {
        let value = self.find(owner, c_name).map(|value| &value.item);
        value.ok_or_else(|| at.error(format!("{c_name} is not a value of Vk{owner}")))
    }
}

/// The names of the values that `ObjectType` and `DebugReportObjectTypeEXT` both have, as each
/// spells them. It is empty if either type is absent.
pub fn report_types(enums: &[Enum]) -> Vec<(&str, &str)> {
    let values = |name: &'static str| {
        enums.iter().filter(move |e| e.item.name == name).flat_map(|e| &e.values)
    };
    let mut pairs = Vec::new();
    for own in values("ObjectType").filter(|value| value.alias_of.is_none()) {
        let stem = own.item.c_name.trim_start_matches("VK_");
        let c_name = format!("VK_DEBUG_REPORT_{stem}_EXT");
        let is_twin =
            |value: &&Value| value.item.c_name == c_name || value.other_c_names.contains(&c_name);
        let twin = values("DebugReportObjectTypeEXT").find(is_twin);
        pairs.extend(twin.map(|twin| (&*own.item.name, &*twin.item.name)));
    }
    pairs
}
